// The pre-commit hook: it runs lint-staged, which lints what is staged.
import fs from 'node:fs';
import path from 'node:path';
import { portablePath } from '../../modules/paths.js';
import { GATE_SCRIPT, type Gate } from '../project/gate.js';
import {
  findExistingHooks,
  HOOK_START,
  runsGate,
  STAGED_CONFIG,
  SWITCH,
  SWITCH_SCRIPTS,
  turnHookOn,
  type ExistingHooks,
} from '../project/hooks.js';
import { textIn } from '../project/project.js';
import { indented } from '../project/wording.js';
import { missingOf } from './dependencies.js';
import { EXTENSIONS } from './eslint-config-text.js';
import { besideOtherHooks, entering, folderOfHook, hookLines } from './hook-text.js';
import { commandOf } from './linter.js';
import { runManager } from './package-manager.js';
import {
  appendLines,
  joinPlans,
  renewal,
  scriptStep,
  withLineEndsOf,
  writeStep,
  type Plan,
  type Setup,
} from './plan.js';

/** After one of these, an added line may not run, or not in this folder or this language. */
const UNSAFE_TO_EXTEND = /(^|[;&|]|\b(then|else|do)\s)\s*(exit|exec|return|cd|pushd)\b|^#!(?!.*\b(ba|z|da)?sh\b)/m;
/** What `init` has added, for this package or another: a block, or the one line of version 0.1. */
const OWN_LINES = /^git diff --cached .*\(\r?\n[^]*?^\)|^.*lint-staged\.pom\.json.*/gm;
const OUTDATED_LINE = /^(\(cd '.*' && )?\w[\w -]* lint-staged --config lint-staged\.pom\.json\)?(?=\r?$)/gm;
/** The script of version 0.2, which turns a teammate's other hooks off. */
const OUTDATED_SWITCH = /^git config core\.hooksPath [^&;]*\.husky"?$/;

function planStagedConfig(setup: Setup, gate: Gate): Plan {
  const file = path.join(setup.project.root, STAGED_CONFIG);
  const quiet = gate.host === 'eslint' ? '--no-warn-ignored' : '--no-error-on-unmatched-pattern';
  const config = { [`*.${EXTENSIONS}`]: `${commandOf({ ...gate, paths: [] })} ${quiet}` };
  const text = `${JSON.stringify(config, undefined, 2)}\n`;
  const steps = fs.existsSync(file) ? [] : [writeStep(setup, file, text, 'which lints the staged files')];
  return { packages: missingOf(setup, 'lint-staged'), steps };
}

function planHookFile(setup: Setup, hooks: string): Plan {
  const { project, manager } = setup;
  const file = path.join(hooks, 'pre-commit');
  const name = portablePath(project.root, file);
  const lines = hookLines(project, manager);
  const text = textIn(hooks, 'pre-commit');
  if (text === undefined) {
    const step = writeStep(setup, file, `${HOOK_START}\n\n${lines}\n`, 'which runs that on each commit', 0o755);
    const mode = `Windows cannot mark the hook as a program, which git needs elsewhere. Commit it with: git add --chmod=+x ${name}`;
    return { steps: [step], notes: process.platform === 'win32' ? [mode] : [] };
  }
  const folder = folderOfHook(project);
  const isForHere = (own: string): boolean => (folder ? own.includes(entering(folder)) : !/\bcd '/.test(own));
  const steps = renewal(setup, file, (hook) =>
    hook.replace(OUTDATED_LINE, (line) => (isForHere(line) ? withLineEndsOf(hook, lines) : line)),
  );
  if (text.match(OWN_LINES)?.some((own) => own.includes(STAGED_CONFIG) && isForHere(own))) return { steps };
  const isUtf16 = text.includes('\0');
  const theirs = text.replace(OWN_LINES, (own) => (own.includes(STAGED_CONFIG) ? '' : own));
  if (isUtf16 || UNSAFE_TO_EXTEND.test(theirs) || /\\\s*$/.test(text)) {
    return { notes: [`Add these lines to ${name}, where they will run:\n${indented(lines, 4)}`] };
  }
  return { steps: [{ title: `Add lines to ${name}`, run: () => appendLines(file, lines) }] };
}

/** Git runs no hook from a clone until someone turns it on, so that gets a script. */
function planSwitch(setup: Setup, hooks: ExistingHooks, folder: string): Plan {
  const { project, manager, options } = setup;
  const { root, repository, manifest } = project;
  const commandIn = (name = ''): string => manifest.scripts?.[name] ?? '';
  const existing = SWITCH_SCRIPTS.find((name) => commandIn(name) === SWITCH || /\bhusky\b/.test(commandIn(name)));
  const script = existing ?? SWITCH_SCRIPTS.find((name) => !hooks.husky && !commandIn(name));
  const isHuskys = /(?<!\.)\bhusky\b/.test(commandIn(existing));
  const isDue = !existing || (options.isUpgrade && OUTDATED_SWITCH.test(commandIn(existing)));
  const steps = script && isDue ? [scriptStep(setup, script, SWITCH)] : [];
  if (hooks.isOn) return { steps };
  // husky's own switch would turn the usual hooks off.
  if (!script || (isHuskys && hooks.usual[0]))
    return { notes: ['husky is not turned on in this clone, so no hook runs yet.'] };
  const turnOn = manager.script(script);
  if (!repository)
    return { steps, notes: [`This is no git repository yet. After "git init", run "${turnOn}" to turn the hook on.`] };
  const how = hooks.usual[0] ? 'beside those that git runs already' : "by setting git's core.hooksPath";
  const run = (): Promise<void> =>
    isHuskys ? runManager(root, turnOn) : turnHookOn(repository, portablePath(repository, folder), hooks);
  return {
    steps: [...steps, { title: `Turn the hook on, ${how}`, run }],
    notes: [`Teammates run "${turnOn}" once, after they clone and install.`],
  };
}

export async function planHook(setup: Setup, gate: Gate): Promise<Plan> {
  const { project, manager } = setup;
  const hooks = await findExistingHooks(project);
  if (hooks.other)
    return { notes: runsGate(hooks.other.text) ? [] : [besideOtherHooks(hooks.other.name, project, manager)] };
  const folder = hooks.husky ?? path.join(project.root, '.husky');
  if (textIn(folder, 'pre-commit')?.includes(GATE_SCRIPT)) return {};
  // The script comes before the hook's folder, which would otherwise pass for someone else's if init were cut short.
  return joinPlans(planSwitch(setup, hooks, folder), planStagedConfig(setup, gate), planHookFile(setup, folder));
}
