import path from 'node:path';
import { FileVersions } from '../../modules/file-versions.js';
import { foldersFrom } from '../../modules/paths.js';
import { readText } from '../../modules/read.js';
import { NAMESPACE } from '../../package-info.js';
import { keepingBaselines } from '../baseline/after-edit.js';
import { UsageError, type Command, type ExitCode } from '../command.js';
import { findLauncher } from '../project/launcher.js';
import { isInside, projectOf, realLocationOf } from '../project/locations.js';
import { Aborted } from '../project/saving/aborted.js';
import { withPauses } from '../project/saving/interrupts.js';
import { recoverIn } from '../project/saving/save-journal.js';
import { IncompleteSave, saveAll, type FileToSave } from '../project/saving/save.js';
import { NO_SIGHTINGS, sightingsIn } from '../traces/sightings/sightings.js';
import { readTracedLines } from '../traces/sightings/traced-lines.js';
import { filesBySuite } from './chosen-files.js';
import { coverageOf, type Coverage } from './coverage.js';
import type { Migration } from './engine/apply.js';
import { contentOf } from './engine/write/changes.js';
import { migrateSuite } from './migration.js';
import { readOptions, type Options } from './options.js';
import { PLAN_VERSION, planText, runCallsMethods } from './plan/format.js';
import { reportText } from './report-text.js';
import { reportOf } from './report.js';
import { surveySuite, type Reading, type Suite } from './suite/survey.js';

const USAGE = `Usage: ${NAMESPACE} migrate [paths...] [options]

Moves the selectors of the given specs into page objects. A path may be a glob, and one that starts with ! leaves
files out. With no path, it takes every spec below the current folder.
The browser gets the same commands in the same order. What cannot be moved with that certainty stays, and is listed.

  --write           Change the files. Without it, a diff and a summary are printed and nothing changes
  --reuse           Only use the members and methods that your page objects have, and list the steps that are left
  --traces DIR      Take classes and names from what the browser showed. Record DIR with
                    "playwright test --trace on --output DIR"
  --methods         Also move actions into methods
  --verify-methods  As --methods, and also move web-first assertions into verify… methods
  --summary         Print the summary without the diff
  --pages DIR       Put new page objects in this folder
  --save-plan FILE  Save the proposed classes and members, to rename and regroup them
  --plan FILE       Use the names and groups of a saved plan
  --json            Print the result as JSON`;

const DECLARES_TEST = /\b(\w*[tT]est|it|setup|teardown|Given|When|Then)(\.\w+)*\(\s*['"`]/;

async function surveyAll(bySuite: Map<string, string[]>, options: Options, reading: Reading): Promise<Suite[]> {
  const { plan, pages } = options;
  const suites: Suite[] = [];
  const callsMethods = runCallsMethods(plan, !!options.methods);
  for (const [root, files] of bySuite) {
    const suite = await surveySuite(root, files, reading, callsMethods);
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
  return suites;
}

function refuseStrays(migrations: Migration[], reading: Reading): void {
  const project = projectOf(reading.cwd, reading.versions);
  const stray = migrations
    .flatMap(({ changes }) => changes)
    .find(({ file }) => !isInside(project, realLocationOf(file)));
  if (!stray) return;
  throw new Aborted(
    `A link puts ${path.relative(reading.cwd, stray.file)} outside the project. Choose a folder with --pages.`,
  );
}

interface Outcome {
  migrations: Migration[];
  traces?: Coverage;
  hasSpecs: boolean;
  /** What became of the baseline. */
  notes?: string[];
}

async function migrateAll(bySuite: Map<string, string[]>, options: Options, reading: Reading): Promise<Outcome> {
  const suites = await surveyAll(bySuite, options, reading);
  const lines = options.traces && (await readTracedLines(options.traces, reading.pause));
  const traced = lines && sightingsIn(lines);
  const traces = lines && traced && coverageOf(suites, lines, traced, reading.cwd);
  const migrations: Migration[] = [];
  for (const suite of suites)
    migrations.push(await migrateSuite(suite, { ...options, sightings: traced ?? NO_SIGHTINGS }, reading));
  refuseStrays(migrations, reading);
  const hasSpecs = [...bySuite.values()].flat().some((file) => DECLARES_TEST.test(readText(file) ?? ''));
  return { migrations, traces, hasSpecs: hasSpecs || suites.length > 0 };
}

function filesToSave(migrations: Migration[], { write, savePlan }: Options): FileToSave[] {
  const changes = write ? migrations.flatMap((migration) => migration.changes) : [];
  const plan = migrations[0]?.plan ?? { version: PLAN_VERSION, classes: [] };
  return [
    ...changes.map((change) => ({ file: change.file, content: contentOf(change), bytes: change.before?.bytes })),
    ...(savePlan ? [{ ...savePlan, content: planText(plan) }] : []),
  ];
}

async function migrateAndSave(options: Options, reading: Reading): Promise<Outcome> {
  const { cwd, versions, pause } = reading;
  const bySuite = filesBySuite(options.paths, cwd, versions);
  // The run that was killed may have been started in another folder.
  const recoveries = recoverIn([...foldersFrom(cwd), ...bySuite.keys()], options.write, cwd);
  for (const { message } of recoveries) console.error(message);
  // The plan of a run that is finished now would be refused as stale.
  if (options.plan && recoveries.some(({ isFinished }) => isFinished)) return { migrations: [], hasSpecs: true };
  if (recoveries.length > 0) return migrateAndSave(options, { ...reading, versions: new FileVersions() });

  const outcome = await migrateAll(bySuite, options, reading);
  const files = filesToSave(outcome.migrations, options);
  const project = options.write ? projectOf(cwd, versions) : undefined;
  if (files.length === 0) return outcome;
  const edited = options.write ? outcome.migrations.flatMap(({ changes }) => changes.map(({ file }) => file)) : [];
  const save = (): Promise<void> =>
    saveAll(files, { cwd, project, pause: () => pause('Writing', files.length - 1, files.length) });
  return { ...outcome, notes: await keepingBaselines(edited, save) };
}

async function run(args: string[], folder: string): Promise<ExitCode> {
  const [cwd, versions] = [realLocationOf(folder), new FileVersions()];
  const options = readOptions(args, cwd, versions);
  let outcome: Outcome;
  try {
    outcome = await withPauses((pause) => migrateAndSave(options, { cwd, versions, pause, willWrite: options.write }));
  } catch (error) {
    if (!(error instanceof Aborted || error instanceof IncompleteSave)) throw error;
    console.error(`${NAMESPACE} migrate: ${error.message}${error instanceof Aborted ? ' No file was changed.' : ''}`);
    return 1;
  }
  for (const warning of options.plan?.faults.warnings ?? []) console.error(`Warning about the plan: ${warning}.`);
  const report = { ...reportOf(outcome.migrations, options, cwd), traces: outcome.traces };
  const { notes = [] } = outcome;
  if (options.json) {
    for (const note of notes) console.error(note);
    console.log(JSON.stringify(report, undefined, 2));
    return 0;
  }
  const [launcher, hasSpecs, wantsMethods] = [await findLauncher(cwd), outcome.hasSpecs, !!options.methods];
  console.log(reportText(report, { cwd, launcher, hasSpecs, wantsMethods, notes, traces: options.traces?.given }));
  if (options.savePlan) {
    const name = path.relative(cwd, options.savePlan.file);
    console.log(`\nSaved the plan as ${name}. Edit it, then run the same command with --plan ${name} --write instead.`);
  }
  return 0;
}

export const migrate: Command = { summary: 'Move the selectors of specs into page objects', usage: USAGE, run };
