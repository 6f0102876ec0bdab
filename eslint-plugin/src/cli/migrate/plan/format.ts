// The plan file: the proposed classes and members, for people to rename and regroup.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { portablePath } from '../../../modules/paths.js';
import { UsageError } from '../../command.js';
import { keyOfMember } from '../group/catalogue.js';
import type { Layout, NewMember } from '../model.js';
import { parametersOf } from '../name/parameters.js';
import { callsOf, oneLine } from '../write/locator-code.js';
import { methodsText, problemWithMethods, type PlannedMethod } from './methods.js';

export const PLAN_VERSION = 1;

export interface PlannedMember {
  id: string;
  name: string;
  /** For the reader only. */
  locator?: string;
}

export interface PlannedClass {
  name: string;
  /** Relative to the folder that the command runs in. */
  file: string;
  members: PlannedMember[];
}

export interface Plan {
  version: typeof PLAN_VERSION;
  classes: PlannedClass[];
  methods?: PlannedMethod[];
}

const ID_LENGTH = 10;

/** An id changes with the locator and with the class that it is proposed for, and not with the line that uses it. */
export function idsOf({ classes }: Layout, cwd: string): Map<NewMember, string> {
  const members = classes.flatMap((pageClass) => [...pageClass.members.values()]);
  const hash = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, ID_LENGTH);
  return new Map(
    members.map((member) => [
      member,
      hash(`${portablePath(cwd, member.owner.file)} ${member.owner.name} ${keyOfMember(member)}`),
    ]),
  );
}

export function locatorTextOf(member: NewMember): string {
  const { origin, owner, steps, takesFirst } = member;
  const names = parametersOf(member).map(({ name }) => name);
  const root = owner.kind === 'page' ? 'page' : 'root';
  const start = origin.kind === 'root' ? root : origin.kind === 'member' ? origin.link.member.name : names.shift();
  const calls = callsOf(steps, names, { format: { quote: "'" }, imports: { addAsIn: ({ id }) => id.name } });
  return oneLine({ start: start ?? root, calls }) + (takesFirst ? '.first()' : '');
}

export function planOf({ classes }: Layout, ids: Map<NewMember, string>, cwd: string): Plan {
  const planned = classes
    .filter(({ members }) => members.size > 0)
    .map(({ name, file, members }) => ({
      name,
      file: portablePath(cwd, file),
      members: [...members.values()].map((member) => ({
        id: ids.get(member) ?? '',
        name: member.name,
        locator: locatorTextOf(member),
      })),
    }));
  return { version: PLAN_VERSION, classes: planned };
}

/** One member a line, so that a line can be moved. */
export function planText({ version, classes, methods }: Plan): string {
  const json = JSON.stringify;
  const memberText = ({ id, name, locator }: PlannedMember): string =>
    `        { "name": ${json(name)}, "locator": ${json(locator)}, "id": ${json(id)} }`;
  const classText = ({ name, file, members }: PlannedClass): string =>
    `    {\n      "name": ${json(name)},\n      "file": ${json(file)},\n      "members": [\n${members.map(memberText).join(',\n')}\n      ]\n    }`;
  return `{\n  "version": ${version},\n  "classes": [\n${classes.map(classText).join(',\n')}\n  ]${methodsText(methods)}\n}\n`;
}

function hasStrings(value: unknown, ...keys: string[]): value is Record<string, unknown> {
  return (
    typeof value === 'object' &&
    value !== null &&
    keys.every((key) => typeof (value as Record<string, unknown>)[key] === 'string')
  );
}

/** `name` is the file as the user spelled it. */
export function readPlan(file: string, name: string): Plan {
  let plan: unknown;
  try {
    if (!fs.statSync(file).isFile()) throw new Error('it is not a file');
    const bytes = fs.readFileSync(file);
    plan = JSON.parse(
      new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8', {
        fatal: true,
      }).decode(bytes),
    );
  } catch (cause) {
    throw new UsageError(`The plan ${name} cannot be read: ${(cause as Error).message}`, { cause });
  }
  const refuse = (problem: string): never => {
    throw new UsageError(`The plan ${name} ${problem}.`);
  };
  if (!hasStrings(plan) || !('version' in plan)) return refuse('has no "version". Make one with --save-plan');
  if (plan.version !== PLAN_VERSION)
    refuse(`has version ${JSON.stringify(plan.version)}, and this release reads version ${PLAN_VERSION}`);
  if (!Array.isArray(plan.classes)) return refuse('has no list of "classes"');
  for (const [at, planned] of (plan.classes as unknown[]).entries()) {
    if (!hasStrings(planned, 'name', 'file') || !Array.isArray(planned.members)) {
      return refuse(`needs a "name", a "file" and a list of "members" in class ${at + 1}`);
    }
    const wrong = (planned.members as unknown[]).findIndex((member) => !hasStrings(member, 'id', 'name'));
    if (wrong >= 0) refuse(`needs an "id" and a "name" in member ${wrong + 1} of ${planned.name as string}`);
  }
  const problem = problemWithMethods(plan.methods);
  return problem ? refuse(problem) : (plan as unknown as Plan);
}
