import { confirm } from '@clack/prompts';
import { readSettings } from '../../analysis/index.js';
import { suiteCandidatesAmong } from '../../analysis/survey/index.js';
import { NAMESPACE, PACKAGE_NAME } from '../../package-info.js';
import { PRESETS } from '../../presets.js';
import { UsageError, type Command } from '../command.js';
import { surveyProject } from '../doctor/survey.js';
import { findFormatter } from '../project/formatter.js';
import { GATE_SCRIPT } from '../project/gate.js';
import { findInstalled } from '../project/installed.js';
import { withProgress } from '../project/progress.js';
import { findProject } from '../project/project.js';
import { sourceFilesOf } from '../project/source-files.js';
import { counted, listed } from '../project/wording.js';
import { confirmGate } from './confirm-gate.js';
import { DEFAULT_PRESETS, readOptions, type Options } from './options.js';
import { findPackageManager } from './package-manager.js';
import type { Setup } from './plan.js';
import { planAll } from './whole-plan.js';

async function lookAround(cwd: string, options: Options): Promise<Setup> {
  const project = findProject(cwd);
  if (!(await findInstalled(project.root, PACKAGE_NAME))) {
    throw new UsageError(`${PACKAGE_NAME} is not installed in ${project.root}. Install it there first.`);
  }
  const [manager, formatter] = await Promise.all([findPackageManager(project), findFormatter(project.root)]);
  return { project, options, manager, formatter, files: sourceFilesOf(project.root) };
}

async function describe({ project: { root }, manager, files: all }: Setup): Promise<string> {
  const paths = suiteCandidatesAmong(all, [root]);
  const { files } = await withProgress((tell) => {
    const onProgress = (done: number): void => tell(`Reading file ${done} of ${paths.length}`);
    return surveyProject({ root, paths, settingsFor: () => readSettings(undefined), onProgress });
  });
  const specs = files.filter(({ isSpec }) => isSpec);
  const languages = new Set(specs.map(({ path }) => (/tsx?$/.test(path) ? 'TypeScript' : 'JavaScript')));
  const suite = counted(specs.length, 'spec') + (specs[0] ? ` in ${[...languages].sort().join(' and ')}` : '');
  const pageObjects = counted(files.flatMap((file) => file.pageObjects).length, 'page object');
  return `Found ${suite}, ${pageObjects} and ${manager.name} ${manager.version} in ${root}`;
}

async function isAgreed({ isConfirmed }: Options): Promise<boolean> {
  if (isConfirmed) return true;
  if (process.stdin.isTTY && process.stdout.isTTY) return (await confirm({ message: 'Go ahead?' })) === true;
  throw new UsageError('There is no terminal to ask in, so nothing was changed. Pass --yes to go ahead.');
}

export const init: Command = {
  summary: 'Set up a gate that accepts the faults of today and fails on new ones',
  usage: `Usage: ${NAMESPACE} init [--yes] [--preset NAME]... [--host eslint|oxlint] [--no-hook] [--no-ci] [--dry-run] [--upgrade]

Installs a linter, writes its config, records today's faults, and adds the script ${GATE_SCRIPT}, a pre-commit hook
and a CI job. It shows what it will do, and asks once. It adds to your files, and overwrites none.

  --yes, -y       Do not ask
  --preset NAME   ${Object.keys(PRESETS).join(', ')}. Default: ${listed(DEFAULT_PRESETS)}
  --host NAME     eslint or oxlint. Default: the one that the project has, or else eslint
  --no-hook       Add no pre-commit hook
  --no-ci         Add no CI job
  --dry-run       Only show what it would do
  --upgrade       Give a baseline to a gate that an earlier release wrote. It accepts no fault that the old gate refused`,

  async run(args, cwd) {
    const options = readOptions(args);
    const setup = await lookAround(cwd, options);
    const { steps, notes } = await planAll(setup);
    const showNotes = (): void => notes.forEach((note) => console.log(`\nNote: ${note}`));
    console.log(await describe(setup));
    console.log(
      steps[0] ? `\nThe plan:\n${steps.map(({ title }) => `  - ${title}`).join('\n')}` : 'There is nothing to change.',
    );
    if (options.isDryRun || !options.isConfirmed || steps.length === 0) showNotes();
    if (options.isDryRun || steps.length === 0) return 0;
    if (!(await isAgreed(options))) {
      console.log('Nothing was changed.');
      return 0;
    }
    console.log();
    for (const [done, { title, run }] of steps.entries()) {
      console.log(`[${done + 1}/${steps.length}] ${title}`);
      const note = await run();
      if (note) notes.push(note);
    }
    showNotes();
    return confirmGate(setup);
  },
};
