// Records today's faults in the baseline, and adds the script that fails on any other.
import fs from 'node:fs';
import path from 'node:path';
import { BASELINE, readBaseline } from '../../gate/baseline/file.js';
import { portablePath } from '../../modules/paths.js';
import { NAMESPACE } from '../../package-info.js';
import { faultLines } from '../baseline/index.js';
import { saveBaseline, updateOf } from '../baseline/update.js';
import { UsageError } from '../command.js';
import { hasCounts } from '../counting/counts.js';
import { brokenRecordsFinding } from '../counting/findings.js';
import { upgradeSteps, withoutCounts } from '../counting/upgrade.js';
import { GATE_SCRIPT, type Gate } from '../project/gate.js';
import { lintProject } from '../project/lint.js';
import { ProgramError } from '../project/processes.js';
import { indented } from '../project/wording.js';
import { commandOf, type LinterPlan } from './linter.js';
import { joinPlans, scriptStep, type Plan, type Setup } from './plan.js';

const MAX_FAULTS_SHOWN = 10;

const asPattern = (file: string): string => file.replace(/[\\*?[\]{}()!]/g, '\\$&');

/** A syntax error cannot be recorded, so its file would fail the gate from the first day. */
async function record(setup: Setup, { gate, leaveOut }: LinterPlan): Promise<string | undefined> {
  const { root } = setup.project;
  const lint = await lintProject(root, gate);
  const list = indented([...lint.unparsed].map(([name, why]) => `${portablePath(root, name)}: ${why}`).join('\n'), 4);
  if (list && !leaveOut) {
    throw new ProgramError(
      `${gate.host} cannot parse these files. Mend them, or the config, and run init again:\n${list}`,
    );
  }
  if (list) await leaveOut?.([...lint.unparsed.keys()].map((name) => asPattern(portablePath(root, name))));
  const stored = path.join(root, BASELINE);
  const isConverting = setup.options.isUpgrade && (hasScript(setup) || hasCounts(root, gate));
  const { files, refused } = updateOf(stored, lint, ({ state }) => !isConverting || state === 'recorded');
  await saveBaseline(stored, files);
  if (list)
    return `${gate.host} cannot parse these files, so the config ignores them. Take them off its list once they are mended:\n${list}`;
  const accept = setup.manager.program(`${NAMESPACE} baseline --accept`);
  return (
    refused[0] &&
    `The old gate did not accept these faults, so they are not recorded. It could not tell which of them are new. Mend those, then record the rest with "${accept}":${faultLines(refused, MAX_FAULTS_SHOWN)}`
  );
}

const hasScript = ({ project }: Setup): boolean => project.manifest.scripts?.[GATE_SCRIPT] !== undefined;

/** Only the first run records. A later one would let in every fault that has been made since. */
export function planRatchet(setup: Setup, linter: LinterPlan): Plan & { gate: Gate } {
  const { project, options, manager } = setup;
  const { afterRecording = {}, gate: old } = linter;
  const stored = path.join(project.root, BASELINE);
  const isCounting = hasCounts(project.root, old) || (hasScript(setup) && !fs.existsSync(stored));
  if (hasScript(setup) && !(isCounting && options.isUpgrade)) {
    const note = `This gate has no baseline, so it shows a new fault among the old ones. "${manager.program(`${NAMESPACE} init --upgrade`)}" gives it one.`;
    return { ...joinPlans(afterRecording, { notes: isCounting ? [note] : [] }), gate: old };
  }
  const broken = brokenRecordsFinding(project, old, manager);
  if (broken) throw new UsageError(`${broken.explanation} ${broken.cure}`);
  const { problem, cure } = fs.existsSync(stored) ? readBaseline(stored) : {};
  if (problem) throw new UsageError(`${BASELINE} ${problem}. ${cure}`);

  const gate = withoutCounts(project.root, old);
  const title = `Record today's faults in ${BASELINE}, so that only new ones are shown`;
  const steps = [
    ...(isCounting || !fs.existsSync(stored) ? [{ title, run: () => record(setup, linter) }] : []),
    ...(isCounting ? upgradeSteps(setup, old) : []),
  ];
  const script = hasScript(setup) ? [] : [scriptStep(setup, GATE_SCRIPT, commandOf(gate))];
  return { ...joinPlans({ steps }, afterRecording, { steps: script }), gate };
}
