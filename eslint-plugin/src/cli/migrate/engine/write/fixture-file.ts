// Writes the fixtures that make page objects, into the suite's own `test.extend` or into a new file.
import { textOf } from '../../../../syntax/module.js';
import { endOf, startOf, type Node } from '../../../../syntax/nodes.js';
import { lookup } from '../../../../syntax/scopes.js';
import type { FixtureSet } from '../../suite/fixture-sets.js';
import type { TestImport } from '../../suite/tests-in-use.js';
import type { PageClass } from '../locators/layout.js';
import { indentAt, insertion, linesAfter, restOfLine, type Edit } from '../../text/edits.js';
import { braced, formatOf, quoted, type Format } from '../../text/format.js';
import { Imports, type Conventions } from './imports.js';
import { fileText, formatForNew } from './new-class.js';

export interface NewFixture {
  name: string;
  of: PageClass;
  /** The fixture that it takes its page from. */
  page: string;
}

/** A set that the suite has, or a new file whose `test` extends `base`. */
export interface FixtureFile {
  file: string;
  set?: FixtureSet;
  base?: TestImport;
  added: NewFixture[];
  exportsExpect: boolean;
}

/** A type that other code names too may be that of objects which lack the new fixtures. */
function membersOfType(type: Node, usedElsewhere: (name: string) => boolean): Node[] | undefined {
  if (type.type === 'TSTypeLiteral') return type.members;
  if (type.type === 'TSIntersectionType')
    return type.types.map((part) => membersOfType(part, usedElsewhere)).findLast(Boolean);
  if (type.type !== 'TSTypeReference' || type.typeName.type !== 'Identifier' || usedElsewhere(type.typeName.name))
    return undefined;
  const declaration = lookup(type.typeName.name, type, 'type')?.declaration;
  if (declaration?.type === 'TSInterfaceDeclaration') return declaration.body.body;
  const isLiteral =
    declaration?.type === 'TSTypeAliasDeclaration' && declaration.typeAnnotation.type === 'TSTypeLiteral';
  return isLiteral ? (declaration.typeAnnotation as Extract<Node, { type: 'TSTypeLiteral' }>).members : undefined;
}

export function canTypeFixturesIn({ call, module, definitions }: FixtureSet): boolean {
  const type = call.typeArguments?.params[0];
  const isTyped =
    !formatOf(module).isTypeScript ||
    (!!type && /^TS(TypeLiteral|IntersectionType|TypeReference|TypeQuery)$/.test(type.type));
  return (
    isTyped &&
    definitions.properties.length > 0 &&
    textOf(definitions).includes('\n') &&
    !/^\s*\/\/\s*@ts-check/m.test(module.text)
  );
}

function definitionLines(added: NewFixture[], imports: Imports, format: Format, returns = ''): string[] {
  return added.flatMap(({ name, of, page }) => [
    `${name}: async (${braced([page], format)}, use)${returns} => {`,
    `${format.indent}await use(new ${imports.addClass(of)}(${page}))${format.semicolon}`,
    '},',
  ]);
}

function typeLines(added: NewFixture[], imports: Imports, ending: string): string[] {
  return added.map(({ name, of }) => `${name}: ${imports.addClass(of)}${ending}`);
}

function typeEdit({ call, module }: FixtureSet, added: NewFixture[], imports: Imports, { suite }: Conventions): Edit {
  const { text } = module;
  const format = formatOf(module);
  const whole = call.typeArguments?.params[0] as Node;
  const usedElsewhere = (name: string): boolean => {
    const word = new RegExp(`\\b${name.replaceAll('$', '\\$')}\\b`, 'g');
    return (
      (text.match(word)?.length ?? 0) > 2 ||
      suite.code.importersOf(module).some((importer) => importer.text.match(word))
    );
  };
  const last = membersOfType(whole, usedElsewhere)?.at(-1);
  if (!last) {
    const lines = [' & {', ...typeLines(added, imports, format.semicolon).map((line) => format.indent + line), '}'];
    return insertion(endOf(whole), lines.join(format.eol + indentAt(text, startOf(whole))));
  }
  const ending = /[;,]$/.exec(textOf(last))?.[0] ?? '';
  if (/^\s*\}/.test(restOfLine(text, endOf(last))))
    return insertion(endOf(last), `${ending ? '' : ';'} ${typeLines(added, imports, '').join('; ')}`);
  return linesAfter(text, endOf(last), typeLines(added, imports, ending), indentAt(text, startOf(last)), format.eol);
}

export function additionsToFixtures(
  set: FixtureSet,
  added: NewFixture[],
  imports: Imports,
  conventions: Conventions,
): Edit[] {
  const { text } = set.module;
  const format = formatOf(set.module);
  const last = set.definitions.properties.at(-1) as Node;
  const comma = /^\s*,/.exec(text.slice(endOf(last), endOf(set.definitions)))?.[0];
  const returns = /\): Promise<void> =>/.test(textOf(last)) ? ': Promise<void>' : '';
  const lines = definitionLines(added, imports, format, returns);
  const indent = indentAt(text, startOf(last)) || format.indent;
  return [
    insertion(endOf(last), comma ? '' : ','),
    linesAfter(text, endOf(last) + (comma?.length ?? 0), lines, indent, format.eol),
    ...(format.isTypeScript ? [typeEdit(set, added, imports, conventions)] : []),
  ];
}

export function newFixturesText({ file, base, added, exportsExpect }: FixtureFile, conventions: Conventions): string {
  const format = formatForNew(file, conventions.habits);
  const { indent, semicolon, isCommonJs, isTypeScript } = format;
  const imports = new Imports(file, format, conventions);
  const indented = (lines: string[]): string[] => lines.map((line) => indent + line);
  const { binding } = base as TestImport;
  const source = imports.sourceAsIn(binding);
  imports.addAsIn(binding, 'base');
  if (isCommonJs && exportsExpect) imports.add(source, 'expect');
  const types = isTypeScript ? ['interface PageObjects {', ...indented(typeLines(added, imports, semicolon)), '}'] : [];
  const extension = [
    `${isCommonJs ? '' : 'export '}const test = base.extend${isTypeScript ? '<PageObjects>' : ''}({`,
    ...indented(definitionLines(added, imports, format)),
    `})${semicolon}`,
  ];
  const endings = isCommonJs
    ? [`module.exports = ${braced(exportsExpect ? ['test', 'expect'] : ['test'], format)}`]
    : exportsExpect
      ? [`export ${braced(['expect'], format)} from ${quoted(source, format)}`]
      : [];
  return fileText([imports.lines(), types, extension, endings.map((line) => line + semicolon)], conventions.habits);
}
