// Reads the migration's own output, before any of it is written.
import path from 'node:path';
import type { SourceFile } from '../../../../analysis/index.js';
import { parseModule } from '../../../../modules/parse.js';
import { partsWithin } from '../../../../proof/terms/structure.js';
import { termOf } from '../../../../proof/terms/term-of.js';
import { GIVEN_UP, spell, withStep, type Term } from '../../../../proof/terms/terms.js';
import type { Module } from '../../../../syntax/module.js';
import { nameOf } from '../../../../syntax/names.js';
import { endOf, startOf, type Node } from '../../../../syntax/nodes.js';
import { walk } from '../../../../syntax/walk.js';
import { Aborted } from '../../../project/saving/aborted.js';
import type { Site } from '../../sites/sites.js';
import { openAmongDrafts, type Drafts } from '../../suite/drafts.js';
import type { Reading, Suite } from '../../suite/survey.js';
import { referencesIn } from '../../text/references.js';
import { compilesWith } from '../../types/compiler.js';
import type { Reason } from '../reasons.js';
import type { Change } from '../write/changes.js';
import { namesLeftUnused } from '../write/unused-names.js';

export function expressionsByPlace({ program, keys }: Module): Map<string, Node> {
  const found = new Map<string, Node>();
  walk(program, keys, (node) => {
    if (node.type === 'MemberExpression' || node.type === 'CallExpression')
      found.set(`${startOf(node)}-${endOf(node)}`, node);
    return true;
  });
  return found;
}

/** Whether an expression of the edited spec is the locator that `replaced` built or acted on, on the same page. */
function isSameLocator(site: Site, replaced: Node, expression: Node, edited: SourceFile): boolean {
  const { call, twin, file } = site;
  let before = termOf(twin ? site.root.node : replaced, file.env);
  if (twin) before = withStep(before, 'locator', [termOf(call.arguments[0] as Node, file.env)]);
  if (twin?.takesFirst) before = withStep(before, 'first', []);
  const after = termOf(expression, edited.env);
  const doubtsIn = (term: Term): number => partsWithin(term).filter(({ mayBeOverridden }) => mayBeOverridden).length;
  return (
    after.kind === 'locator' &&
    doubtsIn(after) <= doubtsIn(before) &&
    spell(after) === spell(before) &&
    !spell(after).includes(spell(GIVEN_UP))
  );
}

/** The sites that cannot move after all, each with its reason. */
export async function refusedIn(
  changes: Change[],
  suite: Suite,
  aliases: Drafts['aliases'],
  { cwd, versions, pause }: Reading,
): Promise<Map<Node, Reason>> {
  const drafts: Drafts = { modules: new Map(), aliases };
  const parse = ({ file, text }: Change): Module => {
    const module = parseModule(file, text);
    if (module) return module;
    throw new Aborted(`The new text of ${path.relative(cwd, file)} does not parse. This is a fault of migrate.`);
  };
  for (const change of changes) if (change.rewritten.length === 0) drafts.modules.set(change.file, parse(change));

  const refused = new Map<Node, Reason>();
  const refuse = (sites: Site[], reason: Reason): void => sites.forEach(({ call }) => refused.set(call, reason));
  for (const [done, change] of changes.entries()) {
    const spec = change.rewritten[0]?.sites[0].file.module;
    if (!spec) continue;
    await pause('Checking', done, changes.length);
    const edited = openAmongDrafts(parse(change), cwd, suite.code, drafts);
    const all = change.rewritten.flatMap(({ sites }) => sites);
    for (const name of namesLeftUnused(spec, edited.module, compilesWith('noUnusedParameters', spec.path, versions))) {
      const naming = all.filter(({ call }) => referencesIn(call).some((use) => nameOf(use) === name));
      refuse(naming.length > 0 ? naming : all, 'leaves-unused');
    }
    const expressions = expressionsByPlace(edited.module);
    for (const { sites, replaced, start, end, makesUnproven } of change.rewritten) {
      const expression = expressions.get(`${start}-${end}`);
      if (!expression || makesUnproven || !isSameLocator(sites[0], replaced, expression, edited))
        refuse(sites, 'unproven');
    }
  }
  return refused;
}
