import { realPathOf } from '../../modules/paths.js';
import { memoize } from '../../syntax/memo.js';
import { moduleOf, type Module } from '../../syntax/module.js';
import { declaredName } from '../../syntax/names.js';
import { enclosingFunction, isClass, type Node } from '../../syntax/nodes.js';
import type { ClassValue, InstanceValue, ObjectValue } from '../../values/value.js';

const realPathOfModule = memoize(({ path }: Module): string => realPathOf(path));

const keyOf = memoize((owner: Node): string => {
  const declared = isClass(owner) ? owner : enclosingFunction(owner);
  return `${realPathOfModule(moduleOf(owner))}#${(declared && declaredName(declared)?.text) ?? ''}`;
});

/** Names a class, or the object of a factory, in a way that holds across parses and edits of its file. */
export function ownerKey(owner: ClassValue | InstanceValue | ObjectValue): string {
  return keyOf(owner.kind === 'instance' ? owner.of.node : owner.node);
}
