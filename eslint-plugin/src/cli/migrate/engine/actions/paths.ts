// A locator in a spec, read as a way through page objects: `home.header.searchField.first()`.
import type { SourceFile } from '../../../../analysis/index.js';
import { namesLocator } from '../../../../proof/steps/commands.js';
import { canBeComputedEarly } from '../../../../proof/steps/early-values.js';
import { termOf } from '../../../../proof/terms/term-of.js';
import type { InstanceTerm } from '../../../../proof/terms/terms.js';
import { textOf } from '../../../../syntax/module.js';
import { nameOf } from '../../../../syntax/names.js';
import { endOf, startOf, type Identifier, type Node } from '../../../../syntax/nodes.js';
import { bindingOf, initializerOf, lookup } from '../../../../syntax/scopes.js';
import { referencesIn } from '../../text/references.js';

/** `.name` or `.name(args)`. */
export interface Hop {
  name: string;
  args?: Node[];
  /** The expression up to and including it. */
  node: Node;
}

/** A page object on the way, and the hops from it to the locator. */
export interface Owner {
  node: Node;
  term: InstanceTerm;
  hops: Hop[];
}

/** A declared name may have its type in its text. */
export function codeOf({ node }: Owner): string {
  return node.type === 'Identifier' ? node.name : textOf(node);
}

export function isEarly(node: Node, file: SourceFile): boolean {
  return canBeComputedEarly(node, file.env);
}

/** What `const first = cart.rows.first()` stands for, where writing that out at `use` gives the same. */
function writtenOut(alias: Identifier, use: Node, file: SourceFile): Node | undefined {
  const binding = bindingOf(alias);
  const value = initializerOf(binding);
  if (!binding || !value || endOf(value) > startOf(use) || !namesLocator(binding.declaration, file.env))
    return undefined;
  const isSameThere = (name: Identifier): boolean => lookup(name.name, use) === bindingOf(name) && isEarly(name, file);
  return referencesIn(value).every(isSameThere) ? value : undefined;
}

function pathTo(node: Node, use: Node, file: SourceFile): { head: Node; hops: Hop[] } | undefined {
  if (node.type === 'NewExpression') return { head: node, hops: [] };
  if (node.type === 'Identifier') {
    const value = writtenOut(node, use, file);
    const path = value && pathTo(value, use, file);
    const isEarlyAllAlong = path?.hops.every(({ args = [] }) => args.every((given) => isEarly(given, file)));
    return path && isEarlyAllAlong ? path : { head: node, hops: [] };
  }
  const call = node.type === 'CallExpression' ? node : undefined;
  const access = call ? call.callee : node;
  if (access.type !== 'MemberExpression' || access.computed || access.optional) return undefined;
  if (call && (call.optional || call.typeArguments || call.arguments.some(({ type }) => type === 'SpreadElement')))
    return undefined;
  const [before, name] = [pathTo(access.object, use, file), nameOf(access) ?? ''];
  return before && { head: before.head, hops: [...before.hops, { name, node, args: call?.arguments }] };
}

/** The page objects that a locator is reached through, outermost first. Each is the same a few steps later. */
export function ownersOf(locator: Node, file: SourceFile): Owner[] {
  const { head, hops = [] } = pathTo(locator, locator, file) ?? {};
  if (!head) return [];
  const owners: Owner[] = [];
  for (const [at, node] of [head, ...hops.slice(0, -1).map((hop) => hop.node)].entries()) {
    const term = termOf(node, file.env);
    const given = node.type === 'Identifier' ? [node] : 'arguments' in node ? node.arguments : [];
    if (term.kind !== 'instance' || term.mayChange || !given.every((part) => isEarly(part, file))) break;
    owners.push({ node, term, hops: hops.slice(at) });
  }
  return owners;
}
