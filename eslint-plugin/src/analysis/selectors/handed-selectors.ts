// Follows a string from a call's argument to the place where it is used as a selector.
import { classMembers, objectMembers, thisOwner } from '../../syntax/members.js';
import { memoize } from '../../syntax/memo.js';
import { callsWithin } from '../../syntax/module.js';
import { unwrap, type Call, type Invocation, type Node } from '../../syntax/nodes.js';
import { shortcuts } from '../../syntax/shortcuts.js';
import { argumentsOf, envOfCall } from '../../values/calls.js';
import { constructorEnv, lineageOf } from '../../values/classes.js';
import { enter, type Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { memberOf } from '../../values/members.js';
import { HOLE, type StringValue, type Value } from '../../values/value.js';
import type { SourceFile } from '../source-file.js';
import { looksLikeSelector } from './text.js';
import { selectorUseAt, takesRawSelector } from './uses.js';

const MAY_HOLD_TEXT = new Set<string>([
  'ArrayExpression',
  'BinaryExpression',
  'CallExpression',
  'Identifier',
  'Literal',
  'MemberExpression',
  'ObjectExpression',
  'TemplateLiteral',
]);
const MAX_HANDOVERS = 6;
const MAX_CALLS_SEARCHED = 2000;

/** The strings that an argument is, or holds in an options object or a list written on the spot. */
function stringsIn(argument: Node, env: Env): StringValue[] {
  const node = unwrap(argument);
  if (node.type === 'ArrayExpression')
    return node.elements.flatMap((element) => (element ? stringsIn(element, env) : []));
  if (!MAY_HOLD_TEXT.has(node.type)) return [];
  const value = evaluate(node, env);
  const values =
    node.type === 'ObjectExpression'
      ? [...objectMembers(node).keys()].map((name) => memberOf(value, name, env))
      : [value];
  return values.filter((candidate) => candidate.kind === 'string');
}

/** The calls that run with an invocation's arguments at hand, each with its environment. */
function callsReachedBy(site: Invocation, env: Env): [Call, Env][] {
  if (site.type === 'CallExpression') {
    const callee = evaluate(site.callee, env);
    if (callee.kind !== 'function') return [];
    const inside = envOfCall(callee, argumentsOf(site, env));
    return callsWithin(callee.node).map((call) => [call, inside]);
  }
  const self = evaluate(site, env);
  if (self.kind !== 'instance') return [];
  return lineageOf(self.of).classes.flatMap((owner) =>
    callsWithin(owner.node).map((call): [Call, Env] => {
      const runs = thisOwner(call) ?? owner.node;
      return [
        call,
        runs === classMembers(owner.node).construct ? constructorEnv(self, owner) : enter(runs, owner.env, self),
      ];
    }),
  );
}

function endsUpAsSelector(handed: StringValue, carrier: Value, site: Invocation, env: Env): boolean {
  const isHanded = (value: Value): boolean =>
    value.kind === 'string' && value.sources.some((source) => handed.sources.includes(source));
  let searched = 0;
  const search = (from: Invocation, outer: Env, depth: number): boolean =>
    callsReachedBy(from, outer).some(([call, inside]) => {
      if (searched++ > MAX_CALLS_SEARCHED) return false;
      const use = selectorUseAt(call, inside);
      if (use) return takesRawSelector(use) && isHanded(evaluate(use.argument, inside));
      const handsOn = (argument: Node): boolean =>
        evaluate(argument, inside) === carrier || stringsIn(argument, inside).some(isHanded);
      return depth < MAX_HANDOVERS && call.arguments.some(handsOn) && search(call, inside, depth + 1);
    });
  return search(site, env, 0);
}

/** A look at the syntax, which spares most calls from being resolved. */
function mayHoldSelector(argument: Node): boolean {
  if (argument.type === 'Literal') return typeof argument.value === 'string' && looksLikeSelector(argument.value);
  if (argument.type !== 'ObjectExpression') return MAY_HOLD_TEXT.has(unwrap(argument).type);
  const isPlain = (node: Node): boolean => node.type === 'Literal' && !mayHoldSelector(node);
  return !argument.properties.every((property) => property.type === 'Property' && isPlain(property.value));
}

/** A CSS, XPath or engine selector, and the call that puts it to use. */
export interface RawSelector {
  call: Invocation;
  argument: Node;
  value: StringValue;
}

/** A selector that a call hands to a helper or page object, which then finds elements with it. */
function handedSelectorAt(site: Invocation, env: Env): RawSelector | undefined {
  if (shortcuts.areOn && !site.arguments.some(mayHoldSelector)) return undefined;
  if (site.type === 'CallExpression' && selectorUseAt(site, env)) return undefined;
  const { kind } = evaluate(site.callee, env);
  if (kind !== 'function' && kind !== 'class') return undefined;
  for (const argument of site.arguments) {
    const handed = stringsIn(argument, env).find(
      (value) =>
        value.text !== HOLE &&
        looksLikeSelector(value.text) &&
        endsUpAsSelector(value, evaluate(argument, env), site, env),
    );
    if (handed) return { call: site, argument, value: handed };
  }
  return undefined;
}

export const handedSelectorsIn = memoize(({ module: { outline }, env }: SourceFile): RawSelector[] =>
  [...outline.calls, ...outline.news]
    .map((site) => handedSelectorAt(site, env))
    .filter((handed) => handed !== undefined),
);
