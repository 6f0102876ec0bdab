// Says which member is nearest to steps that fit none, and how the two differ.
import { fit, rootIn } from '../../../../proof/reuse/matching.js';
import { parametersOf, Says, type Pattern } from '../../../../proof/reuse/patterns.js';
import { best } from '../../../../proof/reuse/search.js';
import { entriesOf, formOf, partsWithin, verbOf } from '../../../../proof/terms/structure.js';
import { formed, isObjectTerm, piecesOf, spell, TEST_PAGE, type Term } from '../../../../proof/terms/terms.js';
import { memoize } from '../../../../syntax/memo.js';
import { textOf } from '../../../../syntax/module.js';
import { declaredName, wordsOf } from '../../../../syntax/names.js';
import { closest, isClass } from '../../../../syntax/nodes.js';
import { append } from '../../../../syntax/outline.js';

export interface NearMatch {
  /** `LoginPage.signIn`. */
  member: string;
  differs: string;
}

/** A word that more members have than this tells none of them. */
const MAX_SHARING = 60;
const MAX_DIFFERENCES = 2;
const SAYS_HOW = /^(data|test|testid|id|text|has|nth|css)$/;

export function nameOfMember({ member, ownerName }: Pattern): string {
  return `${ownerName}.${member.name}`;
}

function nameOfClass({ member, ownerName }: Pattern): string {
  const declared = closest(member.declaration, isClass);
  return (declared && declaredName(declared)?.text) ?? ownerName;
}

function printed(term: Term): string {
  const form = isObjectTerm(term) ? undefined : term.form;
  if (term.node && term.kind !== 'locator' && !form?.head.startsWith('.')) return textOf(term.node);
  const [object = term, ...args] = form?.parts ?? [];
  if (form?.head.startsWith('.')) return `${printed(object)}${form.head}(${args.map(printed).join(', ')})`;
  if (form?.head.includes(' of '))
    return `expect${/\bsoft /.test(form.head) ? '.soft' : ''}(${form.parts.map(printed).join(', ')})${/^not /.test(form.head) ? '.not' : ''}`;
  if (term.entries)
    return `{ ${entriesOf(term)
      .map(([key, value]) => `${key}: ${printed(value)}`)
      .join(', ')} }`;
  if (term.kind !== 'text')
    return spell(term)
      .replace(spell(TEST_PAGE), 'page')
      .replace(/@[^:]*(:\w+){3}/g, '');
  const text = piecesOf(term)
    .map((piece) => (typeof piece === 'string' ? piece : `\${${printed(piece)}}`))
    .join('');
  return term.constant ? `'${text}'` : `\`${text}\``;
}

/** The words by which a step or a locator knows its element. */
const wordsIn = memoize((term: Term): Set<string> => {
  const locator = partsWithin(term).find(({ kind }) => kind === 'locator') ?? term;
  const texts = partsWithin(locator)
    .flatMap((part) => (part.kind === 'text' ? piecesOf(part) : []))
    .filter((piece) => typeof piece === 'string');
  return new Set(wordsOf(texts.join(' ')).filter((word) => !SAYS_HOW.test(word)));
});

/** The arguments of the last call that says which element is meant. */
const lastStepOf = memoize((term: Term): Term => {
  const steps = partsWithin(term)
    .filter(({ kind }) => kind === 'locator')
    .map((step) => formed('', formOf(step)?.parts.slice(1) ?? []));
  return steps.find((args) => wordsIn(args).size > 0) ?? term;
});

/** 2 for the same step, and 1 for another way to say it or another thing done to the same element. */
function likeness(pattern: Term, term: Term): number {
  const [way] = fit(pattern, term, { filling: new Map() });
  if (way && rootIn(way.filling)?.kind !== 'locator') return 2;
  if (![...wordsIn(lastStepOf(pattern))].some((word) => wordsIn(lastStepOf(term)).has(word))) return 0;
  const [some, others] = [wordsIn(pattern), wordsIn(term)];
  const shared = [...some].filter((word) => others.has(word)).length;
  const isSameKind = pattern.kind === 'locator' || verbOf(pattern).startsWith('to') === verbOf(term).startsWith('to');
  return Number(
    isSameKind &&
      shared > 0 &&
      shared * 4 >= (verbOf(pattern) === verbOf(term) ? 3 : 4) * Math.max(some.size, others.size),
  );
}

/** A method's steps, without those that it only does on a condition. */
function stepsOf({ terms }: Pattern): Term[] {
  return terms.flatMap((term) =>
    verbOf(term) === 'each' ? (formOf(term)?.parts[1]?.form?.parts ?? []) : verbOf(term) === 'if' ? [] : term,
  );
}

/** Lays a method's steps along a spec's from `at` on. One of them may be missing on either side. */
function compared(own: Term[], steps: Term[], at: number, mayShift = true): { score: number; differences: string[] } {
  const [first, ...rest] = own;
  if (!first) return { score: 0, differences: [] };
  const step = steps[at];
  const after = (
    gain: number,
    difference: string | undefined,
    ...next: Parameters<typeof compared>
  ): ReturnType<typeof compared> => {
    const { score, differences } = compared(...next);
    return { score: score + gain, differences: difference ? [difference, ...differences] : differences };
  };
  const like = step ? likeness(first, step) : 0;
  if (like === 2) return after(2, undefined, rest, steps, at + 1, mayShift);
  const also = `it also has ${printed(first)}`;
  const ways = [
    after(
      like,
      step ? `it has ${printed(first)} where the test has ${printed(step)}` : also,
      rest,
      steps,
      at + 1,
      mayShift,
    ),
    ...(mayShift ? [after(0, also, rest, steps, at, false)] : []),
    ...(mayShift && step ? [after(-1, `it lacks ${printed(step)}`, own, steps, at + 1, false)] : []),
  ];
  return best(
    ways,
    ({ score }) => -score,
    ({ differences }) => differences.length,
  )[0] as ReturnType<typeof compared>;
}

function causeOf({ isPublic, says, hops }: Pattern): string {
  if (!isPublic) return 'it is the same, but private';
  const object = says < Says.Part ? 'the test does not use that object' : 'the test cannot come by that object';
  const hasParameters = hops.some((hop) => parametersOf(hop).length > 0);
  return `it is the same, but ${hasParameters ? 'an argument may have another type or change between the steps, or ' : ''}${object}, or a comment is in the way`;
}

/** Gives the members nearest to each of `steps[from]` to `steps[to - 1]`. The other steps are those around them. */
export function nearMatchesAmong(
  patterns: Pattern[],
): (steps: Term[], from: number, to: number, hasSelector: (at: number) => boolean) => NearMatch[] {
  const byWord = new Map<string, { pattern: Pattern; offset: number }[]>();
  const seen = new Set<string>();
  for (const pattern of patterns) {
    const key = `${pattern.owner} ${pattern.member.name} ${pattern.terms.map(spell).join()}`;
    if (pattern.says === Says.Nothing || seen.size === seen.add(key).size) continue;
    for (const [offset, step] of stepsOf(pattern).entries())
      for (const word of wordsIn(step)) append(byWord, word, { pattern, offset });
  }
  return (steps, from, to, hasSelector) => {
    const found = steps.slice(from, to).flatMap((step, index) => {
      const lists = [...wordsIn(step)]
        .map((word) => byWord.get(word) ?? [])
        .filter(({ length }) => length <= MAX_SHARING);
      const locator = hasSelector(from + index) ? partsWithin(step).find(({ kind }) => kind === 'locator') : undefined;
      const tried = lists.flat().flatMap(({ pattern, offset }) => {
        const own = stepsOf(pattern);
        if (!likeness(own[offset] as Term, pattern.isMethod ? step : (locator ?? TEST_PAGE))) return [];
        const starts = [0, -1, 1]
          .map((shift) => from + index - offset + shift)
          .filter((start) => start >= 0 && start <= from + index);
        const results = pattern.isMethod
          ? starts.map((start) => compared(own, steps, start))
          : [compared(own, [locator as Term], 0)];
        const isNear = ({ score, differences }: ReturnType<typeof compared>): boolean =>
          (differences.length > 0 ||
            (own.length === pattern.terms.length && (own.length > 1 || !!locator || !pattern.isPublic))) &&
          score >= own.length &&
          differences.length <= MAX_DIFFERENCES;
        return results.filter(isNear).map((result) => ({ pattern, ...result }));
      });
      return best(
        tried,
        ({ score }) => -score,
        ({ differences }) => differences.length,
        ({ pattern }) => !pattern.isMethod,
      ).slice(0, 1);
    });
    const byName = new Map(
      found.map(({ pattern, differences }) => [
        nameOfMember({ ...pattern, ownerName: nameOfClass(pattern) }),
        differences.join('; ') || causeOf(pattern),
      ]),
    );
    return [...byName].map(([member, differs]) => ({ member, differs }));
  };
}
