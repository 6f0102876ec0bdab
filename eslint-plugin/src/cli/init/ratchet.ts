// Records today's reports, and adds the script that fails on any other.
import path from 'node:path';
import { portablePath } from '../../modules/paths.js';
import { recordsIn, type Records } from '../../modules/records.js';
import { GATE_SCRIPT, isOwnRule, suppressionsFileOf } from '../project/gate.js';
import { isAtLeast } from '../project/installed.js';
import { lintProject } from '../project/lint.js';
import { ProgramError } from '../project/processes.js';
import { textIn } from '../project/project.js';
import { indented } from '../project/wording.js';
import { commandOf, type LinterPlan } from './linter.js';
import { joinPlans, rewriteFile, scriptStep, type Plan, type Setup } from './plan.js';

/** The first with which an editor can tell recorded reports. */
const DIMS_RECORDED = '10.1';

const asPattern = (file: string): string => file.replace(/[\\*?[\]{}()!]/g, '\\$&');

/** The linter records every rule, and that would hide the errors of other rules from the project's own lint. */
function withOthersAsBefore(now: Records, before: Records): string {
  const files = [...new Set([...now.keys(), ...before.keys()])].sort().flatMap((file) => {
    const own = [...(now.get(file) ?? [])].filter(([rule]) => isOwnRule(rule));
    const others = [...(before.get(file) ?? [])].filter(([rule]) => !isOwnRule(rule));
    const counts = [...own, ...others].map(([rule, count]) => [rule, { count }] as const);
    return counts[0]
      ? [[file, Object.fromEntries(counts.sort(([one], [other]) => (one < other ? -1 : 1)))] as const]
      : [];
  });
  return `${JSON.stringify(Object.fromEntries(files), undefined, 2)}\n`;
}

/** A syntax error cannot be recorded, so its file would fail the gate from the first day. */
async function record(setup: Setup, { gate, leaveOut }: LinterPlan): Promise<string | undefined> {
  const { root } = setup.project;
  const file = path.resolve(root, suppressionsFileOf(gate));
  const before = recordsIn(file);
  const { unparsed } = await lintProject(root, gate, ['--suppress-all']);
  await rewriteFile(setup, file, withOthersAsBefore(recordsIn(file), before));
  if (unparsed.size === 0) return undefined;
  const list = indented([...unparsed].map(([name, why]) => `${portablePath(root, name)}: ${why}`).join('\n'), 4);
  if (!leaveOut) {
    throw new ProgramError(
      `${gate.host} cannot parse these files. Mend them, or the config, and run init again:\n${list}`,
    );
  }
  await leaveOut([...unparsed.keys()].map((name) => asPattern(portablePath(root, name))));
  return `${gate.host} cannot parse these files, so the config ignores them. Take them off its list once they are mended:\n${list}`;
}

function editorNotes({ project }: Setup, { gate, version = DIMS_RECORDED }: LinterPlan): string[] {
  const isSet = project.folders.some((folder) => textIn(folder, '.vscode/settings.json')?.includes('bulkSuppression'));
  if (gate.host !== 'eslint' || isSet) return [];
  const lines = [
    '"eslint.bulkSuppression.enable": true',
    '"eslint.bulkSuppression.severity": "hint"',
    ...(gate.suppressions ? [`"eslint.bulkSuppression.location": ${JSON.stringify(gate.suppressions)}`] : []),
  ];
  const when = isAtLeast(version, DIMS_RECORDED) ? '' : `, once you have ESLint ${DIMS_RECORDED} or later`;
  return [
    `Your editor shows recorded reports too. To dim them in VS Code${when}, add this to .vscode/settings.json:\n${indented(lines.join(',\n'), 4)}`,
  ];
}

/** Only the first run records. A later one would let in every fault that has been made since. */
export function planRatchet(setup: Setup, linter: LinterPlan): Plan {
  const { afterRecording = {} } = linter;
  if (setup.project.manifest.scripts?.[GATE_SCRIPT] !== undefined) return afterRecording;
  const title = `Record today's reports in ${suppressionsFileOf(linter.gate)}, so that only new ones fail`;
  return joinPlans({ steps: [{ title, run: () => record(setup, linter) }] }, afterRecording, {
    steps: [scriptStep(setup, GATE_SCRIPT, commandOf(linter.gate))],
    notes: editorNotes(setup, linter),
  });
}
