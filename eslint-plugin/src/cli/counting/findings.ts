// Explains what a rename, a merge or a mend has done to a gate's counts.
import fs from 'node:fs';
import path from 'node:path';
import { portablePath } from '../../modules/paths.js';
import { parseRecords, type Records } from '../../gate/counting/records.js';
import { note, type Finding } from '../doctor/findings.js';
import { argumentsOf, GATE_SCRIPT, isOwnRule, type Gate } from '../project/gate.js';
import { jsonFaultIn } from '../../modules/json-fault.js';
import type { Launcher } from '../project/launcher.js';
import type { Lint } from '../project/lint.js';
import { runProgram } from '../project/processes.js';
import { textIn, type Project } from '../project/project.js';
import { suppressionsFileOf } from './counts.js';

type Counts = Map<string, number>;

/** The gate with one more flag. oxlint refuses to record while it prunes, as the script of version 0.1 has it do. */
function commandWith(flag: string, { manifest }: Project, gate: Gate, launcher: Launcher): string {
  const script = manifest.scripts?.[GATE_SCRIPT];
  const isUsable = script && !/--prune-suppressions|[&|;]/.test(script);
  return isUsable
    ? launcher.script(GATE_SCRIPT, flag)
    : launcher.program([gate.host, ...argumentsOf(gate), flag].join(' '));
}

/** The linter stops on such a file, so nothing is linted. */
export function brokenRecordsFinding(project: Project, gate: Gate, launcher: Launcher): Finding | undefined {
  const name = suppressionsFileOf(gate);
  const text = textIn(project.root, name);
  const fault = text === undefined ? undefined : jsonFaultIn(text);
  if (!text?.trim() || !fault) return undefined;
  const why = /^(<{7}|={7}|>{7})/m.test(text) ? 'has a merge conflict' : `is not JSON: ${fault}`;
  return {
    level: 'problem',
    cause: 'brokenRecords',
    explanation: `The gate cannot run, because ${name} ${why}.`,
    cure: `Delete the file and run "${commandWith('--suppress-all', project, gate, launcher)}". That records every report anew, so question any count that is higher than it was on both sides.`,
    files: [path.resolve(project.root, name)],
  };
}

function newReportsByFile(root: string, { reports }: Lint): Map<string, Counts> {
  const byFile = new Map<string, Counts>();
  for (const { file, rule } of reports.filter((report) => report.state === 'new' && isOwnRule(report.rule))) {
    const counts = byFile.get(portablePath(root, file)) ?? new Map<string, number>();
    byFile.set(portablePath(root, file), counts.set(rule, (counts.get(rule) ?? 0) + 1));
  }
  return byFile;
}

/** Lower is closer: the same name counts most, and then the same counts. */
function distance([from, was]: [string, Counts], [to, now]: [string, Counts]): number {
  if (![...now.keys()].some((rule) => was.has(rule))) return Infinity;
  const gaps = [...new Set([...was.keys(), ...now.keys()])].map((rule) =>
    Math.abs((was.get(rule) ?? 0) - (now.get(rule) ?? 0)),
  );
  const isNamesake = path.basename(from).toLowerCase() === path.basename(to).toLowerCase();
  return gaps.reduce((sum, gap) => sum + gap, 0) - (isNamesake ? 1000 : 0);
}

/** Pairs each recorded file that is gone with the failing, unrecorded file that is most like it. */
function renamesIn(records: Records, root: string, lint: Lint): [from: string, to: string][] {
  // On Windows a file still exists under a name that differs only in letter case.
  const linted = new Map([...lint.files].map((file) => [file.toLowerCase(), file]));
  const isGone = (file: string): boolean =>
    !fs.existsSync(file) || (!lint.files.has(file) && linted.has(file.toLowerCase()));
  const gone = [...records].filter(([name]) => isGone(path.resolve(root, name)));
  const failing = [...newReportsByFile(root, lint)].filter(([name]) => !records.has(name));
  const pairs = gone.flatMap((from) => failing.map((to) => ({ from: from[0], to: to[0], gap: distance(from, to) })));
  const taken = new Set<string>();
  return pairs
    .filter(({ gap }) => gap < Infinity)
    .sort((one, other) => one.gap - other.gap)
    .filter(({ from, to }) => !taken.has(from) && !taken.has(to) && taken.add(from).add(to))
    .map(({ from, to }) => [from, to]);
}

function renameFinding(root: string, name: string, renames: [string, string][], firstStep: string): Finding {
  const changes = renames.map(([from, to]) => `\n    "${from}" to "${to}"`).join('');
  return {
    ...note(
      'renamedFile',
      'Files seem to have been renamed or moved. Reports are recorded by path, so the gate takes theirs for new.',
      `${firstStep} ${name}, change:${changes}`,
    ),
    files: renames.map(([, to]) => path.resolve(root, to)),
  };
}

export async function recordFindings(project: Project, gate: Gate, lint: Lint, launcher: Launcher): Promise<Finding[]> {
  const { root } = project;
  const name = suppressionsFileOf(gate);
  const records = parseRecords(textIn(root, name) ?? '') ?? new Map<string, Counts>();
  const renames = renamesIn(records, root, lint);
  // Pruning would erase the records that the cure needs, so it is not advised as well.
  if (renames[0]) return [renameFinding(root, name, renames, 'In')];
  if (project.repository && lint.reports.some(({ state }) => state === 'new')) {
    const committed = parseRecords((await runProgram(root, ['git', 'show', `HEAD:./${name}`])).stdout);
    const pruned = renamesIn(new Map([...(committed ?? []), ...records]), root, lint);
    if (pruned[0])
      return [
        renameFinding(
          root,
          name,
          pruned,
          `A pruning has erased their records, so first run "git checkout HEAD -- ${name}". Then, in`,
        ),
      ];
  }
  if (!lint.hasMended) return [];
  const cure = `Run "${commandWith('--prune-suppressions', project, gate, launcher)}", and commit the result.`;
  return [note('unpruned', 'Some recorded reports are mended, which leaves room for as many new ones.', cure)];
}
