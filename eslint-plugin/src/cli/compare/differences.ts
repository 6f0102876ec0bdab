// Aligns the steps of two runs of a test, and finds all that was added, removed, moved or changed.
import { diffArrays } from 'diff';
import { textOf } from '../../syntax/module.js';
import { calleeName, literalText } from '../../syntax/names.js';
import { invocationTaking } from '../../syntax/nodes.js';
import { handlerAround } from './circumstances.js';
import { isInside } from './definitions.js';
import { handlerOf, isAssertion, signatureOf, type Step } from './step.js';
import { judgeContent, judgeManner, wordsIn, type Finding } from './verdicts.js';

type Pair = [Step, Step];

const [MOST_EDITS, WIDEST_GAP] = [1000, 100];
const SIDE_BY_SIDE = 'steps that run side by side came in another order';

const isDifference = ({ isNote }: Finding): boolean => !isNote;
const agree = (before: Step, after: Step): boolean =>
  before.action === after.action && !judgeContent(before, after).some(isDifference);

function judge([before, after]: Pair): Finding[] {
  const [content, manner] = [judgeContent(before, after), judgeManner(before, after)];
  // A step that was changed and now fails has one fault.
  return [...content, ...manner.filter(({ cause }) => cause ?? !content.some(isDifference))];
}

function oneSided(side: 'before' | 'after', step: Step, excuse = step.excuse): Finding {
  return {
    reason: excuse ?? (side === 'before' ? 'a step was removed' : 'a step was added'),
    isNote: !!excuse,
    [side]: step,
  };
}

/** Above 0 if one may be the other after an edit: the same action, the same element, or two checks of one value. */
function likeness(before: Step, after: Step): number {
  const sameTarget =
    before.locator === after.locator &&
    isAssertion(before) === isAssertion(after) &&
    (before.locator !== '' || isAssertion(before));
  if (before.action !== after.action && !sameTarget) return 0;
  const [first = [], second = []] = [before, after].map(({ locator, values, subject }) =>
    wordsIn(`${locator} ${Object.values(values).join()} ${subject?.text}`.slice(0, 500)),
  );
  const shared = first.filter((word) => second.includes(word)).length / Math.max(first.length, second.length);
  return Number(before.action === after.action) + Number(sameTarget) + shared;
}

/** The likest two steps are a pair, and so on for the steps before them and after them. */
function pairUp(befores: Step[], afters: Step[]): Pair[] {
  let best = { score: 0, first: 0, second: 0 };
  for (const [first, before] of befores.slice(0, WIDEST_GAP).entries())
    for (const [second, after] of afters.slice(0, WIDEST_GAP).entries()) {
      const score = likeness(before, after);
      if (score > best.score) best = { score, first, second };
    }
  const { score, first, second } = best;
  const [before, after] = [befores[first], afters[second]];
  if (score === 0 || !before || !after) return [];
  return [
    ...pairUp(befores.slice(0, first), afters.slice(0, second)),
    [before, after],
    ...pairUp(befores.slice(first + 1), afters.slice(second + 1)),
  ];
}

/** The steps that agree in order, and the gaps between them. */
function align(befores: Step[], afters: Step[]): { kept: Pair[]; gaps: [Step[], Step[]][] } {
  const changes = diffArrays(befores, afters, { comparator: agree, maxEditLength: MOST_EDITS });
  if (!changes) return { kept: [], gaps: [[befores.slice(0, MOST_EDITS), afters.slice(0, MOST_EDITS)]] };
  const [kept, gaps]: [Pair[], [Step[], Step[]][]] = [[], [[[], []]]];
  let [first, second] = [0, 0];
  for (const { added, removed, count } of changes) {
    const gone = added ? [] : befores.slice(first, (first += count));
    const come = removed ? [] : afters.slice(second, (second += count));
    if (added || removed) gaps.at(-1)?.[added ? 1 : 0].push(...gone, ...come);
    else gaps.push([[], []]);
    if (!added && !removed) for (const [at, step] of gone.entries()) kept.push([step, come[at] as Step]);
  }
  return { kept, gaps };
}

export function compareInOrder(befores: Step[], afters: Step[]): Finding[] {
  const { kept, gaps } = align(befores, afters);
  const left = new Set(gaps.flat(2));
  const take = (pair: Pair): Pair => (pair.forEach((step) => left.delete(step)), pair);
  const places = new Map([...befores.entries(), ...afters.entries()].map(([at, step]) => [step, at]));
  const isEarlier = (one: Step, other: Step): boolean => (places.get(one) ?? 0) < (places.get(other) ?? 0);

  const moves: Finding[] = [];
  const candidates = afters.filter((step) => left.has(step));
  for (const before of befores.filter((step) => left.has(step))) {
    const after = candidates.find((step) => left.has(step) && agree(before, step));
    if (!after) continue;
    const crossed = kept.filter(([first, second]) => isEarlier(first, before) !== isEarlier(second, after));
    const isHarmless = crossed.every(
      ([first, second]) =>
        first.batch === before.batch ||
        second.batch === after.batch ||
        (first.action === 'route' && before.action === 'route'),
    );
    const excuse = before.excuse ?? after.excuse ?? (isHarmless ? SIDE_BY_SIDE : undefined);
    moves.push(
      { reason: excuse ?? 'a step was moved', isNote: !!excuse, before, after },
      ...judge(take([before, after])),
    );
  }
  const isOpen = (step: Step): boolean => left.has(step);
  const changed = gaps.flatMap(([gone, come]) => pairUp(gone.filter(isOpen), come.filter(isOpen))).map(take);
  const overlaps = kept.flatMap(([before, after], at) => {
    const [first, second] = kept[at - 1] ?? [];
    const isAlike = !first || !second || (first.batch === before.batch) === (second.batch === after.batch);
    return isAlike ? [] : { reason: 'steps run side by side on one side only', isNote: true, before, after };
  });
  const findings = [
    ...[...kept, ...changed].flatMap(judge),
    ...befores.filter(isOpen).map((step) => oneSided('before', step)),
    ...afters.filter(isOpen).map((step) => oneSided('after', step)),
    ...moves,
  ];
  if (moves.length === 0 && !findings.some(isDifference)) findings.push(...overlaps);
  const placeOf = ({ before, after }: Finding): number => places.get((before ?? after) as Step) ?? 0;
  return findings.sort((one, other) => placeOf(one) - placeOf(other));
}

interface Handled {
  step: Step;
  /** The `route()` whose handler it is in, unless several share that. */
  route?: Step;
}

function handledIn(steps: Step[], inHandlers: Step[]): Handled[] {
  const routes = steps.flatMap((route) => [handlerOf(route) ?? []].flat().map((handler) => ({ route, handler })));
  const all = inHandlers.map((step) => {
    const around = routes
      .filter(({ handler }) => step.calls.some((call) => isInside(handler, call)))
      .map(({ route }) => route);
    return {
      step,
      route: around.every(({ values }) => values.patterns === around[0]?.values.patterns) ? around.at(-1) : undefined,
    };
  });
  return [...new Map(all.map((one) => [`${one.route?.values.patterns} ${signatureOf(one.step)}`, one])).values()];
}

/** A handler runs as often as the page asks, and a test may end before it does. So the other side's code must lack the step. */
function isGone({ step, route }: Handled, others: Step[]): boolean {
  const [call] = step.calls;
  const handler = step.calls.map(handlerAround).find(Boolean);
  const taker = handler && invocationTaking(handler);
  // The page waits for the answer to a dialog.
  if (/^(accept|dismiss)$/.test(step.action) || literalText(taker?.arguments[0]) === 'dialog') return true;
  const twin =
    route && others.findLast(({ action, values }) => action === 'route' && values.patterns === route.values.patterns);
  if (!call || !twin) return false;
  const [here = 0, there = 0] = [route, twin].map(
    ({ handler }) => handler?.literals.filter(({ text }) => text === calleeName(call)).length,
  );
  return there < here;
}

export function compareInAnyOrder(before: { steps: Step[]; inHandlers: Step[] }, after: typeof before): Finding[] {
  const [firsts, seconds] = [handledIn(before.steps, before.inHandlers), handledIn(after.steps, after.inHandlers)];
  const isSameRoute = (one: Handled, other: Handled): boolean =>
    !one.route || !other.route || one.route.values.patterns === other.route.values.patterns;
  const matches = (one: Handled, other: Handled): boolean => isSameRoute(one, other) && agree(one.step, other.step);
  const added = new Set(seconds.filter((second) => !firsts.some((first) => matches(first, second))));
  const lone = (side: 'before' | 'after', one: Handled, others: Step[]): Finding =>
    oneSided(
      side,
      one.step,
      isGone(one, others) ? undefined : 'a step in a route or event handler ran on one side only',
    );
  // With the same code on both sides, two steps in different places are two branches of it.
  const isOtherBranch = (one: Handled, other: Handled): boolean =>
    !!one.route &&
    one.route.handler?.text === other.route?.handler?.text &&
    one.step.calls.slice(0, 1).map(textOf).join() !== other.step.calls.slice(0, 1).map(textOf).join();

  const findings = firsts.flatMap((first) => {
    const twin = seconds.find((second) => matches(first, second));
    const candidates = [...added].filter(
      (second) =>
        isSameRoute(first, second) &&
        isAssertion(first.step) === isAssertion(second.step) &&
        !isOtherBranch(first, second),
    );
    const [likest] = candidates.sort((one, other) => likeness(first.step, other.step) - likeness(first.step, one.step));
    const second = twin ?? likest;
    if (!second) return lone('before', first, after.steps);
    added.delete(second);
    return judge([first.step, second.step]);
  });
  return [...findings, ...[...added].map((second) => lone('after', second, before.steps))].map((finding) =>
    finding.isNote ? finding : { ...finding, reason: `in a handler, ${finding.reason}` },
  );
}
