// Judges two steps that stand for each other. A value is excused only by where the code takes it from.
import { diffArrays } from 'diff';
import { parseModule } from '../../modules/parse.js';
import { memoize, remembered } from '../../syntax/memo.js';
import type { Node } from '../../syntax/nodes.js';
import { isFollowed, spell, varies, type Spelling } from './spelling.js';
import { hasWholeStack, isAssertion, locatorOf, spellingOf, type Step, type Weakness } from './step.js';

/** Something to say about a step of each run. A side is absent where its run has no such step. */
export interface Finding {
  reason: string;
  isNote?: boolean;
  before?: Step;
  after?: Step;
  /** The `locator`, or the name of the value, that differs. */
  part?: string;
  /** The code that is to blame, where that is known already. */
  cause?: Node;
}

/** The step that was added or removed. */
export const loneStepOf = ({ before, after }: Finding): Step | undefined =>
  before && after ? undefined : (before ?? after);

export type Verdict = 'same' | 'differs' | { note: string };

const VARIES = { note: 'a value differs from run to run' };
const REMADE = { note: 'a value comes from the run, and the code makes it in another way' };
const UNFOLLOWED = { note: 'a value differs, and may be made up by code that the traces do not hold' };
const REWRITTEN = { note: 'an argument is written differently, and the traces cannot tell if it is the same' };
const VALUE_NAMES = new Map(
  Object.entries({
    locator: 'the locator',
    expected: 'the expected value',
    typed: 'the typed text',
    url: 'the address',
    patterns: 'the address',
    jsonData: 'the data',
    expression: 'the function',
    source: 'the function',
    waitTimeout: 'the length of the pause',
  }),
);

const TIME = /\d{4}-\d\d-\d\d[T _]\d\d[:-]\d\d(?:[:-]\d\d(?:[.-]\d+)?)?Z?|\d\d?:\d\d(?::\d\d)?(?:\s?[AP]M)?/;
const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/;
const TOKEN = new RegExp(`${UUID.source}|${TIME.source}|[\\w-]{20,}|[\\p{L}\\p{N}]+`, 'gu');
/** A long number, letters and digits that take turns, or a long run of mixed case. */
const LOOKS_RANDOM = new RegExp(
  `^(${UUID.source}|${TIME.source})$|\\d{9}|^(?=.{6}).*\\d[a-zA-Z]+\\d|^(?=.{20})(.*?[A-Z]{2}){2}`,
);
const MOST_EDITS = 200;

export const wordsIn = (text: string): string[] => text.replace(/\\+[nrt]/g, ' ').match(/[\p{L}\p{N}]+/gu) ?? [];
const tokensOf = (text: string): string[] => text.match(TOKEN) ?? [];

/** Equal for code that differs only in its constants, or in the field that it takes from a result. */
const shapeOf = ({ text }: Spelling): string => text.replace(/"(\\.|[^"\\])*"|\b\d+|(?<=\))(\.\w+)+/g, '');

/** The words of a value that the code has written out. A long one may touch what follows it, as in `user${Date.now()}`. */
function fixedPartOf(value: string, written: Set<string>): string {
  const long = [...written].filter((word) => /^\D{4}/.test(word));
  return wordsIn(value)
    .flatMap((word) => (written.has(word) ? word : long.filter((part) => word.startsWith(part) || word.endsWith(part))))
    .join();
}

export function judgeValue(before: string, after: string, was: Spelling, is: Spelling): Verdict {
  if (before === after) return 'same';
  if (was.text !== is.text && (was.origins.length === 0 || is.origins.length === 0)) return 'differs';
  const written = new Set([...was.literals, ...is.literals].flatMap(({ text }) => wordsIn(text)));
  if (was.text !== is.text && fixedPartOf(before, written) !== fixedPartOf(after, written)) return 'differs';
  const isRewritten = was.text !== is.text && isFollowed(was) && isFollowed(is);
  const [read, readNow] = [was, is].map(({ text }) => /^read \w+(\([^()]*\))$/.exec(text)?.[1]);
  if (isRewritten) return shapeOf(was) === shapeOf(is) || (read && readNow && read !== readNow) ? 'differs' : REMADE;
  if (varies(was) || varies(is)) return VARIES;
  if ([...was.origins, ...is.origins].includes('call')) return UNFOLLOWED;
  // A name that leads out of sight is most often a constant, unless its value is one that nobody would write.
  const changes = diffArrays(tokensOf(before), tokensOf(after), { maxEditLength: MOST_EDITS }) ?? [];
  const [removed = [], added = []] = (['removed', 'added'] as const).map((kind) =>
    changes.flatMap((change) => (change[kind] ? change.value : [])),
  );
  return removed.length > 0 && added.length > 0 && [...removed, ...added].every((token) => LOOKS_RANDOM.test(token))
    ? UNFOLLOWED
    : 'differs';
}

/** For what only the source shows. */
export function judgeWritten(was: Spelling, is: Spelling): Verdict {
  if (was.text === is.text) return 'same';
  const [first, second] = [was, is].map(({ literals }) => literals.map(({ text }) => text).join(''));
  const isKnown = (isFollowed(was) && isFollowed(is)) || shapeOf(was) === shapeOf(is);
  return isKnown && first !== second ? 'differs' : REWRITTEN;
}

/** A formatter, a type or a new name for a parameter does not change a function that is sent to the browser. */
const functionOf = memoize(({ values, code }: Step): string => {
  const expression = values.expression ?? values.source ?? '';
  const source = expression.startsWith('"') && String(JSON.parse(expression));
  const [statement] = (source && parseModule('function.js', `async () => { ${source}\n}`)?.program.body) || [];
  return statement?.type === 'ExpressionStatement'
    ? spell({ node: statement.expression, path: [], calls: [] }, code).text
    : expression;
});

const spellingsOf = memoize<Step, Map<string, Spelling>>(() => new Map());
export const spelled = (step: Step, part: string): Spelling =>
  remembered(spellingsOf(step), part, () => spellingOf(step, part));

function judgePart(part: string, before: Step, after: Step): Verdict {
  const [a = '', b = ''] = [before, after].map((step) => (part === 'locator' ? step.locator : step.values[part]));
  if (a === b) return part === 'locator' || part in before.values === part in after.values ? 'same' : 'differs';
  if (/^(expression|source)$/.test(part) && functionOf(before) === functionOf(after)) return 'same';
  if (part === 'locator') {
    // A strict locator that did not fail had one match, which is the first.
    const isStrictTwin = (one: Step, other: Step): boolean =>
      !!one.takesFirst && locatorOf(one.selector.slice(0, -1)) === locatorOf(other.selector);
    if ((isStrictTwin(before, after) || isStrictTwin(after, before)) && !before.failed && !after.failed)
      return { note: 'one side takes the first match, and the other needs it to be the only one' };
    const callsIn = (locator: string): string =>
      locator.replace(/'(\\.|[^'\\])*'|\/(\\.|[^/\\])+\/|\d+/g, '').replaceAll('first', 'nth');
    if (callsIn(a) !== callsIn(b)) return 'differs';
  } else if ((a === '' || b === '') && part !== 'expected' && part !== 'typed') return 'differs';
  const [was, is] = [spelled(before, part), spelled(after, part)];
  // The same code gave another value, so something that was not followed has changed it, such as an earlier test.
  const [first, second] = [before, after].map(({ code }) => code.modules.map(({ text }) => text));
  const isUnedited = was.text === is.text && was.origins.length === 0 && first?.every((text) => second?.includes(text));
  const places = [before, after].map(({ stack }) => stack.map(({ line, column }) => `${line}:${column}`).join());
  const isIndirect = before.calls[0]?.arguments.some(({ type }) => type !== 'Literal');
  return isUnedited && isIndirect && places[0] === places[1] ? UNFOLLOWED : judgeValue(a, b, was, is);
}

/** What two steps do and are given. They stand for each other if this finds only notes. */
export function judgeContent(before: Step, after: Step): Finding[] {
  const findings: Finding[] = [];
  const add = (part: string, verdict: Verdict, name = VALUE_NAMES.get(part) ?? `the argument "${part}"`): void => {
    if (verdict !== 'same')
      findings.push({
        before,
        after,
        part,
        ...(verdict === 'differs' ? { reason: `${name} differs` } : { reason: verdict.note, isNote: true }),
      });
  };
  // `allTextContents()` is recorded with a function of Playwright's own.
  const isOtherCall =
    before.action !== after.action ||
    (before.called !== after.called &&
      [before, after].some(({ called }) => called.startsWith('all')) &&
      before.values.expression !== after.values.expression);
  if (isOtherCall) findings.push({ reason: 'the step was changed', before, after });
  if (!isOtherCall || (before.locator && after.locator)) add('locator', judgePart('locator', before, after));
  if (isOtherCall) return findings;
  for (const part of Object.keys({ ...before.values, ...after.values })) add(part, judgePart(part, before, after));
  if (!before.written || !after.written || findings.some(({ part, isNote }) => part !== 'locator' && !isNote))
    return findings;
  const verdict = judgeWritten(before.written, after.written);
  if (!before.isRecorded || !after.isRecorded)
    add('written', verdict, isAssertion(before) ? 'the expected value' : 'an argument');
  else if (verdict !== 'same' && (varies(before.written) || varies(after.written))) add('written', REWRITTEN);
  return findings;
}

/** How two steps are run, and how they end. */
export function judgeManner(before: Step, after: Step): Finding[] {
  const findings: Finding[] = [];
  const add = (reason: string, isNote = false, cause?: Node): unknown =>
    findings.push({ reason, isNote, before, after, cause });
  for (const weakness of Object.keys({ ...before.weaknesses, ...after.weaknesses }) as Weakness[]) {
    const [was, is] = [before.weaknesses[weakness], after.weaknesses[weakness]];
    const other = was ? after : before;
    if (!was === !is || other.calls.length === 0) continue;
    const isUnsure = weakness === 'caught' && !hasWholeStack(other);
    const state =
      weakness === 'not awaited' ? `${is ? 'no longer' : 'now'} awaited` : `${is ? 'now' : 'no longer'} ${weakness}`;
    add(isUnsure ? 'the step may be caught on one side only' : `the step is ${state}`, isUnsure, is ?? was);
  }
  // An action that may fail, such as a click on a banner that is not always there, is caught for that reason.
  if (before.failed !== after.failed)
    add(`the step ${before.failed ? 'no longer' : 'now'} fails`, !isAssertion(before) && !!before.weaknesses.caught);
  if (before.tab !== undefined && after.tab !== undefined && before.tab !== after.tab) add('it goes to another tab');
  if (before.timeLimit !== after.timeLimit && before.calls[0] && after.calls[0]) add('its time limit differs', true);
  if (before.handler?.text !== after.handler?.text) add('its handler is written differently', true);
  const [was, is] = [before.subject, after.subject];
  if (was && is && was.text !== is.text) {
    const isNowFixed = varies(was) && is.origins.length === 0;
    add(isNowFixed ? 'it now checks a constant' : 'the value that it checks is written differently', !isNowFixed);
  }
  return findings;
}
