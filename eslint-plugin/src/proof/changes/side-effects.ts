// Whether a page object can be made, and its module loaded, with no effect on a test.
import type { TSESTree } from '@typescript-eslint/utils';
import type { FileVersions } from '../../modules/file-versions.js';
import { isLocatorStep } from '../../playwright/api.js';
import { isModuleExports, requiredSource, sourcesOf } from '../../syntax/exports.js';
import { classMembers } from '../../syntax/members.js';
import { memoize, remembered } from '../../syntax/memo.js';
import { moduleOf, type Module } from '../../syntax/module.js';
import { calleeName } from '../../syntax/names.js';
import {
  enclosingFunction,
  chainRoot,
  isFunction,
  receiverOf,
  type Call,
  type FunctionNode,
  type Node,
} from '../../syntax/nodes.js';
import { bindingOf, type Binding } from '../../syntax/scopes.js';
import { walk } from '../../syntax/walk.js';
import { lineageOf } from '../../values/classes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { asTest } from '../../values/fixtures.js';
import { GLOBAL, type ClassValue } from '../../values/value.js';
import { referencesOf } from './references.js';

const MAX_PARTS = 4;
const MAX_MODULES = 1000;
const QUIET_CLASSES = /^(Map|Set|WeakMap|RegExp|Date)$/;
/** Functions of the language and of Node that only compute, by the way to them. */
const COMPUTES =
  /^(Object\.(freeze|keys|values|entries|fromEntries)|JSON\.stringify|Math\.\w+|Date\.now|Array\.(from|isArray)|String|Number|Boolean|Symbol|parseInt|process\.cwd|(node:)?(path|os)\.[\w.]+|(node:)?url\.(default\.)?fileURLToPath)$/;
const READS_DATA =
  /^(concat|filter|includes|join|map|replace|replaceAll|slice|split|startsWith|toLowerCase|toString|toUpperCase|trim)$/;

function isQuietNode(node: Node, env: Env, depth: number): boolean {
  switch (node.type) {
    case 'CallExpression':
      return node.callee.type === 'Super' || isLocatorStep(calleeName(node));
    case 'NewExpression': {
      const made = evaluate(node.callee, env);
      return made.kind === 'class' ? isQuietToMake(made, env, depth + 1) : QUIET_CLASSES.test(calleeName(node));
    }
    case 'AssignmentExpression':
      return node.left.type === 'MemberExpression' && node.left.object.type === 'ThisExpression';
    case 'UnaryExpression':
      return node.operator !== 'delete';
    default:
      return !/^(ThrowStatement|(Update|TaggedTemplate|Await|Import)Expression)$/.test(node.type);
  }
}

/** Whether `new` does nothing but set fields and build locators. */
export function isQuietToMake(of: ClassValue, env: Env, depth = 0): boolean {
  const { classes, beyond } = lineageOf(of);
  let isQuiet = !beyond && depth <= MAX_PARTS;
  for (const { node } of classes) {
    const fields = node.body.body.filter((element) => element.type === 'PropertyDefinition' && !element.static);
    const { construct } = classMembers(node);
    // A setter runs code where a field seems to be set.
    isQuiet &&=
      !node.decorators?.length && !node.body.body.some((element) => 'kind' in element && element.kind === 'set');
    for (const code of [...(construct?.body ? [construct.body, ...construct.params] : []), ...fields]) {
      walk(code, moduleOf(node).keys, (inner) => !isFunction(inner) && (isQuiet &&= isQuietNode(inner, env, depth)));
    }
  }
  return isQuiet;
}

/** Whether a function does nothing but build locators and objects, and make the calls that `isQuietCall` accepts. */
export function isQuietToRun(fn: FunctionNode, env: Env, isQuietCall: (call: Call) => boolean): boolean {
  let isQuiet = true;
  const isQuietStep = (node: Node): boolean =>
    !/^(Assignment|This)Expression$/.test(node.type) &&
    (isQuietNode(node, env, 0) ||
      (node.type === 'AwaitExpression' && fn.async) ||
      (node.type === 'CallExpression' && isQuietCall(node)));
  walk(fn, moduleOf(fn).keys, (node) => (node === fn || !isFunction(node)) && (isQuiet &&= isQuietStep(node)));
  return isQuiet;
}

/** Whether a call only computes a value, or makes a `test` or an `expect`. */
function onlyComputes(call: Call, env: Env, depth = 0): boolean {
  if (requiredSource(call) !== undefined) return call.parent.type !== 'ExpressionStatement';
  const [name, receiver] = [calleeName(call), receiverOf(call)];
  if (call.parent.type === 'ExpressionStatement' || depth > MAX_PARTS) return false;
  if (/^(mergeTests|mergeExpects)$/.test(name)) return true;
  const on = receiver && evaluate(receiver, env);
  if (on && /^(extend|configure)$/.test(name) && (on.kind === 'expect' || asTest(on)?.path.length === 0)) return true;
  const callee = evaluate(call.callee, env);
  const isQuietFunction = (fn: FunctionNode): boolean =>
    isQuietToRun(fn, env, (inner) => onlyComputes(inner, env, depth + 1));
  if (callee.kind === 'function') return isQuietFunction(callee.node);
  const way =
    callee.kind === 'external' ? [...(callee.source === GLOBAL ? [] : [callee.source]), ...callee.path].join('.') : '';
  const callbacks = call.arguments
    .map((argument) => evaluate(argument, env))
    .filter((value) => value.kind === 'function');
  return (COMPUTES.test(way) || READS_DATA.test(name)) && callbacks.every(({ node }) => isQuietFunction(node));
}

function isQuietOnLoad(node: Node, env: Env): boolean {
  if (node.type === 'ImportDeclaration') return node.specifiers.length > 0 || node.importKind === 'type';
  if (node.type === 'CallExpression') return onlyComputes(node, env);
  if (node.type !== 'AssignmentExpression') return isQuietNode(node, env, 0);
  const { left } = node;
  return isModuleExports(left) || (left.type === 'MemberExpression' && isModuleExports(left.object)) || isOwn(left);
}

/** Whether a module sets one of its own variables, or a member of one of its own classes or functions. */
function isOwn(target: Node): boolean {
  const kind = bindingOf(chainRoot(target))?.kind;
  return target.type === 'Identifier' ? kind === 'variable' : kind === 'class' || kind === 'function';
}

function actsOnLoad({ program, keys }: Module, env: Env): boolean {
  let isQuiet = true;
  walk(program, keys, (node) => {
    const runsLater = isFunction(node) || (node.type === 'PropertyDefinition' && !node.static);
    // A method's decorator wraps that method.
    if (runsLater || (node.type === 'Decorator' && node.parent.type === 'MethodDefinition')) return false;
    return (isQuiet &&= node.type !== 'Decorator' && isQuietOnLoad(node, env));
  });
  return !isQuiet;
}

/** By the versions of one run's files, which all its files share. */
const actingIn = memoize<FileVersions, Map<Module, boolean>>(() => new Map());

/** Playwright drops an import of a TypeScript file whose names are used as types only. */
function bringsOnlyTypes({ specifiers }: TSESTree.ImportDeclaration): boolean {
  const isType = ({ parent }: Node): boolean =>
    /^TS(Type|Interface|ClassImplements|Qualified)|^ImportSpecifier$/.test(parent?.type ?? '');
  return (
    specifiers.length > 0 && specifiers.every(({ local }) => referencesOf(bindingOf(local) as Binding).every(isType))
  );
}

function loadedSourcesOf(module: Module, surely: boolean): string[] {
  const isTypeOnly = (part: Node): boolean => 'importKind' in part && part.importKind === 'type';
  const skipped = module.program.body.flatMap((node) => {
    if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportAllDeclaration')
      return node.exportKind === 'type' && node.source ? node.source.value : [];
    if (node.type !== 'ImportDeclaration') return [];
    const isMarked = isTypeOnly(node) || (node.specifiers.length > 0 && node.specifiers.every(isTypeOnly));
    return isMarked || (surely && bringsOnlyTypes(node)) ? node.source.value : [];
  });
  const inFunctions = surely
    ? module.outline.calls.flatMap((call) => (enclosingFunction(call) && requiredSource(call)) ?? [])
    : [];
  const sources = [...sourcesOf(module)];
  for (const source of [...skipped, ...inFunctions]) sources.splice(sources.indexOf(source), 1);
  return sources;
}

/** A module and those of the project that it may load, or with `surely` that it does load, by their paths. */
export function modulesLoadedBy(start: Module, { session }: Env, surely = false): Map<string, Module> {
  const modules = new Map([[start.path, start]]);
  for (const module of modules.values()) {
    if (modules.size > MAX_MODULES) break;
    for (const source of loadedSourcesOf(module, surely)) {
      const imported = session.neighbours.import(module, source);
      if (typeof imported !== 'string' && !modules.has(imported.path)) modules.set(imported.path, imported);
    }
  }
  return modules;
}

/** Whether importing a module runs nothing, apart from the modules that are loaded anyway. */
export function isQuietToImport(
  start: Module,
  env: Env,
  isLoadedAnyway: (file: string) => boolean = () => false,
): boolean {
  const modules = [...modulesLoadedBy(start, env).values()];
  const acts = (module: Module): boolean =>
    remembered(actingIn(env.session.neighbours.versions), module, () => actsOnLoad(module, env));
  return modules.length <= MAX_MODULES && modules.every((module) => !acts(module) || isLoadedAnyway(module.path));
}
