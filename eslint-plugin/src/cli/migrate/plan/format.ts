// The plan file: the proposed classes and members, for people to rename and regroup.
import { createHash } from 'node:crypto';
import { portablePath } from '../../../modules/paths.js';
import { keyOfMember } from '../engine/locators/catalogue.js';
import { specsUsing, type Layout, type Mark, type NewMember } from '../engine/locators/layout.js';
import { parametersOf } from '../engine/locators/parameters.js';
import { callsOf, oneLine } from '../engine/write/locator-code.js';
import { methodsText, type PlannedMethod } from './methods.js';

export const PLAN_VERSION = 2;

export interface PlannedMember {
  id: string;
  name: string;
  /** Leaves its locator in the specs. */
  skip?: boolean;
  /** For the reader, as are `specs`. */
  locator?: string;
  specs?: string[];
}

export interface PlannedClass {
  name: string;
  /** Relative to the folder that the command runs in. Without it, the class is filed as any other. */
  file?: string;
  skip?: boolean;
  /** For the reader, as are `addresses` and `specs`. */
  mark?: Mark;
  addresses?: string[];
  specs?: string[];
  members: PlannedMember[];
}

export interface Plan {
  version: 1 | typeof PLAN_VERSION;
  classes: PlannedClass[];
  methods?: PlannedMethod[];
}

const ID_LENGTH = 10;

export function idOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, ID_LENGTH);
}

/** An id is made of the locator and of the first spec that uses it. No name is in it, so better names spoil no plan. */
export function idsOf({ classes }: Layout, cwd: string): Map<NewMember, string> {
  const members = classes.flatMap((pageClass) => [...pageClass.members.values()]);
  const counts = new Map<string, number>();
  return new Map(
    members.map((member) => {
      const [spec = ''] = member.uses.map(({ site }) => portablePath(cwd, site.file.module.path)).sort();
      const text = `${spec} ${member.owner.kind} ${keyOfMember(member)}`;
      counts.set(text, (counts.get(text) ?? 0) + 1);
      return [member, idOf(`${text} ${counts.get(text)}`)];
    }),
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
  const portable = (files: string[]): string[] => [...new Set(files)].map((file) => portablePath(cwd, file)).sort();
  const planned = classes
    .filter(({ members }) => members.size > 0)
    .map((pageClass) => ({
      name: pageClass.name,
      file: portablePath(cwd, pageClass.file),
      mark: pageClass.mark,
      addresses: pageClass.addresses,
      specs: portable(specsUsing(pageClass)),
      members: [...pageClass.members.values()].map((member) => ({
        name: member.name,
        locator: locatorTextOf(member),
        specs: portable(member.uses.map(({ site }) => site.file.module.path)),
        id: ids.get(member) ?? '',
      })),
    }));
  return { version: PLAN_VERSION, classes: planned };
}

/** One member a line, so that a line can be moved. */
export function planText({ version, classes, methods }: Plan): string {
  const entriesOf = (object: object): string[] =>
    Object.entries(object).map(([key, value]) => `"${key}": ${JSON.stringify(value)}`);
  const classText = ({ members, ...rest }: PlannedClass): string => {
    const lines = members.map((member) => `        { ${entriesOf(member).join(', ')} }`);
    const entries = [...entriesOf(rest), `"members": [\n${lines.join(',\n')}\n      ]`];
    return `    {\n${entries.map((entry) => `      ${entry}`).join(',\n')}\n    }`;
  };
  return `{\n  "version": ${version},\n  "classes": [\n${classes.map(classText).join(',\n')}\n  ]${methodsText(methods)}\n}\n`;
}
