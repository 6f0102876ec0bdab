// The plan: the classes, members and methods to write, as data that people edit.
import { createHash } from 'node:crypto';

export const PLAN_VERSION = 3;

/** What a class rests on: a trace, the specs' addresses and clicks, or only the subject of a spec. */
export type Mark = 'seen' | 'inferred' | 'guessed';

export interface PlannedMember {
  name: string;
  /** Leaves its locator in the specs. */
  skip?: boolean;
  /** Code that starts from `page`, `root`, a member or a parameter. A name in it is a parameter. */
  locator?: string;
  /** The lines that use it, by spec. They decide between classes that have the same locator. */
  uses?: Record<string, number[]>;
  /** In versions 1 and 2, a hash of the locator. */
  id?: string;
}

export interface PlannedClass {
  name: string;
  /** Relative to the folder that the command runs in. Without it, the class is filed as any other. */
  file?: string;
  skip?: boolean;
  mark?: Mark;
  addresses?: string[];
  /** The name that it was saved with, by which its file and its methods follow a new name. */
  id?: string;
  members: PlannedMember[];
}

export interface PlannedMethod {
  name: string;
  skip?: boolean;
  /** A method goes where the members that it uses are. This decides only where it uses none. */
  class?: string;
  parameters?: string[];
  /** For the reader, as is `use`. */
  steps?: string;
  use?: string;
  /** A hash of a spec's path with a helper's name, or with the steps as that spec has them. */
  id: string;
}

export interface Plan {
  version: 1 | 2 | typeof PLAN_VERSION;
  classes: PlannedClass[];
  methods?: PlannedMethod[];
}

const ID_LENGTH = 10;

export function idOf(...parts: string[]): string {
  return createHash('sha256').update(parts.join('\n')).digest('hex').slice(0, ID_LENGTH);
}

/** One member or method a line, so that a line can be moved. */
export function planText({ version, classes, methods }: Plan): string {
  const entriesOf = (object: object): string[] =>
    Object.entries(object).flatMap(([key, value]) => (value === undefined ? [] : `"${key}": ${JSON.stringify(value)}`));
  const list = (items: string[], indent: string): string =>
    items.length > 0 ? `[\n${items.map((item) => `${indent}  ${item}`).join(',\n')}\n${indent}]` : '[]';
  const lines = (items: object[], indent: string): string =>
    list(
      items.map((item) => `{ ${entriesOf(item).join(', ')} }`),
      indent,
    );
  const classText = ({ members, ...rest }: PlannedClass): string =>
    `{\n      ${[...entriesOf(rest), `"members": ${lines(members, '      ')}`].join(',\n      ')}\n    }`;
  const methodsText = methods ? `,\n  "methods": ${lines(methods, '  ')}` : '';
  return `{\n  "version": ${version},\n  "classes": ${list(classes.map(classText), '  ')}${methodsText}\n}\n`;
}

/** Before version 3, a run that made no method called none either, and read only the specs that hold selectors. */
export function runCallsMethods(saved: Plan | undefined, proposesMethods: boolean): boolean {
  return !saved || saved.version === PLAN_VERSION || !!saved.methods || proposesMethods;
}
