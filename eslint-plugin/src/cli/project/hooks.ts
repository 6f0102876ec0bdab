// What already runs on a commit, which a new hook must not switch off.
import fs from 'node:fs';
import path from 'node:path';
import { portablePath } from '../../modules/paths.js';
import { NAMESPACE } from '../../package-info.js';
import { GATE_SCRIPT } from './gate.js';
import { complaintOf, ProgramError, runProgram } from './processes.js';
import { manifestIn, textIn, type Project } from './project.js';

/** lint-staged does not find this name by itself, so it takes no file away from a config that the project has. */
export const STAGED_CONFIG = 'lint-staged.pom.json';
/** The names for a script that turns the hook on, and what it runs. */
export const SWITCH_SCRIPTS = ['hooks', 'hooks:pom'];
export const SWITCH = `${NAMESPACE} hooks`;
/** How a hook that `init` wrote begins. */
export const HOOK_START = '#!/bin/sh\nset -e';

export const runsGate = (hook = ''): boolean => hook.includes(STAGED_CONFIG) || hook.includes(GATE_SCRIPT);

export interface ExistingHooks {
  /** The folder in which git looks for hooks. */
  running: string;
  /** The folder `.husky`, if there is one. */
  husky?: string;
  /** Whether git runs the commit hook in that folder. */
  isOn: boolean;
  /** The hooks that git runs unless `core.hooksPath` names that folder, such as those of Git LFS. */
  usual: string[];
  /** Another owner of the commit hook, by its name, and the text that says what it runs. */
  other?: { name: string; text: string };
}

const HUSKY_FOLDER = /^((?:.*[\\/])?\.husky)(?:[\\/]_)?[\\/]?$/;
const CALL_OF_HUSKY = /^hook='(.*\.husky)\/pre-commit'$/m;
const MANAGER_FILE =
  /^\.?((lefthook(-local)?|simple-git-hooks|pre-commit-config|huskyrc|overcommit|githooks)(\.|$)|prek\.toml|hk\.pkl)/;
const MANAGER_FIELDS = ['simple-git-hooks', 'husky', 'pre-commit', 'gitHooks'];

const namesIn = (folder: string): string[] =>
  fs.existsSync(folder) && fs.statSync(folder).isDirectory() ? fs.readdirSync(folder) : [];

function managerIn(folder: string): ExistingHooks['other'] {
  const files = ['', '.config/'].flatMap((below) =>
    namesIn(path.join(folder, below)).flatMap((name) => (MANAGER_FILE.test(name) ? below + name : [])),
  );
  const texts = files.map((file) => textIn(folder, file) ?? textIn(folder, `${file}/pre-commit`));
  if (files[0]) return { name: files.join(' and '), text: texts.join() };
  const manifest = manifestIn(folder);
  const field = MANAGER_FIELDS.find((name) => manifest?.[name]);
  if (field) return { name: `"${field}" in package.json`, text: JSON.stringify(manifest?.[field]) };
  const scripts = Object.values(manifest?.scripts ?? {}).join('\n');
  const named = /core\.hooksPath ["']?(?!.*\.husky)([\w./-]+)/.exec(scripts)?.[1];
  return named ? { name: named, text: textIn(folder, `${named}/pre-commit`) ?? '' } : undefined;
}

export async function findExistingHooks({ repository, folders }: Project): Promise<ExistingHooks> {
  const git = async (...args: string[]): Promise<string[]> =>
    (repository && (await runProgram(repository, ['git', ...args])).stdout.match(/[^\r\n]+/g)) || [];
  const [hooksPath, gitFolder] = await git('rev-parse', '--git-path', 'hooks', '--git-common-dir');
  const fromTop = (...names: string[]): string => path.resolve(repository ?? '', ...names);
  const running = fromTop(hooksPath ?? '.git/hooks');
  // A folder of that name outside the repository is the user's own.
  const huskyAt = (folder: string): string | undefined =>
    portablePath(fromTop(), fromTop(folder)).startsWith('..') ? undefined : HUSKY_FOLDER.exec(folder)?.[1];
  // The clone's own setting hides one for all of the user's repositories, which is listed before it.
  const settings = await git('config', '--type=path', '--get-all', 'core.hooksPath');
  const named = settings.findLast((setting) => !huskyAt(setting));
  const usualFolder = named ? fromTop(named) : gitFolder && fromTop(gitFolder, 'hooks');
  const usual = usualFolder
    ? namesIn(usualFolder).flatMap((name) => (name.endsWith('.sample') ? [] : path.join(usualFolder, name)))
    : [];
  const text = hooksPath && textIn(running, 'pre-commit');
  const called = huskyAt(running) ?? CALL_OF_HUSKY.exec(text ?? '')?.[1];
  if (called) return { running, usual, husky: fromTop(called.replaceAll("'\\''", "'")), isOn: fs.existsSync(running) };

  const plain = hooksPath && (named ?? text) !== undefined ? { name: hooksPath, text: text ?? '' } : undefined;
  return {
    running,
    usual,
    husky: folders.map((folder) => path.join(folder, '.husky')).find((folder) => fs.existsSync(folder)),
    isOn: false,
    other: folders.map(managerIn).find(Boolean) ?? plain,
  };
}

/**
 * Git takes its hooks from one folder. Where that has some, the commit hook joins them, and otherwise git is pointed at
 * `folder`. Both hold in linked worktrees, where husky's generated folder is missing.
 */
export async function turnHookOn(repository: string, folder: string, { running, usual }: ExistingHooks): Promise<void> {
  const text = `#!/bin/sh\n# Written by "${SWITCH}".\nhook='${folder.replaceAll("'", "'\\''")}/pre-commit'\n[ ! -f "$hook" ] || sh -e "$hook"\n`;
  if (usual[0] && path.dirname(usual[0]) === running)
    return fs.writeFileSync(path.join(running, 'pre-commit'), text, { flag: 'wx', mode: 0o755 });
  const outcome = await runProgram(repository, ['git', 'config', 'core.hooksPath', folder]);
  if (outcome.status !== 0) throw new ProgramError(`git stopped:\n${complaintOf(outcome)}`);
}
