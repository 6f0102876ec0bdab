// A plugin that is installed from a file is there for teammates and CI only if that file is committed.
import path from 'node:path';
import { versionsForLint } from '../../modules/file-versions.js';
import { isPassedOver } from '../../modules/suite-files.js';
import { PACKAGE_NAME } from '../../package-info.js';
import { runProgram } from './processes.js';
import { declaredRange, type Project } from './project.js';

export interface Unreachable {
  file: string;
  why: 'outside' | 'ignored' | 'inIgnoredFolder';
}

async function isIgnored({ root, repository }: Project, entry: string, isFolder: boolean): Promise<boolean> {
  if (entry === (repository ?? root)) return false;
  if (!repository) return isPassedOver(entry, isFolder, root, versionsForLint());
  return (await runProgram(root, ['git', 'check-ignore', '--quiet', entry])).status === 0;
}

/** The tarball or folder that the plugin is installed from, if it is. */
export function pluginFileOf({ root, manifest }: Project): string | undefined {
  const source = declaredRange(manifest, PACKAGE_NAME) ?? '';
  const name = /^(?:git\+file:\/\/|file:|link:|(?=[./]|[^:]*\.tgz$))(.+)/.exec(source)?.[1];
  return name && path.resolve(root, name);
}

export async function findUnreachableTarball(project: Project): Promise<Unreachable | undefined> {
  const file = pluginFileOf(project);
  if (!file) return undefined;
  const relative = path.relative(project.repository ?? project.root, file);
  if (relative.startsWith('..') || path.isAbsolute(relative)) return { file, why: 'outside' };
  if (!(await isIgnored(project, file, false))) return undefined;
  return { file, why: (await isIgnored(project, path.dirname(file), true)) ? 'inIgnoredFolder' : 'ignored' };
}
