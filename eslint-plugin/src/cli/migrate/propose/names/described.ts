// What a member is called by its locator, by what the specs do with it, and by what a trace shows.
import { literalText, nameOf } from '../../../../syntax/names.js';
import type { SeenElement, Sightings } from '../../../traces/sightings/sightings.js';
import type { NewMember } from '../../engine/locators/layout.js';
import { isBuilder, variablesOf } from '../../sites/steps.js';
import { commonest } from '../../tally.js';
import { plural, singular, wordsIn } from '../../text/words.js';
import { usesOf, type Use } from '../homes/uses.js';
import { splitKind, wordsOfLabel, wordsOfToken, type Element } from '../words/element.js';
import { pathOf, wordsOfVariable } from '../words/locator-words.js';
import { stemOf } from '../words/page-words.js';
import { withoutRepeats, withoutWrappers, wordsOfPath } from '../words/path-words.js';
import { KINDS, ROLES, VERBS } from '../words/vocabulary.js';

export interface Description {
  path: Element[];
  /** Its names, the best first. */
  names: string[][];
}

const KIND_BY_ACTION = Object.entries({
  select: /^selectOption$/,
  checkbox: /^(check|uncheck|setChecked|toBeChecked|isChecked)$/,
  input: /^(fill|type|pressSequentially|clear|inputValue|toHaveValue|setInputFiles)$/,
});
const READS_LIST = /^(count|all|allInnerTexts|allTextContents|evaluateAll)$/;
const CONTROLS = /^(button|link|textbox|searchbox|combobox|checkbox|radio|switch|tab|menuitem|slider|spinbutton)$/;
/** Kinds of which a screen has so many that they name nothing by themselves. */
const COMMON_KINDS = /^(|field|input|dropdown|select|button|checkbox|form|link|item|list|image|paragraph)$/;
/** A variable with one of these words tells the story of its test, and not what the element is. */
const STORY_WORDS = /^(old|updated|original|initial|saved|created|expected|other|first|second|after|before|test)$/;
/** Words for any text. */
const TEXT_WORDS = /^(|text|label|value|name|title|id|index|i|message|pattern|regex)$/;
const MAX_SEEN_WORDS = 4;

const isUnnamed = ({ label, own }: Element): boolean => label.length + own.length === 0;
const wordsHeldIn = (name?: string): string[] => wordsOfVariable(name).filter((word) => !STORY_WORDS.test(word));

function agreedOn<Item>(items: Item[], read: (item: Item) => string | undefined): string {
  const [fact = '', ...others] = new Set(items.map(read));
  return others.length === 0 ? fact : '';
}

/** A label that differs from one time to the next, or is that of a link in a list, is data. */
function addSeen(last: Element, elements: SeenElement[], isFixed: boolean, isByPlaceholder: boolean): void {
  const role = agreedOn(elements, (element) => element.role);
  const label = agreedOn(elements, (element) => element.label);
  const isInList = elements.some(({ around }) => around.some(({ kind }) => kind === 'row' || kind === 'listitem'));
  const words = /[,\d]/.test(label) ? [] : wordsOfLabel(label);
  const isName = words.length <= MAX_SEEN_WORDS && (role !== 'link' || !isInList || VERBS.has(words[0] ?? ''));
  // A placeholder is often a sample of what to type.
  const needsName = (last.label.length === 0 || isByPlaceholder) && !last.hasTestId && isFixed;
  if (needsName && CONTROLS.test(role) && isName && words.join('').length > 1) last.label = words;
  const token = agreedOn(elements, ({ testId, id, name }) => testId ?? id ?? name);
  if (needsName && isUnnamed(last) && !/\d|:/.test(token)) last.own = splitKind(wordsOfToken(token)).own;
  const lacksKind = last.kind.length === 0 || (/^(text|message)$/.test(last.kind.join()) && last.own.length === 0);
  // `complete-header` and `error` say more than that they are headings.
  const tellsKind =
    CONTROLS.test(role) || (last.own.length === 0 && (role === 'heading' || (role === 'cell' && !isFixed)));
  if (lacksKind && tellsKind) last.kind = ROLES.get(role) ?? [role];
  if (lacksKind && tellsKind && last.own.length > 2) last.own = withoutWrappers(last.own);
}

/** An element that is filled in is an input, and one that is called by a verb and clicked is a button. */
function addUses(last: Element, uses: Use[], isByLabel: boolean): void {
  const words = last.label.length > 0 ? last.label : last.own;
  const kind = KIND_BY_ACTION.find(([, actions]) => uses.some(({ action }) => actions.test(action)))?.[0];
  const isCommand = isByLabel || VERBS.has(words[0] ?? '') || VERBS.has(words.at(-1) ?? '');
  const lacksKind = last.kind.length === 0;
  if (kind && (lacksKind || (last.kind.join() === 'text' && last.label.length === 0)))
    last.kind = [isByLabel && kind === 'input' ? 'field' : kind];
  else if (lacksKind && isCommand && uses.some(({ action }) => action === 'click')) last.kind = ['button'];
}

/** The name that the specs' own variables and constants give the locator. */
function givenWords({ uses, steps }: NewMember): string[] {
  const names = uses.map((use) => {
    const last = use.steps.at(-1);
    const [selector] = last?.args ?? [];
    return wordsHeldIn(last?.heldIn ?? (selector?.kind === 'string' ? selector.constant : undefined)).join(' ');
  });
  // A variable names one result of a method, not the method.
  const passesLiteral = uses.some((use) => variablesOf(use.steps).some(({ node }) => literalText(node) !== undefined));
  if (variablesOf(steps).length > 0 && (passesLiteral || new Set(names).size > 1)) return [];
  return commonest(names.filter(({ length }) => length > 2))?.split(' ') ?? [];
}

/** `getByText(monitorName)` is the monitor's name, if that is all that it is ever given. */
function wordsOfPassed({ uses }: NewMember): string[] {
  const passed = uses.flatMap((use) => variablesOf(use.steps.slice(-1)));
  const words = wordsHeldIn(agreedOn(passed, ({ node }) => nameOf(node)));
  return words.length <= 2 && !TEXT_WORDS.test(words.join()) ? words.filter((word) => word !== 'text') : [];
}

function isListUse({ action, value, picks }: Use): boolean {
  const isCounted = action === 'toHaveCount' && !(value?.type === 'Literal' && Number(value.value) < 2);
  return picks ? picks === 'nth' : READS_LIST.test(action) || isCounted;
}

export function describe(member: NewMember, sightings: Sightings): Description {
  const { steps, origin, owner, component } = member;
  const path = pathOf(steps, origin.kind === 'member' ? wordsIn(origin.link.member.name) : []);
  const last = path.at(-1) as Element;
  const sites = member.uses.filter((use) => use.site.steps.at(-1) === use.steps.at(-1)).map(({ site }) => site);
  const uses = sites.flatMap(usesOf);
  const method = steps.findLast(isBuilder)?.method ?? '';
  const isFixed = variablesOf(steps.slice(steps.findLastIndex(isBuilder))).length === 0;
  const elements = sites.flatMap(({ call }) => sightings.of(call).flatMap(({ element }) => element ?? []));
  addSeen(last, elements, isFixed, method === 'getByPlaceholder');
  if (isUnnamed(last) && !isFixed) last.label = wordsOfPassed(member);
  addUses(last, uses, /^getBy(Label|Title)$/.test(method));

  const stem = stemOf(owner.name);
  let words = wordsOfPath(path, stem);
  const isVague = isUnnamed(last) && words.length <= last.kind.length;
  const isOneOfMany = !component && uses.length > 0 && uses.every(({ picks }) => picks);
  const needsOwner = owner.kind === 'page' && origin.kind === 'root' && COMMON_KINDS.test(words.join());
  if (isVague && !isFixed && /^(|text|message)$/.test(words.join()))
    words = ['element', 'with', ...wordsIn(method.startsWith('getBy') ? method.slice(5) : 'text')];
  else if (isVague && isFixed && isOneOfMany) words = plural(words);
  else if (isVague && isFixed && needsOwner && words.join() !== 'button')
    words = withoutRepeats(last.rest[0] ?? singular(stem.slice(-2)), words.length > 0 ? words : ['element']);
  if (/^\w{0,2}$/.test(words.join(''))) words = [...words, 'element'];
  const isIndexed = member.uses.some(({ site }) => site.steps[steps.length]?.method === 'nth');
  if ((uses.some(isListUse) || isIndexed) && last.label.length === 0 && isFixed && !component) words = plural(words);

  // What a user reads and a test id come before a variable's name, and CSS or a question after it.
  const given = givenWords(member);
  const needsKind = given.length > 0 && !given.some((word) => KINDS.has(singular([word]).join()));
  const held = needsKind && COMMON_KINDS.test(last.kind.join()) ? [...given, ...last.kind] : given;
  const isByCss = method === 'locator' && !last.hasTestId && (last.label.length === 0 || last.kind.join() === 'text');
  const asks = method === 'getByPlaceholder' && /\?\W*$/.test(steps.at(-1)?.key ?? '');
  const prefersHeld = held.length > 1 ? isByCss || asks || isUnnamed(last) : isVague && !KINDS.has(held.join());
  const names = prefersHeld ? [held, words] : [words, held.length > 1 ? held : []];
  return { path, names: names.filter(({ length }) => length > 0) };
}
