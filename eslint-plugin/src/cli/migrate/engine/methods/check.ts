// Reads the pass's own output before it is kept: each new call, written out again, must be the code that it replaced.
import type { SourceFile } from '../../../../analysis/index.js';
import { groundOf } from '../../../../proof/names/constants.js';
import { passedAs, typesTakenIn } from '../../../../proof/reuse/calls.js';
import { commandsOf, commandsOfMethod, holdsSame, memberTerm, methodBehind } from '../../../../proof/steps/commands.js';
import { shapeOf } from '../../../../proof/steps/same-body.js';
import { areSame } from '../../../../proof/terms/structure.js';
import { termOf } from '../../../../proof/terms/term-of.js';
import { GIVEN_UP, isObjectTerm, spell, type InstanceTerm } from '../../../../proof/terms/terms.js';
import { textOf } from '../../../../syntax/module.js';
import { calleeName } from '../../../../syntax/names.js';
import { receiverOf, type Call, type Node } from '../../../../syntax/nodes.js';
import { lookup } from '../../../../syntax/scopes.js';
import { groupBy } from '../../tally.js';
import { applyEdits, type Edit } from '../../text/edits.js';
import { expressionsByPlace } from '../locators/check.js';
import type { Workbench } from '../workbench.js';
import type { CallSite } from './calls.js';
import type { Rewrite } from './rewrite.js';

function sendsTheSame({ replaced, file, known }: CallSite, written: Node, { env }: SourceFile): boolean {
  if (known?.isMethod === false) return areSame([termOf(replaced[0] as Node, file.env)], [termOf(written, env)]);
  const before = replaced.map((statement) => commandsOf(statement, groundOf(file.env)) ?? [GIVEN_UP]).flat();
  const receiver = written.type === 'CallExpression' ? receiverOf(written) : undefined;
  if (!receiver) return false;
  const [self, call] = [termOf(receiver, env), written as Call];
  const args = call.arguments.map((node) => passedAs(termOf(node, env), env, typesTakenIn(replaced)));
  return isObjectTerm(self) && areSame(before, commandsOfMethod(self, calleeName(call), args, groundOf(env)));
}

function runsTheSame({ helper, file }: CallSite, self: InstanceTerm, call: Call, { env }: SourceFile): boolean {
  const method = methodBehind(self, calleeName(call), env);
  if (!helper || !method) return false;
  const { fn, standIns, page, home } = helper;
  const root = home.rootMember ?? '';
  const ownCode = (node: Node): string | undefined =>
    node.type === 'ThisExpression' || (node.type === 'MemberExpression' && textOf(node) === `this.${root}`)
      ? textOf(node)
      : undefined;
  // The helper's `new CartPage(page).page` and its `page` are both `this.page`.
  const givenCode = (node: Node): string | undefined =>
    standIns.get(node) ??
    (node.type === 'MemberExpression' &&
    standIns.get(node.object) === 'this' &&
    textOf(node.property) === root &&
    !node.computed
      ? `this.${root}`
      : undefined);
  if (shapeOf(fn, file.env, givenCode) !== shapeOf(method, env, ownCode)) return false;
  if (!page) return true;
  // A test may no longer ask for the page that its objects are made from.
  const named = lookup(textOf(page), call);
  return named
    ? holdsSame(self, root, named.id, env)
    : spell(memberTerm(self, root, undefined, env)) === spell(termOf(page, file.env));
}

/** The calls that cannot be shown to do what the code before them did. */
export function unprovenCalls({ calls, changes }: Rewrite, after: Workbench): CallSite[] {
  return [...groupBy(calls, ([{ file }]) => file)].flatMap(([{ module }, own]) => {
    const edited = after.open(module.path);
    const { offsets } = applyEdits(module.text, changes.get(module.path) as Edit[]);
    const byPlace = expressionsByPlace(edited.module);
    return own.flatMap(([site, edit]) => {
      const start = offsets.get(edit) as number;
      const written = byPlace.get(`${start}-${start + edit.text.length}`);
      if (!site.helper) return written && sendsTheSame(site, written, edited) ? [] : site;
      const self = written?.type === 'CallExpression' ? termOf(receiverOf(written) ?? written, edited.env) : undefined;
      return self?.kind === 'instance' && !self.mayChange && runsTheSame(site, self, written as Call, edited)
        ? []
        : site;
    });
  });
}
