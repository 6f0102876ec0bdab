// Sees to it that git keeps what a teammate's clone needs, and nothing that is installed.
import fs from 'node:fs';
import path from 'node:path';
import { portablePath } from '../../modules/paths.js';
import { findUnreachableTarball } from '../project/tarball.js';
import { appendLines, joinPlans, writeStep, type Plan, type Setup } from './plan.js';

/** A project that git does not know yet would have its `node_modules` in the first commit. */
function planFirstGitignore(setup: Setup): Plan {
  const { project, manager, options } = setup;
  const file = path.join(project.root, '.gitignore');
  if (project.repository || !options.wantsHook || fs.existsSync(file)) return {};
  const installed = manager.isModernYarn ? ['.pnp.*', '.yarn/install-state.gz', '.yarn/unplugged/'] : [];
  const text = ['node_modules/', ...installed, 'playwright-report/', 'test-results/', ''].join('\n');
  return { steps: [writeStep(setup, file, text, 'which keeps node_modules out of git')] };
}

async function planTarball({ project }: Setup): Promise<Plan> {
  const tarball = await findUnreachableTarball(project);
  if (!tarball) return {};
  const name = portablePath(project.root, tarball.file);
  if (tarball.why === 'outside') {
    const note = `The plugin is installed from ${name}, which teammates and CI cannot reach. Copy its tarball into the project, install it from there, and commit it.`;
    return { notes: [note] };
  }
  if (tarball.why === 'inIgnoredFolder') {
    return {
      notes: [
        `git ignores the folder of ${name}, which teammates and CI need. Commit it with: git add --force "${name}"`,
      ],
    };
  }
  // The ignore file nearest to the tarball has the last word. The line also covers the next version.
  const file = path.join(path.dirname(tarball.file), '.gitignore');
  const line = `!${path
    .basename(tarball.file)
    .replace(/[\\*?[\]]/g, '\\$&')
    .replace(/-\d+\.\d+\.\d+\.tgz$/, '-*.tgz')}`;
  const title = `Add ${line} to ${portablePath(project.root, file)}, since git ignores the tarball that teammates and CI need`;
  return { steps: [{ title, run: () => appendLines(file, line) }] };
}

export async function planGitignore(setup: Setup): Promise<Plan> {
  return joinPlans(planFirstGitignore(setup), await planTarball(setup));
}
