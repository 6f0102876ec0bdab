// What `compare` says, as data. This is the only place where a trace's words are let out.
import path from 'node:path';
import { isInstalled, portablePath } from '../../modules/paths.js';
import { remembered } from '../../syntax/memo.js';
import { textOf } from '../../syntax/module.js';
import { locatorCode, type PassedOver, type Position, type Trace, type TypedText } from '../traces/index.js';
import type { Caused } from './causes.js';
import type { Pair } from './runs.js';
import { expectationOf, isAssertion, type Step } from './step.js';

export interface Line {
  file: string;
  line: number;
}

export interface ShownStep extends Line {
  step: string;
  /** Where the call itself is, if that is in a page object or helper that this line calls. */
  inside?: Line;
}

interface ShownFinding {
  reason: string;
  before?: ShownStep;
  after?: ShownStep;
}

/** One cause, with its steps as the first of its tests has them. */
export interface Difference extends ShownFinding {
  change: 'added' | 'removed' | 'changed';
  cause?: Line;
  tests: Pick<TestReport, 'title' | 'folder'>[];
}

export interface TestReport {
  title: string;
  /** Its folder among the traces, which tells projects and repeats apart. */
  folder: string;
  status: 'same' | 'different' | 'only-before' | 'only-after';
  outcome: { before?: Trace['outcome']; after?: Trace['outcome'] };
  /** The first of `differences`. */
  difference?: ShownFinding;
  differences: ShownFinding[];
  notes: ShownFinding[];
}

/** What `--json` prints. */
export interface Report {
  version: 1;
  same: boolean;
  differences: Difference[];
  tests: TestReport[];
  passedOver: PassedOver[];
}

const MASK = '•••';
/** Any other argument may hold a cookie, a header or a body. */
const SHOWN = /^(expressionArg|expected|url|patterns|target|type|key|state|name|waitTimeout|viewportSize)$/;
const SHOWN_OPTION =
  /^(status|waitUntil|button|modifiers|errorCode|viewport|locale|timezoneId|colorScheme|permissions)$/;
const [LONGEST_READ, LONGEST_SHOWN] = [2000, 300];

function withoutCredentials(text: string): string {
  return text
    .slice(0, LONGEST_READ)
    .replace(/(%[\da-f]{2})+/gi, (escaped) => Buffer.from(escaped.replaceAll('%', ''), 'hex').toString())
    .replace(/(?<=\/\/)[^/\s]*@/g, '')
    .replace(/(?<=[?&#][\w.-]+=)[^&#"]+/g, MASK);
}

function argumentsOf({ action, called, values, written, isRecorded, calls: [call] }: Step): string[] {
  if (call?.arguments.length === 0) return [];
  const isPlain = written?.origins.length === 0 && !/^new|^setInputFiles|function\(/.test(action + written.text);
  if (written && action !== 'route' && (isPlain || !isRecorded))
    return [isPlain ? withoutCredentials(written.text) : '…'];
  const given = Object.entries(values).filter(([name]) => name !== 'method' || called === 'fetch');
  const options = given.filter(
    ([name, text]) =>
      !SHOWN.test(name) &&
      name !== 'typed' &&
      (action === 'use' || SHOWN_OPTION.test(name) || /^(true|false)$/.test(text)),
  );
  const fields = options.map(
    ([name, text]) =>
      `${name}: ${SHOWN_OPTION.test(name) || /^(true|false|undefined|"[^"]*\.json")$/.test(text) ? text : '…'}`,
  );
  const rest = given
    .filter((entry) => !options.includes(entry))
    .map(([name, text]) => (SHOWN.test(name) ? withoutCredentials(text) : name === 'typed' ? MASK : '…'));
  return [
    ...new Set(rest.sort((a, b) => Number(a === '…') - Number(b === '…'))),
    ...(fields.length > 0 ? [`{ ${fields.join(', ')} }`] : []),
  ];
}

/** What `expect` is given, if that holds no text. */
function checkedIn({ calls: [call] }: Step): string {
  const [subject] = expectationOf(call)?.start.arguments ?? [];
  return (subject && /^[\w$ .?![\]()]{1,60}$/.exec(textOf(subject))?.[0]) ?? '…';
}

function codeOf(step: Step, typed: TypedText): string {
  const { action, called, selector, takesFirst, weaknesses } = step;
  const hide = (text: string): string => typed.hideAll(text.slice(0, LONGEST_READ), MASK);
  // `page.click('a')` is kept as `locator('a').first().click()`.
  const given = takesFirst && /^locator\(('.*')\)$/s.exec(locatorCode(selector.slice(0, -1)))?.[1];
  const subject = given ? 'page' : hide(locatorCode(selector));
  const list = hide([given || [], argumentsOf(step)].flat().join(', '));
  const call = called.endsWith(')') ? called : `${action === 'use' ? 'test.use' : called}(${list})`;
  const polls = call.startsWith('poll.');
  const code = isAssertion(step)
    ? `expect${weaknesses.soft ? '.soft' : ''}${polls ? '.poll' : ''}(${subject || (step.subject || action === 'toPass' ? hide(checkedIn(step)) : 'page')}).${call.replace(/^poll\./, '')}`
    : [subject, call].filter(Boolean).join('.');
  return (code.length > LONGEST_SHOWN ? `${code.slice(0, LONGEST_SHOWN)}…` : code).replace(/\p{Cc}/gu, ' ');
}

export class Reporter {
  private readonly tests: TestReport[] = [];
  private readonly differences = new Map<string, Difference>();

  constructor(
    private readonly typed: TypedText,
    private readonly cwd: string,
  ) {}

  /** A path of another machine is cut to its last two names. */
  private lineOf({ file, line }: Position): Line {
    const isHere = file.startsWith(this.cwd + path.sep);
    return { file: isHere ? portablePath(this.cwd, file) : file.split(/[\\/]/).slice(-2).join('/'), line };
  }

  private show(step: Step | undefined, spec: string): ShownStep | undefined {
    const innermost = step?.stack.find(({ file }) => !isInstalled(file)) ?? step?.stack[0];
    if (!step || !innermost) return undefined;
    const own = step.stack.find(({ file }) => file.split(/[\\/]/).at(-1) === spec) ?? innermost;
    return {
      step: codeOf(step, this.typed),
      ...this.lineOf(own),
      inside: own === innermost ? undefined : this.lineOf(innermost),
    };
  }

  add({ before, after }: Pair, findings: Caused[]): void {
    const { folder = '', title = folder } = after ?? before ?? {};
    const spec = path.posix.basename(title.split(' › ')[0] ?? '');
    const [differences, notes]: [ShownFinding[], ShownFinding[]] = [[], []];
    const keys = new Set<string>();
    for (const finding of findings) {
      const { reason, key, line, isNote } = finding;
      if (keys.has(key)) continue;
      keys.add(key);
      const shown = { reason, before: this.show(finding.before, spec), after: this.show(finding.after, spec) };
      (isNote ? notes : differences).push(shown);
      if (isNote) continue;
      const change = !finding.before === !finding.after ? 'changed' : finding.after ? 'added' : 'removed';
      remembered(this.differences, key, (): Difference => ({
        ...shown,
        change,
        cause: line && this.lineOf(line),
        tests: [],
      })).tests.push({ title, folder });
    }
    const status = !after ? 'only-before' : !before ? 'only-after' : differences.length > 0 ? 'different' : 'same';
    const outcome = { before: before?.outcome, after: after?.outcome };
    this.tests.push({ title, folder, status, outcome, difference: differences[0], differences, notes });
  }

  report(passedOver: PassedOver[]): Report {
    const same = this.tests.every(({ status }) => status === 'same');
    return { version: 1, same, differences: [...this.differences.values()], tests: this.tests, passedOver };
  }
}
