// Records today's reports, and adds the script that fails on any other.
import { portablePath } from '../../modules/paths.js';
import { GATE_SCRIPT, suppressionsFileOf } from '../project/gate.js';
import { lintProject } from '../project/lint.js';
import { ProgramError } from '../project/processes.js';
import { indented } from '../project/wording.js';
import { commandOf, type LinterPlan } from './linter.js';
import { scriptStep, type Plan, type Setup } from './plan.js';

const asPattern = (file: string): string => file.replace(/[\\*?[\]{}()!]/g, '\\$&');

/** A syntax error cannot be recorded, so its file would fail the gate from the first day. */
async function record(root: string, { gate, leaveOut }: LinterPlan): Promise<string | undefined> {
  const { unparsed } = await lintProject(root, gate, ['--suppress-all']);
  if (unparsed.size === 0) return undefined;
  const list = indented([...unparsed].map(([file, why]) => `${portablePath(root, file)}: ${why}`).join('\n'), 4);
  if (!leaveOut) {
    throw new ProgramError(
      `${gate.host} cannot parse these files. Mend them, or the config, and run init again:\n${list}`,
    );
  }
  leaveOut([...unparsed.keys()].map((file) => asPattern(portablePath(root, file))));
  return `${gate.host} cannot parse these files, so the config ignores them. Take them off its list once they are mended:\n${list}`;
}

/** Only the first run records. A later one would let in every fault that has been made since. */
export function planRatchet({ project }: Setup, linter: LinterPlan): Plan {
  if (project.manifest.scripts?.[GATE_SCRIPT] !== undefined) return {};
  const title = `Record today's reports in ${suppressionsFileOf(linter.gate)}, so that only new ones fail`;
  return {
    steps: [
      { title, run: () => record(project.root, linter) },
      scriptStep(project, GATE_SCRIPT, commandOf(linter.gate)),
    ],
  };
}
