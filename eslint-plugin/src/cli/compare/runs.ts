// Reads the traces of one run, and pairs its tests with those of another. Only an outline of each test is kept.
import { createHash } from 'node:crypto';
import path from 'node:path';
import { portablePath } from '../../modules/paths.js';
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
import { signatureOf, stepsOf, type Step, type TestSteps } from './steps.js';
import { addInputs, noInputs, type Inputs } from './variation.js';

export interface TestRun {
  archive: string;
  /** Playwright names it after the spec, the title, the project and the round of `--repeat-each`. */
  folder: string;
  title?: string;
  browser?: string;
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
  inputs: Inputs;
  passedOver: PassedOver[];
}

export interface Reader {
  codeOf(trace: Trace): Code;
  typed: TypedText;
  tell(progress: string): void;
}

export interface Pair {
  before?: TestRun;
  after?: TestRun;
}

const RETRY = /-retry(\d+)(?=(-repeat\d+)?$)/;
/** From the surest way to tell that two traces are of one test. Shards move a test's folder, and a report renames it. */
const IDENTITIES: ((test: TestRun) => string | undefined)[] = [
  ({ folder, title }) => `${folder} ${title}`,
  ({ folder, title }) => `${path.posix.basename(folder)} ${title}`,
  ({ title, browser }) => title && `${title} ${browser}`,
  ({ folder }) => path.posix.basename(folder) || undefined,
];

function digestOf(value: unknown): string {
  return createHash('sha1').update(JSON.stringify(value)).digest('hex');
}

function digestOfTest({ steps, inHandlers, once, repeats }: TestSteps): string {
  const lists = [steps, inHandlers, ...once.map((group) => group.steps)];
  return digestOf([lists.map((list) => list.map(signatureOf)), repeats]);
}

export async function readRun(traces: TraceFolder, { codeOf, typed, tell }: Reader): Promise<Run> {
  const run: Run = { tests: [], once: new Map(), inputs: noInputs(), passedOver: [] };
  const tests = new Map<string, TestRun>();
  for (const [done, archive] of traces.archives.entries()) {
    tell(`Reading ${traces.given}: trace ${done + 1} of ${traces.archives.length}`);
    const trace = await tryTrace(archive, traces.cwd, { scenes: false });
    if ('reason' in trace) {
      run.passedOver.push(trace);
      continue;
    }
    typed.learn(trace);
    addInputs(run.inputs, trace);
    const steps = stepsOf(trace, codeOf(trace));
    for (const { what, steps: own } of steps.once)
      run.once.set(what, (run.once.get(what) ?? new Map<string, Step[]>()).set(digestOf(own.map(signatureOf)), own));

    const place = portablePath(path.resolve(traces.cwd, traces.given), archive).replace(/(^|\/)trace\.zip$/, '');
    const [folder, retry] = [place.replace(RETRY, ''), Number(RETRY.exec(place)?.[1] ?? 0)];
    const { title, browser, outcome } = trace;
    // A title may itself end in "retry1".
    const key = `${folder} ${title}`;
    if (retry >= (tests.get(key)?.retry ?? 0))
      tests.set(key, { archive, folder, title, browser, retry, outcome, digest: digestOfTest(steps) });
  }
  refuseIfNoneIsUsable(traces, run.passedOver);
  return { ...run, tests: [...tests.values()] };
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
  return [...pairs, ...[...unpaired].map((test) => ({ after: test }))];
}
