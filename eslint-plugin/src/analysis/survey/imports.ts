import { resolveImport } from '../../modules/resolve.js';
import { exportsOf, requiredSource, sourcesOf, type Export } from '../../syntax/exports.js';
import { closest, unwrap, type Node } from '../../syntax/nodes.js';
import { lookup, type Binding } from '../../syntax/scopes.js';
import type { SourceFile } from '../source-file.js';

export interface Import {
  specifier: string;
  /** The project's file that it names, readable or not. Absent for a package, and where it does not resolve. */
  path?: string;
}

const MAX_DEPTH = 6;

/** Opens every import, where a rule opens only those that its question leads to. */
export function importsOf({ module, env }: SourceFile): Import[] {
  const { neighbours } = env.session;
  return [...new Set(sourcesOf(module))].map((specifier) => {
    const found = neighbours.import(module, specifier);
    if (found === 'package') return { specifier };
    const path = found === 'unreadable' ? resolveImport(module.path, specifier, neighbours.versions) : found.path;
    return { specifier, path };
  });
}

/** Whether an expression is an import, a part of one, or a list or an object that holds one. */
function holdsImport(written: Node | null | undefined, depth = 0): boolean {
  if (!written || depth > MAX_DEPTH) return false;
  const node = unwrap(written);
  const holds = (part: Node | null | undefined): boolean => holdsImport(part, depth + 1);
  if (node.type === 'Identifier') return isImportOrHoldsOne(lookup(node.name, node), depth);
  if (node.type === 'MemberExpression') return holds(node.object);
  if (node.type === 'SpreadElement') return holds(node.argument);
  if (node.type === 'ArrayExpression') return node.elements.some(holds);
  if (node.type !== 'ObjectExpression') return requiredSource(node) !== undefined;
  return node.properties.some((property) => holds(property.type === 'Property' ? property.value : property));
}

function isImportOrHoldsOne(binding: Binding | undefined, depth: number): boolean {
  if (binding?.kind !== 'variable') return binding?.kind === 'import';
  const declarator = closest(binding.id, (node) => node.type === 'VariableDeclarator');
  return declarator?.type === 'VariableDeclarator' && holdsImport(declarator.init, depth + 1);
}

export function isBarrel({ module }: SourceFile): boolean {
  const { named, stars, whole } = exportsOf(module.program);
  const passesOn = (entry: Export): boolean =>
    entry.kind === 'forwarded' ||
    (entry.kind === 'local' ? isImportOrHoldsOne(lookup(entry.name, entry.at), 0) : holdsImport(entry.node));
  return stars.length > 0 || holdsImport(whole) || [...named.values()].some(passesOn);
}
