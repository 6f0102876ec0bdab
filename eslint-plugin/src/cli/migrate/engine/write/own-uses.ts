// A class that gains a member uses it in its own methods too, so that the selector is defined once.
import { isLocatorStep } from '../../../../playwright/api.js';
import { classElementOf, thisOwner } from '../../../../syntax/members.js';
import { callsWithin, textOf } from '../../../../syntax/module.js';
import { calleeName } from '../../../../syntax/names.js';
import { endOf, receiverOf, startOf, type Call, type ClassNode, type Node } from '../../../../syntax/nodes.js';
import type { Env } from '../../../../values/env.js';
import { obstacleTo } from '../../sites/obstacles.js';
import { keyOf, readStep, variablesOf } from '../../sites/steps.js';
import type { Edit } from '../../text/edits.js';
import { referencesIn } from '../../text/references.js';
import type { NewMember, PageClass } from '../locators/layout.js';

function isInMethodOf(owner: ClassNode, node: Node): boolean {
  const element = classElementOf(thisOwner(node));
  return (
    element?.type === 'MethodDefinition' &&
    element.kind === 'method' &&
    !element.static &&
    element.parent === owner.body
  );
}

/** The edit for a chain of calls that builds what a new member does. */
function editFor(end: Call, root: string, members: NewMember[], env: Env): Edit | undefined {
  const calls: Call[] = [];
  let start: Node = end;
  while (start.type === 'CallExpression' && isLocatorStep(calleeName(start)) && receiverOf(start)) {
    calls.unshift(start);
    start = receiverOf(start) as Node;
  }
  if (calls.length === 0 || textOf(start) !== root) return undefined;
  const steps = calls.map((call) => readStep(calleeName(call), call.arguments, env));
  const passed = variablesOf(steps);
  const kept = [start, ...passed.map(({ node }) => node)];
  // A constant that is left with no use would fail the compiler.
  if (obstacleTo(start, calls, steps) || referencesIn(end, kept).length > 0) return undefined;
  const accepts = (member: NewMember): boolean => {
    const versions = member.uses.map((use) => variablesOf(use.steps));
    return passed.every(({ types }, at) =>
      types.every((type) => versions.some((version) => version[at]?.types.includes(type))),
    );
  };
  const member = members.find(
    (each) => keyOf(each.steps) + (each.takesFirst ? '.first()' : '') === keyOf(steps) && accepts(each),
  );
  const args = passed.length > 0 ? `(${passed.map(({ node }) => textOf(node)).join(', ')})` : '';
  return (
    member && {
      start: startOf(end),
      end: endOf(end),
      text: `this.${member.name}${args}${member.component ? '.root' : ''}`,
    }
  );
}

export function usesOfNewMembers({ known, members }: PageClass, env: Env): Edit[] {
  const { node, rootMember } = known ?? {};
  const onRoot = [...members.values()].filter(({ origin }) => origin.kind === 'root');
  if (!node || !rootMember) return [];
  const edits: Edit[] = [];
  // The outermost call of a chain comes first, so the longest match wins.
  for (const call of callsWithin(node).filter((each) => isInMethodOf(node, each))) {
    const isCovered = edits.some(({ start, end }) => start <= startOf(call) && endOf(call) <= end);
    const edit = isCovered ? undefined : editFor(call, `this.${rootMember}`, onRoot, env);
    if (edit) edits.push(edit);
  }
  return edits;
}
