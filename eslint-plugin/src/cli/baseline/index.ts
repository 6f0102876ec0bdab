import path from 'node:path';
import { BASELINE, entryOf, readBaseline } from '../../gate/baseline/file.js';
import { NAMESPACE } from '../../package-info.js';
import { readArguments, UsageError, type Command } from '../command.js';
import { hasCounts } from '../counting/counts.js';
import { findGate, findGatedProject } from '../project/gate.js';
import { findLauncher } from '../project/launcher.js';
import { lintProject } from '../project/lint.js';
import { ProgramError } from '../project/processes.js';
import { withProgress } from '../project/progress.js';
import { counted } from '../project/wording.js';
import { withLauncher } from './findings.js';
import { baselineFor, saveBaseline, updateOf, type Fault, type Update } from './update.js';

const MAX_REFUSED_SHOWN = 20;

const totalOf = ({ files }: Update): number => [...files.values()].flat().length;

function jsonOf(stored: string, update: Update): unknown {
  const item = ({ name, entry, line }: Pick<Fault, 'name' | 'entry'> & { line?: number }): object => {
    const { rule, scope, code } = entryOf(entry);
    return { file: name, line, rule, scope, code };
  };
  return {
    version: 1,
    baseline: stored,
    recorded: totalOf(update),
    dropped: update.dropped.map(item),
    followed: update.followed.map((fault) => ({ ...item(fault), from: fault.recorded && item(fault.recorded) })),
    accepted: update.accepted.map(item),
    new: update.refused.map(item),
  };
}

export function faultLines(faults: Fault[], limit = Infinity): string {
  const lines = faults.slice(0, limit).map(({ name, line, entry }) => `\n    ${name}:${line}  ${entry}`);
  return lines.join('') + (faults.length > limit ? `\n    and ${faults.length - limit} more` : '');
}

function textOf(update: Update, accept: string): string[] {
  const { dropped, followed, accepted, refused } = update;
  return [
    dropped[0] && `Dropped ${counted(dropped.length, 'mended fault')}.`,
    followed[0] && `Followed ${counted(followed.length, 'fault')} through a repair or a new name.`,
    accepted[0] && `Accepted ${counted(accepted.length, 'new fault')}:${faultLines(accepted)}`,
    refused[0] &&
      `Left out ${counted(refused.length, 'new fault')}, to mend or to record with "${accept}":${faultLines(refused, MAX_REFUSED_SHOWN)}`,
    `${BASELINE} holds ${counted(totalOf(update), 'fault')}.`,
  ].filter((line) => line !== undefined);
}

export const baseline: Command = {
  summary: 'Bring the record of old faults up to date',
  usage: `Usage: ${NAMESPACE} baseline [--accept] [--json]

Runs the gate's linter and updates ${BASELINE}. It drops mended faults, follows repairs, new titles
and renamed files, and resolves a merge conflict in the file. It adds no fault unless you ask.

  --accept   Also record the new faults, and list them. This makes the file if there is none
  --json     Print the result as JSON

Exits with 1 if the baseline cannot be read, or the linter stops.`,

  async run(args, cwd) {
    const { values } = readArguments({ args, options: { accept: { type: 'boolean' }, json: { type: 'boolean' } } });
    const project = findGatedProject(cwd);
    const [gate, found, launcher] = [findGate(project), baselineFor(project.root), await findLauncher(project.root)];
    const command = (words: string): string => launcher.program(`${NAMESPACE} ${words}`);
    if (!gate) throw new UsageError(`There is no config for ESLint or oxlint. Run "${command('init')}".`);
    if (!found && hasCounts(project.root, gate))
      throw new UsageError(`This gate records counts. To give it a baseline, run "${command('init --upgrade')}".`);
    if (!found && !values.accept)
      throw new UsageError(`There is no ${BASELINE}. To record today's faults, run "${command('baseline --accept')}".`);

    const stored = found ?? path.join(project.root, BASELINE);
    const { problem, cure = '', disputed } = readBaseline(stored);
    if (found && problem && !disputed) throw new ProgramError(`${stored} ${problem}. ${withLauncher(cure, launcher)}`);
    const lint = await withProgress((tell) => {
      tell(`Running ${gate.host}`);
      return lintProject(project.root, gate);
    });
    const update = updateOf(stored, lint, ({ recorded }) => !!(recorded ?? values.accept));
    await saveBaseline(stored, update.files);
    for (const [file, why] of lint.unparsed)
      console.error(`${gate.host} cannot parse ${path.relative(cwd, file)}, so its entries stay as they are: ${why}`);
    const lines = [
      ...(disputed ? ['Resolved the merge conflict.'] : []),
      ...textOf(update, command('baseline --accept')),
    ];
    console.log(values.json ? JSON.stringify(jsonOf(stored, update), undefined, 2) : lines.join('\n'));
    return 0;
  },
};
