// How long an action may take, where that is the same in every run.
import path from 'node:path';
import { filesOfPlaywrightConfig, playwrightConfigOf } from '../../modules/playwright-config.js';
import { isPlaywrightPackage } from '../../playwright/packages.js';
import { constantNumber } from '../../syntax/constants.js';
import { moduleOf } from '../../syntax/module.js';
import { keyName } from '../../syntax/names.js';
import { unwrap, type Node } from '../../syntax/nodes.js';
import { bindingOf, initializerOf, writesTo } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { exportFrom, importedModule } from '../../values/imports.js';
import type { Value } from '../../values/value.js';
import { filesOfSuiteAround, suiteMentions } from './suite-text.js';

const NO_LIMIT = 0;
const MAX_DEPTH = 8;

/** What an object of the config gives for a key. */
type Entry = { node: Node; env: Env } | 'absent' | 'unknown';

function lastOf(entries: Entry[]): Entry {
  return entries.findLast((entry) => entry !== 'absent') ?? 'absent';
}

/** Of `a ? b : c` and `a && b`, the evaluator gives the likely side only. */
function certainValue(expression: Node, env: Env): Value {
  const node = unwrap(initializerOf(bindingOf(unwrap(expression))) ?? expression);
  return /^(Conditional|Logical)/.test(node.type) ? { kind: 'unknown' } : evaluate(expression, env);
}

function entryOf(object: Value, key: string, depth = 0): Entry {
  if (depth > MAX_DEPTH) return 'unknown';
  const inner = (node: Node, env: Env): Entry => entryOf(certainValue(node, env), key, depth + 1);
  if (object.kind === 'external' && isPlaywrightPackage(object.source)) {
    if (object.path[0] === 'devices') return 'absent';
    const { madeBy } = object;
    // With several arguments it merges them, each key in a way of its own.
    const [only, ...more] = object.path.join() === 'defineConfig,()' && madeBy ? madeBy.call.arguments : [];
    return only && madeBy && more.length === 0 ? inner(only, madeBy.env) : 'unknown';
  }
  if (object.kind !== 'object' || moduleOf(object.node).outline.memberWrites.has(key)) return 'unknown';
  return lastOf(
    object.node.properties.map((property): Entry => {
      if (property.type === 'SpreadElement') return inner(property.argument, object.env);
      const name = keyName(property.key, property.computed);
      return name === undefined ? 'unknown' : name === key ? { node: property.value, env: object.env } : 'absent';
    }),
  );
}

/** `NaN` stands for a number that only a run would tell. */
function actionTimeoutIn(holder: Value, otherwise: number): number {
  const outer = entryOf(holder, 'use');
  const entry = typeof outer === 'string' ? outer : entryOf(certainValue(outer.node, outer.env), 'actionTimeout');
  if (typeof entry === 'string') return entry === 'absent' ? otherwise : NaN;
  return constantNumber(entry.node) ?? NaN;
}

function limitInConfig(config: Value): number {
  const shared = actionTimeoutIn(config, NO_LIMIT);
  const projects = entryOf(config, 'projects');
  if (typeof projects === 'string') return projects === 'absent' ? shared : NaN;
  const list = unwrap(initializerOf(bindingOf(projects.node)) ?? projects.node);
  if (list.type !== 'ArrayExpression') return NaN;
  const limits = new Set(
    list.elements.map((project) => {
      const value = project && certainValue(project, projects.env);
      return value ? actionTimeoutIn(value, shared) : NaN;
    }),
  );
  return limits.size > 1 ? NaN : ([...limits][0] ?? shared);
}

/** The milliseconds that an action with no `timeout` of its own has at a node. 0 is no limit. */
export function actionLimitAt(at: Node, env: Env): number | undefined {
  const module = moduleOf(at);
  const { versions } = env.session.neighbours;
  const config = playwrightConfigOf(module.path, versions);
  const read = config ? filesOfPlaywrightConfig(config, versions) : [];
  if (suiteMentions('limitsActions', module, env, read)) return undefined;
  // Outside the test runner, Playwright has other defaults.
  if (!config) return suiteMentions('launchesBrowser', module, env) ? undefined : NO_LIMIT;
  const isOtherConfig = (file: string): boolean =>
    !read.includes(file) && /^playwright.*\.config\./.test(path.basename(file));
  const limit = limitInConfig(exportFrom(importedModule(config, at, env), 'default', env, 'value'));
  const mayDiffer = limit !== NO_LIMIT && filesOfSuiteAround(module, env)?.some(isOtherConfig);
  return Number.isNaN(limit) || mayDiffer ? undefined : limit;
}

/** Whether a `timeout` is a number on every call. Where it is `undefined`, each kind of call falls back on a limit of its own. */
export function isAlwaysNumber(expression: Node, env: Env): boolean {
  if (constantNumber(expression) !== undefined) return true;
  const node = unwrap(expression);
  const binding = bindingOf(node);
  if (binding?.kind === 'parameter') {
    const { parent, optional, typeAnnotation } = binding.id;
    if (writesTo(binding).length > 0) return false;
    if (parent.type === 'AssignmentPattern') return isAlwaysNumber(parent.right, env);
    return !optional && typeAnnotation?.typeAnnotation.type === 'TSNumberKeyword';
  }
  const isImported = (part: Node): boolean =>
    part.type === 'MemberExpression' ? !part.computed && isImported(part.object) : bindingOf(part)?.kind === 'import';
  return isImported(node) && evaluate(node, env).kind === 'data';
}
