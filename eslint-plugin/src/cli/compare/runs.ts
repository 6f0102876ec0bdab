// Reads the traces of one run, and pairs its tests with those of another. Only an outline of each test is kept.
import { createHash } from 'node:crypto';
import path from 'node:path';
import { portablePath } from '../../modules/paths.js';
import { remembered } from '../../syntax/memo.js';
import { literalText } from '../../syntax/names.js';
import { closest, invocationTaking, isFunction, type Node } from '../../syntax/nodes.js';
import { append } from '../../syntax/outline.js';
import {
  refuseIfNoneIsUsable,
  tryTrace,
  type PassedOver,
  type Trace,
  type TraceFolder,
  type TypedText,
} from '../traces/index.js';
import type { Code } from './code.js';
import { signatureOfOptions } from './context.js';
import { signatureOf, type Step } from './step.js';
import { stepsOf, type TestSteps } from './steps.js';

export interface TestRun {
  archive: string;
  /** Playwright names it after the spec, the title, the project and the round of `--repeat-each`. */
  folder: string;
  title?: string;
  /** Its title, browser and device, which is all that tells it apart in a report's `data` folder. */
  identity?: string;
  browser?: string;
  startedAt: number;
  /** Counted from 0. */
  retry: number;
  outcome: Trace['outcome'];
  /** Equal for two tests that did exactly the same. */
  digest: string;
}

export interface Run {
  /** The last attempt of each test. */
  tests: TestRun[];
  /** Each different way in which a `beforeAll` or the like ran. */
  once: Map<string, Map<string, Step[]>>;
  passedOver: PassedOver[];
}

export interface Reader {
  cwd: string;
  codeOf(trace: Trace): Code;
  typed: TypedText;
  tell(progress: string): void;
}

export interface Pair {
  before?: TestRun;
  after?: TestRun;
}

const RETRY = /-retry(\d+)(?=(-repeat\d+)?$)/;
/** An HTML report names each trace after its hash. */
const IN_REPORT = /(^|\/)[\da-f]{40}\.zip$/;
const MOST_WAYS = 20;
/** From the surest way to tell that two traces are of one test. Shards move a test's folder, and a report renames it. */
const IDENTITIES: ((test: TestRun) => string | undefined)[] = [
  ({ folder, title }) => `${folder} ${title}`,
  ({ folder, title }) => `${path.posix.basename(folder)} ${title}`,
  ({ identity }) => identity,
  ({ title, browser }) => title && `${title} ${browser}`,
  ({ folder }) => path.posix.basename(folder) || undefined,
];

function digestOf(value: unknown): string {
  return createHash('sha1').update(JSON.stringify(value)).digest('hex');
}

function digestOfTest({ steps, inHandlers, once, options, repeats, untracedChecks }: TestSteps): string {
  const lists = [steps, inHandlers, ...once.map((group) => group.steps)];
  const overlaps = steps.map(({ batch }, at) => batch === steps[at - 1]?.batch);
  return digestOf([
    lists.map((list) => list.map(signatureOf)),
    overlaps,
    signatureOfOptions(options),
    repeats,
    untracedChecks,
  ]);
}

/** A test that opens no browser has no title in its trace. */
function writtenTitleOf({ steps }: TestSteps): string | undefined {
  const titleOf = (node: Node): string | undefined =>
    isFunction(node) ? literalText(invocationTaking(node)?.arguments[0]) : undefined;
  const tests = steps.flatMap(({ calls }) =>
    calls.slice(-1).flatMap((call) => closest(call, (node) => !!titleOf(node)) ?? []),
  );
  return tests[0] && titleOf(tests[0]);
}

/** Nothing in a report marks a retry. It is a later run of a test that failed. */
function lastAttemptsAmong(tests: TestRun[]): TestRun[] {
  const [failed, replaced] = [new Map<string | undefined, TestRun>(), new Set<TestRun>()];
  for (const test of tests
    .filter(({ folder, identity }) => identity && IN_REPORT.test(folder))
    .sort((a, b) => a.startedAt - b.startedAt)) {
    const earlier = failed.get(test.identity);
    if (earlier) [test.retry] = [earlier.retry + 1, replaced.add(earlier)];
    if (test.outcome === 'failed') failed.set(test.identity, test);
    else failed.delete(test.identity);
  }
  return tests.filter((test) => !replaced.has(test));
}

export async function readRun(traces: TraceFolder, { codeOf, typed, tell }: Reader): Promise<Run> {
  const run: Run = { tests: [], once: new Map(), passedOver: [] };
  const tests = new Map<string, TestRun>();
  for (const [done, archive] of traces.archives.entries()) {
    tell(`Reading ${traces.given}: trace ${done + 1} of ${traces.archives.length}`);
    const trace = await tryTrace(archive, traces.cwd, { scenes: false });
    if ('reason' in trace) {
      run.passedOver.push(trace);
      continue;
    }
    typed.learn(trace);
    typed.learnSent(trace);
    const steps = stepsOf(trace, codeOf(trace));
    for (const { what, steps: own } of steps.once) {
      const ways = remembered(run.once, what, () => new Map<string, Step[]>());
      if (ways.size < MOST_WAYS) ways.set(digestOf(own.map(signatureOf)), own);
    }

    const place = portablePath(path.resolve(traces.cwd, traces.given), archive).replace(/(^|\/)trace\.zip$/, '');
    const [folder, retry] = [place.replace(RETRY, ''), Number(RETRY.exec(place)?.[1] ?? 0)];
    const { title, browser, outcome, startedAt } = trace;
    const name = title ?? writtenTitleOf(steps);
    const identity = name && digestOf([name, browser, steps.options.recorded]);
    // A title may itself end in "retry1".
    const key = `${folder} ${title}`;
    if (retry >= (tests.get(key)?.retry ?? 0))
      tests.set(key, {
        archive,
        folder,
        title,
        identity,
        browser,
        startedAt,
        retry,
        outcome,
        digest: digestOfTest(steps),
      });
  }
  refuseIfNoneIsUsable(traces, run.passedOver);
  return { ...run, tests: lastAttemptsAmong([...tests.values()]) };
}

export function pairsOf(before: Run, after: Run): Pair[] {
  const pairs: Pair[] = before.tests.map((test) => ({ before: test }));
  const unpaired = new Set(after.tests);
  for (const identityOf of IDENTITIES) {
    const waiting = new Map<string | undefined, TestRun[]>();
    for (const test of unpaired) if (identityOf(test) !== undefined) append(waiting, identityOf(test), test);
    for (const pair of pairs) {
      pair.after ??= pair.before && waiting.get(identityOf(pair.before))?.shift();
      if (pair.after) unpaired.delete(pair.after);
    }
  }
  // Each shard repeats a set-up project, and two runs may not have as many shards.
  const repeatKey = ({ folder, title, identity }: TestRun): string =>
    IN_REPORT.test(folder) ? (identity ?? folder) : `${path.posix.basename(folder)} ${title}`;
  const [befores, afters] = [before, after].map(({ tests }) => new Map(tests.map((test) => [repeatKey(test), test])));
  return [
    ...pairs.map((pair) => ({ ...pair, after: pair.after ?? afters?.get(repeatKey(pair.before as TestRun)) })),
    ...[...unpaired].map((test) => ({ before: befores?.get(repeatKey(test)), after: test })),
  ];
}
