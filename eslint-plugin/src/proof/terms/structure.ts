// Compares terms as structures, in which two spellings of one Playwright command are the same.
import { memoize } from '../../syntax/memo.js';
import { constantOf, GIVEN_UP, isObjectTerm, isUndefined, piecesOf, spell, type Form, type Term } from './terms.js';

/** The entries of an object that say anything. */
export function entriesOf({ entries }: Term): [string, Term][] {
  return [...(entries ?? [])].filter(
    ([key, value]) => !isUndefined(value) && !(key === 'exact' && value.constant?.value === false),
  );
}

/** Playwright sends `first()` as `nth(0)`, and takes `undefined` or `{}` for options that are left out. */
export const formOf = memoize((term: Term): Form | undefined => {
  const form = isObjectTerm(term) ? undefined : term.form;
  if (!form?.head.startsWith('.')) return form;
  if (form.head === '.first') return { head: '.nth', parts: [...form.parts, constantOf(0)] };
  const says = (part: Term): boolean =>
    !isUndefined(part) && (!part.entries || !!part.rest || entriesOf(part).length > 0);
  return { ...form, parts: form.parts.slice(0, form.parts.findLastIndex(says) + 1) };
});

/** Equal for equal terms, and for no others. */
export const structureOf: (term: Term) => string = memoize((term: Term): string => {
  const form = formOf(term);
  if (form) return `${form.head}(${form.parts.map(structureOf).join()})`;
  if (term.entries && !isObjectTerm(term))
    return `{${entriesOf(term)
      .map(([key, value]) => `${JSON.stringify(key)}:${structureOf(value)}`)
      .sort()
      .join()}}`;
  if (term.kind !== 'text') return spell(term);
  const pieces = piecesOf(term).map((piece) =>
    typeof piece === 'string' ? JSON.stringify(piece).slice(1, -1) : `"${structureOf(piece)}"`,
  );
  return `"${pieces.join('')}"`;
});

export function areSame(some: Term[] | undefined, others: Term[] | undefined): boolean {
  const [one, other] = [some, others].map((terms) => terms?.map(structureOf).join('\n'));
  return one !== undefined && one === other && !one.includes(spell(GIVEN_UP));
}

/** A term and all that it is made of, from left to right. */
export function partsWithin(term: Term): Term[] {
  const pieces = term.kind === 'text' && !term.form ? piecesOf(term).filter((piece) => typeof piece !== 'string') : [];
  const parts = formOf(term)?.parts ?? [...pieces, ...entriesOf(term).map(([, value]) => value)];
  return [term, ...parts.flatMap(partsWithin)];
}

/** `click` for a click, and `toBeVisible` for that assertion. */
export function verbOf(term: Term): string {
  return formOf(term)?.head.replace(/^\./, '') ?? '';
}
