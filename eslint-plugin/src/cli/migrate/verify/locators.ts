// Reads the migration's own output, before any of it is written.
import path from 'node:path';
import type { SourceFile } from '../../../analysis/index.js';
import { parseModule } from '../../../modules/parse.js';
import { termOf } from '../../../proof/term-of.js';
import { GIVEN_UP, spell, withStep } from '../../../proof/terms.js';
import type { Module } from '../../../syntax/module.js';
import { endOf, startOf, type Node } from '../../../syntax/nodes.js';
import { walk } from '../../../syntax/walk.js';
import { openAmongDrafts, type Drafts } from '../find/drafts.js';
import type { Site } from '../find/sites.js';
import type { Reading } from '../find/survey.js';
import { MigrationError } from '../migration-error.js';
import type { Change } from '../write/changes.js';

function expressionsByPlace({ program, keys }: Module): Map<string, Node> {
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
  return after.kind === 'locator' && spell(after) === spell(before) && !spell(after).includes(spell(GIVEN_UP));
}

/** The sites whose new code cannot be shown to be the same locator on the same page. */
export async function unprovenIn(
  changes: Change[],
  aliases: Drafts['aliases'],
  { cwd, versions, pause }: Reading,
): Promise<Site[]> {
  const drafts: Drafts = { modules: new Map(), aliases };
  const parse = ({ file, text }: Change): Module => {
    const module = parseModule(file, text);
    if (module) return module;
    throw new MigrationError(`The new text of ${path.relative(cwd, file)} does not parse. This is a fault of migrate.`);
  };
  for (const change of changes) if (change.rewritten.length === 0) drafts.modules.set(change.file, parse(change));

  const unproven: Site[] = [];
  for (const [done, change] of changes.entries()) {
    if (change.rewritten.length === 0) continue;
    await pause('Checking', done, changes.length);
    const edited = openAmongDrafts(parse(change), cwd, versions, drafts);
    const expressions = expressionsByPlace(edited.module);
    for (const { sites, replaced, start, end } of change.rewritten) {
      const expression = expressions.get(`${start}-${end}`);
      if (!expression || !isSameLocator(sites[0], replaced, expression, edited)) unproven.push(...sites);
    }
  }
  return unproven;
}
