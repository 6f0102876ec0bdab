// Gives each new member a name that no other member of its class has.
import { nameOf } from '../../../../syntax/names.js';
import type { Sightings } from '../../../traces/sightings/sightings.js';
import type { Catalogue } from '../../engine/catalogue.js';
import type { NewMember, PageClass } from '../../engine/locators/layout.js';
import { parametersOf } from '../../engine/locators/parameters.js';
import { isBuilder, keyOf, optionOf, variablesOf } from '../../sites/steps.js';
import { commonest, groupBy } from '../../tally.js';
import { camelCase, firstFree, isFiller, plural, wordsIn } from '../../text/words.js';
import { contextOf, isSaidIn, withoutRepeats } from '../words/path-words.js';
import { KINDS } from '../words/vocabulary.js';
import { describe, type Description } from './described.js';

interface Candidate extends Description {
  member: NewMember;
}

const MAX_RIVALS = 20;
const DATA_SORTS = Object.entries({ number: /^\d+$/, value: /^\P{L}+$/u, email: /@/, slug: /^[a-z\d]+[-_][\w-]+$/ });

const isMethod = ({ steps }: NewMember): boolean => variablesOf(steps).length > 0;

/** `roomHeader.heading`, and not `roomHeader.roomHeaderHeading`. */
function withoutOwnersName(words: string[], { name, kind }: PageClass): string[] {
  const own = wordsIn(name);
  const start = words.findIndex((word) => !own.includes(word));
  const rest = words.slice(start);
  const isClear = kind === 'component' ? rest.join('').length > 3 : rest.length > 1;
  return start > 1 && isClear && !/^\d/.test(rest[0] ?? '') && !isFiller(rest[0] ?? '') ? rest : words;
}

/** A method whose name starts with `verify` promises to assert, so the noun goes first: `buttonVerifyEmail`. */
function withNounFirst(words: string[]): string[] {
  if (!/^(verify|assert|expect)$/.test(words[0] ?? '')) return words;
  const at = words.findLastIndex((word) => !/^(verify|assert|expect|in)$/.test(word));
  return at < 0 ? ['the', ...words] : [words[at] as string, ...words.toSpliced(at, 1)];
}

function spelled(words: string[], member: NewMember): string {
  const own = withoutOwnersName(words, member.owner);
  if (member.origin.kind === 'parameter') return camelCase(withNounFirst([...own, 'in']));
  return camelCase(isMethod(member) ? withNounFirst(own) : own);
}

/** All that the way to an element says and its name does not, the most telling first. */
function qualifiersOf({ path, names: [name = []], member: { origin } }: Candidate): string[][] {
  const [last, ...nearFirst] = path.toReversed();
  const all = [
    origin.kind === 'parameter' ? wordsIn(origin.name) : [],
    last?.states ?? [],
    ...nearFirst.filter(({ label }) => label.length > 0).map(contextOf),
    last?.label.length ? last.own.slice(-2) : [],
    ...nearFirst.flatMap((element) => [contextOf(element), element.states]),
    ...nearFirst.map(({ kind }) => kind),
    ...(last?.rest ?? []).map((words) => words.slice(0, 3)),
  ];
  return all.filter((words) => words.some((word) => !isSaidIn(word, name)));
}

/** Names that say how a locator matches, for two that may well find the same element. */
function namesByMatching({ steps }: NewMember, name: string[]): string[][] {
  const last = steps.findLast(isBuilder);
  const text = last && (optionOf(last, 'name') ?? optionOf(last, 'hasText') ?? last.args[0]);
  const way = last?.method !== 'locator' ? last?.method.slice(3) : /data-test/.test(last.key) ? 'byTestId' : 'element';
  return [
    ...(/exact:true|\/\^.*\$\//.test(last?.key ?? '') ? [name.toSpliced(name[1] === 'with' ? 2 : 0, 0, 'exact')] : []),
    [...name, ...wordsIn(text?.kind === 'literal' ? 'byPattern' : (way ?? ''))],
  ];
}

/** The names that a member could have, among the `rivals` that would get the same. The plainest of them comes first. */
function namesAmong(candidate: Candidate, rivals: Candidate[]): string[][] {
  const { member, names, path } = candidate;
  const [name = [], ...others] = names;
  const rest = rivals.filter((rival) => rival !== candidate).slice(0, MAX_RIVALS);
  const ownOf = (one: Candidate, against: Candidate[]): string[][] =>
    qualifiersOf(one).filter((words) => !against.some((other) => qualifiersOf(other).join(' ').includes(words.join())));
  const qualified = ownOf(candidate, rest).map((words) => withoutRepeats(words, name));
  const isOwnWord = (word: string): boolean =>
    !isFiller(word) && !name.includes(word) && !rest.some((other) => other.path.at(-1)?.said?.includes(word));
  const extra = (path.at(-1)?.said ?? []).filter(isOwnWord).slice(0, 2);
  const parameter = isMethod(member) ? wordsIn(parametersOf(member).at(-1)?.name ?? '').slice(-1) : [];
  const byParameter = parameter.map((word) => [...name, word === 'text' ? 'with' : 'by', word]);
  // `task(title)` picks one of the `tasks`.
  const start = keyOf(member.steps).slice(0, -1);
  const isAll =
    !isMethod(member) && rest.some((other) => isMethod(other.member) && keyOf(other.member.steps).startsWith(start));
  // Where the plainest has a place of its own too, all are called by their places.
  const [plainest = candidate] = rivals;
  const areAllPlaced =
    rest.length > 0 && plainest.path.length > 1 && ownOf(plainest, rivals.slice(1, MAX_RIVALS)).length > 0;
  return [
    ...(isAll && path.at(-1)?.label.length === 0 ? [plural(name)] : []),
    ...(areAllPlaced ? qualified.slice(0, 1) : []),
    name,
    ...(rest.some((other) => !isMethod(other.member)) ? byParameter : []),
    ...qualified.slice(0, 1),
    ...others,
    name.toSpliced(KINDS.has(name.at(-1) ?? '') ? -1 : name.length, 0, ...extra),
    ...qualified,
    ...namesByMatching(member, name),
    ...byParameter,
  ];
}

/** Data that is cut out of a text is called by its sort, unless some spec has it in a variable. */
function parameterNames({ steps, uses }: NewMember): string[] {
  return variablesOf(steps).map((_, at) => {
    const versions = uses.flatMap((use) => variablesOf(use.steps)[at] ?? []);
    const text = versions.find((version) => version.text !== undefined)?.text;
    const written = commonest(versions.flatMap(({ node }) => /^[a-z]\w+$/.exec(nameOf(node) ?? '') ?? []));
    return text === undefined ? '' : (written ?? DATA_SORTS.find(([, sign]) => sign.test(text))?.[0] ?? 'name');
  });
}

export function nameMembers(classes: PageClass[], catalogue: Catalogue, sightings: Sightings): void {
  for (const pageClass of classes) {
    const candidates = [...pageClass.members.values()]
      .filter(({ name }) => name === '')
      .map((member): Candidate => ({ member, ...describe(member, sightings) }))
      .sort((one, other) => keyOf(one.member.steps).length - keyOf(other.member.steps).length);
    const groups = [...groupBy(candidates, ({ names: [name = []], member }) => spelled(name, member)).values()];
    // Those that want a name alone take it first, so that no other's second choice is in their way.
    for (const rivals of groups.sort((one, other) => Math.min(one.length, 2) - Math.min(other.length, 2))) {
      for (const candidate of rivals) {
        const { member } = candidate;
        member.parameters = parameterNames(member);
        const names = namesAmong(candidate, rivals).map((words) => spelled(words, member));
        member.name = firstFree(names, (name) => catalogue.isFree(pageClass, name));
        catalogue.claim(pageClass, member.name);
      }
    }
  }
}
