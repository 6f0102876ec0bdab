// The pre-commit hook: it runs lint-staged, which lints what is staged.
import fs from 'node:fs';
import path from 'node:path';
import { portablePath } from '../../modules/paths.js';
import { GATE_SCRIPT, type Gate } from '../project/gate.js';
import { findExistingHooks, STAGED_CONFIG, SWITCH_SCRIPTS, type ExistingHooks } from '../project/hooks.js';
import { textIn } from '../project/project.js';
import { indented } from '../project/wording.js';
import { missingOf } from './dependencies.js';
import { EXTENSIONS } from './eslint-config-text.js';
import { entering, folderOfHook, hookLines } from './hook-text.js';
import { commandOf } from './linter.js';
import { runManager } from './package-manager.js';
import { appendLines, joinPlans, scriptStep, writeStep, type Plan, type Setup } from './plan.js';

/** After one of these, an added line may not run, or not in this folder or this language. */
const UNSAFE_TO_EXTEND = /(^|[;&|]|\b(then|else|do)\s)\s*(exit|exec|return|cd|pushd)\b|^#!(?!.*\b(ba|z|da)?sh\b)/m;
/** What `init` has added, for this package or another: a block, or the one line of version 0.1. */
const OWN_LINES = /^git diff --cached .*\(\r?\n[^]*?^\)|^.*lint-staged\.pom\.json.*/gm;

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
    const step = writeStep(setup, file, `#!/bin/sh\nset -e\n\n${lines}\n`, 'which runs that on each commit', 0o755);
    const mode = `Windows cannot mark the hook as a program, which git needs elsewhere. Commit it with: git add --chmod=+x ${name}`;
    return { steps: [step], notes: process.platform === 'win32' ? [mode] : [] };
  }
  const folder = folderOfHook(project);
  const isForHere = (own: string): boolean => (folder ? own.includes(entering(folder)) : !/\bcd '/.test(own));
  if (text.match(OWN_LINES)?.some((own) => own.includes(STAGED_CONFIG) && isForHere(own))) return {};
  const isUtf16 = text.includes('\0');
  const theirs = text.replace(OWN_LINES, (own) => (own.includes(STAGED_CONFIG) ? '' : own));
  if (isUtf16 || UNSAFE_TO_EXTEND.test(theirs) || /\\\s*$/.test(text)) {
    return { notes: [`Add these lines to ${name}, where they will run:\n${indented(lines, 4)}`] };
  }
  return { steps: [{ title: `Add lines to ${name}`, run: () => appendLines(file, lines) }] };
}

/**
 * Git runs no hook from a clone until someone turns it on, so that gets a script. It names the committed folder itself:
 * husky names one that it generates, which a linked worktree lacks, and git then runs no hook and says nothing.
 */
function planSwitch(setup: Setup, { husky, isOn }: ExistingHooks): Plan {
  const { project, manager } = setup;
  const { root, repository = root, manifest } = project;
  if (isOn) return {};
  const folder = portablePath(repository, path.join(root, '.husky'));
  const command = `git config core.hooksPath ${/^[\w./-]+$/.test(folder) ? folder : `"${folder}"`}`;
  const existing = SWITCH_SCRIPTS.find((name) => /\bhusky\b/.test(manifest.scripts?.[name] ?? ''));
  const script = existing ?? SWITCH_SCRIPTS.find((name) => manifest.scripts?.[name] === undefined);
  if (!script || (husky && !existing)) return { notes: ['husky is not turned on in this clone, so no hook runs yet.'] };

  const turnOn = manager.script(script);
  const prepared = { steps: existing ? [] : [scriptStep(setup, script, command)] };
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
    const [from, gateCommand] = [folderOfHook(project), manager.script(GATE_SCRIPT)];
    const line = from ? `(${entering(from)} && ${gateCommand})` : gateCommand;
    const note = `Your hooks come from ${hooks.other.name}, which is left as it is. Have it run this before a commit of code:\n    ${line}`;
    return { notes: hooks.other.text.includes(GATE_SCRIPT) ? [] : [note] };
  }
  const folder = hooks.husky ?? path.join(project.root, '.husky');
  if (textIn(folder, 'pre-commit')?.includes(GATE_SCRIPT)) return {};
  // The script comes before the hook's folder, which would otherwise pass for someone else's if init were cut short.
  return joinPlans(planSwitch(setup, hooks), planStagedConfig(setup, gate), planHookFile(setup, folder));
}
