import type { Node } from './nodes.js';

export type VisitorKeys = Readonly<Record<string, readonly string[] | undefined>>;

export function forEachChild(node: Node, keys: VisitorKeys, visit: (child: Node, parent: Node) => void): void {
  const names = keys[node.type];
  if (!names) return;
  for (const name of names) {
    const child = (node as unknown as Record<string, Node | (Node | null)[] | null | undefined>)[name];
    if (!child) continue;
    if (!Array.isArray(child)) visit(child, node);
    else for (const element of child) if (element) visit(element, node);
  }
}

/** Visits a tree in source order. Returning `false` skips a node's children. */
export function walk(root: Node, keys: VisitorKeys, enter: (node: Node) => boolean | undefined): void {
  const visit = (node: Node): void => {
    if (enter(node) !== false) forEachChild(node, keys, visit);
  };
  visit(root);
}
