import fs from 'node:fs';
import path from 'node:path';
import { statOf, type FileVersions } from '../../modules/file-versions.js';
import { foldersFrom } from '../../modules/paths.js';
import { readArguments, UsageError } from '../command.js';
import { findTraces, type TraceFolder } from '../traces/index.js';
import { isPartOf, projectOf, realLocationOf } from '../project/locations.js';
import type { Choices } from './migration.js';
import { readPlan } from './plan/read.js';

export interface Options extends Omit<Choices, 'sightings'> {
  paths: string[];
  write: boolean;
  json: boolean;
  /** Whether to leave out the diff. */
  summary: boolean;
  traces?: TraceFolder;
  /** Where to save the plan, and what is there now. */
  savePlan?: { file: string; bytes?: Buffer };
}

function pagesFolder(given: string, cwd: string, versions: FileVersions): string {
  const [folder, project] = [realLocationOf(path.resolve(cwd, given)), projectOf(cwd, versions)];
  if (!isPartOf(project, folder)) {
    throw new UsageError(`--pages ${given} is outside the project in ${project}.`);
  }
  if (!foldersFrom(folder).map(statOf).find(Boolean)?.isDirectory())
    throw new UsageError(`--pages ${given} is not a folder.`);
  return folder;
}

/** A plan holds someone's choice of names, so it is saved over only by a run that has applied it. */
function planTarget(given: string, applied: string | undefined, cwd: string): Options['savePlan'] {
  const file = realLocationOf(path.resolve(cwd, given));
  if (!statOf(file)) return { file };
  if (applied !== undefined && file === realLocationOf(path.resolve(cwd, applied)))
    return { file, bytes: fs.readFileSync(file) };
  throw new UsageError(`--save-plan ${given} exists already. Delete it, or choose another name.`);
}

export function readOptions(args: string[], cwd: string, versions: FileVersions): Options {
  const { values, positionals } = readArguments({
    args,
    allowPositionals: true,
    options: {
      write: { type: 'boolean', default: false },
      json: { type: 'boolean', default: false },
      summary: { type: 'boolean', default: false },
      reuse: { type: 'boolean', default: false },
      traces: { type: 'string' },
      methods: { type: 'boolean', default: false },
      'verify-methods': { type: 'boolean', default: false },
      plan: { type: 'string' },
      'save-plan': { type: 'string' },
      pages: { type: 'string' },
    },
  });
  const {
    write,
    json,
    summary,
    traces,
    methods,
    plan,
    pages,
    'save-plan': savePlan,
    'verify-methods': verifyMethods,
  } = values;
  const creating = (['methods', 'verify-methods', 'plan', 'save-plan', 'pages'] as const).find((flag) => values[flag]);
  if (values.reuse && creating)
    throw new UsageError(`--reuse creates nothing, so it does not go with --${creating}. Leave one of them out.`);
  return {
    reuse: values.reuse,
    write,
    json,
    summary,
    methods: methods || verifyMethods,
    verifyMethods,
    traces: traces === undefined ? undefined : findTraces(traces, cwd),
    paths: positionals,
    pages: pages === undefined ? undefined : pagesFolder(pages, cwd, versions),
    plan: plan === undefined ? undefined : readPlan(path.resolve(cwd, plan), plan),
    savePlan: savePlan === undefined ? undefined : planTarget(savePlan, plan, cwd),
  };
}
