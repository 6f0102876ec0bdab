// Fits a pattern to the terms of a spec, and says what its holes would have to be.
import { EACH_ITEM } from '../steps/commands.js';
import { entriesOf, formOf, structureOf, verbOf } from '../terms/structure.js';
import {
  constantOf,
  isObjectTerm,
  isUndefined,
  joinText,
  piecesOf,
  spellObject,
  UNDEFINED,
  type Term,
} from '../terms/terms.js';
import { ROOT_HOLE } from './patterns.js';

/** What fills each hole, by its path. A `wish` is only what a condition needs, and gives way to a value. */
export type Filling = ReadonlyMap<string, { path: string[]; term: Term; isWish?: boolean }>;

interface State {
  filling: Filling;
  /** The round of the loop that is being matched. */
  round?: number;
}

type Ways = Iterable<State>;

/** A hole in a selector or an address takes a value, and never more of the selector or another part of the path. */
const ENDS_A_VALUE: [RegExp, (before: string) => RegExp][] = [
  [
    /^(locator|frameLocator)$/,
    (before) =>
      /^[^'"]*((['"])[^'"]*\2[^'"]*)*$/.test(before) && !/text=[^>]*$/.test(before) ? /[^\p{L}\d_-]/u : /['"]|>>/,
  ],
  [/^(goto|waitForURL|toHaveURL)$/, (before) => (/\w/.test(before) ? (before.endsWith('?') ? /#/ : /[/?&#]/) : /$^/)],
];

/** What fills the hole for the page or locator that an object is made from. */
export function rootIn(filling: Filling | undefined): Term | undefined {
  return filling?.get(JSON.stringify([ROOT_HOLE]))?.term;
}

function* fill(hole: string[], term: Term, state: State, isWish = false): Ways {
  const path = hole.map((key) => (key === EACH_ITEM ? String(state.round) : key));
  const known = state.filling.get(JSON.stringify(path));
  const isNew = !known || (known.isWish && !isWish);
  if (!isNew && !isWish && structureOf(joinText([known.term])) !== structureOf(joinText([term]))) return;
  // What the spec wrote as a whole is a better argument than a piece of a text.
  const isBetter = isNew || (!isWish && !known.term.node && !!term.node);
  yield isBetter
    ? { ...state, filling: new Map(state.filling).set(JSON.stringify(path), { path, term, isWish }) }
    : state;
}

/** Notes what would give a condition this outcome. */
function assuming(test: Term, truth: boolean, state: State): State {
  const [verb, [left = test, right = UNDEFINED] = []] = [verbOf(test), formOf(test)?.parts];
  if (verb === '!') return assuming(left, !truth, state);
  if (verb === (truth ? '&&' : '||')) return assuming(right, truth, assuming(left, truth, state));
  const isEquality = /^[=!]==?$/.test(verb) && truth === verb.startsWith('=') && !!right.constant;
  const [hole, wish] = isEquality ? [left.hole, right] : [test.hole, constantOf(truth)];
  return (hole && [...fill(hole, wish, state, true)][0]) ?? state;
}

function* fitText(pieces: (string | Term)[], term: Term, state: State, verb: string): Ways {
  const units = piecesOf(term).flatMap((piece): (string | Term)[] =>
    typeof piece === 'string' ? [...piece] : [piece],
  );
  const written = term.kind === 'text' ? term.parts.filter((part) => typeof part !== 'string') : [];
  const valueOf = (from: number, to: number): Term => {
    const cut =
      to - from === 1 && typeof units[from] !== 'string' ? (units[from] as Term) : joinText(units.slice(from, to));
    const text = structureOf(joinText([cut]));
    return [...written, term].find((part) => structureOf(joinText([part])) === text) ?? cut;
  };
  function* from(index: number, at: number): Ways {
    const piece = pieces[index];
    if (piece === undefined) return at === units.length ? yield state : undefined;
    if (typeof piece === 'string')
      return [...piece].every((unit, offset) => units[at + offset] === unit)
        ? yield* from(index + 1, at + [...piece].length)
        : undefined;
    const before = pieces
      .slice(0, index)
      .filter((other) => typeof other === 'string')
      .join('');
    const end = ENDS_A_VALUE.find(([verbs]) => verbs.test(verb))?.[1](before);
    for (let to = at + 1; to <= units.length; to++) {
      const unit = units[to - 1];
      if (typeof unit === 'string' && end?.test(unit)) return;
      for (const rest of from(index + 1, to)) yield* fit(piece, valueOf(at, to), rest, verb);
    }
  }
  yield* from(0, 0);
}

function* fitAll(pairs: [Term, Term][], state: State, verb: string): Ways {
  const [pair, ...rest] = pairs;
  if (!pair) return yield state;
  for (const next of fit(pair[0], pair[1], state, verb)) yield* fitAll(rest, next, verb);
}

function* fitEntries(pattern: Term, term: Term, state: State): Ways {
  const [wanted, given] = [new Map(entriesOf(pattern)), new Map(entriesOf(term))];
  const pairs = [...wanted].map(([key, value]): [Term, Term] => [
    value,
    given.get(key) ?? (key === 'exact' ? constantOf(false) : UNDEFINED),
  ]);
  const more = [...given].filter(([key]) => !wanted.has(key));
  if (more.length > 0 && !pattern.rest) return;
  yield* fitAll(pattern.rest && more.length > 0 ? [...pairs, [pattern.rest, spellObject(more)]] : pairs, state, '');
}

/** `verb` is that of the call which takes the term. */
export function* fit(pattern: Term, term: Term, state: State, verb = ''): Ways {
  if (pattern.hole) return yield* fill(pattern.hole, term, state);
  if (isObjectTerm(pattern)) return isObjectTerm(term) ? yield state : undefined;
  if (pattern.constant) return structureOf(pattern) === structureOf(term) ? yield state : undefined;
  const [form, other] = [formOf(pattern), formOf(term)];
  if (form?.head === '?:') {
    const [test, ...arms] = form.parts as [Term, Term, Term];
    for (const [at, arm] of arms.entries()) yield* fit(arm, term, assuming(test, at === 0, state), verb);
  }
  if (form && form.head === other?.head) {
    const length = Math.max(form.parts.length, other.parts.length);
    const pairs = Array.from({ length }, (_, at): [Term, Term] => [
      form.parts[at] ?? UNDEFINED,
      other.parts[at] ?? UNDEFINED,
    ]);
    if (form.head !== ';') return yield* fitAll(pairs, state, verbOf(pattern));
    for (const [end, next] of fitCommands(form.parts, (at) => other.parts[at], 0, state))
      if (end === other.parts.length) yield next;
  } else if (form) return;
  else if (pattern.entries) {
    if (term.entries || isUndefined(term)) yield* fitEntries(pattern, term, state);
  } else if (pattern.kind === 'text') {
    if (term.kind === 'text') yield* fitText(piecesOf(pattern), term, state, verb);
  } else if (structureOf(pattern) === structureOf(term)) yield state;
}

/** Each way in which commands fit those of a spec from `at` on, with where they end. Optional steps are tried first. */
export function* fitCommands(
  commands: Term[],
  spec: (at: number) => Term | undefined,
  at: number,
  state: State,
): Iterable<[number, State]> {
  const [first, ...rest] = commands;
  if (!first) return yield [at, state];
  const [test = first, ...arms] = formOf(first)?.parts ?? [];
  if (verbOf(first) === 'each') {
    const round = state.round ?? 0;
    for (const [end, next] of fitCommands(arms[0]?.form?.parts ?? [], spec, at, { ...state, round }))
      if (end > at) yield* fitCommands(commands, spec, end, { ...next, round: round + 1 });
    if (round > 0) yield* fitCommands(rest, spec, at, { ...state, round: undefined });
    return;
  }
  const term = spec(at);
  for (const next of term ? fit(first, term, state) : []) yield* fitCommands(rest, spec, at + 1, next);
  for (const [index, arm] of verbOf(first) === 'if' ? arms.entries() : [])
    yield* fitCommands([...(arm.form?.parts ?? []), ...rest], spec, at, assuming(test, index === 0, state));
}
