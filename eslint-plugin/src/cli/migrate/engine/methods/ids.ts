// The id by which a plan knows a method: a hash of its helper's name, or of its steps as one spec has them.
import type { SourceFile } from '../../../../analysis/index.js';
import { portablePath } from '../../../../modules/paths.js';
import { awaitedCallOf } from '../../../../proof/steps/commands.js';
import { textOf } from '../../../../syntax/module.js';
import { calleeName } from '../../../../syntax/names.js';
import type { Call } from '../../../../syntax/nodes.js';
import { append } from '../../../../syntax/outline.js';
import { idOf, PLAN_VERSION, type PlannedMethod } from '../../plan/format.js';
import { Workbench } from '../workbench.js';
import { Round } from './round.js';
import type { Block } from './runs-in-suite.js';

/** No form has more steps than this. */
const MAX_STEPS = 60;

/** Statements that follow one another. */
export interface Stretch<Within = Block> {
  block: Within;
  from: number;
  to: number;
}

/** Today's ids start with the class that the method was saved in. */
export const hashOf = ({ id }: PlannedMethod): string => id.slice(id.lastIndexOf(' ') + 1);

/** `what` is a helper's name, or steps as they were before their locators moved. */
export function hashFor(
  { bench }: Pick<Round, 'bench'>,
  file: SourceFile,
  what: string | Call[],
  version = PLAN_VERSION,
): string {
  const textFor = (call: Call): string => {
    const original = bench.originalOf(file, call);
    return (original || version === 2 ? textOf(original ?? call.callee) : calleeName(call)).replace(/\s+/g, '');
  };
  return idOf(
    portablePath(bench.first.root, file.module.path),
    ...(typeof what === 'string' ? [what] : what.map(textFor)),
  );
}

export function stretchesWith<Within extends Pick<Block, 'file' | 'statements'>>(
  hashes: ReadonlySet<string>,
  blocks: Within[],
  bench: Workbench,
  version?: number,
): Map<string, Stretch<Within>[]> {
  const found = new Map<string, Stretch<Within>[]>();
  for (const block of blocks) {
    const calls = block.statements.map(awaitedCallOf);
    for (const from of calls.keys()) {
      for (let to = from + 1; calls[to - 1] && to - from <= MAX_STEPS; to++) {
        const hash = hashFor({ bench }, block.file, calls.slice(from, to) as Call[], version);
        if (hashes.has(hash)) append(found, hash, { block, from, to });
      }
    }
  }
  return found;
}
