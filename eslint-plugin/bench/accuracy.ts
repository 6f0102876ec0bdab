// Measures how right the plugin is on real suites. docs/measurements.md gives the method.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { CONTESTANTS } from './accuracy/contestants.js';
import { hollowCopy, unawaitedCopy } from './accuracy/mutations.js';
import { selectorsMigrated } from './accuracy/migrated.js';
import { PLANTERS, plantFaults } from './accuracy/planted-faults.js';
import { sampleReports } from './accuracy/sample.js';
import { scoreSuite, type Outcome } from './accuracy/score.js';
import { readCommandLine, UsageError, wholeNumber } from './command-line.js';

const USAGE = `Usage: npm run accuracy -- [options] DIR...

With no option, scores the suites as they are against the type checker.

  --hollow     the same, on copies with every assertion and throw taken out
  --unawait    the same, on copies with the await taken off page-object calls in specs
  --planted    recall on faults that are planted with no types: dropped awaits, and tests with no check
  --migrated   the share of selector reports that migrate removes from a copy
  --sample N   print N reports to read, spread over the rules and the suites
  --list       print each of our wrong and missed reports
  --unscored   print each of our reports that the checker cannot judge`;
const flag = { type: 'boolean' } as const;
const MODES = { hollow: flag, unawait: flag, planted: flag, migrated: flag, sample: { type: 'string' } } as const;

const percent = (part: number, whole: number): string => (whole ? `${((100 * part) / whole).toFixed(1)}%` : 'n/a');

async function showPlanted(folders: string[], scratch: string, listsMisses: boolean): Promise<void> {
  const rows = [];
  for (const kind of Object.keys(PLANTERS) as (keyof typeof PLANTERS)[]) {
    const all = { kind, suite: 'all', planted: 0, found: 0 };
    for (const folder of folders) {
      const suite = path.basename(folder);
      const faults = await plantFaults(folder, path.join(scratch, String(rows.length)), kind);
      const missed = faults.filter(({ isFound }) => !isFound);
      if (listsMisses) for (const { place } of missed) console.log(`missed ${kind} ${suite}/${place}`);
      rows.push({ kind, suite, planted: faults.length, found: faults.length - missed.length });
      all.planted += faults.length;
      all.found += faults.length - missed.length;
    }
    rows.push(all);
  }
  console.table(rows.map((row) => ({ ...row, recall: percent(row.found, row.planted) })));
}

async function showMigrated(folders: string[], scratch: string): Promise<void> {
  const rows = [];
  for (const [at, folder] of folders.entries())
    rows.push({ suite: path.basename(folder), ...(await selectorsMigrated(folder, path.join(scratch, String(at)))) });
  rows.push(
    rows.reduce((all, { before, after }) => ({ suite: 'all', before: all.before + before, after: all.after + after }), {
      suite: 'all',
      before: 0,
      after: 0,
    }),
  );
  console.table(rows.map((row) => ({ ...row, migrated: percent(row.before - row.after, row.before) })));
}

async function showSample(folders: string[], size: number): Promise<void> {
  for (const { file, line, rule, message } of await sampleReports(folders, size)) {
    console.log(
      `${file}:${line} ${rule}: ${message}\n    ${fs.readFileSync(file, 'utf8').split('\n')[line - 1]?.trim().slice(0, 200)}`,
    );
  }
}

await readCommandLine(USAGE, { ...MODES, list: flag, unscored: flag }, async (values, folders) => {
  if (folders.length === 0) throw new UsageError('Give the folder of at least one suite.');
  const modes = Object.keys(MODES).filter((mode) => mode in values);
  if (modes.length > 1) throw new UsageError(`Give --${modes.join(' or --')}, not several.`);
  const scratch = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'pom-accuracy-')));
  process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));
  if (values.planted) return showPlanted(folders, scratch, !!values.list);
  if (values.migrated) return showMigrated(folders, scratch);
  if (values.sample) return showSample(folders, wholeNumber(values.sample, '--sample'));
  const mutate = values.hollow ? hollowCopy : values.unawait ? unawaitedCopy : undefined;
  const printed = [...(values.list ? ['wrong', 'missed'] : []), ...(values.unscored ? ['unscored'] : [])];

  const outcomes: Outcome[] = [];
  for (const [index, folder] of folders.entries()) {
    for (const outcome of await scoreSuite(mutate?.(folder, path.join(scratch, String(index))) ?? folder)) {
      outcomes.push(outcome);
      const { contestant, verdict, place } = outcome;
      if (!contestant.isOurs || !printed.includes(verdict)) continue;
      console.log(`${verdict} ${contestant.kind} ${path.basename(folder)}/${place}`);
    }
  }

  const rows = CONTESTANTS.map((contestant) => {
    const count = (verdict: Outcome['verdict']): number =>
      outcomes.filter((outcome) => outcome.contestant === contestant && outcome.verdict === verdict).length;
    const [found, due] = [count('found'), count('found') + count('missed')];
    const { kind, name } = contestant;
    return { kind, name, due, found, recall: percent(found, due), wrong: count('wrong'), unscored: count('unscored') };
  });
  console.table(rows);
});
