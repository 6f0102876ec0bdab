// A term says exactly what an expression is made of, so that two expressions can be proved to be one locator.
// The values of `values/` say what an expression most likely is, which is enough for a report but not for an edit.
import type { TSESTree } from '@typescript-eslint/utils';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import type { Binding } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';
import type { ClassValue } from '../../values/value.js';
import type { Ground } from '../names/definitions.js';
import { suiteCodeOf } from '../changes/suite-code.js';

/** A call, an operator or a list, and what it is applied to. The head of `a.fill(b)` is `.fill`. */
export interface Form {
  head: string;
  parts: Term[];
}

interface AnyTerm {
  form?: Form;
  /** Those of an object literal. `rest` is a hole that is spread into it. */
  entries?: Map<string, Term>;
  rest?: Term;
  constant?: { value: unknown };
  /** It stands for whatever a call will pass: a parameter's place, then any keys that are read from it. */
  hole?: string[];
  /** Whether it is an argument that keeps its value, and those of its keys, while the method runs. */
  isHeld?: boolean;
  /** Whether its type rules out `null` and `undefined`. */
  isDefined?: boolean;
  /** Where a spec writes it. */
  node?: Node;
  /** Whether reading the expression again, later, may give something else. */
  mayChange?: boolean;
  /** Whether that is so because it is a variable with several values in turn. */
  isReassigned?: boolean;
  /** Whether it is a member as its class declares it, where the object may be of a subclass with another. */
  mayBeOverridden?: boolean;
  /** Whether a locator would have come out otherwise if it had been built at another moment. */
  dependsOnMoment?: boolean;
}

export interface InstanceTerm extends AnyTerm {
  kind: 'instance';
  of: ClassValue;
  code: string;
  argument: TermArguments;
  /** Whether it is known by its type only, and so may be of a subclass. */
  mayBeSubclass?: boolean;
}

/** The object literal that a call of a factory such as `cartOf(page)` gives, or one written inside that literal. */
export interface RecordTerm extends AnyTerm {
  kind: 'record';
  node: TSESTree.ObjectExpression;
  factory: FunctionNode;
  /** Whether an async helper gives it, so that only the variable that holds it tells it from the next call's. */
  isAwaited?: boolean;
  code: string;
  argument: TermArguments;
}

export type ObjectTerm = InstanceTerm | RecordTerm;

export type Term =
  /** A string. Its variable parts are spelled between `PART_START` and `PART_END`. */
  | (AnyTerm & { kind: 'text'; text: string; parts: (string | Term)[] })
  | (AnyTerm & { kind: 'locator'; root: string; steps: string[] })
  /** `table` is the object literal that it is, if it is one. */
  | (AnyTerm & { kind: 'other'; code: string; table?: TSESTree.ObjectExpression })
  | ObjectTerm;

export type TermArguments = (index: number) => Term | undefined;

/** Where an expression is read: in a spec, or inside a call of a page object's member. */
export interface CallFrame extends Ground {
  depth: number;
  /** How many more expressions may be read, which bounds members that each use another several times. */
  budget: { left: number };
  self?: InstanceTerm;
  fn?: FunctionNode;
  argument?: TermArguments;
  /** The call of the factory that `fn` is written in. */
  outer?: CallFrame;
  /** Tells the variables of this call of `fn` from those of another call. Without it, nothing can. */
  call?: string;
  /** Whether `self` is still being made, so that a field may not have its last value yet. */
  isMaking?: boolean;
  /** The variables of loops and callbacks. */
  locals?: Map<Binding | undefined, Term>;
  /** How far its constructor has come, as an offset in the file. */
  at?: number;
}

export const [PART_START, PART_END] = ['\uFFF9', '\uFFFB'];

/** The tab that Playwright opens for a test. */
export const TEST_PAGE: Term = { kind: 'other', code: '<page>' };

/** Stands for a parameter, whatever its name. */
export const ANY_VALUE: Term = { kind: 'other', code: '<value>' };

/** What a limit gives. Two of them are not known to be equal. */
export const GIVEN_UP: Term = { kind: 'other', code: '<given up>', mayChange: true };

export const UNDEFINED = constantOf(undefined);

const BUDGET = 5000;
const MAX_SPELLING = 20_000;

export function outermostFrame(env: Env, code = suiteCodeOf(env)): CallFrame {
  return { env, code, depth: 0, budget: { left: BUDGET } };
}

export function frameInside(
  { env, code, depth, budget }: CallFrame,
  self: InstanceTerm | undefined,
  argument: TermArguments,
): CallFrame {
  return { env, code, budget, self, argument, depth: depth + 1 };
}

/** The frame of a function's call, seen from that function or from one written in it. */
export function frameRunning(fn: Node, from: CallFrame | undefined): CallFrame | undefined {
  return !from || from.fn === fn ? from : frameRunning(fn, from.outer);
}

/** Variables that each use the last one twice would double a term's length every time. */
export function unlessTooLong(term: Term): Term {
  return spell(term).length > MAX_SPELLING ? GIVEN_UP : term;
}

export function isObjectTerm(term: Term): term is ObjectTerm {
  return term.kind === 'instance' || term.kind === 'record';
}

export function other(code: string, mayChange = false): Term {
  return { kind: 'other', code, mayChange };
}

export function constantOf(value: unknown): Term {
  return typeof value === 'string' ? joinText([value]) : { kind: 'other', code: String(value), constant: { value } };
}

export function isUndefined({ constant }: Term): boolean {
  return !!constant && constant.value === undefined;
}

export function formed(head: string, parts: Term[], mayChange = parts.some((part) => part.mayChange)): Term {
  return { kind: 'other', code: `${head}(${parts.map(spell).join()})`, mayChange, form: { head, parts } };
}

/** A call of a method whose body is not known. */
export function called(object: Term, method: string, args: Term[], mayChange = true): Term {
  const form = { head: `.${method}`, parts: [object, ...args] };
  return { kind: 'other', code: spell(object) + spellStep(method, args), mayChange, form };
}

/** A value that its parts do not tell, because they may have been others when it was computed. Only its label does. */
export function sealed(term: Term, label: string): Term {
  return { ...term, form: { head: label, parts: [] }, entries: undefined, constant: undefined };
}

export function spell(term: Term): string {
  if (term.kind === 'text') return JSON.stringify(term.text);
  return term.kind === 'locator' ? term.root + term.steps.join('') : term.code;
}

/** The fixed texts and the variable parts that a text is made of, however they are nested. */
export function piecesOf(part: string | Term): (string | Term)[] {
  if (typeof part === 'string') return part ? [part] : [];
  if (part.kind === 'text' && !part.form) return part.parts.flatMap(piecesOf);
  return typeof part.constant?.value === 'number' ? [String(part.constant.value)] : [part];
}

export function joinText(parts: (string | Term)[]): Term {
  const pieces = parts.flatMap(piecesOf);
  const textOf = (piece: string | Term): string =>
    typeof piece === 'string' ? piece : piece.kind === 'text' ? piece.text : PART_START + spell(piece) + PART_END;
  const [text, variables] = [pieces.map(textOf).join(''), pieces.filter((piece) => typeof piece !== 'string')];
  const constant = variables.length === 0 ? { value: text } : undefined;
  return { kind: 'text', text, parts, constant, mayChange: variables.some(({ mayChange }) => mayChange) };
}

export function spellObject(entries: [string, Term][]): Term {
  const spelled = [...new Map(entries)].map(([key, value]) => `${key}:${spell(value)}`);
  const mayChange = entries.some(([, value]) => value.mayChange);
  const dependsOnMoment = entries.some(([, value]) => value.dependsOnMoment);
  return { ...other(`{${spelled.sort().join()}}`, mayChange), dependsOnMoment, entries: new Map(entries) };
}

export function spellStep(method: string, args: Term[]): string {
  return `.${method}(${args.map(spell).join()})`;
}

/** A term as what a locator starts from, and the calls made on that. */
export function recipeOf(term: Term): { root: string; steps: string[] } {
  return term.kind === 'locator' ? term : { root: spell(term), steps: [] };
}

export function withStep(from: Term, method: string, args: Term[]): Term {
  const { root, steps } = recipeOf(from);
  const mayChange = [from, ...args].some((term) => term.mayChange);
  const dependsOnMoment = [from, ...args].some((term) => term.dependsOnMoment);
  const form = { head: `.${method}`, parts: [from, ...args] };
  return { kind: 'locator', root, steps: [...steps, spellStep(method, args)], form, mayChange, dependsOnMoment };
}
