// Whether a page object can be imported and made with no effect on a test.
import { isLocatorStep } from '../playwright/api.js';
import { sourcesOf } from '../syntax/exports.js';
import { classMembers } from '../syntax/members.js';
import { moduleOf, textOf, type Module } from '../syntax/module.js';
import { calleeName } from '../syntax/names.js';
import { chainRoot, isFunction, type Call, type FunctionNode, type Node } from '../syntax/nodes.js';
import { walk } from '../syntax/walk.js';
import { lineageOf } from '../values/classes.js';
import type { Env } from '../values/env.js';
import { evaluate } from '../values/evaluate.js';
import type { ClassValue } from '../values/value.js';

const MAX_PARTS = 4;
const MAX_MODULES = 200;

function isQuietNode(node: Node, env: Env, depth: number): boolean {
  switch (node.type) {
    case 'CallExpression': {
      const name = calleeName(node);
      return node.callee.type === 'Super' || isLocatorStep(name);
    }
    case 'NewExpression': {
      const made = evaluate(node.callee, env);
      return made.kind === 'class' ? isQuietToMake(made, env, depth + 1) : /^(Map|Set|RegExp)$/.test(calleeName(node));
    }
    case 'AssignmentExpression':
      return node.left.type === 'MemberExpression' && node.left.object.type === 'ThisExpression';
    default:
      return !/^(ThrowStatement|UpdateExpression|TaggedTemplateExpression)$/.test(node.type);
  }
}

/** Whether `new` does nothing but set fields and build locators. */
export function isQuietToMake(of: ClassValue, env: Env, depth = 0): boolean {
  const { classes, beyond } = lineageOf(of);
  let isQuiet = !beyond && depth <= MAX_PARTS;
  for (const { node } of classes) {
    const fields = node.body.body.filter((element) => element.type === 'PropertyDefinition' && !element.static);
    const body = classMembers(node).construct?.body;
    isQuiet &&= !node.decorators?.length;
    for (const code of body ? [body, ...fields] : fields) {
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
    (isQuietNode(node, env, 0) || (node.type === 'CallExpression' && isQuietCall(node)));
  walk(fn, moduleOf(fn).keys, (node) => (node === fn || !isFunction(node)) && (isQuiet &&= isQuietStep(node)));
  return isQuiet;
}

function actsOnLoad(statement: Node): boolean {
  if (statement.type === 'ImportDeclaration') return statement.specifiers.length === 0;
  if (statement.type !== 'ExpressionStatement') return !/Declaration$|^(Empty|TSExport)/.test(statement.type);
  const { expression } = statement;
  if (expression.type !== 'AssignmentExpression') return expression.type !== 'Literal';
  return !/^(module|exports)$/.test(textOf(chainRoot(expression.left)));
}

/** Whether a module, and those of the project that it imports, only declare things. */
export function isQuietToImport(start: Module, { session }: Env): boolean {
  const modules = new Set([start]);
  for (const module of modules) {
    if (modules.size > MAX_MODULES || module.program.body.some(actsOnLoad)) return false;
    for (const source of sourcesOf(module)) {
      const imported = session.neighbours.import(module, source);
      if (typeof imported !== 'string') modules.add(imported);
    }
  }
  return true;
}
