import type { Habits } from '../../suite/habits.js';
import type { PageClass } from '../locators/layout.js';
import { braced, isTypeScript, type Format } from '../../text/format.js';
import { Imports, type Conventions } from './imports.js';
import { parameterDocs } from './jsdoc.js';
import { membersCode } from './member-code.js';

/** The suite's format, in the language that a file's extension asks for. */
export function formatForNew(file: string, { format }: Habits): Format {
  const isTyped = isTypeScript(file);
  return {
    ...format,
    isTypeScript: isTyped,
    isCommonJs: file.endsWith('.cjs') || (format.isCommonJs && file.endsWith('.js')),
  };
}

/** A whole file from its paragraphs. */
export function fileText(paragraphs: string[][], { header, format: { eol } }: Habits): string {
  const all = [header ? header.split(/\r?\n/) : [], ...paragraphs].filter((lines) => lines.length > 0);
  return all.map((lines) => lines.join(eol)).join(eol + eol) + eol;
}

export function newClassText(pageClass: PageClass, conventions: Conventions): string {
  const { habits } = conventions;
  const { name, file, kind, rootTypes } = pageClass;
  const format = formatForNew(file, habits);
  const { indent, semicolon, isCommonJs } = format;
  const imports = new Imports(file, format, conventions);
  const root = kind === 'page' ? 'page' : 'root';
  const access = habits.saysPublic && format.isTypeScript ? 'public ' : '';
  const { declarations, assignments, methods } = membersCode(pageClass, {
    format,
    imports,
    access,
    root: { inMethods: `this.${root}`, inConstructor: root },
    usesJsDoc: habits.usesJsDoc,
    isField: () => habits.usesFields,
  });

  const indented = (lines: string[]): string[] => lines.map((line) => line && indent + line);
  const typedRoot = format.isTypeScript ? `${root}: ${imports.addTypesIn(rootTypes.join(' | '))}` : root;
  const isProperty = format.isTypeScript && habits.usesParameterProperties;
  const property = `${access}readonly ${typedRoot}`;
  const fields = format.isTypeScript && !isProperty ? [property + semicolon, ...declarations] : declarations;
  const statements = isProperty ? assignments : [`this.${root} = ${root}${semicolon}`, ...assignments];
  const opening = `${access}constructor(${isProperty ? property : typedRoot}) {`;
  const body = [
    ...(fields.length > 0 ? [...fields, ''] : []),
    ...(habits.usesJsDoc ? parameterDocs([{ name: root, types: rootTypes }], format, habits.playwright) : []),
    ...(statements.length > 0 ? [opening, ...indented(statements), '}'] : [`${opening}}`]),
    ...methods,
  ];
  const isNamed = habits.exported === 'named';
  const keyword = isCommonJs ? '' : isNamed ? 'export ' : 'export default ';
  const exporting = isCommonJs ? [`module.exports = ${isNamed ? braced([name], format) : name}${semicolon}`] : [];
  return fileText([imports.lines(), [`${keyword}class ${name} {`, ...indented(body), '}'], exporting], habits);
}
