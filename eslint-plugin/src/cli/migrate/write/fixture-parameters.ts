// Changes the fixtures that a test asks for. Playwright sets them up in order, so new ones take the place of `page`.
import type { TSESTree } from '@typescript-eslint/utils';
import { textOf, type Module } from '../../../syntax/module.js';
import { endOf, startOf, type Node } from '../../../syntax/nodes.js';
import { indentAt, removalsFrom, restOfLine, startOfLine, type Edit } from '../text/edits.js';
import { formatOf } from '../text/format.js';

export function requesting(
  page: TSESTree.Property,
  names: string[],
  keepsPage: boolean,
  module: Module,
  width: number,
): Edit {
  const { text } = module;
  const { eol, indent } = formatOf(module);
  const pattern = page.parent;
  const lineStart = startOfLine(text, startOf(page));
  const own = [...(keepsPage ? [textOf(page)] : []), ...names];
  const outer = indentAt(text, lineStart);
  const replacing = (separator: string): Edit => ({
    start: startOf(page),
    end: endOf(page),
    text: own.join(separator),
  });
  if (lineStart + outer.length === startOf(page)) return replacing(`,${eol}${outer}`);
  const length = restOfLine(text, lineStart).length;
  const becomesTooLong = length <= width && length - textOf(page).length + own.join(', ').length > width;
  const isPlain =
    /^\{[\w$, ]+\}$/.test(textOf(pattern)) && (pattern.parent as TSESTree.ArrowFunctionExpression).params.length === 1;
  if (!becomesTooLong || !isPlain) return replacing(', ');
  const all = (pattern.properties as Node[]).flatMap((property) => (property === page ? own : textOf(property)));
  const lines = ['{', ...all.map((name) => `${outer}${indent}${name},`), `${outer}}`];
  return { start: startOf(pattern), end: endOf(pattern), text: lines.join(eol) };
}

/** Drops a `page` that is no longer used, unless that could change the order in which fixtures are set up. */
export function dropping(page: TSESTree.Property, usedInstead: Set<string>, { text }: Module): Edit[] {
  const pattern = page.parent;
  const all: Node[] = pattern.properties;
  const next = all[all.indexOf(page) + 1];
  if (next && !usedInstead.has(textOf(next))) return [];
  if (all.length > 1) return removalsFrom(text, all, [page]);
  const isOnlyParameter = (pattern.parent as TSESTree.ArrowFunctionExpression).params.length === 1;
  const isPlain = /^\{\s*[\w$]+,?\s*\}$/.test(textOf(pattern)) && /^\s*\)/.test(restOfLine(text, endOf(pattern)));
  return isOnlyParameter && isPlain ? [{ start: startOf(pattern), end: endOf(pattern), text: '' }] : [];
}
