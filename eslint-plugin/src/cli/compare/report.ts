// What `compare` says, as data and as text. This is the only place where a trace's words are let out.
import path from 'node:path';
import { portablePath } from '../../modules/paths.js';
import { counted } from '../project/wording.js';
import { passedOverLines, type PassedOver, type Position, type Trace, type TypedText } from '../traces/index.js';
import type { Finding, Findings } from './differences.js';
import type { Pair } from './runs.js';
import type { Step } from './steps.js';

interface Line {
  file: string;
  line: number;
}

interface ShownStep extends Line {
  step: string;
  /** Where the call itself is, if that is in a page object or helper that this line calls. */
  inside?: Line;
}

interface ShownFinding {
  reason: string;
  before?: ShownStep;
  after?: ShownStep;
}

export interface TestReport {
  title: string;
  /** Its folder among the traces, which tells projects and repeats apart. */
  folder: string;
  status: 'same' | 'different' | 'only-before' | 'only-after';
  outcome: { before?: Trace['outcome']; after?: Trace['outcome'] };
  difference?: ShownFinding;
  notes: ShownFinding[];
}

/** What `--json` prints. */
export interface Report {
  version: 1;
  same: boolean;
  tests: TestReport[];
  passedOver: PassedOver[];
}

const MASK = '•••';
/** Any other argument may hold a cookie, a header or a body. */
const SHOWN = /^(expressionArg|expected|url|target|type|key|state|name|waitTimeout)$/;
const [LONGEST_READ, LONGEST_SHOWN] = [2000, 300];
const MOST_NOTES = 10;

function withoutCredentials(text: string): string {
  return text
    .replace(/(%[\da-f]{2})+/gi, (escaped) => Buffer.from(escaped.replaceAll('%', ''), 'hex').toString())
    .replace(/(?<=\/\/)[^/\s]*@/g, '')
    .replace(/(?<=[?&#][\w.-]+=)[^&#"]+/g, MASK);
}

function codeOf({ action, locator, values, written }: Step, typed: TypedText): string {
  const given = Object.entries(values).map(([name, text]) =>
    SHOWN.test(name) ? withoutCredentials(text.slice(0, LONGEST_READ)) : name === 'typed' ? MASK : '…',
  );
  const list = [...new Set(written === undefined ? given : [withoutCredentials(written.slice(0, LONGEST_READ))])].join(
    ', ',
  );
  const [subject, args] = [locator.slice(0, LONGEST_READ), list].map((text) => typed.hideAll(text, MASK));
  const call = action.endsWith(')') ? action.replace(/\)$/, () => (args ? `, ${args})` : ')')) : `${action}(${args})`;
  const isAssertion = /(^|\.)to[A-Z]/.test(action);
  const code = isAssertion ? `expect(${subject || '…'}).${call}` : [subject, call].filter(Boolean).join('.');
  return (code.length > LONGEST_SHOWN ? `${code.slice(0, LONGEST_SHOWN)}…` : code).replace(/\p{Cc}/gu, ' ');
}

/** A path of another machine is cut to its last two names. */
function lineOf({ file, line }: Position, cwd: string): Line {
  const isHere = file.startsWith(cwd + path.sep);
  return { file: isHere ? portablePath(cwd, file) : file.split(/[\\/]/).slice(-2).join('/'), line };
}

export function testReportOf({ before, after }: Pair, findings: Findings, typed: TypedText, cwd: string): TestReport {
  const { folder = '', title = folder } = after ?? before ?? {};
  const spec = path.posix.basename(title.split(' › ')[0] ?? '');
  const showStep = (step: Step | undefined): ShownStep | undefined => {
    const [innermost] = step?.stack ?? [];
    if (!step || !innermost) return undefined;
    const own = step.stack.find(({ file }) => file.split(/[\\/]/).at(-1) === spec) ?? innermost;
    return {
      step: codeOf(step, typed),
      ...lineOf(own, cwd),
      inside: own === innermost ? undefined : lineOf(innermost, cwd),
    };
  };
  const show = (finding: Finding): ShownFinding => ({
    reason: finding.reason,
    before: showStep(finding.before),
    after: showStep(finding.after),
  });
  const firstOfEachKind = findings.notes.filter(
    ({ reason }, at, all) => all.findIndex((note) => note.reason === reason) === at,
  );
  return {
    title,
    folder,
    status: !after ? 'only-before' : !before ? 'only-after' : findings.difference ? 'different' : 'same',
    outcome: { before: before?.outcome, after: after?.outcome },
    difference: findings.difference && show(findings.difference),
    notes: firstOfEachKind.map(show),
  };
}

const placeOf = ({ file, line }: Line): string => `${file}:${line}`;

function stepLines(side: string, shown: ShownStep | undefined): string[] {
  if (!shown) return [`  ${side}  no such step`];
  return [
    `  ${side}  ${shown.step}`,
    `          at ${placeOf(shown)}${shown.inside ? `, in ${placeOf(shown.inside)}` : ''}`,
  ];
}

function testLines({ status, outcome, difference }: TestReport, name: string): string[] {
  if (!difference) return [`${status === 'only-before' ? 'Only before' : 'Only after'}: ${name}`];
  const { reason, before, after } = difference;
  return [
    `Differs: ${name}`,
    ...(outcome.before === outcome.after
      ? []
      : [`  It ${outcome.before} before, and ${outcome.after} after.`.replaceAll('skipped', 'was skipped')]),
    ...(before || after
      ? [
          `  ${reason[0]?.toUpperCase()}${reason.slice(1)}:`,
          ...stepLines('before', before),
          ...stepLines('after ', after),
        ]
      : []),
  ];
}

export function reportText({ same, tests, passedOver }: Report): string {
  const namesakes = new Map<string, number>();
  for (const { title } of tests) namesakes.set(title, (namesakes.get(title) ?? 0) + 1);
  const nameOf = ({ title, folder }: TestReport): string =>
    namesakes.get(title) === 1 ? title : `${title} (${folder})`;
  const count = (status: TestReport['status']): number => tests.filter((test) => test.status === status).length;
  const notes = tests.flatMap((test) =>
    test.notes.map(
      ({ reason, before, after = before }) => `  ${nameOf(test)}: ${reason}${after ? ` (${placeOf(after)})` : ''}`,
    ),
  );
  const failedTwice = tests.filter(({ outcome }) => outcome.before === 'failed' && outcome.after === 'failed').length;
  const tally = [
    [count('different'), 'different'],
    [count('only-before'), 'only before'],
    [count('only-after'), 'only after'],
    [count('same'), 'the same'],
  ].flatMap(([number, words]) => (number ? `${number.toLocaleString('en')} ${words}` : []));
  const paragraphs = [
    ...tests.filter(({ status }) => status !== 'same').map((test) => testLines(test, nameOf(test))),
    notes.length > 0 ? ['Notes, which are no differences:', ...notes.slice(0, MOST_NOTES)] : [],
    notes.length > MOST_NOTES ? [`--json lists ${counted(notes.length - MOST_NOTES, 'more note')}.`] : [],
    passedOver.length > 0
      ? [`Passed over ${counted(passedOver.length, 'archive')}:`, ...passedOverLines(passedOver)]
      : [],
    [
      same
        ? `Both runs did the same in ${counted(tests.length, 'test')}.`
        : `The runs differ. Of ${counted(tests.length, 'test')}: ${tally.join(', ')}.`,
      ...(failedTwice > 0
        ? [`${counted(failedTwice, 'test')} failed in both, so any later steps were not compared.`]
        : []),
    ],
  ];
  return paragraphs.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n');
}
