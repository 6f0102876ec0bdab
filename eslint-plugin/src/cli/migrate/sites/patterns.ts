// A locator with parameters is a pattern: `row(title)` is also the row of 'Atlas', and `Delete ${name}` is 'Delete Atlas'.
import type { Place } from '../types/parameter-types.js';
import type { Site } from './sites.js';
import { keyOf, leavesOf, optionOf, stepOf, type Argument, type Step } from './steps.js';

const TAKES_TEXT = /^getBy(Text|Label|Placeholder|Title|AltText|TestId)$/;
/** Each more text of a locator doubles its versions. */
const MAX_TEXTS = 4;

export type OuterPlace = Exclude<Place, 'text'>;

/** Whether a text here says which element is meant, and not how to find it. */
export function takesText(place: OuterPlace): boolean {
  return 'option' in place ? /^(name|hasText|hasNotText)$/.test(place.option) : TAKES_TEXT.test(place.method);
}

/** The steps with each argument and option as `change` gives it. */
export function withArguments(
  steps: Step[],
  change: (argument: Argument, place: OuterPlace, step: Step, at: number) => Argument,
): Step[] {
  return steps.map((step, at) => {
    const { method, args } = step;
    const changed = args.map((argument, index): Argument => {
      if (argument.kind !== 'object') return change(argument, { method, index }, step, at);
      return {
        kind: 'object',
        entries: argument.entries.map(([option, own]) => [option, change(own, { option }, step, at)]),
      };
    });
    return { ...step, ...stepOf(method, changed) };
  });
}

/** A text or a position that is written out, as a value that the spec passes. */
export function passed(argument: Argument, place: OuterPlace): Argument {
  const { node } = argument.kind === 'string' || argument.kind === 'literal' ? argument : { node: undefined };
  if (node && argument.kind === 'string' && takesText(place))
    return { kind: 'variable', node, place, types: ['string'] };
  return node && 'method' in place && place.method === 'nth'
    ? { kind: 'variable', node, place, types: ['number'] }
    : argument;
}

/** A text with a value passed between each two of the `fixed` pieces, if it has those. */
export function passedBetween(fixed: string[], argument: Argument): Argument {
  if (argument.kind !== 'string' || !argument.node || fixed.slice(1, -1).includes('')) return argument;
  const { node, text: whole } = argument;
  const parts: Argument[] = [];
  let at = 0;
  for (const [index, piece] of fixed.entries()) {
    const isLast = index === fixed.length - 1;
    const start = index === 0 ? 0 : isLast ? whole.length - piece.length : whole.indexOf(piece, at + 1);
    if (!whole.startsWith(piece, start) || (index > 0 && start <= at)) return argument;
    if (index > 0)
      parts.push({ kind: 'variable', node, text: whole.slice(at, start), place: 'text', types: ['string'] });
    parts.push({ kind: 'string', text: piece });
    at = start + piece.length;
  }
  return at === whole.length ? { kind: 'template', parts } : argument;
}

function fixedPiecesOf(argument: Argument): string[] {
  const pieces = [''];
  for (const leaf of leavesOf([argument]))
    pieces.push(
      leaf.kind === 'variable'
        ? ''
        : pieces.pop() + (leaf.kind === 'string' || leaf.kind === 'imported' ? leaf.text : ''),
    );
  return pieces;
}

/** The steps with those texts passed that the pattern takes as parameters. Nothing if they are not of that pattern. */
export function fit(steps: Step[], pattern: Step[]): Step[] | undefined {
  if (steps.length !== pattern.length) return undefined;
  const fitted = withArguments(steps, (argument, place, _, at) => {
    const step = pattern[at] as Step;
    const wanted = 'option' in place ? optionOf(step, place.option) : step.args[place.index];
    if (wanted?.kind === 'variable') return passed(argument, place);
    const pieces = wanted && 'parts' in wanted ? fixedPiecesOf(wanted) : [];
    return pieces.length > 1 ? passedBetween(pieces, argument) : argument;
  });
  return keyOf(fitted) === keyOf(pattern) ? fitted : undefined;
}

/** The site as it is, and then with more and more of its texts passed whole, from one step on. */
export function waysToPass(site: Site, from = 0): Site[] {
  const [kept, own] = [site.steps.slice(0, from), site.steps.slice(from)];
  const texts: Argument[] = [];
  withArguments(own, (argument, place) => (passed(argument, place) !== argument && texts.unshift(argument), argument));
  return texts
    .slice(0, MAX_TEXTS)
    .reduce<Argument[][]>((sets, text) => [...sets, ...sets.map((set) => [...set, text])], [[]])
    .sort((one, other) => one.length - other.length)
    .map((set) => ({
      ...site,
      steps: [
        ...kept,
        ...withArguments(own, (argument, place) => (set.includes(argument) ? passed(argument, place) : argument)),
      ],
    }));
}
