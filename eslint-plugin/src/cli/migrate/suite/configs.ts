// What a suite's Playwright configs mean for a migration. They are read, never run.
import path from 'node:path';
import { entriesOf } from '../../../modules/folders.js';
import { load } from '../../../modules/lazy-packages.js';
import { isSourceFile } from '../../../modules/paths.js';
import { modulesLoadedBy } from '../../../proof/changes/side-effects.js';
import { isConfigFile } from '../../../proof/changes/strictness.js';
import { textOfDefinition } from '../../../proof/names/constants.js';
import { definitionOf, type Ground } from '../../../proof/names/definitions.js';
import { Module } from '../../../syntax/module.js';
import { calleeName, literalText, propertyNamed } from '../../../syntax/names.js';
import type { Node } from '../../../syntax/nodes.js';
import { walk } from '../../../syntax/walk.js';
import { isInside } from '../../project/locations.js';

const DEFAULT_MATCH = /\.(spec|test)\.[cm]?[jt]sx?$/i;

export function configFilesIn(root: string): string[] {
  return entriesOf(root).flatMap(({ name }) => (isConfigFile(name) && isSourceFile(name) ? path.join(root, name) : []));
}

function nodesIn(modules: Module[], isWanted: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  for (const { program, keys } of modules) walk(program, keys, (node) => void (isWanted(node) && found.push(node)));
  return found;
}

/** Every pattern that a value may hold. Of `ci ? 'a' : ['b', 'c']` that is all three. */
function patternsIn(value: Node, ground: Ground, depth = 0): (string | RegExp)[] {
  const node = depth < 5 ? definitionOf(value, ground) : undefined;
  if (!node || node instanceof Module) return [];
  const text = textOfDefinition(node, ground);
  if (text !== undefined) return [text];
  if ('regex' in node) return [new RegExp(node.regex.pattern, node.regex.flags.replace(/[gy]/g, ''))];
  const inner = (parts: (Node | null)[]): (string | RegExp)[] =>
    parts.flatMap((part) => (part ? patternsIn(part, ground, depth + 1) : []));
  switch (node.type) {
    case 'ArrayExpression':
      return inner(node.elements);
    case 'SpreadElement':
      return inner([node.argument]);
    case 'ConditionalExpression':
      return inner([node.consequent, node.alternate]);
    case 'LogicalExpression':
      return inner([node.left, node.right]);
    default:
      return [];
  }
}

function matches(pattern: string | RegExp, file: string): boolean {
  const portable = file.replaceAll(path.sep, '/');
  if (typeof pattern !== 'string') return pattern.test(portable);
  const glob = pattern.startsWith('**/') ? pattern : `**/${pattern}`;
  return load('picomatch')(glob, { dot: true, nocase: true })(portable.replace(/^\//, ''));
}

/** `'./e2e'` or `path.join(__dirname, 'e2e')`. One that cannot be read may be the config's own folder. */
function foldersIn(value: Node, folder: string, ground: Ground): string[] {
  const node = definitionOf(value, ground);
  const isJoined =
    node && !(node instanceof Module) && node.type === 'CallExpression' && /^(join|resolve)$/.test(calleeName(node));
  const texts = isJoined
    ? [path.join('.', ...node.arguments.flatMap((part) => literalText(part) ?? []))]
    : patternsIn(value, ground);
  return texts.length > 0 ? texts.map((text) => path.resolve(folder, String(text))) : [folder];
}

/** Whether Playwright may take a file for a test, under any project of this config. */
export function testMatcherOf(config: Module, ground: Ground): (file: string) => boolean {
  const modules = [...modulesLoadedBy(config, ground.env).values()];
  const folder = path.dirname(config.path);
  const valuesOf = (option: string): Node[] =>
    nodesIn(modules, (node) => !!propertyNamed(node, option) && node.type === 'ObjectExpression').map(
      (node) => propertyNamed(node, option)?.value as Node,
    );
  const isInProject = (value: Node): boolean => value.parent?.parent?.parent?.type === 'ArrayExpression';
  const named = valuesOf('testDir');
  const folders = [
    ...named.flatMap((value) => foldersIn(value, folder, ground)),
    ...(named.every(isInProject) ? [folder] : []),
  ];
  const ignored = valuesOf('testIgnore').filter(() => valuesOf('testIgnore').every((value) => !isInProject(value)));
  const ignoring = ignored.flatMap((value) => patternsIn(value, ground));
  const taking = valuesOf('testMatch').map((value) => {
    const own = propertyNamed(value.parent?.parent, 'testDir')?.value;
    const [patterns, within] = [patternsIn(value, ground), own ? foldersIn(own, folder, ground) : folders];
    // One that cannot be read may take any file of a folder that is there for tests.
    return patterns.length > 0
      ? { patterns, within }
      : { patterns: ['*'], within: within.filter((each) => each !== folder) };
  });
  return (file) =>
    !ignoring.some((pattern) => matches(pattern, file)) &&
    taking.some(
      ({ patterns, within }) =>
        within.some((each) => isInside(each, file)) && patterns.some((pattern) => matches(pattern, file)),
    );
}

export function isNamedAsTest(file: string): boolean {
  return DEFAULT_MATCH.test(file);
}
