// Changes the fixtures that a test asks for. Playwright sets them up in order, so new ones take the place of `page`.
import type { TSESTree } from '@typescript-eslint/utils';
import { textOf, type Module } from '../../../../syntax/module.js';
import { keyName } from '../../../../syntax/names.js';
import { endOf, startOf, type Node } from '../../../../syntax/nodes.js';
import { indentAt, removalsFrom, restOfLine, startOfLine, type Edit } from '../../text/edits.js';
import { formatOf } from '../../text/format.js';

export function requesting(page: TSESTree.Property, names: string[], keepsPage: boolean, module: Module): Edit {
  const outer = indentAt(module.text, startOf(page));
  const hasOwnLine = startOfLine(module.text, startOf(page)) + outer.length === startOf(page);
  const all = [...(keepsPage ? [textOf(page)] : []), ...names];
  return {
    start: startOf(page),
    end: endOf(page),
    text: all.join(hasOwnLine ? `,${formatOf(module).eol}${outer}` : ', '),
  };
}

/** Drops a `page` that is no longer used, unless that could change the order in which fixtures are set up. */
export function dropping(page: TSESTree.Property, usedInstead: Set<string>, { text }: Module): Edit[] {
  const pattern = page.parent;
  const all: Node[] = pattern.properties;
  const next = all[all.indexOf(page) + 1];
  // Any other fixture may be asked for because of what it sets up.
  if (keyName(page.key) !== 'page') return [];
  if (next && !usedInstead.has(textOf(next))) return [];
  if (all.length > 1) return removalsFrom(text, all, [page]);
  const isOnlyParameter = (pattern.parent as TSESTree.ArrowFunctionExpression).params.length === 1;
  const isPlain = /^\{\s*[\w$]+,?\s*\}$/.test(textOf(pattern)) && /^\s*\)/.test(restOfLine(text, endOf(pattern)));
  return isOnlyParameter && isPlain ? [{ start: startOf(pattern), end: endOf(pattern), text: '' }] : [];
}
