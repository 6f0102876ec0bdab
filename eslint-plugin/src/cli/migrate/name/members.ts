import { endOf } from '../../../syntax/nodes.js';
import type { KnownClass } from '../find/known-classes.js';
import type { Site } from '../find/sites.js';
import { variablesOf, type Step } from '../find/steps.js';
import {
  fixedTextOf,
  isBuilder,
  isGeneric,
  optionOf,
  wordsOfLocator,
  wordsOfVariable,
  type Detail,
} from '../words/locator-words.js';
import type { NewMember, PageClass } from '../model.js';
import { commonest, mostly } from '../tally.js';
import { pathWordsOf } from '../words/selector-words.js';
import { camelCase, firstFree, joinWords, plural, wordsIn } from '../words/words.js';

/** An object with a `then` cannot be awaited or be a fixture. */
const SPECIAL = ['constructor', 'page', 'root', 'then', 'toString', 'toJSON', 'valueOf', 'hasOwnProperty'];
const USED_AS_LIST =
  /^\s*(\.(nth|count|all|allInnerTexts|allTextContents|evaluateAll)\(|,?\s*\)\.toHaveCount\((?![01]\b))/;
const USED_AS_FIELD = /^\s*(\.(fill|pressSequentially|inputValue|clear)\(|,?\s*\)\.toHaveValue\()/;
const CLICKED = /^\s*(\.(first|last)\(\)\s*)?\.click\(/;
const LOOK_AHEAD = 60;
const MAX_WORDS = 7;
const MIN_LETTERS = 3;

function isFollowedBy(pattern: RegExp, { file, call }: Site): boolean {
  return pattern.test(file.module.text.slice(endOf(call), endOf(call) + LOOK_AHEAD));
}

/** The name that the specs' own variables and constants give the locator. */
function givenWords({ uses, steps }: NewMember): { words: string[]; isUsual: boolean } {
  const names = uses.map((use) => {
    const last = use.steps.at(-1);
    const [selector] = last?.args ?? [];
    return wordsOfVariable(last?.heldIn ?? (selector?.kind === 'string' ? selector.constant : undefined)).join(' ');
  });
  const name = commonest(names.filter(({ length }) => length >= MIN_LETTERS));
  // A variable names one result of a method, not the method.
  const isOneOfMany = variablesOf(steps).length > 0 && new Set(names).size > 1;
  return {
    words: name && !isOneOfMany ? name.split(' ') : [],
    isUsual: names.length > 1 && mostly(names, (other) => other === name),
  };
}

/** Several buttons called "Save" are still the Save button. */
function isNamedControl(steps: Step[]): boolean {
  const last = steps.findLast(isBuilder);
  return !!last && (last.method === 'getByText' || !!optionOf(last, 'name'));
}

function describedWords(member: NewMember, detail: Detail): string[] {
  const { steps, origin, uses, component } = member;
  const outer = origin.kind === 'member' ? wordsIn(origin.link.member.name) : [];
  if (steps.length === 0) return joinWords(outer, ['section']);
  let words = wordsOfLocator(steps, detail, outer);
  const own = uses.filter((use) => use.site.steps.at(-1) === use.steps.at(-1)).map(({ site }) => site);
  const isField = steps.at(-1)?.method === 'getByLabel' && own.some((site) => isFollowedBy(USED_AS_FIELD, site));
  if (isField) words = words.join() === 'element,by,label' ? ['field'] : joinWords(words, ['field']);
  if (words.join('').length < MIN_LETTERS && /^\p{ASCII}*$/u.test(words.join()))
    words = [...words, steps.at(-1)?.method === 'getByLabel' ? 'field' : 'element'];
  const isList = own.some((site) => !site.twin && isFollowedBy(USED_AS_LIST, site)) && !isNamedControl(steps);
  const isIndexed = uses.some(
    (use) => use.site.steps[use.site.steps.indexOf(use.steps.at(-1) as Step) + 1]?.method === 'nth',
  );
  if ((isList || isIndexed) && !component) words = plural(words);
  const isClicked = (site: Site): boolean => site.twin?.method === 'click' || isFollowedBy(CLICKED, site);
  const isBareWord = words.length === 1 && steps.at(-1)?.method === 'locator' && !isGeneric(steps);
  if (isBareWord && own.length > 0 && own.every(isClicked) && !/(button|link|tab|item|s)$/.test(words.join()))
    words = [...words, 'button'];
  const isPicked = variablesOf(steps.slice(-1)).length > 0 && /^(row|item|card)$/.test(words.at(-1) ?? '');
  return origin.kind === 'parameter' ? [...words, 'in'] : isPicked ? [...words, 'of'] : words;
}

/** What tells a locator from one that would get the same name. */
function distinctions(steps: Step[], rival: Step[] | undefined): string[][] {
  const last = steps.findLast(isBuilder);
  if (!last) return [];
  const text = last.method === 'getByRole' ? optionOf(last, 'name') : last.args[0];
  const level = fixedTextOf(optionOf(last, 'level'));
  const selector = last.method === 'locator' ? fixedTextOf(text) : '';
  const state = /:(visible|checked|disabled|focus|first|last|not|nth)\b(?:[\w-]*\((\d+)\))?/.exec(selector);
  return [
    fixedTextOf(optionOf(last, 'exact')) === 'true' ? ['exact'] : [],
    text?.kind === 'literal' ? ['matching'] : [],
    level ? ['level', level] : [],
    state ? wordsIn(`${state[1]} ${state[2] ?? ''}`) : [],
    selector && pathWordsOf(selector).length > 1 ? ['in', ...(pathWordsOf(selector)[0] ?? []).slice(-2)] : [],
    variablesOf(steps).length > 0 ? ['for'] : [],
    last.method === rival?.findLast(isBuilder)?.method
      ? []
      : last.method === 'locator'
        ? ['element']
        : wordsIn(last.method.replace('get', '')),
    ['variant'],
    ['alternative'],
  ].filter((words) => words.length > 0);
}

/** `roomHeader.heading`, and not `roomHeader.roomHeaderHeading`. */
function withoutOwnersName(words: string[], { name, kind }: PageClass): string[] {
  const own = wordsIn(name);
  const start = kind === 'component' ? words.findIndex((word) => !own.includes(word)) : 0;
  const rest = words.slice(start);
  return start > 1 && rest.join('').length > 3 && !/^(\d|(of|in|for)$)/.test(rest[0] ?? '') ? rest : words;
}

/** A method whose name starts with `verify` promises to assert, so the noun goes first: `buttonVerifyEmail`. */
function promisingNothing(words: string[]): string[] {
  if (!/^(verify|assert|expect)$/.test(words[0] ?? '')) return words;
  const at = words.findLastIndex((word) => !/^(verify|assert|expect|of|in|for)$/.test(word));
  return at < 0 ? ['the', ...words] : [words[at] as string, ...words.toSpliced(at, 1)];
}

/** `rival` is the member that has the name which this one would get. */
function candidateNames(member: NewMember, rival?: NewMember): string[] {
  const [brief, given] = [describedWords(member, 'brief'), givenWords(member)];
  const last = member.steps.findLast(isBuilder);
  const isSelfExplaining = last?.method !== 'locator' && brief.length > 1;
  // `nameField` is clear beside its dialog in a test, and not among all the fields of a page.
  const needsContext = member.origin.kind === 'member' && isSelfExplaining;
  const prefersGiven =
    given.words.length > 1 ? !needsContext && (given.isUsual || !isSelfExplaining) : brief.length <= 1;
  const held = member.origin.kind === 'parameter' && given.words.length > 0 ? [...given.words, 'in'] : given.words;
  const scope = member.origin.kind === 'parameter' ? [[...brief, ...wordsIn(member.origin.name)]] : [];
  const full = describedWords(member, 'full');
  const candidates = [
    ...(prefersGiven ? [held, brief] : [brief, given.words.length > 1 ? held : []]),
    ...scope,
    full.length <= MAX_WORDS ? full : [],
    ...distinctions(member.steps, rival?.steps).map((words) =>
      words[0] === 'exact' ? [...words, ...brief] : [...brief, ...words],
    ),
  ];
  const isMethod = variablesOf(member.steps).length + scope.length > 0;
  return candidates
    .filter((words) => words.length > 0)
    .flatMap((words) => [withoutOwnersName(words, member.owner), words])
    .map((words) => camelCase(isMethod ? promisingNothing(words) : words));
}

function areRelated(one: KnownClass, other: KnownClass): boolean {
  return one.lineage.includes(other.id) || other.lineage.includes(one.id);
}

/** The names that a new member of a class cannot have, since the class, an ancestor or a descendant has them. */
export function namesTakenIn({ known }: PageClass, classes: PageClass[], knownClasses: KnownClass[]): Set<string> {
  if (!known) return new Set(SPECIAL);
  const added = classes.filter((other) => other.known && other.known !== known && areRelated(known, other.known));
  return new Set([
    ...SPECIAL,
    ...knownClasses.filter((other) => areRelated(known, other)).flatMap(({ names }) => names),
    ...added.flatMap(({ members }) => [...members.values()].map(({ name }) => name)),
  ]);
}

export function nameMembers(classes: PageClass[], knownClasses: KnownClass[]): void {
  for (const pageClass of classes) {
    const taken = namesTakenIn(pageClass, classes, knownClasses);
    // The plainest locator gets the plainest name.
    const lengthOf = ({ steps }: NewMember): number => steps.reduce((sum, { key }) => sum + key.length, 0);
    for (const member of [...pageClass.members.values()].sort((one, other) => lengthOf(one) - lengthOf(other))) {
      const [wanted] = candidateNames(member);
      const rival = [...pageClass.members.values()].find(({ name }) => name === wanted);
      member.name = firstFree(candidateNames(member, rival), (name) => !taken.has(name));
      taken.add(member.name);
    }
  }
}
