// The lines of the pre-commit hook.
import { portablePath } from '../../modules/paths.js';
import { PACKAGE_NAME } from '../../package-info.js';
import { GATE_SCRIPT } from '../project/gate.js';
import { STAGED_CONFIG } from '../project/hooks.js';
import type { Launcher } from '../project/launcher.js';
import type { Project } from '../project/project.js';
import { shellWord } from '../project/wording.js';
import type { PackageManager } from './package-manager.js';

const SOURCE_FILES = ['*.[jt]s', '*.[jt]sx', '*.[cm][jt]s'];

/** Git starts a hook at the top of the repository. */
export function folderOfHook({ root, repository = root }: Project): string {
  return portablePath(repository, root);
}

export function entering(folder: string): string {
  return `cd '${folder.replaceAll("'", "'\\''")}'`;
}

export function besideOtherHooks(name: string, project: Project, launcher: Launcher): string {
  const [from, gate] = [folderOfHook(project), launcher.script(GATE_SCRIPT)];
  const line = from ? `(${entering(from)} && ${gate})` : gate;
  return `Your hooks come from ${name}, which is left as it is, since git takes hooks from one place only. Have it run this before a commit of code in this repository:\n    ${line}`;
}

/** A teammate who stages no code of this package, or has not installed it, can still commit. */
export function hookLines(project: Project, manager: PackageManager): string {
  const folder = folderOfHook(project);
  const below = folder && `${folder.replace(/[\\*?[\]]/g, '\\$&')}/`;
  const staged = SOURCE_FILES.map((pattern) => shellWord(below + pattern)).join(' ');
  const node = manager.isModernYarn ? 'yarn node' : 'node';
  const skipped = `Page objects are not linted until you run "${manager.name} install"${folder && ` in ${folder}`}.`;
  return [
    `git diff --cached --quiet -- ${staged} || (`,
    ...(folder ? [`  ${entering(folder)}`] : []),
    `  if ${node} -e "require.resolve('${PACKAGE_NAME}')" >/dev/null 2>&1; then`,
    `    ${manager.exec} lint-staged --config ${STAGED_CONFIG}`,
    '  else',
    `    echo ${shellWord(skipped)}`,
    '  fi',
    ')',
  ].join('\n');
}
