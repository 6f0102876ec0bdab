// Keeps the baseline true across an edit of ours, which mends some faults and carries others to another file.
import path from 'node:path';
import { stringsIn } from '../../gate/baseline/code-text.js';
import { BASELINE, entryOf, readBaseline } from '../../gate/baseline/file.js';
import { UsageError } from '../command.js';
import { findGate, findGatedProject } from '../project/gate.js';
import { lintProject } from '../project/lint.js';
import { ProgramError } from '../project/processes.js';
import { counted } from '../project/wording.js';
import { baselineFor, faultsUnder, saveBaseline, updateOf, type Fault } from './update.js';

/** Whether a fault may be an earlier one: in its place, or with its code or its selector somewhere else. */
function mayBe(earlier: Fault, fault: Fault): boolean {
  const [was, now] = [entryOf(earlier.entry), entryOf(fault.entry)];
  const selector = stringsIn(now.code).join();
  if (selector && selector === stringsIn(was.code).join()) return true;
  return was.rule === now.rule && (was.code === now.code || (earlier.name === fault.name && was.scope === now.scope));
}

async function prepare(stored: string): Promise<() => Promise<string>> {
  const project = findGatedProject(path.dirname(stored));
  const [gate, { problem }] = [findGate(project), readBaseline(stored)];
  if (!gate || problem) throw new ProgramError(problem ? `It ${problem}.` : 'There is no config for a linter.');
  const unrecorded = faultsUnder(stored, await lintProject(project.root, gate)).filter(({ recorded }) => !recorded);
  return async () => {
    const lint = await lintProject(project.root, gate);
    const { files, dropped, accepted } = updateOf(
      stored,
      lint,
      (fault) => fault.recorded?.entry === fault.entry || !unrecorded.some((old) => mayBe(old, fault)),
    );
    await saveBaseline(stored, files);
    const added = accepted[0] ? `, and ${counted(accepted.length, 'fault')} of the moved code recorded` : '';
    return `Updated ${BASELINE}: ${counted(dropped.length, 'fault')} dropped${added}.`;
  };
}

/** The edit stands even where the linter does not run. */
function excuse(error: unknown): string {
  if (!(error instanceof ProgramError || error instanceof UsageError)) throw error;
  return `${BASELINE} is not updated. ${error.message}`;
}

/** Makes the edit, and says what became of the baseline above these files. A fault that was new stays new. */
export async function keepingBaselines(files: string[], edit: () => Promise<void>): Promise<string[]> {
  const finishers: (() => Promise<string>)[] = [];
  const said: string[] = [];
  for (const stored of new Set(files.map((file) => baselineFor(path.dirname(file))))) {
    if (stored)
      await prepare(stored).then(
        (finish) => finishers.push(finish),
        (error: unknown) => said.push(excuse(error)),
      );
  }
  await edit();
  for (const finish of finishers) said.push(await finish().catch(excuse));
  return said;
}
