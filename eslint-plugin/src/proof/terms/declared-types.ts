// An object that is declared by another type, such as its base class or an interface, lacks its members for the compiler.
import { textOf } from '../../syntax/module.js';
import { declaredName } from '../../syntax/names.js';
import type { Node } from '../../syntax/nodes.js';
import { memberOf } from '../../values/members.js';
import { typeValue } from '../../values/types.js';
import type { Request } from '../names/fixtures.js';
import type { Term } from './terms.js';

export function isTypedAs(term: Term, annotation: Node | null | undefined): boolean {
  if (!annotation || term.kind !== 'instance') return true;
  const words =
    textOf(annotation)
      .match(/[\p{ID_Continue}$]+/gu)
      ?.filter((word) => !/^(Promise|Readonly)$/.test(word)) ?? [];
  return words.length === 1
    ? words[0] === declaredName(term.of.node)?.text || /^(any|this)$/.test(words[0] ?? '')
    : words.includes('typeof');
}

export function isFixtureTypedAs(term: Term, { name, test }: Request): boolean {
  if (term.kind !== 'instance') return true;
  const types = test.layers.flatMap(({ call, env }) =>
    (call.typeArguments?.params ?? []).map((type) => memberOf(typeValue(type, env), name, env)),
  );
  return types.every((type) => (type.kind === 'instance' ? type.of.node === term.of.node : type.kind !== 'shape'));
}
