// Adds entries to the end of the list that an ESLint config exports, and leaves every other character as it is.
import type { TSESTree } from '@typescript-eslint/utils';
import MagicString from 'magic-string';
import { parseModule } from '../../modules/parse.js';
import { exportsOf, requiredSource } from '../../syntax/exports.js';
import { nameOf } from '../../syntax/names.js';
import { endOf, startOf, unwrap, type Node } from '../../syntax/nodes.js';
import { initializerOf, lookup } from '../../syntax/scopes.js';
import { withLineEndsOf } from './plan.js';

export interface Addition {
  /** `name` is the variable that it declares, and `clause` what stands before `from`. */
  imported: { name: string; clause: string; source: string };
  /** Code in single quotes. */
  entries: string[];
}

/** Helpers that take any number of configs: ESLint's, typescript-eslint's, and those of Vue, Nuxt and antfu. */
const JOINS_CONFIGS = /^(defineConfig\w*|defineFlatConfig|config|withNuxt|antfu)$/;

interface Config {
  text: string;
  program: TSESTree.Program;
  /** What stands after `export default` or `module.exports =`. */
  exported: Node;
  /** The array or the call that holds its entries, if one does. */
  list?: TSESTree.ArrayExpression | TSESTree.CallExpression;
  isCommonJs: boolean;
}

function listBehind(written: Node, depth = 0): Config['list'] {
  const node = unwrap(written);
  if (node.type === 'ArrayExpression') return node;
  if (node.type === 'Identifier') {
    const value = depth < 3 ? initializerOf(lookup(node.name, node)) : undefined;
    return value && listBehind(value, depth + 1);
  }
  if (node.type !== 'CallExpression' || !JOINS_CONFIGS.test(nameOf(node.callee) ?? '')) return undefined;
  const [first, second] = node.arguments.map(unwrap);
  return first?.type === 'ArrayExpression' && !second ? first : node;
}

/** Gives nothing for a shape that cannot be added to, such as a function or a promise. */
function readConfig(file: string, text: string): Config | undefined {
  // A byte-order mark would put the parser's offsets out by one.
  const module = parseModule(file, text.replace(/^\uFEFF/, ' '));
  if (!module) return undefined;
  const declared = module.program.body.find((node) => node.type === 'ExportDefaultDeclaration')?.declaration;
  const exported = declared ?? exportsOf(module.program).whole;
  if (!exported) return undefined;
  const list = listBehind(exported);
  const node = unwrap(exported);
  const isBorrowed =
    node.type === 'MemberExpression' || (node.type === 'Identifier' && lookup(node.name, node)?.kind === 'import');
  return list || isBorrowed ? { text, program: module.program, exported, list, isCommonJs: !declared } : undefined;
}

function addEntries(edited: MagicString, { text, exported, list }: Config, entries: string[]): void {
  if (!list) {
    // A shared config, as in `export default base`.
    edited.appendLeft(startOf(exported), '[...').appendLeft(endOf(exported), `, ${entries.join(', ')}]`);
    return;
  }
  const last = (list.type === 'ArrayExpression' ? list.elements : list.arguments).findLast(Boolean);
  const close = endOf(list) - 1;
  const tail = text.slice(last ? endOf(last) : close, close);
  const hasComma = tail.replace(/\/\/.*|\/\*[^]*?\*\//g, '').includes(',');
  // Parentheses around the last entry lie outside its node.
  if (last && !hasComma) edited.appendLeft(endOf(last) + (/^[\s)]*\)/.exec(tail)?.[0].length ?? 0), ',');
  const end = hasComma ? ',' : '';
  const closingLine = /\r?\n[ \t]*$/.exec(tail);
  if (!last || !closingLine) {
    edited.appendLeft(close - (/ *$/.exec(tail)?.[0].length ?? 0), `${last ? ' ' : ''}${entries.join(', ')}${end}`);
    return;
  }
  const indent = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', startOf(last)) + 1))?.[0] || '  ';
  const lines = entries.map((entry) => `\n${indent}${entry}`).join(',');
  edited.appendLeft(close - closingLine[0].length, withLineEndsOf(text, lines + end));
}

function isImport(node: Node): boolean {
  if (node.type !== 'VariableDeclaration') return node.type === 'ImportDeclaration';
  return node.declarations.some(({ init }) => init && requiredSource(init));
}

export function importLine({ clause, source }: Addition['imported'], isCommonJs: boolean): string {
  return isCommonJs ? `const ${clause} = require('${source}')` : `import ${clause} from '${source}'`;
}

function addImport(edited: MagicString, { text, program }: Config, line: string): void {
  const first = program.body.findIndex((node) => !isImport(node) && !('directive' in node && node.directive));
  const last = program.body[first - 1];
  const code = line + (/;\s*$/m.test(text) ? ';' : '');
  if (last) {
    const restOfLine = /^[ \t]*(\/\/[^\r\n]*)?/.exec(text.slice(endOf(last)))?.[0] ?? '';
    edited.appendLeft(endOf(last) + restOfLine.length, withLineEndsOf(text, `\n${code}`));
  } else {
    // Comments such as `// @ts-check` count only at the top.
    const top = /^\uFEFF?(?:(?:#!|\/\/).*\r?\n)*/.exec(text)?.[0].length ?? 0;
    edited.appendLeft(top, withLineEndsOf(text, `${code}\n\n`));
  }
}

/** Whether it can import an `.mjs` file in every setup. TypeScript would ask for types, and `require` fails under Yarn. */
export function isJavaScriptModule(file: string, text: string): boolean {
  return /\.m?js$/.test(file) && readConfig(file, text)?.isCommonJs === false;
}

/** Gives nothing where the config has an unusual shape, or has that name in use. */
export function withEntriesAdded(file: string, text: string, { imported, entries }: Addition): string | undefined {
  // Saving a file that is not UTF-8 would spoil its accented letters.
  const config = text.includes('\uFFFD') ? undefined : readConfig(file, text);
  if (!config || lookup(imported.name, config.exported)) return undefined;
  const prefersDouble = text.split('"').length > text.split("'").length;
  const styled = (code: string): string => (prefersDouble ? code.replaceAll("'", '"') : code);
  const edited = new MagicString(text);
  addEntries(edited, config, entries.map(styled));
  addImport(edited, config, styled(importLine(imported, config.isCommonJs)));
  return edited.toString();
}
