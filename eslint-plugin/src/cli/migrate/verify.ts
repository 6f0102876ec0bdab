// Reads the migration's own output, before any of it is written.
import path from 'node:path';
import { isSameLocator, openAmongDrafts, type Drafts, type Site } from '../../analysis/locators/index.js';
import { parseModule } from '../../modules/parse.js';
import type { Module } from '../../syntax/module.js';
import { endOf, startOf, type Node } from '../../syntax/nodes.js';
import { walk } from '../../syntax/walk.js';
import type { Reading } from './find/survey.js';
import { MigrationError } from './model.js';
import type { Change } from './write/changes.js';

function expressionsByPlace({ program, keys }: Module): Map<string, Node> {
  const found = new Map<string, Node>();
  walk(program, keys, (node) => {
    if (node.type === 'MemberExpression' || node.type === 'CallExpression')
      found.set(`${startOf(node)}-${endOf(node)}`, node);
    return true;
  });
  return found;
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
