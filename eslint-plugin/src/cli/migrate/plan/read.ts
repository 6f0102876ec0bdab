// Reads a plan that someone has edited, and says what is wrong with its form.
import fs from 'node:fs';
import { UsageError } from '../../command.js';
import { PLAN_VERSION, type Plan } from './format.js';
import { problemWithMethods } from './methods.js';

function hasStrings(value: unknown, ...keys: string[]): value is Record<string, unknown> {
  return (
    typeof value === 'object' &&
    value !== null &&
    keys.every((key) => typeof (value as Record<string, unknown>)[key] === 'string')
  );
}

function parsed(file: string, name: string): unknown {
  try {
    if (!fs.statSync(file).isFile()) throw new Error('it is not a file');
    const bytes = fs.readFileSync(file);
    const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
    return JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch (cause) {
    throw new UsageError(`The plan ${name} cannot be read: ${(cause as Error).message}`, { cause });
  }
}

function problemWithClass(planned: unknown, at: number): string | undefined {
  if (!hasStrings(planned, 'name') || !Array.isArray(planned.members))
    return `needs a "name" and a list of "members" in class ${at + 1}`;
  const [name, members] = [planned.name as string, planned.members as unknown[]];
  if (typeof (planned.file ?? '') !== 'string') return `needs a path as the "file" of ${name}`;
  const wrong = members.findIndex((member) => !hasStrings(member, 'id', 'name'));
  if (wrong >= 0) return `needs an "id" and a "name" in member ${wrong + 1} of ${name}`;
  const unclear = [planned, ...(members as (typeof planned)[])].find(
    ({ skip }) => typeof (skip ?? false) !== 'boolean',
  );
  return unclear && `needs true or false for "skip" in ${unclear.name as string}`;
}

/** `name` is the file as the user spelled it. */
export function readPlan(file: string, name: string): Plan {
  const plan = parsed(file, name);
  const refuse = (problem: string): never => {
    throw new UsageError(`The plan ${name} ${problem}.`);
  };
  if (!hasStrings(plan) || !('version' in plan)) return refuse('has no "version". Make one with --save-plan');
  if (plan.version !== 1 && plan.version !== PLAN_VERSION)
    refuse(`has version ${JSON.stringify(plan.version)}, and this release reads versions 1 and ${PLAN_VERSION}`);
  if (!Array.isArray(plan.classes)) return refuse('has no list of "classes"');
  const problem = (plan.classes as unknown[]).map(problemWithClass).find(Boolean) ?? problemWithMethods(plan.methods);
  return problem ? refuse(problem) : (plan as unknown as Plan);
}
