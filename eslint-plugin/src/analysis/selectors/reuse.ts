// Finds the page-object member that already is a given locator.
import { LOCATOR_BUILDERS, LOCATOR_REFINERS } from '../../playwright/api.js';
import { memoize } from '../../syntax/memo.js';
import { classMembers, objectMembers, type Member } from '../../syntax/members.js';
import { textOf } from '../../syntax/module.js';
import { calleeName, keyName } from '../../syntax/names.js';
import { accessOn, callOf, unwrap, type Call, type Node } from '../../syntax/nodes.js';
import { pageObjectsInReach, type InReach } from '../reach.js';
import type { SourceFile } from '../source-file.js';
import { returnValue } from '../values/calls.js';
import { lineageOf, someInstance } from '../values/classes.js';
import type { Env } from '../values/env.js';
import { evaluate } from '../values/evaluate.js';
import { memberOf } from '../values/members.js';
import { exactText, type Value } from '../values/value.js';

/** One spelling for arguments that mean the same. Gives nothing for one that is not fully known. */
function spell(argument: Node, env: Env, isNested = false): string | undefined {
  const node = unwrap(argument);
  if (node.type === 'Literal' && typeof node.value !== 'string') return textOf(node);
  const value = evaluate(node, env);
  if (value.kind !== 'object' || isNested) {
    const text = exactText(value);
    return text === undefined ? undefined : JSON.stringify(text);
  }
  const properties = value.node.properties.map((property) => {
    if (property.type !== 'Property') return undefined;
    const [key, spelled] = [keyName(property.key, property.computed), spell(property.value, value.env, true)];
    return key && spelled && `${key}:${spelled}`;
  });
  return properties.every(Boolean) ? `{${properties.sort().join()}}` : undefined;
}

/** The calls that build a locator, and what the first of them is called on. */
function recipeOf(locator: Value): { root: Value; steps: string } | undefined {
  let [root, steps] = [locator, ''];
  while (root.kind === 'api' && root.built) {
    const { call, env, from } = root.built;
    const args = call.arguments.map((argument) => spell(argument, env));
    if (args.includes(undefined)) return undefined;
    if (calleeName(call) !== 'describe') steps = `.${calleeName(call)}(${args.join()})${steps}`;
    root = from;
  }
  return steps === '' ? undefined : { root, steps };
}

function locatorOf(self: Value, member: Member, env: Env): Value {
  const value = memberOf(self, member.name, env);
  return value.kind === 'function' ? returnValue(value, () => undefined) : value;
}

/** A page object's locators by their last step, which is the same whichever tab or root an instance has. */
const locatorsOf = memoize((self: InReach['self']): Map<string, Member[]> => {
  const env = self.kind === 'instance' ? self.of.env : self.env;
  const tables =
    self.kind === 'instance'
      ? lineageOf(self.of).classes.map(({ node }) => classMembers(node).instance)
      : [objectMembers(self.node)];
  const byStep = new Map<string, Member[]>();
  for (const member of tables.flatMap((table) => [...table.values()])) {
    if (member.fn && (member.fn.async || member.fn.params.length > 0)) continue;
    // Other page objects hold none of this one's locators, and need not be opened.
    if (member.assigned.some(({ type }) => type === 'NewExpression')) continue;
    const step = lastStep(locatorOf(self, member, env));
    if (step) byStep.set(step, [...(byStep.get(step) ?? []), member]);
  }
  return byStep;
});

function lastStep(locator: Value): string | undefined {
  for (let value = locator; value.kind === 'api' && value.built; value = value.built.from) {
    const { call, env } = value.built;
    if (LOCATOR_BUILDERS.has(calleeName(call))) return call.arguments[0] && spell(call.arguments[0], env);
  }
  return undefined;
}

export interface Reuse {
  /** The part of the chain that the member stands for. */
  call: Call;
  /** `cart.total`. */
  code: string;
  owner: string;
  member: Member;
}

function findIn({ self, code, name }: InReach, call: Call, file: SourceFile): Reuse[] {
  const locator = evaluate(call, file.env);
  const wanted = recipeOf(locator);
  if (!wanted) return [];
  const candidates =
    locatorsOf(self.kind === 'instance' ? someInstance(self.of) : self).get(lastStep(locator) ?? '') ?? [];
  return candidates.flatMap((member) => {
    const held = recipeOf(locatorOf(self, member, file.env));
    if (held?.root !== wanted.root || held.steps !== wanted.steps) return [];
    const access = /^[#\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(member.name)
      ? `.${member.name}`
      : `[${JSON.stringify(member.name)}]`;
    return [{ call, owner: name, member, code: code + access + (member.kind === 'method' ? '()' : '') }];
  });
}

/** Tries the longest match first: the builder with all the `first()` and `filter()` calls after it, then fewer. */
export function reuseFor(builder: Call, file: SourceFile): Reuse | undefined {
  if (!lastStep(evaluate(builder, file.env))) return undefined;
  const calls = [builder];
  for (let access = accessOn(builder); access;) {
    const next = callOf(access);
    if (!next || !LOCATOR_REFINERS.has(calleeName(next))) break;
    calls.unshift(next);
    access = accessOn(next);
  }
  const inReach = pageObjectsInReach(builder, file);
  const found = calls.flatMap((call) => inReach.flatMap((pageObject) => findIn(pageObject, call, file)));
  return found.find(({ member }) => member.isPublic) ?? found[0];
}
