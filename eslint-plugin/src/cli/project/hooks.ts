// What already runs on a commit, which a new hook must not switch off.
import fs from 'node:fs';
import path from 'node:path';
import { runProgram } from './processes.js';
import { manifestIn, textIn, type Project } from './project.js';

/** lint-staged does not find this name by itself, so it takes no file away from a config that the project has. */
export const STAGED_CONFIG = 'lint-staged.pom.json';
/** The names for a script that turns the hook on. */
export const SWITCH_SCRIPTS = ['hooks', 'hooks:pom'];

export interface ExistingHooks {
  /** The folder in which git looks for hooks. */
  running: string;
  /** The folder `.husky`, if there is one. */
  husky?: string;
  /** Whether git runs the hooks in that folder. */
  isOn: boolean;
  /** Another way of running hooks, by its name, and the text that says what it runs. */
  other?: { name: string; text: string };
}

const MANAGER_FILE = /^\.?(lefthook|simple-git-hooks|pre-commit-config|huskyrc)(\.|$)/;
const MANAGER_FIELDS = ['simple-git-hooks', 'husky', 'pre-commit', 'gitHooks'];

function managerIn(folder: string): ExistingHooks['other'] {
  const file = fs.readdirSync(folder).find((name) => MANAGER_FILE.test(name));
  if (file) return { name: file, text: textIn(folder, file) ?? '' };
  const manifest = manifestIn(folder);
  const field = MANAGER_FIELDS.find((name) => manifest?.[name]);
  return field ? { name: `"${field}" in package.json`, text: JSON.stringify(manifest?.[field]) } : undefined;
}

export async function findExistingHooks({ repository, folders }: Project): Promise<ExistingHooks> {
  const git = async (...args: string[]): Promise<string> =>
    repository ? (await runProgram(repository, ['git', ...args])).stdout.trim() : '';
  const hooksPath = await git('rev-parse', '--git-path', 'hooks');
  const running = path.resolve(repository ?? '', hooksPath);
  const huskyOn = hooksPath && /^(.*[\\/]\.husky)(?:[\\/]_)?$/.exec(running)?.[1];
  if (huskyOn) return { running, husky: huskyOn, isOn: fs.existsSync(running) };

  const names =
    hooksPath && fs.existsSync(running) && fs.statSync(running).isDirectory() ? fs.readdirSync(running) : [];
  const isInUse = names.some((name) => !name.endsWith('.sample')) || !!(await git('config', 'core.hooksPath'));
  const plain = isInUse ? { name: hooksPath, text: textIn(running, 'pre-commit') ?? '' } : undefined;
  return {
    running,
    husky: folders.map((folder) => path.join(folder, '.husky')).find((folder) => fs.existsSync(folder)),
    isOn: false,
    other: folders.map(managerIn).find(Boolean) ?? plain,
  };
}
