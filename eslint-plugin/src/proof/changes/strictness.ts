// Under `strictSelectors` and `locateOnlyVisible`, `page.click(selector)` and its Locator twin find different elements.
import { isInstalled } from '../../modules/paths.js';
import { readText } from '../../modules/read.js';
import { resolveImport } from '../../modules/resolve.js';
import { isPlaywrightPackage } from '../../playwright/packages.js';
import { exportsOf, requiredSource } from '../../syntax/exports.js';
import { sourceOfImport } from '../../syntax/imports.js';
import { memoize } from '../../syntax/memo.js';
import { Module, moduleOf, returnedBy, textOf } from '../../syntax/module.js';
import { calleeName, keyName, nameOf } from '../../syntax/names.js';
import { chainRoot, isFunction, receiverOf, unwrap, type Node } from '../../syntax/nodes.js';
import { bindingOf, lookup } from '../../syntax/scopes.js';
import { definitionOf, type Ground } from '../names/definitions.js';
import { CHANGES_MATCHING } from './digests.js';
import type { SuiteCode } from './suite-code.js';

const MAX_DEPTH = 12;
/** The keys that lead from a config to the options of a browser context. */
const LEADS_THERE = /^(projects|use|contextOptions)$/;

/** Whether options come from Playwright's `devices`, or from a package or a JSON file whose text lacks those names. */
function isImportedWithout(node: Node, { env }: Ground): boolean {
  const head = chainRoot(node);
  const binding = bindingOf(head);
  const source = (binding && sourceOfImport(binding)) ?? requiredSource(head.parent ?? head);
  if (!source || isPlaywrightPackage(source)) return !!source;
  const file = resolveImport(moduleOf(node).path, source, env.session.neighbours.versions);
  return !!file && (isInstalled(file) || file.endsWith('.json')) && !CHANGES_MATCHING.test(readText(file) ?? '');
}

/** Whether all the keys of some options are written out in code that the suite's digests cover. */
function isSpelledOut(expression: Node | null, ground: Ground, depth = 0): boolean {
  if (!expression || nameOf(expression) === 'undefined' || isImportedWithout(expression, ground)) return true;
  const node = depth < MAX_DEPTH ? definitionOf(expression, ground) : undefined;
  if (!node || node instanceof Module) return false;
  const all = (parts: (Node | null)[]): boolean => parts.every((part) => isSpelledOut(part, ground, depth + 1));
  switch (node.type) {
    case 'ObjectExpression':
      return node.properties.every((entry) => {
        if (entry.type === 'SpreadElement') return all([entry.argument]);
        const key = keyName(entry.key, entry.computed);
        return (
          key !== undefined && !CHANGES_MATCHING.test(textOf(entry)) && (!LEADS_THERE.test(key) || all([entry.value]))
        );
      });
    case 'ArrayExpression':
      return all(node.elements);
    case 'SpreadElement':
    case 'AwaitExpression':
      return all([node.argument]);
    case 'ConditionalExpression':
      return all([node.consequent, node.alternate]);
    case 'LogicalExpression':
      return all(node.operator === '&&' ? [node.right] : [node.left, node.right]);
    case 'CallExpression': {
      if (isImportedWithout(node.callee, ground))
        return all(node.arguments.filter((given) => !/Literal$/.test(given.type) && nameOf(given) !== '__filename'));
      const fn = /^(map|flatMap)$/.test(calleeName(node)) ? node.arguments[0] : definitionOf(node.callee, ground);
      if (calleeName(node) === 'filter') return all([receiverOf(node) ?? null]);
      return !!fn && !(fn instanceof Module) && isFunction(fn) && all(returnedBy(fn));
    }
    default:
      return node.type === 'Literal' || (node !== unwrap(expression) && isImportedWithout(node, ground));
  }
}

/** What a file hands to Playwright as options: in a config, to `test.use`, or for a context or a page of its own. */
function optionsIn({ outline, path, program }: Module): Node[] {
  const given = outline.calls.flatMap((call) => {
    const name = calleeName(call);
    if (name === 'launchPersistentContext') return call.arguments.slice(1);
    const isOfTest = name === 'use' && /test$/i.test(nameOf(receiverOf(call) ?? call) ?? '');
    const isOfApi = name === 'newContext' && nameOf(receiverOf(call) ?? call) === 'request';
    return isOfTest || (/^(newContext|newPage)$/.test(name) && !isOfApi) ? call.arguments : [];
  });
  const { named, whole } = exportsOf(program);
  const entry = isConfigFile(path) ? named.get('default') : undefined;
  const config =
    entry?.kind === 'local' ? lookup(entry.name, entry.at)?.id : entry?.kind === 'expression' ? entry.node : undefined;
  return [...given, ...(config ? [config] : []), ...(whole && isConfigFile(path) ? [whole] : [])];
}

export function isConfigFile(file: string): boolean {
  return /(^|[\\/])playwright([^\\/]*\.config\.|\.config[.-])[^\\/]*$/.test(file);
}

/** Whether the suite sets such an option, or takes its options from data that cannot be read here. */
export const mayMatchStrictly = memoize((code: SuiteCode): boolean => {
  if (!code.isComplete || code.has('changesMatching')) return true;
  const takers = code.modules(
    ({ called, path }) =>
      isConfigFile(path) ||
      ['use', 'newContext', 'newPage', 'launchPersistentContext'].some((name) => called.has(name)),
  );
  return !takers.flatMap(optionsIn).every((options) => isSpelledOut(options, { env: code.env, code }));
});
