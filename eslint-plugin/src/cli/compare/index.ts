import { NAMESPACE } from '../../package-info.js';
import { readArguments, UsageError, type Command, type ExitCode } from '../command.js';
import { withProgress } from '../project/progress.js';
import { findTraces, TypedText, type TraceFolder } from '../traces/index.js';
import { codeReader } from './code.js';
import { reportText, testReportOf, type Report, type TestReport } from './report.js';
import { pairsOf, readRun, type Reader, type Run } from './runs.js';
import { compareTest } from './tests.js';

const USAGE = `Usage: ${NAMESPACE} compare BEFORE AFTER [options]

Says whether two runs of a suite did the same: for each test the outcome, and the actions and assertions in order, with
their locators and expected values. Record each run with "playwright test --trace on --output DIR".
It exits with 1 if a test differs, or is in one run only.

  --json  Print the result as JSON`;

async function compareRuns(before: TraceFolder, after: TraceFolder, reader: Reader): Promise<Report> {
  const runs: [Run, Run] = [await readRun(before, reader), await readRun(after, reader)];
  const pairs = pairsOf(...runs);
  const tests: TestReport[] = [];
  for (const pair of pairs) {
    reader.tell(`Comparing: test ${tests.length + 1} of ${pairs.length}`);
    const findings =
      pair.before && pair.after ? await compareTest(pair.before, pair.after, runs, reader, after.cwd) : { notes: [] };
    tests.push(testReportOf(pair, findings, reader.typed, after.cwd));
  }
  const same = tests.every(({ status }) => status === 'same');
  return { version: 1, same, tests, passedOver: runs.flatMap(({ passedOver }) => passedOver) };
}

async function run(args: string[], cwd: string): Promise<ExitCode> {
  const { values, positionals } = readArguments({
    args,
    allowPositionals: true,
    options: { json: { type: 'boolean' } },
  });
  const [before, after, ...more] = positionals;
  if (before === undefined || after === undefined || more.length > 0)
    throw new UsageError('Give two folders of traces: the run before the change, and the run after it.');
  const folders = [findTraces(before, cwd), findTraces(after, cwd)] as const;
  const report = await withProgress((tell) =>
    compareRuns(...folders, { codeOf: codeReader(), typed: new TypedText(), tell }),
  );
  console.log(values.json ? JSON.stringify(report, undefined, 2) : reportText(report));
  return report.same ? 0 : 1;
}

export const compare: Command = { summary: 'Say whether two traced runs of a suite did the same', usage: USAGE, run };
