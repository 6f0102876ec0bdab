import { UsageError } from '../command.js';
import {
  findGate,
  GATE_SCRIPT,
  gateInScript,
  loadsPlugin,
  nearestConfig,
  type Gate,
  type Host,
} from '../project/gate.js';
import { hasEslintConfig, planEslint } from './eslint.js';
import type { LinterPlan } from './linter.js';
import { planOxlint } from './oxlint.js';
import type { Setup } from './plan.js';

const PLANNERS = { eslint: planEslint, oxlint: planOxlint };
const DISABLE_COMMENTS =
  'Your ESLint does not know these rules, and fails on a comment that names one. To disable a rule, write oxlint-disable-next-line. Your editor shows the reports only with an extension for oxlint.';

function scriptedGate({ project, options }: Setup): Gate | undefined {
  const script = project.manifest.scripts?.[GATE_SCRIPT];
  if (script === undefined) return undefined;
  const gate = gateInScript(script);
  if (gate && gate.host === (options.host ?? gate.host)) return gate;
  const wanted = options.host ?? 'ESLint or oxlint';
  throw new UsageError(
    `The script ${GATE_SCRIPT} is "${script}", which does not run ${wanted}. Rename or remove it first.`,
  );
}

/** The linter that the project already has comes first, and otherwise ESLint. */
function hostsFor(setup: Setup): Host[] {
  const { folders } = setup.project;
  const host = findGate(setup.project)?.host;
  if (host && loadsPlugin(nearestConfig(host, folders))) return [host];
  return host === 'oxlint' && !hasEslintConfig(setup) ? ['oxlint', 'eslint'] : ['eslint', 'oxlint'];
}

export async function chooseLinter(setup: Setup): Promise<LinterPlan> {
  const scripted = scriptedGate(setup);
  const chosen = scripted?.host ?? setup.options.host;
  const obstacles: string[] = [];
  for (const host of chosen ? [chosen] : hostsFor(setup)) {
    const plan = await PLANNERS[host](setup, scripted);
    if ('obstacle' in plan) obstacles.push(plan.obstacle);
    else
      return {
        ...plan,
        notes: [
          ...obstacles.map((why) => `The linter is ${host}, because ${why}.`),
          ...(host === 'oxlint' && !scripted && hasEslintConfig(setup) ? [DISABLE_COMMENTS] : []),
          ...(plan.notes ?? []),
        ],
      };
  }
  throw new UsageError(
    `No gate can be set up, because ${obstacles.join('; and ')}. Upgrade, or choose another --host.`,
  );
}
