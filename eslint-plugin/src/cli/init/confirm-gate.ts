// The end of `init`: checks that the new gate sees the specs, and says what it holds.
import { NAMESPACE, PACKAGE_NAME } from '../../package-info.js';
import type { ExitCode } from '../command.js';
import type { Diagnosis } from '../doctor/diagnosis.js';
import { findingText } from '../doctor/text.js';
import { GATE_SCRIPT } from '../project/gate.js';
import { runInstalled } from '../project/installed.js';
import { jsonPrintedBy } from '../project/processes.js';
import { counted } from '../project/wording.js';
import type { Setup } from './plan.js';

const SLIPS_IN_CONFIG = new Set(['noLinter', 'linterFails', 'brokenRecords', 'unmatched', 'noParser', 'noRules']);
const SHOWN_NOTES = new Set([
  'noSpecs',
  'otherRulesFail',
  'lintsApplication',
  'checkWord',
  'editorBlind',
  'otherHooksOff',
]);
const CHOICES_IN_CONFIG = new Set(['ignored', 'outsideScript']);

/** A gate may leave out some specs on purpose, or fail to follow some code, and still be a gate. */
function isUnsound({ findings, specs }: Diagnosis): boolean {
  return findings.some(
    ({ level, cause, files }) =>
      level === 'problem' &&
      (SLIPS_IN_CONFIG.has(cause) || (CHOICES_IN_CONFIG.has(cause) && files.length === specs.length)),
  );
}

export async function confirmGate({ project, manager }: Setup): Promise<ExitCode> {
  // In a new process, since the install may have moved the packages that this one runs from.
  const diagnosis = jsonPrintedBy<Diagnosis>(
    'doctor',
    await runInstalled(project.root, PACKAGE_NAME, ['doctor', '--json']),
  );
  const shown = diagnosis.findings.filter(({ level, cause }) => level === 'problem' || SHOWN_NOTES.has(cause));
  for (const finding of shown) console.log(`\n${findingText(finding)}`);

  const gate = `The gate, "${manager.script(GATE_SCRIPT)}",`;
  const [doctor, migrate, accept] = ['doctor', 'migrate', 'baseline --accept'].map(
    (name) => `"${manager.program(`${NAMESPACE} ${name}`)}"`,
  );
  if (isUnsound(diagnosis)) {
    console.log(
      `\n${gate} misses specs. Mend that until ${doctor} is content, then record their faults with ${accept}.`,
    );
    return 1;
  }
  const total = (state: 'new' | 'recorded'): number =>
    diagnosis.backlog.byRule.reduce((sum, counts) => sum + counts[state], 0);
  const verdict = total('new') > 0 ? `fails on ${counted(total('new'), 'other')}` : 'fails on any new one';
  console.log(`\n${gate} accepts ${counted(total('recorded'), 'recorded report')} and ${verdict}.`);
  console.log(`Commit the new files. Then ${doctor} shows the backlog, and ${migrate} shrinks it.`);
  return 0;
}
