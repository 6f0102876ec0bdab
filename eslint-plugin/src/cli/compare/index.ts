import { NAMESPACE } from '../../package-info.js';
import { readArguments, UsageError, type Command, type ExitCode } from '../command.js';
import { withProgress } from '../project/progress.js';
import { findTraces, TypedText, type TraceFolder } from '../traces/index.js';
import { codeReader } from './code.js';
import { reportText } from './report-text.js';
import { Reporter, type Report } from './report.js';
import { pairsOf, readRun, type Reader, type Run } from './runs.js';
import { compareTest } from './tests.js';

const USAGE = `Usage: ${NAMESPACE} compare BEFORE AFTER [options]

Says whether two runs of a suite did the same, and shows each difference once, with the tests that it reaches. It compares
outcomes, actions, assertions, mocks and the browser's options. Record each run with "playwright test --trace on --output DIR".
It exits with 1 if a test differs, or is in one run only.

  --common  Compare only the tests that both runs have
  --json    Print the result as JSON`;

async function compareRuns(
  before: TraceFolder,
  after: TraceFolder,
  isCommon: boolean,
  reader: Reader,
): Promise<Report> {
  const runs: [Run, Run] = [await readRun(before, reader), await readRun(after, reader)];
  const pairs = pairsOf(...runs).filter((pair) => !isCommon || (pair.before && pair.after));
  if (pairs.length === 0) throw new UsageError(`"${before.given}" and "${after.given}" have no test in common.`);
  const reporter = new Reporter(reader.typed, reader.cwd);
  for (const [done, pair] of pairs.entries()) {
    reader.tell(`Comparing: test ${done + 1} of ${pairs.length}`);
    reporter.add(pair, pair.before && pair.after ? await compareTest(pair.before, pair.after, runs, reader) : []);
  }
  return reporter.report(runs.flatMap(({ passedOver }) => passedOver));
}

async function run(args: string[], cwd: string): Promise<ExitCode> {
  const { values, positionals } = readArguments({
    args,
    allowPositionals: true,
    options: { common: { type: 'boolean' }, json: { type: 'boolean' } },
  });
  const [before, after, ...more] = positionals;
  if (before === undefined || after === undefined || more.length > 0)
    throw new UsageError('Give two folders of traces: the run before the change, and the run after it.');
  const folders = [findTraces(before, cwd), findTraces(after, cwd)] as const;
  const report = await withProgress((tell) =>
    compareRuns(...folders, !!values.common, { cwd, codeOf: codeReader(cwd), typed: new TypedText(), tell }),
  );
  console.log(values.json ? JSON.stringify(report, undefined, 2) : reportText(report));
  return report.same ? 0 : 1;
}

export const compare: Command = { summary: 'Say whether two traced runs of a suite did the same', usage: USAGE, run };
