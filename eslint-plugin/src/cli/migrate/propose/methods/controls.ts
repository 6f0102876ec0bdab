// What a step works on, in the words of its member's name and of its locator.
import { memberTerm } from '../../../../proof/steps/commands.js';
import { ANY_VALUE, type Term } from '../../../../proof/terms/terms.js';
import { memoize } from '../../../../syntax/memo.js';
import { literalText } from '../../../../syntax/names.js';
import { labelPassedIn, type Action } from '../../engine/actions/actions.js';
import { isFiller, wordsIn } from '../../text/words.js';
import type { Evidence } from './new-methods.js';
import { isCommand } from './verbs.js';

export interface Control {
  /** The words of its member's name: `sign in button`. */
  name: string[];
  /** Those that say which one it is: `sign in`. */
  words: string[];
  /** The text by which its locator finds it, where that is fixed. */
  label?: string[];
  kind?: keyof typeof KINDS;
  /** Whether the test says which of several it means, by a text or a position. */
  isChosen: boolean;
  /** Whether its member always means one of several, as the button in the row "Emma" or in the second row does. */
  hidesChoice: boolean;
}

/** Roles, and the words that names have for them. */
const KINDS = {
  button: /^(button|btn|icon|menuitem)$/,
  link: /^link$/,
  field: /^(field|input|textbox|textarea|searchbox|spinbutton|combobox|select|dropdown)$/,
  checkbox: /^(checkbox|switch)$/,
  option: /^(radio|option)$/,
};
/** The roles and calls whose text is a record's. */
const HOLDS_RECORD = /^(row|listitem|article|cell|gridcell|filter|locator|getByText)$/;
const POSITION = /^(second|third|fourth|fifth|sixth)$|\d/;
const MAX_WORDS = 3;

function kindNamed(word = ''): Control['kind'] {
  return (Object.keys(KINDS) as (keyof typeof KINDS)[]).find((kind) => KINDS[kind].test(word));
}

/** On a screen only spaces part words: "OpenRouter" is a name, and no command. */
export function wordsOnScreen(text: string): string[] {
  const words = wordsIn(text.toLowerCase().replace(/ & /g, ' and ').replace(/ \(.*/, ''));
  return words.filter((word) => !/^(a|an|the|your|my)$/.test(word));
}

function fixedTextOf(term: Term | undefined): string | undefined {
  return typeof term?.constant?.value === 'string' ? term.constant.value : undefined;
}

/** The calls that build a locator, the last first. */
function callsOf({ kind, form }: Term): { method: string; role?: string; text?: string; picksOne: boolean }[] {
  const [from, first, options] = form?.parts ?? [];
  if (kind !== 'locator' || !form || !from) return [];
  const method = form.head.slice(1);
  const entries = (method === 'filter' ? first : options)?.entries;
  const said = /^getBy(?!Role|TestId)/.test(method) ? first : (entries?.get('name') ?? entries?.get('hasText'));
  const role = method === 'getByRole' ? fixedTextOf(first) : undefined;
  const text = fixedTextOf(said);
  const picksOne = text ? HOLDS_RECORD.test(role ?? method) : /^(first|last|nth)$/.test(method) && first !== ANY_VALUE;
  return [{ method, role, text, picksOne }, ...callsOf(from)];
}

/** Nothing for a step whose options turn its meaning, as `{ button: 'right' }` and `{ visible: false }` do. */
export const controlOf = memoize(({ owners, args, file }: Action): Control | undefined => {
  const owner = owners.at(-1);
  const [member, ...refinements] = owner?.hops ?? [];
  if (!owner || !member || typeof args.at(-1) === 'string') return undefined;
  const passedLabel = literalText(labelPassedIn(owner));
  const own = member.name.replace(/^get(?=\p{Lu})|Locator$|By[A-Z]\w*$/gu, '').replace(/MenuItem$/, 'Menuitem');
  const name = [...wordsOnScreen(passedLabel ?? ''), ...wordsIn(own)];
  const anyValues = member.args?.map(() => ANY_VALUE);
  const calls = callsOf(memberTerm(owner.term, member.name, anyValues, file.env) ?? ANY_VALUE);
  const inner = calls.slice(0, calls.findIndex(({ method }) => /^(locator|getBy)/.test(method)) + 1);
  const label = inner.find(({ text }) => text)?.text;
  const kindAt = kindNamed(name.at(-1)) ? name.length - 1 : /^(btn|button|input)$/.test(name[0] ?? '') ? 0 : NaN;
  return {
    name,
    words: name.filter((_, at) => at !== kindAt),
    label: label === undefined ? undefined : wordsOnScreen(label),
    kind: kindNamed(inner.at(-1)?.role ?? name[kindAt]),
    isChosen: (!!member.args?.length && !passedLabel) || refinements.some(({ name }) => name !== 'visible'),
    hidesChoice: calls.slice(inner.length).some(({ picksOne }) => picksOne) || refinements.at(-1)?.name === 'last',
  };
});

/** Words that are many, numbered or cut from a sentence make a name that a person will change. */
export function isPlain(words: string[]): boolean {
  const isCut = isFiller(words[0] ?? '') || /^(of|for|with|at|by|to|and|or)$/.test(words.at(-1) ?? '');
  return words.length > 0 && words.length <= MAX_WORDS && !isCut && !words.some((word) => POSITION.test(word));
}

export function kindOf(step: Action, evidence: Evidence): Control['kind'] {
  return kindNamed(evidence(step).seen[0]?.element?.role) ?? controlOf(step)?.kind;
}

/** What a click on a button or a link says that it does: `sign in`. Its label counts before its member's name. */
export function commandOf(step: Action, evidence: Evidence): string[] | undefined {
  const control = controlOf(step);
  if (!control || step.verb !== 'click' || control.hidesChoice) return undefined;
  if (!/^(button|link)$/.test(kindOf(step, evidence) ?? '')) return undefined;
  const { label, words, isChosen } = control;
  const shown = wordsOnScreen(evidence(step).seen[0]?.element?.label ?? '');
  // The label of one among several may name its record, or leave out the record that the member names.
  const fits = !isChosen && words.filter((word) => !shown.includes(word)).length <= 1;
  const said = label ? [label] : [fits ? shown : [], words, words.length === 2 ? words.toReversed() : []];
  const command = said.find(isCommand)?.filter((word, at) => at === 0 || word !== 'submit');
  return command && isPlain(command) ? command : undefined;
}
