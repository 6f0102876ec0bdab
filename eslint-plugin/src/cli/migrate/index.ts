import path from 'node:path';
import { FileVersions } from '../../modules/file-versions.js';
import { NAMESPACE } from '../../package-info.js';
import { UsageError, type Command, type ExitCode } from '../command.js';
import { filesBySuite, isInside, projectOf, realLocationOf } from './find/suites.js';
import { surveySuite, type Reading, type Suite } from './find/survey.js';
import { withPauses } from './interrupts.js';
import { MigrationError } from './migration-error.js';
import { migrateSuite, type Migration } from './migration.js';
import { readOptions, type Options } from './options.js';
import { PLAN_VERSION, planText } from './plan/format.js';
import { reportOf, reportText } from './report.js';
import { IncompleteUndo, saveAll, type FileToSave } from './save.js';
import { contentOf } from './write/changes.js';

const USAGE = `Usage: ${NAMESPACE} migrate [paths...] [options]

Moves the selectors of the given specs into page objects. With no path, it takes every spec below the current folder.
The browser gets the same commands in the same order. What cannot be moved with that certainty stays, and is listed.

  --write           Change the files. Without it, a diff and a summary are printed and nothing changes
  --pages DIR       Put new page objects in this folder
  --save-plan FILE  Save the proposed classes and members, to rename and regroup them
  --plan FILE       Use the names and groups of a saved plan
  --json            Print the result as JSON`;

async function migrateAll(options: Options, reading: Reading): Promise<Migration[]> {
  const { paths, plan, pages } = options;
  const suites: Suite[] = [];
  for (const [root, files] of filesBySuite(paths, reading.cwd, reading.versions)) {
    const suite = await surveySuite(root, files, reading);
    if (suite.specs.length > 0) suites.push(suite);
  }
  if (suites.length > 1 && (plan || pages !== undefined || options.savePlan)) {
    const roots = suites.map(({ root }) => path.relative(reading.cwd, root) || '.').join(', ');
    throw new UsageError(
      `A plan and --pages are for one suite, and there are several: ${roots}. Name one as the path.`,
    );
  }
  const [planned] = plan?.classes ?? [];
  if (planned && suites.length === 0)
    throw new UsageError(`The plan is stale: no spec needs ${planned.name} any more.`);
  const migrations: Migration[] = [];
  for (const suite of suites) migrations.push(await migrateSuite(suite, options, reading));
  const project = projectOf(reading.cwd, reading.versions);
  const stray = migrations
    .flatMap(({ changes }) => changes)
    .find(({ file }) => !isInside(project, realLocationOf(file)));
  if (!stray) return migrations;
  throw new MigrationError(
    `A link puts ${path.relative(reading.cwd, stray.file)} outside the project. Choose a folder with --pages.`,
  );
}

function filesToSave(migrations: Migration[], { write, savePlan }: Options): FileToSave[] {
  const changes = write ? migrations.flatMap((migration) => migration.changes) : [];
  const plan = migrations[0]?.plan ?? { version: PLAN_VERSION, classes: [] };
  return [
    ...changes.map((change) => ({ file: change.file, content: contentOf(change), bytes: change.before?.bytes })),
    ...(savePlan ? [{ ...savePlan, content: planText(plan) }] : []),
  ];
}

async function run(args: string[], folder: string): Promise<ExitCode> {
  const [cwd, versions] = [realLocationOf(folder), new FileVersions()];
  const options = readOptions(args, cwd, versions);
  let migrations: Migration[];
  try {
    migrations = await withPauses(async (pause) => {
      const all = await migrateAll(options, { cwd, versions, pause });
      const files = filesToSave(all, options);
      if (files.length > 0) await saveAll(files, cwd, () => pause('Writing', files.length - 1, files.length));
      return all;
    });
  } catch (error) {
    if (!(error instanceof MigrationError || error instanceof IncompleteUndo)) throw error;
    console.error(
      `${NAMESPACE} migrate: ${error.message}${error instanceof MigrationError ? ' No file was changed.' : ''}`,
    );
    return 1;
  }
  const report = reportOf(migrations, options.write, cwd);
  console.log(options.json ? JSON.stringify(report, undefined, 2) : reportText(report, cwd));
  if (options.savePlan && !options.json) {
    const name = path.relative(cwd, options.savePlan.file);
    console.log(`\nSaved the plan as ${name}. Edit it, then run the same command with --plan ${name} --write instead.`);
  }
  return 0;
}

export const migrate: Command = { summary: 'Move the selectors of specs into page objects', usage: USAGE, run };
