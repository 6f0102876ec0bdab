// The pre-commit hook: husky runs lint-staged, which lints what is staged.
import fs from 'node:fs';
import path from 'node:path';
import { portablePath } from '../../modules/paths.js';
import { GATE_SCRIPT, type Gate } from '../project/gate.js';
import { textIn, type Project } from '../project/project.js';
import { missingOf } from './dependencies.js';
import { EXTENSIONS } from './eslint-config-text.js';
import { findExistingHooks, type ExistingHooks } from './existing-hooks.js';
import { commandOf } from './linter.js';
import { runManager } from './package-manager.js';
import { joinPlans, scriptStep, withLineEndsOf, writeStep, type Plan, type Setup } from './plan.js';

/** lint-staged does not find this name by itself, so it takes no file away from a config that the project has. */
const STAGED_CONFIG = 'lint-staged.pom.json';
/** After one of these, an added line may not run, or not in this folder or this language. */
const UNSAFE_TO_EXTEND = /(^|[\s;&|])(exit|exec|return|cd|pushd)\b|^#!(?!.*\b(ba|z|da)?sh\b)|\\\s*$/;

/** Git starts a hook at the top of the repository. */
function inProject({ root, repository = root }: Project, command: string): string {
  const folder = portablePath(repository, root);
  return folder ? `(cd '${folder.replaceAll("'", "'\\''")}' && ${command})` : command;
}

function planStagedConfig(setup: Setup, gate: Gate): Plan {
  const file = path.join(setup.project.root, STAGED_CONFIG);
  const quiet = gate.host === 'eslint' ? '--no-warn-ignored' : '--no-error-on-unmatched-pattern';
  const config = { [`*.${EXTENSIONS}`]: `${commandOf({ ...gate, paths: [] })} ${quiet}` };
  const text = `${JSON.stringify(config, undefined, 2)}\n`;
  const steps = fs.existsSync(file) ? [] : [writeStep(setup.project, file, text, 'which lints the staged files')];
  return { packages: missingOf(setup, 'lint-staged'), steps };
}

function planHookFile({ project, manager }: Setup, husky: string): Plan {
  const file = path.join(husky, 'pre-commit');
  const name = portablePath(project.root, file);
  const line = inProject(project, `${manager.exec} lint-staged --config ${STAGED_CONFIG}`);
  const text = textIn(husky, 'pre-commit');
  if (text === undefined)
    return { steps: [writeStep(project, file, `${line}\n`, 'which runs that on each commit', 0o755)] };
  const isOurs = (each: string): boolean =>
    each.includes(line) || (!line.startsWith('(') && !each.startsWith('(') && each.includes(STAGED_CONFIG));
  if (text.split('\n').some(isOurs)) return {};
  const isUtf16 = text.includes('\0');
  if (isUtf16 || UNSAFE_TO_EXTEND.test(text))
    return { notes: [`Add this line to ${name}, where it will run:\n    ${line}`] };
  const added = withLineEndsOf(text, `${/(^|\n)$/.test(text) ? '' : '\n'}${line}\n`);
  return { steps: [{ title: `Add a line to ${name}`, run: () => fs.appendFileSync(file, added) }] };
}

/** Git runs no hook from a clone until someone turns it on, so that gets a script. */
function planSwitch(setup: Setup, { husky, isOn }: ExistingHooks): Plan {
  const { project, manager } = setup;
  const { root, repository = root, manifest } = project;
  const folder = portablePath(repository, path.join(root, '.husky'));
  const command = repository === root ? 'husky' : `cd ${portablePath(root, repository)} && husky "${folder}"`;
  const script = ['hooks', 'hooks:pom'].find((name) => (manifest.scripts?.[name] ?? command) === command);
  const hasScript = !!script && manifest.scripts?.[script] === command;
  if (isOn) return {};
  if (!script || (husky && !hasScript))
    return { notes: ['husky is not turned on in this clone, so no hook runs yet.'] };

  const turnOn = `${manager.name} run ${script}`;
  const prepared = {
    packages: missingOf(setup, 'husky'),
    steps: hasScript ? [] : [scriptStep(project, script, command)],
  };
  if (!project.repository) {
    return {
      ...prepared,
      notes: [`This is no git repository yet. After "git init", run "${turnOn}" to turn the hook on.`],
    };
  }
  return joinPlans(prepared, {
    steps: [{ title: "Turn the hook on, by setting git's core.hooksPath", run: () => runManager(root, turnOn) }],
    notes: [`Teammates run "${turnOn}" once after cloning.`],
  });
}

export async function planHook(setup: Setup, gate: Gate): Promise<Plan> {
  const { project, manager } = setup;
  const hooks = await findExistingHooks(project);
  if (hooks.other) {
    const line = inProject(project, `${manager.name} run ${GATE_SCRIPT}`);
    const note = `Your hooks come from ${hooks.other.name}, which is left as it is. Have it run this before a commit:\n    ${line}`;
    return { notes: hooks.other.text.includes(GATE_SCRIPT) ? [] : [note] };
  }
  const husky = hooks.husky ?? path.join(project.root, '.husky');
  if (textIn(husky, 'pre-commit')?.includes(GATE_SCRIPT)) return {};
  // The script comes before husky's folder, which would otherwise pass for someone else's if init were cut short.
  return joinPlans(planSwitch(setup, hooks), planStagedConfig(setup, gate), planHookFile(setup, husky));
}
