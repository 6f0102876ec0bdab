// What a member is called by its locator, by what the specs do with it, and by what a trace shows.
import { literalText, nameOf } from '../../../../syntax/names.js';
import type { SeenElement, Sightings } from '../../../traces/sightings/sightings.js';
import type { NewMember, PageClass } from '../../engine/locators/layout.js';
import { isBuilder, variablesOf } from '../../sites/steps.js';
import { commonest } from '../../tally.js';
import { plural, singular, wordsIn } from '../../text/words.js';
import { usesOf, type Use } from '../homes/uses.js';
import { splitKind, wordsOfLabel, wordsOfToken, type Element } from '../words/element.js';
import { pathOf, wordsOfLocator, wordsOfVariable } from '../words/locator-words.js';
import { stemOf } from '../words/page-words.js';
import { withoutRepeats, wordsOfPath } from '../words/path-words.js';
import { sortOfData } from '../words/test-data.js';
import { KINDS, ROLES, VERBS } from '../words/vocabulary.js';

export interface Description {
  path: Element[];
  /** Its names, the best first. */
  names: string[][];
}

const KIND_BY_ACTION: [RegExp, string][] = [
  [/^(selectOption)$/, 'select'],
  [/^(check|uncheck|setChecked|toBeChecked|isChecked)$/, 'checkbox'],
  [/^(fill|type|pressSequentially|clear|inputValue|toHaveValue|setInputFiles)$/, 'input'],
];
const OF_LIST = /^(count|all|allInnerTexts|allTextContents|evaluateAll|\$\$eval)$/;
const COMMANDS = /^(add|cancel|close|create|delete|edit|remove|save|submit)$/;
/** Verbs that as often begin the label of a checkbox. */
const SETTINGS = /^(enable|disable|show|hide)$/;
/** Words that name nothing by themselves. */
const NO_NOUN = /^(all|any|none|other|true|false|yes|default|new|this)$/;
const CONTROLS = /^(button|link|textbox|searchbox|combobox|checkbox|radio|switch|tab|menuitem|slider|spinbutton)$/;
/** A variable with one of these words tells the story of its test, and not what the element is. */
const OF_THE_MOMENT =
  /^(new|old|updated|reloaded|original|initial|saved|created|target|source|expected|other|another|second|after|before|again|now|my|same|reopened|restored|renamed|edited)$/;
const MAX_SEEN_WORDS = 4;

function agreedOn<Fact>(elements: SeenElement[], read: (element: SeenElement) => Fact): Fact | undefined {
  const [fact, ...others] = new Set(elements.map(read));
  return others.length === 0 ? fact : undefined;
}

/** A label that differs from one time to the next, or is that of a link in a list, is data. */
function addSeen(last: Element, elements: SeenElement[], isFixed: boolean): void {
  const role = agreedOn(elements, (element) => element.role) ?? '';
  const label = agreedOn(elements, (element) => element.label) ?? '';
  const isInList = elements.some(({ around }) => around.some(({ kind }) => kind === 'row' || kind === 'listitem'));
  const words = /[,\d]/.test(label) ? [] : wordsOfLabel(label);
  const isName = words.length <= MAX_SEEN_WORDS && (role !== 'link' || !isInList || VERBS.has(words[0] ?? ''));
  const isUnnamed = last.label.length === 0 && !last.hasTestId && isFixed;
  if (isUnnamed && CONTROLS.test(role) && isName && words.join('').length > 1) last.label = words;
  const isSearch =
    /^(textbox|searchbox|combobox)$/.test(role) &&
    elements.every(({ around, tag }) => tag === 'input' && around.at(-1)?.kind === 'search');
  if (isSearch && !last.hasTestId && !last.label.includes('search'))
    Object.assign(last, { label: ['search'], kind: ['field'] });
  const token = agreedOn(elements, ({ testId, id, name }) => testId ?? id ?? name) ?? '';
  if (isUnnamed && last.own.length + last.states.length === 0 && !/\d|:/.test(token))
    last.own = splitKind(wordsOfToken(token)).own;
  const isVague = last.kind.length === 0 || (/^(text|message)$/.test(last.kind.join()) && last.own.length === 0);
  if (isVague && (CONTROLS.test(role) || role === 'heading' || (role === 'cell' && !isFixed)))
    last.kind = ROLES.get(role) ?? [role];
}

/** An element that is filled in is an input, and one that is called by a verb and clicked is a button. */
function addUses(last: Element, uses: Use[], isByLabel: boolean): void {
  const words = last.label.length > 0 ? last.label : last.own;
  const byAction = KIND_BY_ACTION.find(([actions]) => uses.some(({ action }) => actions.test(action)))?.[1];
  const isClicked = uses.some(({ action }) => /^(click|tap)$/.test(action));
  const isCommand = isByLabel || VERBS.has(words[0] ?? '') || VERBS.has(words.at(-1) ?? '');
  if (
    byAction &&
    (last.kind.length === 0 || (/^(text|link|message|label)$/.test(last.kind.join()) && last.label.length === 0))
  ) {
    if (last.kind.length > 0) last.own = [...last.own, ...last.kind];
    last.kind = [isByLabel && byAction === 'input' ? 'field' : byAction];
  } else if (last.kind.length === 0 && isCommand && (isClicked || (words.length > 1 && COMMANDS.test(words[0] ?? ''))))
    last.kind = ['button'];
  if (words.length > 0 || !byAction) return;
  const typed = commonest(
    uses.map(({ value }) => value && (/^\S+@\S+$/.test(literalText(value) ?? '') ? 'email' : nameOf(value))),
  );
  last.rest.unshift(
    wordsOfVariable(typed).filter((word) => !OF_THE_MOMENT.test(word) && !/^(value|text|test)$/.test(word)),
  );
}

/** A text such as "Start" that is clicked is a button, unless its class has that button as well. */
function isButtonText({ label, kind }: Element, uses: Use[], { members }: PageClass): boolean {
  const [verb = ''] = label;
  const isCommand = label.length <= 3 && (VERBS.has(verb) || /^(done|ok)$/.test(verb)) && !SETTINGS.test(verb);
  if (kind.join() !== 'text' || !isCommand || !uses.some(({ action }) => action === 'click')) return false;
  return ![...members.values()].some(({ steps }) => wordsOfLocator(steps).join() === [...label, 'button'].join());
}

/** The name that the specs' own variables and constants give the locator. */
function givenWords({ uses, steps }: NewMember): string[] {
  const names = uses.map((use) => {
    const last = use.steps.at(-1);
    const [selector] = last?.args ?? [];
    return wordsOfVariable(last?.heldIn ?? (selector?.kind === 'string' ? selector.constant : undefined)).join(' ');
  });
  // A variable names one result of a method, not the method.
  const isPassedText = uses.some((use) => variablesOf(use.steps).some(({ node }) => literalText(node) !== undefined));
  if (variablesOf(steps).length > 0 && (isPassedText || new Set(names).size > 1)) return [];
  const words = commonest(names.filter(({ length }) => length > 2))?.split(' ') ?? [];
  return words.filter(
    (word) => !OF_THE_MOMENT.test(word) && (word !== 'first' || steps.some(({ method }) => method === 'first')),
  );
}

function passedTexts({ uses }: NewMember): (string | undefined)[] {
  return uses.flatMap((use) => variablesOf(use.steps).map(({ node }) => literalText(node)));
}

/** `getByText(monitorName)` is the monitor's name, if that is all that it is ever given. */
function wordsOfPassed(member: NewMember): string[] {
  const [name, ...others] = new Set(
    member.uses.flatMap((use) => variablesOf(use.steps.slice(-1)).map(({ node }) => nameOf(node))),
  );
  const words = wordsOfVariable(others.length === 0 ? name : undefined).filter(
    (word) => !OF_THE_MOMENT.test(word) && !/^(text|label|value|test|pattern|regex|str|string|search)$/.test(word),
  );
  const isTelling = words.length <= 2 && !/^(|name|title|id|index|message|heading|type|role)$/.test(words.join());
  return isTelling ? words : sortOfData(passedTexts(member));
}

/** `getByRole('row', { name: 'Ann Remove' }).getByRole('button')` is the row's Remove button. */
function labelOfBareButton(member: NewMember, path: Element[]): string[] {
  const [verb = '', ...others] = new Set(passedTexts(member).map((text) => wordsIn(text ?? '').at(-1)));
  if (others.length === 0 && VERBS.has(verb)) return [verb];
  if (member.steps.at(-1)?.key.includes('hasText:/^$/')) return ['icon'];
  return path.at(-2)?.kind.join() === 'row' ? ['row', 'action'] : [];
}

/** What is picked from a `Request Collection` is a request. */
function entryOf(path: Element[], owner: PageClass): string[] | undefined {
  const parent = path.at(-2);
  const words = parent ? wordsOfPath([parent]) : owner.kind === 'component' ? wordsIn(owner.name) : [];
  return words.length > 1 && /^(collection|list)$/.test(words.at(-1) ?? '') ? singular(words.slice(0, -1)) : undefined;
}

export function describe(member: NewMember, sightings: Sightings): Description {
  const { steps, origin, owner, component } = member;
  const path = pathOf(steps, origin.kind === 'member' ? wordsIn(origin.link.member.name) : []);
  const last = path.at(-1) as Element;
  if (steps.length === 0) return { path, names: [[...last.own, ...last.kind, 'section']] };
  const sites = member.uses.filter((use) => use.site.steps.at(-1) === use.steps.at(-1)).map(({ site }) => site);
  const uses = sites.flatMap(usesOf);
  const builder = steps.findLast(isBuilder);
  const isPicked = variablesOf(steps.slice(steps.findLastIndex(isBuilder))).length > 0;
  addSeen(
    last,
    sites.flatMap(({ call }) => sightings.of(call).flatMap(({ element }) => element ?? [])),
    !isPicked,
  );
  const isBare = (): boolean => last.label.length + last.own.length === 0;
  if (isBare() && !isPicked && last.kind.join() === 'button') last.label = labelOfBareButton(member, path);
  if (isBare() && isPicked) last.label = wordsOfPassed(member);
  addUses(last, uses, /^getBy(Label|Title)$/.test(builder?.method ?? ''));
  if (isButtonText(last, uses, owner)) last.kind = ['button'];

  const stem = stemOf(owner.name);
  let words = wordsOfPath(path, stem);
  const isOneOfMany = !isPicked && !component && uses.length > 0 && uses.every(({ picks }) => picks);
  const isVague = isBare() && words.length <= last.kind.length;
  const entry = isPicked && isBare() && /^(|text)$/.test(last.kind.join()) ? entryOf(path, owner) : undefined;
  if (entry) words = entry;
  else if (isVague && isPicked && /^(|text|message)$/.test(words.join()))
    words = [
      'element',
      ...wordsIn(builder?.method.replace(/^getBy|^locator/, 'with ') ?? ''),
      ...(builder?.method === 'locator' ? ['text'] : []),
    ];
  else if (isVague && isOneOfMany && words.length > 0)
    words = plural(words.join() === 'field' ? ['text', 'field'] : words);
  else if (
    isVague &&
    !isPicked &&
    owner.kind === 'page' &&
    origin.kind === 'root' &&
    /^(|field|input|dropdown|select|button|checkbox|form|link|item|list|image|paragraph)$/.test(words.join())
  )
    words = withoutRepeats(
      last.rest.find(({ length }) => length > 0) ?? singular(stem.slice(-2)),
      words.length > 0 ? words : ['element'],
    );
  if (words.length === 0) words = ['element'];
  if (NO_NOUN.test(words.join()))
    words = [...words, uses.some(({ action }) => action === 'click') ? 'button' : 'element'];
  if (words.join('').length < 3 && /^\p{ASCII}*$/u.test(words.join())) words = [...words, 'element'];

  const isCounted = ({ action, value, picks }: Use): boolean =>
    picks === 'nth' ||
    (!picks &&
      (OF_LIST.test(action) || (action === 'toHaveCount' && !(value?.type === 'Literal' && Number(value.value) < 2))));
  const isIndexed = member.uses.some(
    (use) => use.site.steps[use.site.steps.indexOf(use.steps.at(-1) as (typeof steps)[0]) + 1]?.method === 'nth',
  );
  const isList = (uses.some(isCounted) || isIndexed) && last.label.length === 0 && !isPicked && !component;
  if (isList) words = plural(words);

  // What a user reads and a test id come before a variable's name, and CSS after it.
  const given = givenWords(member);
  const kind =
    /^(button|link|input|field|checkbox|select)$/.test(last.kind.join()) &&
    !given.some((word) => KINDS.has(singular([word]).join()))
      ? last.kind
      : [];
  const held = given.length > 0 ? [...given, ...kind] : [];
  const isPlain =
    builder?.method === 'locator' && !last.hasTestId && (last.label.length === 0 || last.kind.join() === 'text');
  const prefersHeld = isBare() ? held.length > 1 || (isVague && !KINDS.has(held.join())) : isPlain && held.length > 1;
  return {
    path,
    names: (prefersHeld ? [held, words] : [words, held.length > 1 ? held : []]).filter(({ length }) => length > 0),
  };
}
