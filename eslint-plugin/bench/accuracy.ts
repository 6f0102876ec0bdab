// Scores our rules and their peers against the type checker. docs/measurements.md gives the method.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { CONTESTANTS } from './accuracy/contestants.js';
import { hollowCopy, unawaitedCopy } from './accuracy/mutations.js';
import { scoreSuite, type Outcome } from './accuracy/score.js';
import { readCommandLine, UsageError } from './command-line.js';

const USAGE = `Usage: npm run accuracy -- [options] DIR...

  --hollow     score copies with every assertion and throw taken out
  --unawait    score copies with the await taken off page-object calls in specs
  --list       print each of our wrong and missed reports
  --unscored   print each of our reports that the checker cannot judge`;
const flag = { type: 'boolean' } as const;

const percent = (part: number, whole: number): string => (whole ? `${((100 * part) / whole).toFixed(1)}%` : 'n/a');

await readCommandLine(USAGE, { hollow: flag, unawait: flag, list: flag, unscored: flag }, async (values, folders) => {
  if (folders.length === 0) throw new UsageError('Give the folder of at least one suite.');
  if (values.hollow && values.unawait) throw new UsageError('Give --hollow or --unawait, not both.');
  const scratch = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'pom-accuracy-')));
  process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));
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
