// Older formats keep only the innermost frame with a step. The whole stack of each call is in a file of its own.
import type { Archive } from './archive.js';
import { fieldsOf, listOf, parseEvent } from './events.js';
import type { Position } from './model.js';

const DEEPEST_STACK = 50;

/** The frames that are whole, of a list of `{ file, line, column }`. */
export function stackOf(frames: unknown): Position[] {
  return listOf(frames)
    .slice(0, DEEPEST_STACK)
    .flatMap((frame) => {
      const { file, line, column } = fieldsOf(frame);
      const isWhole = typeof file === 'string' && typeof line === 'number' && typeof column === 'number';
      return isWhole ? { file, line, column } : [];
    });
}

/** By the id of the call. The file has `{ files, stacks: [[12, [[fileIndex, line, column], …]], …] }`. */
export async function readStacks(archive: Archive, name: string): Promise<Map<string, Position[]>> {
  const byCall = new Map<string, Position[]>();
  await archive.eachLine(name, (text) => {
    const { files, stacks } = parseEvent(text);
    for (const [id, frames] of listOf(stacks).map(listOf)) {
      const named = listOf(frames)
        .map(listOf)
        .map(([index, line, column]) => ({ file: typeof index === 'number' && listOf(files)[index], line, column }));
      if (typeof id === 'number') byCall.set(`call@${id}`, stackOf(named));
    }
  });
  return byCall;
}
