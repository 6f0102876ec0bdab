// Makes private the new members that only their own class still uses.
import { idOfObject } from '../../../../proof/members/offers.js';
import { termOf } from '../../../../proof/terms/term-of.js';
import { classMembers } from '../../../../syntax/members.js';
import { textOf } from '../../../../syntax/module.js';
import { nameOf } from '../../../../syntax/names.js';
import { contains, startOf, type ClassNode, type Node } from '../../../../syntax/nodes.js';
import { append } from '../../../../syntax/outline.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { groupBy } from '../../tally.js';
import type { Edit } from '../../text/edits.js';
import { formatOf } from '../../text/format.js';
import { Catalogue } from '../catalogue.js';
import type { Workbench } from '../workbench.js';

export interface NewName {
  file: string;
  className: string;
  name: string;
}

/** A new member can be named in the files of this migration only, so no other is searched. */
export function privacyEdits(members: NewName[], bench: Workbench): Map<string, Edit[]> {
  const classes = new Catalogue(bench.suite);
  const accesses = bench.drafted.flatMap(({ path }) => {
    const { module, env } = bench.open(path);
    return module.outline.mentions.flatMap((node) => (node.type === 'MemberExpression' ? [{ node, env }] : []));
  });
  const byName = groupBy(accesses, ({ node }) => nameOf(node));
  const edits = new Map<string, Edit[]>();

  function isUsedOnlyInside(known: KnownClass, name: string): boolean {
    const uses = byName.get(name) ?? [];
    const isInside = (node: Node, path: string): boolean =>
      path === known.module.path && contains(known.node as ClassNode, node);
    const inside = uses.filter(({ node, env }) => isInside(node, env.session.neighbours.own.path));
    const isRead = inside.some(
      ({ node }) => !(node.parent.type === 'AssignmentExpression' && node.parent.left === node),
    );
    return (
      isRead &&
      uses.every((use) => {
        if (inside.includes(use)) return true;
        const { node, env } = use;
        const object = termOf(node.object, env);
        if (object.kind === 'instance')
          return classes.byId.get(idOfObject(object))?.lineage.includes(known.id) === false;
        const around = bench.suite.classes.find(
          (other) => other.module === env.session.neighbours.own && contains(other.node as ClassNode, node),
        );
        return (
          object.kind === 'locator' ||
          (node.object.type === 'ThisExpression' && !!around && !around.lineage.includes(known.id))
        );
      })
    );
  }

  for (const { file, className, name } of members) {
    const known = classes.at(file, className);
    const member =
      known?.node && formatOf(known.module).isTypeScript ? classMembers(known.node).instance.get(name) : undefined;
    if (!known || !member?.isPublic || !isUsedOnlyInside(known, name)) continue;
    const start = startOf(member.declaration);
    append(edits, file, {
      start,
      end: start + (textOf(member.declaration).startsWith('public ') ? 'public '.length : 0),
      text: 'private ',
    });
  }
  return edits;
}
