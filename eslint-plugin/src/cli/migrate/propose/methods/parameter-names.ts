// What the parameters of a new method are called.
import { nameOf } from '../../../../syntax/names.js';
import { contains } from '../../../../syntax/nodes.js';
import type { Action } from '../../engine/actions/actions.js';
import type { Run } from '../../engine/actions/runs.js';
import type { Slot } from '../../engine/actions/slots.js';
import { signatureOf } from '../../engine/methods/parameters.js';
import { camelCase, isFiller, isVariableName, singular, wordsIn } from '../../text/words.js';
import { controlOf, isPlain } from './controls.js';

const SAYS_NO_VALUE = /^(enter|type|here|please|select|choose|add|send|edit|editor|text|box|fields?|inputs?)$/;
const MAX_PARAMETERS = 6;

/** What to call the value of a field: `card number`. No words where the field is named after a hint or a question. */
export function valueWordsOf(step: Action): string[] {
  const { words = [], label = [] } = controlOf(step) ?? {};
  if ([words[0], words.at(-1), label[0]].some((word) => /^(search|searchbox|query|filter)$/.test(word ?? '')))
    return ['query'];
  const nouns = words.filter((word) => !SAYS_NO_VALUE.test(word));
  return isPlain(nouns) && !nouns.some(isFiller) ? nouns : [];
}

/** Best first. */
function namesOf(slot: Slot, { steps, lines }: Run): string[] {
  const step = steps.find(({ statement }) => slot.node && contains(statement, slot.node));
  if (slot.role !== 'value' || step?.assertion) return [slot.name];
  // `/books/12` takes a `bookId`.
  const [line = []] = lines;
  const record = step ? undefined : /([a-z]+)\/$/i.exec(String(line[line.indexOf(slot) - 1]))?.[1];
  const own = step ? valueWordsOf(step) : [...singular(wordsIn(record ?? '')), 'id'];
  const passed = slot.node?.type === 'MemberExpression' ? wordsIn(nameOf(slot.node) ?? '') : [];
  const isOnlyValue = lines.flat().every((piece) => piece === slot || (piece as Slot).role !== 'value');
  return [...[own, passed].filter(isPlain).map(camelCase), ...(isOnlyValue ? [slot.name] : [])];
}

/** Nothing where they are too many for a call to be read, or one has no name of its own. */
export function parameterNames(runs: Run[], takesPosition = false): string[] | undefined {
  const names: string[] = [];
  const calls = runs.map(({ lines }) => lines);
  for (const { slots } of signatureOf(calls, [], takesPosition).columns) {
    const offered = namesOf(slots[0] as Slot, runs[0] as Run);
    const name = offered.find((own) => isVariableName(own) && own !== 'expect' && !names.includes(own));
    if (name === undefined) return undefined;
    names.push(name);
  }
  return names.length <= MAX_PARAMETERS ? names : undefined;
}
