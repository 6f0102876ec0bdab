import type { TSESTree } from '@typescript-eslint/utils';
import type { ApiType } from '../playwright/api.js';
import type { Module } from '../syntax/module.js';
import type { Call, ClassNode, FunctionNode, Invocation, Node } from '../syntax/nodes.js';
import { withinDepth } from './depth.js';
import type { Arguments, Env } from './env.js';
import { join } from './join.js';

/** An object of Playwright's. Two Pages are known to be the same tab only when they are the same value. */
export interface ApiValue {
  kind: 'api';
  type: ApiType;
  /** Whether it may be of another type too, as a `Page | Locator` is. */
  isEither?: boolean;
  /** Taken for one by its name or use, with no origin to prove it. */
  guessed?: boolean;
  /** The call that made a locator, where there is exactly one. */
  built?: { call: Call; env: Env; from: Value };
  /** The members that the project has put on a Page, the latest first. */
  attachments?: ((name: string) => Value)[];
  /** The same Page without them. */
  bare?: ApiValue;
}

/** Stands in a string's text for a part that is not known. */
export const HOLE = '\uFFFC';

export interface StringValue {
  kind: 'string';
  text: string;
  /** The literals and templates that spell it, leaving out those that only fill in a quoted value. */
  sources: Node[];
}

export interface FunctionValue {
  kind: 'function';
  node: FunctionNode;
  env: Env;
  self?: Value;
}

export interface ClassValue {
  kind: 'class';
  node: ClassNode;
  env: Env;
}

export interface InstanceValue {
  kind: 'instance';
  of: ClassValue;
  /** What `new` was given, where the instance is traced to a `new`. */
  args?: Arguments;
}

export interface ObjectValue {
  kind: 'object';
  node: TSESTree.ObjectExpression;
  env: Env;
}

/** A value known by an interface or an object type only. */
export interface ShapeValue {
  kind: 'shape';
  members: TSESTree.TypeElement[];
  bases: () => Value[];
  env: Env;
}

export interface ArrayValue {
  kind: 'array';
  /** With no index, any element. */
  element: (index?: number) => Value;
}

/** Something from a package or a global, with the way it was reached: `['promises', 'readFile', '()']`. */
export interface ExternalValue {
  kind: 'external';
  source: string;
  path: string[];
  /** The latest of the calls on that way, with the value that was called. */
  madeBy?: { call: Invocation; env: Env; callee: ExternalValue };
}

export interface TestValue {
  kind: 'test';
  /** Each `extend` call that it was built with, the latest last. */
  layers: { call: Call; env: Env }[];
  /** `['describe', 'serial']` for `test.describe.serial`. */
  path: string[];
  /** False when it comes from code that cannot be read, so that it may be another runner's. */
  certain: boolean;
}

export interface ExpectValue {
  kind: 'expect';
  /** False for a global `expect` or a package's, which is read as Playwright's but proves nothing about the file. */
  isPlaywrights: boolean;
  soft?: boolean;
  polls?: boolean;
  /** The objects of custom matchers that it was extended with. */
  matchers?: Value[];
}

/** `expect(subject)`, and the members read from it so far. */
export interface ExpectationValue {
  kind: 'expectation';
  expect: ExpectValue;
  subject: Node | undefined;
  env: Env;
  path: string[];
}

/** What an expression is, as far as reading the code can tell. */
export type Value =
  /** Nothing is known, for want of an origin. */
  | { kind: 'unknown' }
  /** Comes from project code that could not be read, or lies beyond a limit. No verdict may rest on it. */
  | { kind: 'unreadable' }
  /** `null` or `undefined`. */
  | { kind: 'nothing' }
  | { kind: 'boolean' }
  /** Any other plain data. */
  | { kind: 'data' }
  | { kind: 'promise'; result: () => Value }
  /** A function known by its type only. */
  | { kind: 'signature'; result: () => Value }
  /** A method of a Playwright object, a promise, an array or plain data. */
  | { kind: 'method'; receiver: Value; name: string }
  | { kind: 'namespace'; block: TSESTree.Program | TSESTree.TSModuleBlock; module: Module; env: Env }
  | { kind: 'enum'; node: TSESTree.TSEnumDeclaration; env: Env }
  /** An interface or a type alias. */
  | { kind: 'type'; node: TSESTree.TSInterfaceDeclaration | TSESTree.TSTypeAliasDeclaration; env: Env }
  /** The first argument of a test, hook or fixture. A fixture that asks for its own name gets the one it overrides. */
  | { kind: 'fixtures'; test: TestValue; overridden?: { name: string; test: TestValue } }
  | { kind: 'oneOf'; options: Value[] }
  | ApiValue
  | ArrayValue
  | ClassValue
  | ExpectationValue
  | ExpectValue
  | ExternalValue
  | FunctionValue
  | InstanceValue
  | ObjectValue
  | ShapeValue
  | StringValue
  | TestValue;

export const UNKNOWN: Value = { kind: 'unknown' };
/** What an object literal gives for a member that it does not have. Code elsewhere may have added one, so it is unknown too. */
export const ABSENT: Value = { kind: 'unknown' };
export const UNREADABLE: Value = { kind: 'unreadable' };
export const NOTHING: Value = { kind: 'nothing' };
export const BOOLEAN: Value = { kind: 'boolean' };
export const DATA: Value = { kind: 'data' };
export const SOME_STRING: StringValue = { kind: 'string', text: HOLE, sources: [] };

/** A response of Playwright's, as an annotation would give it. */
export const RESPONSE: Value = { kind: 'external', source: 'playwright', path: ['Response', '()'] };

/** The `source` of `Promise`, `document` and other names that the file does not declare. */
export const GLOBAL = '<global>';

export function isApi<Type extends ApiType>(value: Value, ...types: Type[]): value is ApiValue & { type: Type } {
  return value.kind === 'api' && types.includes(value.type as Type);
}

/** Whether a value tells nothing about its members. */
export function isOpaque({ kind }: Value): boolean {
  return kind === 'unknown' || kind === 'unreadable' || kind === 'external' || kind === 'nothing';
}

export function isGlobal(value: Value, ...path: string[]): boolean {
  return value.kind === 'external' && value.source === GLOBAL && path.every((name, at) => value.path[at] === name);
}

export function exactText(value: Value): string | undefined {
  return value.kind === 'string' && !value.text.includes(HOLE) ? value.text : undefined;
}

export function optionsOf(value: Value): Value[] {
  return value.kind === 'oneOf' ? value.options : [value];
}

export function deeper(step: () => Value): Value {
  return withinDepth(step) ?? UNREADABLE;
}

/** Computes a value once. One that depends on itself meets `inCycle` there. */
export function once<Key>(values: Map<Key, Value>, key: Key, compute: () => Value, inCycle = UNKNOWN): Value {
  let value = values.get(key);
  if (value) return value;
  values.set(key, inCycle);
  values.set(key, (value = withinDepth(compute) ?? UNREADABLE));
  return value;
}

export function promiseOf(result: () => Value): Value {
  let settled: Value | undefined;
  return {
    kind: 'promise',
    result() {
      if (!settled) {
        // A promise that resolves to itself meets this placeholder.
        settled = UNKNOWN;
        settled = deeper(() => awaited(result()));
      }
      return settled;
    },
  };
}

export function awaited(value: Value): Value {
  if (value.kind === 'promise') return value.result();
  const mayBePromise = value.kind === 'oneOf' && value.options.some(({ kind }) => kind === 'promise');
  return mayBePromise ? join(value.options.map(awaited)) : value;
}

export function arrayOf(element: (index?: number) => Value): ArrayValue {
  const elements = new Map<number | undefined, Value>();
  return { kind: 'array', element: (index) => once(elements, index, () => element(index)) };
}
