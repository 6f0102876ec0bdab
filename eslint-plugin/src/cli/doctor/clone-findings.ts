// Explains what keeps the gate from running on a commit, or in a teammate's clone.
import fs from 'node:fs';
import path from 'node:path';
import { portablePath } from '../../modules/paths.js';
import { findExistingHooks, HOOK_START, runsGate, SWITCH, SWITCH_SCRIPTS } from '../project/hooks.js';
import type { Launcher } from '../project/launcher.js';
import { textIn, type Project } from '../project/project.js';
import { findUnreachableTarball } from '../project/tarball.js';
import { note, type Finding } from './findings.js';

function switchCure({ manifest }: Project, husky: string, launcher: Launcher): string {
  const isOwn = textIn(husky, 'pre-commit')?.startsWith(HOOK_START);
  const command = isOwn ? SWITCH : 'husky';
  const isSwitch = (name: string): boolean => !!manifest.scripts?.[name]?.includes(command);
  const script = [...SWITCH_SCRIPTS, 'prepare', 'postinstall'].find(isSwitch);
  return `Run "${script ? launcher.script(script) : launcher.program(command)}" ${script || isOwn ? 'here' : `in ${path.dirname(husky)}`}.`;
}

async function hookFindings(project: Project, launcher: Launcher): Promise<Finding[]> {
  const { root, repository } = project;
  if (!repository) return [];
  const { running, usual, husky, isOn, other } = await findExistingHooks(project);
  const off = (why: string, cure: string): Finding[] => [
    note('hookOff', `The commit hook is off, because ${why}.`, cure),
  ];
  const hook = path.join(running, 'pre-commit');
  if (other && runsGate(other.text) && !fs.existsSync(hook)) {
    return off(
      `the hooks of ${other.name} are not installed in this clone`,
      'Run the install command of that hook manager.',
    );
  }
  if (!husky || runsGate(other?.text) || !runsGate(textIn(husky, 'pre-commit'))) return [];
  if (!isOn || !fs.existsSync(hook)) {
    const isGenerated = running.startsWith(husky);
    const why = isGenerated
      ? `git looks for it in ${portablePath(root, running)}, which husky makes anew in each clone and worktree`
      : `git looks for hooks in ${portablePath(root, running)}`;
    return off(why, switchCure(project, husky, launcher));
  }
  if (process.platform !== 'win32' && !(fs.statSync(hook).mode & 0o100)) {
    return off('it is not marked as a program', `Run "chmod +x ${portablePath(root, hook)}", and commit that.`);
  }
  if (path.dirname(running) === husky)
    return process.env.HUSKY === '0' ? off('the variable HUSKY is 0', 'Unset it.') : [];
  const isReplaced = (file: string): boolean => !file.endsWith('pre-commit') && !!textIn(husky, path.basename(file));
  const files = running === husky ? usual.filter((file) => !isReplaced(file)) : [];
  const explanation =
    'Git does not run these hooks, because its core.hooksPath names .husky. Without its hooks, Git LFS uploads nothing.';
  const cure = `Run "git config --unset core.hooksPath", and then "${launcher.program(SWITCH)}".`;
  return files[0] ? [{ ...note('otherHooksOff', explanation, cure), files }] : [];
}

async function tarballFindings(project: Project): Promise<Finding[]> {
  const tarball = await findUnreachableTarball(project);
  if (!tarball || tarball.why === 'outside') return [];
  const cure = `Run "git add --force ${portablePath(project.root, tarball.file)}", and commit it.`;
  return [note('tarballIgnored', "git ignores the plugin's tarball, so teammates and CI cannot install it.", cure)];
}

export async function cloneFindings(project: Project, launcher: Launcher): Promise<Finding[]> {
  return [...(await hookFindings(project, launcher)), ...(await tarballFindings(project))];
}
