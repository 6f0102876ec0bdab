// Gives each new member a name that no other member of its class has.
import type { Sightings } from '../../../traces/sightings/sightings.js';
import { Catalogue } from '../../engine/catalogue.js';
import type { NewMember, PageClass } from '../../engine/locators/layout.js';
import { parametersOf } from '../../engine/locators/parameters.js';
import { isBuilder, keyOf, optionOf, variablesOf } from '../../sites/steps.js';
import { groupBy } from '../../tally.js';
import { camelCase, firstFree, isFiller, plural, wordsIn } from '../../text/words.js';
import { fixedTextOf } from '../words/locator-words.js';
import { contextOf, isSaidIn, withoutRepeats } from '../words/path-words.js';
import { KINDS } from '../words/vocabulary.js';
import { describe, type Description } from './described.js';

interface Candidate extends Description {
  member: NewMember;
}

const MAX_RIVALS = 20;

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
  const at = words.findLastIndex((word) => !/^(verify|assert|expect|of|in|for)$/.test(word));
  return at < 0 ? ['the', ...words] : [words[at] as string, ...words.toSpliced(at, 1)];
}

function spelled(words: string[], { owner, origin, steps }: NewMember): string[] {
  const isMethod = variablesOf(steps).length > 0 || origin.kind === 'parameter';
  // What a user reads on a page stays whole.
  const isRead = owner.kind === 'page' && steps.at(-1)?.method === 'getByLabel';
  return [isRead ? words : withoutOwnersName(words, owner), words]
    .map((each) => (origin.kind === 'parameter' ? [...each, 'in'] : each))
    .map((each) => camelCase(isMethod ? withNounFirst(each) : each));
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

/** How a locator matches less than its rival: `exact` or `first`. */
function narrowingsOf({ steps, uses }: NewMember): string[] {
  const takesFirst = uses.every(({ site }) => site.twin?.takesFirst);
  const last = steps.findLast(isBuilder);
  const text = last && (optionOf(last, 'name') ?? optionOf(last, 'hasText') ?? last.args[0]);
  const isExact = text?.kind === 'literal' && /^\/\^.*\$\/\w*$/.test(text.code);
  const isFlagged = !!last && fixedTextOf(optionOf(last, 'exact')) === 'true';
  return [...(isExact || isFlagged ? ['exact'] : []), ...(takesFirst ? ['first'] : [])];
}

/** How a locator finds its element, for two that may well find the same. */
function waysOfFinding({ steps }: NewMember, rival: NewMember | undefined): string[][] {
  const [last, others] = [steps.findLast(isBuilder), rival?.steps.findLast(isBuilder)];
  if (!last) return [];
  const text = optionOf(last, 'name') ?? last.args[0];
  return [
    last.method === others?.method
      ? []
      : last.method === 'locator'
        ? ['element']
        : wordsIn(last.method.replace('get', '')),
    text?.kind === 'literal' ? ['by', 'pattern'] : [],
    last.method === 'locator' && fixedTextOf(text).includes(',') ? ['with', 'fallback'] : [],
  ].filter(({ length }) => length > 0);
}

/** The names that a member could have, among the `rivals` that would get the same. The plainest of them comes first. */
function namesAmong(candidate: Candidate, rivals: Candidate[]): string[][] {
  const { member, names, path } = candidate;
  const [name = [], ...others] = names;
  const rest = rivals.filter((rival) => rival !== candidate).slice(0, MAX_RIVALS);
  const ownOf = (one: Candidate, against: Candidate[]): string[][] =>
    qualifiersOf(one).filter(
      (words) => !against.every((other) => qualifiersOf(other).some((theirs) => theirs.join() === words.join())),
    );
  const qualified = (rest.length > 0 ? ownOf(candidate, rest) : qualifiersOf(candidate)).map((words) =>
    withoutRepeats(words, name),
  );
  const extra = (path.at(-1)?.said ?? []).filter(
    (word) => !isFiller(word) && !name.includes(word) && !rest.some((other) => other.path.at(-1)?.said?.includes(word)),
  );
  const at = KINDS.has(name.at(-1) ?? '') ? -1 : name.length;
  const longer = extra.length > 0 ? [[...name.slice(0, at), ...extra.slice(0, 2), ...name.slice(at)]] : [];
  const isMethod = ({ steps }: NewMember): boolean => variablesOf(steps).length > 0;
  const parameter = isMethod(member) ? wordsIn(parametersOf(member).at(-1)?.name ?? '').slice(-1) : [];
  const byParameter =
    parameter.length > 0 && name.at(-1) !== parameter.join()
      ? [[...name, parameter.join() === 'text' ? 'with' : 'by', ...parameter]]
      : [];
  // `task(title)` picks one of the `tasks`.
  const isAll =
    !isMethod(member) &&
    rest.some(
      (other) => isMethod(other.member) && keyOf(other.member.steps).startsWith(keyOf(member.steps).slice(0, -1)),
    );
  const isFirst = rivals[0] === candidate;
  // Where the plainest has a place of its own too, all are called by their places.
  const [plainest = candidate] = rivals;
  const areAllPlaced =
    rest.length > 0 && plainest.path.length > 1 && ownOf(plainest, rivals.slice(1, MAX_RIVALS)).length > 0;
  return [
    ...(isAll && path.at(-1)?.label.length === 0 ? [plural(name)] : []),
    ...(areAllPlaced ? qualified.slice(0, 1) : []),
    name,
    ...(variablesOf(member.steps.slice(-1)).length > 0 && rest.some((other) => !isMethod(other.member))
      ? byParameter
      : []),
    ...qualified.slice(0, 1),
    ...others,
    ...longer,
    ...qualified,
    ...narrowingsOf(member)
      .filter((word) => !name.includes(word))
      .map((word) => name.toSpliced(word === 'exact' && name[1] === 'with' ? 2 : 0, 0, word)),
    ...byParameter,
    // The role tells it from the field that a placeholder or a label finds.
    ...(/getByRole\(\W*textbox/.test(member.steps.at(-1)?.key ?? '') && name.at(-1) === 'field'
      ? [name.with(-1, 'textbox')]
      : []),
    ...waysOfFinding(member, (isFirst ? undefined : rivals[0])?.member).map((words) => [...name, ...words]),
    ...qualifiersOf(candidate).map((words) => withoutRepeats(words, name)),
  ];
}

export function nameMembers(classes: PageClass[], catalogue: Catalogue, sightings: Sightings): void {
  for (const pageClass of classes) {
    const candidates = [...pageClass.members.values()]
      .filter(({ name }) => name === '')
      .map((member): Candidate => ({ member, ...describe(member, sightings) }))
      .sort((one, other) => keyOf(one.member.steps).length - keyOf(other.member.steps).length);
    const groups = [...groupBy(candidates, ({ names: [name = []], member }) => spelled(name, member)[0]).values()];
    // Those that want a name alone take it first, so that no other's second choice is in their way.
    for (const rivals of groups.sort((one, other) => Math.min(one.length, 2) - Math.min(other.length, 2))) {
      for (const candidate of rivals) {
        const { member } = candidate;
        const names = namesAmong(candidate, rivals).map((words) => spelled(words, member)[0] as string);
        member.name = firstFree([...names, ...spelled(candidate.names[0] ?? [], member)], (name) =>
          catalogue.isFree(pageClass, name),
        );
        catalogue.claim(pageClass, member.name);
      }
    }
  }
}
