// Writes the fixtures that make page objects, into the suite's own `test.extend` or into a new file.
import { textOf } from '../../../syntax/module.js';
import { endOf, startOf, type Node } from '../../../syntax/nodes.js';
import { lookup } from '../../../syntax/scopes.js';
import type { FixtureSet } from '../find/fixture-sets.js';
import type { PageClass } from '../model.js';
import { indentAt, insertion, linesAfter, restOfLine, type Edit } from '../text/edits.js';
import { formatOf, quoted, type Format } from '../text/format.js';
import { Imports, type Conventions } from './imports.js';
import { fileText, formatForNew } from './new-class.js';

type Added = ReadonlyMap<PageClass, string>;

function membersOfType(type: Node | undefined): Node[] | undefined {
  if (type?.type === 'TSTypeLiteral') return type.members;
  if (type?.type === 'TSIntersectionType') return type.types.map(membersOfType).findLast(Boolean);
  if (type?.type !== 'TSTypeReference' || type.typeName.type !== 'Identifier') return undefined;
  const declaration = lookup(type.typeName.name, type, 'type')?.declaration;
  if (declaration?.type === 'TSInterfaceDeclaration') return declaration.body.body;
  return declaration?.type === 'TSTypeAliasDeclaration' && declaration.typeAnnotation.type === 'TSTypeLiteral'
    ? declaration.typeAnnotation.members
    : undefined;
}

/** The last of the members that give the fixtures their types. */
export function typeListOf({ call, module }: FixtureSet): Node | 'untyped' | 'unknown' {
  if (!formatOf(module).isTypeScript) return 'untyped';
  return membersOfType(call.typeArguments?.params[0])?.at(-1) ?? 'unknown';
}

function definitionLines(added: Added, imports: Imports, { indent, semicolon }: Format, returns = ''): string[] {
  return [...added].flatMap(([pageClass, name]) => [
    `${name}: async ({ page }, use)${returns} => {`,
    `${indent}await use(new ${imports.addClass(pageClass)}(page))${semicolon}`,
    '},',
  ]);
}

function typeLines(added: Added, imports: Imports, ending: string): string[] {
  return [...added].map(([pageClass, name]) => `${name}: ${imports.addClass(pageClass)}${ending}`);
}

export function additionsToFixtures(set: FixtureSet, added: Added, imports: Imports): Edit[] {
  const { text } = set.module;
  const format = formatOf(set.module);
  const last = set.definitions.properties.at(-1) as Node;
  const comma = /^\s*,/.exec(text.slice(endOf(last), endOf(set.definitions)))?.[0];
  const returns = /\): Promise<void> =>/.test(textOf(last)) ? ': Promise<void>' : '';
  const lines = definitionLines(added, imports, format, returns);
  const indent = indentAt(text, startOf(last)) || format.indent;
  const edits = [
    insertion(endOf(last), comma ? '' : ','),
    linesAfter(text, endOf(last) + (comma?.length ?? 0), lines, indent, format.eol),
  ];
  const type = typeListOf(set);
  if (typeof type === 'string') return edits;
  const ending = /[;,]$/.exec(textOf(type))?.[0] ?? '';
  if (/^\s*\}/.test(restOfLine(text, endOf(type)))) {
    return [...edits, insertion(endOf(type), `${ending ? '' : ';'} ${typeLines(added, imports, '').join('; ')}`)];
  }
  return [
    ...edits,
    linesAfter(text, endOf(type), typeLines(added, imports, ending), indentAt(text, startOf(type)), format.eol),
  ];
}

export function newFixturesText(file: string, added: Added, conventions: Conventions): string {
  const format = formatForNew(file, conventions.habits);
  const { indent, semicolon, isCommonJs, isTypeScript } = format;
  const imports = new Imports(file, format, conventions);
  const indented = (lines: string[]): string[] => lines.map((line) => indent + line);
  imports.add('@playwright/test', 'base', { name: 'test' });
  if (isCommonJs) imports.add('@playwright/test', 'expect');
  const types = isTypeScript ? ['interface PageObjects {', ...indented(typeLines(added, imports, semicolon)), '}'] : [];
  const extension = [
    `${isCommonJs ? '' : 'export '}const test = base.extend${isTypeScript ? '<PageObjects>' : ''}({`,
    ...indented(definitionLines(added, imports, format)),
    `})${semicolon}`,
  ];
  const ending = isCommonJs
    ? 'module.exports = { test, expect }'
    : `export { expect } from ${quoted('@playwright/test', format)}`;
  return fileText([imports.lines(), types, extension, [ending + semicolon]], conventions.habits);
}
