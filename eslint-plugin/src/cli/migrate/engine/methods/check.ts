// Reads the pass's own output before it is kept: each new call, written out again, must be the code that it replaced.
import type { SourceFile } from '../../../../analysis/index.js';
import { commandsOf, commandsOfMethod, holdsSame, memberTerm, methodBehind } from '../../../../proof/steps/commands.js';
import { shapeOf } from '../../../../proof/steps/same-body.js';
import { termOf } from '../../../../proof/terms/term-of.js';
import { spell, type InstanceTerm } from '../../../../proof/terms/terms.js';
import { textOf } from '../../../../syntax/module.js';
import { calleeName } from '../../../../syntax/names.js';
import { endOf, receiverOf, startOf, type Call, type Node } from '../../../../syntax/nodes.js';
import { lookup } from '../../../../syntax/scopes.js';
import { groupBy } from '../../tally.js';
import { applyEdits, type Edit } from '../../text/edits.js';
import type { CallSite } from './calls.js';
import type { Workbench } from '../workbench.js';
import type { Rewrite } from './rewrite.js';

function sendsTheSame({ replaced, file }: CallSite, self: InstanceTerm, call: Call, { env }: SourceFile): boolean {
  const before = replaced.map((statement) => commandsOf(statement, file.env));
  const after = commandsOfMethod(
    self,
    calleeName(call),
    call.arguments.map((node) => termOf(node, env)),
    env,
  );
  return !!after && !before.includes(undefined) && before.flat().join('\n') === after.join('\n');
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
    const byPlace = new Map(edited.module.outline.calls.map((call) => [`${startOf(call)}-${endOf(call)}`, call]));
    return own.flatMap(([site, edit]) => {
      const start = offsets.get(edit) as number;
      const call = byPlace.get(`${start}-${start + edit.text.length}`);
      const receiver = call && receiverOf(call);
      const self = receiver && termOf(receiver, edited.env);
      const isSame =
        call &&
        self?.kind === 'instance' &&
        !self.mayChange &&
        (site.helper ? runsTheSame : sendsTheSame)(site, self, call, edited);
      return isSame ? [] : site;
    });
  });
}
