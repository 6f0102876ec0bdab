// Prints the new members of a class, as fields, getters and methods.
import { buildsAlikeAtAnyTime } from '../../../../proof/changes/overrides.js';
import { suiteCodeOf } from '../../../../proof/changes/suite-code.js';
import { givesFrame, keyOf, leavesOf, variablesOf } from '../../sites/steps.js';
import type { NewMember, PageClass } from '../locators/layout.js';
import { parametersOf, type Parameter } from '../locators/parameters.js';
import { parameterDocs } from './jsdoc.js';
import { callsOf, oneLine, type LocatorCode, type Printer } from './locator-code.js';

export interface ClassPrinter extends Printer {
  /** The page or root, as a method and as the constructor name it. */
  root: { inMethods: string; inConstructor: string };
  /** `public ` or nothing. */
  access: string;
  usesJsDoc: boolean;
  isField(member: NewMember): boolean;
  /** Whether a field gets its value where it is declared, and not in the constructor. */
  initialises?: boolean;
}

/** Each list holds lines with no indentation of their own. */
export interface MembersCode {
  declarations: string[];
  assignments: string[];
  /** Getters and methods, each after an empty line. */
  methods: string[];
}

function parametersFor(member: NewMember): Parameter[] {
  const imported = leavesOf(member.steps.flatMap(({ args }) => args)).flatMap((leaf) =>
    leaf.kind === 'imported' ? leaf.binding.id.name : [],
  );
  return parametersOf(member, imported);
}

/** The member of the same class that builds the longest start of this one, and accepts its parameters. */
function baseOf(member: NewMember): NewMember | undefined {
  const { owner, origin, steps } = member;
  const own = parametersFor(member);
  const fits = (other: NewMember): boolean =>
    other.steps.length > 0 &&
    other.steps.length < steps.length &&
    !other.takesFirst &&
    other.origin.kind === origin.kind &&
    (origin.kind === 'root' ||
      (origin.kind === 'member' &&
        'link' in other.origin &&
        other.origin.link.member.name === origin.link.member.name)) &&
    keyOf(other.steps) === keyOf(steps.slice(0, other.steps.length)) &&
    parametersFor(other).every(
      ({ types }, at) => types[0] === 'unknown' || own[at]?.types.every((type) => types.includes(type)),
    );
  return [...owner.members.values()].filter(fits).sort((one, other) => other.steps.length - one.steps.length)[0];
}

function locatorOf(member: NewMember, names: string[], root: string, printer: Printer): LocatorCode {
  const { origin, steps, component, takesFirst } = member;
  const base = baseOf(member);
  const remaining = [...names];
  let start = root;
  if (base) {
    const passed = remaining.splice(0, variablesOf(base.steps).length);
    start = `this.${base.name}${passed.length > 0 ? `(${passed.join(', ')})` : ''}${base.component ? '.root' : ''}`;
  } else if (origin.kind === 'parameter') start = remaining.shift() as string;
  else if (origin.kind === 'member')
    start = `this.${origin.link.member.name}${origin.link.member.kind === 'method' ? '()' : ''}`;
  const calls = callsOf(steps.slice(base?.steps.length ?? 0), remaining, printer);
  if (takesFirst) calls.push({ method: 'first', args: [] });
  return { start, calls, wrapper: component && printer.imports.addClass(component) };
}

/** A field is built when its object is made, which is earlier than the spec built the locator. */
function canBeBuiltEarly({ steps, uses }: NewMember): boolean {
  return uses.every(({ site }) =>
    steps.every(({ method }) => buildsAlikeAtAnyTime(method, suiteCodeOf(site.file.env))),
  );
}

/** A field is built once, so it must come after those that it is built from. */
function inOrder(members: NewMember[]): NewMember[] {
  const ordered = new Set<NewMember>();
  const add = (member: NewMember | undefined): void => {
    if (!member || ordered.has(member)) return;
    add(baseOf(member));
    ordered.add(member);
  };
  members.forEach(add);
  return [...ordered];
}

export function membersCode({ members }: PageClass, printer: ClassPrinter): MembersCode {
  const { format, imports, access, root } = printer;
  const { indent, semicolon, isTypeScript } = format;
  const typed = (type: string): string => (isTypeScript ? `: ${imports.addTypesIn(type)}` : '');
  const code: MembersCode = { declarations: [], assignments: [], methods: [] };
  const methods: string[] = [];
  for (const member of inOrder([...members.values()])) {
    const { name, component, steps } = member;
    const parameters = parametersFor(member);
    const isField = parameters.length === 0 && printer.isField(member) && canBeBuiltEarly(member);
    const locator = locatorOf(
      member,
      parameters.map((parameter) => parameter.name),
      isField ? root.inConstructor : root.inMethods,
      printer,
    );
    if (isField && printer.initialises) {
      const modifiers = isTypeScript ? `${access}readonly ` : '';
      code.declarations.push(`${modifiers}${name} = ${oneLine(locator)}${semicolon}`);
      continue;
    }
    const type =
      component && isTypeScript ? `: ${locator.wrapper}` : typed(givesFrame(steps) ? 'FrameLocator' : 'Locator');
    if (isField) {
      if (isTypeScript) code.declarations.push(`${access}readonly ${name}${type}${semicolon}`);
      code.assignments.push(`this.${name} = ${oneLine(locator)}${semicolon}`);
      continue;
    }
    const declared = parameters.map((parameter) => parameter.name + typed(parameter.types.join(' | ')));
    const signature = `${access}${declared.length > 0 ? '' : 'get '}${name}(${declared.join(', ')})${type} {`;
    const body = `${indent}return ${oneLine(locator)}${semicolon}`;
    const docs = printer.usesJsDoc ? parameterDocs(parameters, format, imports.playwright) : [];
    (declared.length > 0 ? methods : code.methods).push('', ...docs, signature, body, '}');
  }
  return { ...code, methods: [...code.methods, ...methods] };
}
