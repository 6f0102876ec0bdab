// Writes a method in the style of its class.
import { classMembers } from '../../../../syntax/members.js';
import { textOf } from '../../../../syntax/module.js';
import type { ClassNode } from '../../../../syntax/nodes.js';
import type { Habits } from '../../suite/habits.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { formatOf } from '../../text/format.js';
import { parameterDocs } from '../write/jsdoc.js';
import type { MethodParameter } from './parameters.js';

/** One statement of a method, without a semicolon. */
export interface BodyLine {
  code: string;
  above?: string[];
  beside?: string;
}

export function accessIn({ node }: KnownClass): string {
  const saysPublic = node?.body.body.some(
    (element) => element.type === 'MethodDefinition' && element.accessibility === 'public',
  );
  return saysPublic ? 'public ' : '';
}

/** A class that gives its methods a type gets one for the new method too. */
function resultTypeIn({ node }: KnownClass): string {
  const functions = [...classMembers(node as ClassNode).instance.values()].flatMap(({ fn }) => fn ?? []);
  return functions.length === 0 || functions.some(({ returnType }) => returnType) ? ': Promise<void>' : '';
}

export function methodLines(
  home: KnownClass,
  name: string,
  parameters: MethodParameter[],
  body: BodyLine[],
  habits: Habits,
): string[] {
  const format = formatOf(home.module);
  const { isTypeScript, indent, semicolon } = format;
  const declared = parameters.map((parameter) =>
    isTypeScript
      ? `${parameter.name}${parameter.isOptional ? '?' : ''}: ${parameter.types.join(' | ')}`
      : parameter.name,
  );
  const documented = parameters.map((parameter) =>
    parameter.isOptional ? { ...parameter, name: `[${parameter.name}]` } : parameter,
  );
  const usesJsDoc = habits.usesJsDoc || textOf(home.node as ClassNode).includes('@param {');
  const statements = body.flatMap(({ code, above = [], beside }) => [
    ...above,
    code + semicolon + (beside ? ` ${beside}` : ''),
  ]);
  return [
    ...(usesJsDoc ? parameterDocs(documented, format, habits.playwright) : []),
    `${accessIn(home)}async ${name}(${declared.join(', ')})${isTypeScript ? resultTypeIn(home) : ''} {`,
    ...statements.map((line) => indent + line),
    '}',
  ];
}
