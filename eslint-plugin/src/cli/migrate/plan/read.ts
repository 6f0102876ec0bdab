// Reads a plan of any version that someone has edited, and says what is wrong with its form.
import fs from 'node:fs';
import { UsageError } from '../../command.js';
import { isRecord } from '../../project/project.js';
import { Faults } from './faults.js';
import { PLAN_VERSION, type Plan } from './format.js';

export interface SavedPlan extends Plan {
  /** Those found so far. The engine adds its own. */
  faults: Faults;
}

type Fields = Record<string, unknown>;
/** What a value must be, in words and as a test. */
type Kind = [string, (value: unknown) => boolean];

const TEXT: Kind = ['a text', (value) => typeof value === 'string'];
const FLAG: Kind = ['true or false', (value) => typeof value === 'boolean'];
const LIST: Kind = ['a list', Array.isArray];
const TEXTS: Kind = ['a list of texts', (value) => Array.isArray(value) && value.every(TEXT[1])];
const USES: Kind = ['the lines of each spec', (value) => isRecord(value) && Object.values(value).every(Array.isArray)];
const MARK: Kind = ['seen, inferred or guessed', (value) => /^(seen|inferred|guessed)$/.test(String(value))];

const KEYS = {
  plan: { version: ['a number', Number.isInteger], classes: LIST, methods: LIST },
  class: { name: TEXT, file: TEXT, skip: FLAG, mark: MARK, addresses: TEXTS, specs: TEXTS, id: TEXT, members: LIST },
  member: { name: TEXT, skip: FLAG, locator: TEXT, uses: USES, specs: TEXTS, id: TEXT },
  method: { name: TEXT, skip: FLAG, class: TEXT, parameters: TEXTS, steps: TEXT, use: TEXT, id: TEXT },
} satisfies Record<string, Record<string, Kind>>;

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

/** `name` is the file as the user spelled it. */
export function readPlan(file: string, name: string): SavedPlan {
  const plan = parsed(file, name);
  if (!isRecord(plan) || !('version' in plan))
    throw new UsageError(`The plan ${name} has no "version". Make one with --save-plan.`);
  const { version } = plan;
  if (version !== 1 && version !== 2 && version !== PLAN_VERSION)
    throw new UsageError(
      `The plan ${name} has version ${JSON.stringify(version)}, and this release reads versions 1 to ${PLAN_VERSION}.`,
    );
  const faults = new Faults(version);
  let isWhole = true;

  /** Takes out what it does not know, so that the rest can be checked against the suite. */
  function check(entry: unknown, kinds: Record<string, Kind>, needed: string[], place: string): Fields {
    const fields = isRecord(entry) ? entry : {};
    const label = typeof fields.name === 'string' ? fields.name : place;
    for (const key of new Set([...needed, ...Object.keys(fields)])) {
      const [kind, fits] = Object.hasOwn(kinds, key) ? (kinds[key] as Kind) : [];
      const isNeeded = needed.includes(key);
      if (fits?.(fields[key]) || (fits && fields[key] === null && !isNeeded && delete fields[key])) continue;
      const fault = kind ? `${label} needs ${kind} for "${key}"` : `${label} has the unknown key "${key}"`;
      if (isNeeded || /^(skip|file|methods)$/.test(key)) faults.add(fault);
      else faults.addIgnorable(fault);
      isWhole &&= !isNeeded;
      delete fields[key];
    }
    return fields;
  }
  const entriesOf = (list: unknown): [number, unknown][] => (Array.isArray(list) ? [...list.entries()] : []);

  check(plan, KEYS.plan, ['classes'], 'the plan');
  for (const [at, entry] of entriesOf(plan.classes)) {
    const planned = check(entry, KEYS.class, ['name', 'members'], `class ${at + 1}`);
    for (const [index, own] of entriesOf(planned.members)) {
      const needed = ['name', version === PLAN_VERSION ? 'locator' : 'id'];
      const member = check(own, KEYS.member, needed, `member ${index + 1} of ${String(planned.name ?? at + 1)}`);
      if (Array.isArray(member.specs)) member.uses = Object.fromEntries(member.specs.map((spec) => [spec, []]));
      delete member.specs;
    }
    delete planned.specs;
  }
  for (const [at, entry] of entriesOf(plan.methods)) check(entry, KEYS.method, ['name', 'id'], `method ${at + 1}`);
  if (!isWhole) faults.refuseIfAny();
  return { ...(plan as unknown as Plan), faults };
}
