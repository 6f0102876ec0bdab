// The names that may lead to a text: a constant that holds it, a locator that uses the constant, a method that uses the locator.
import { memoize, remembered } from '../../syntax/memo.js';
import { Module } from '../../syntax/module.js';
import { keyName, nameOf } from '../../syntax/names.js';
import { endOf, isClass, startOf, type Node } from '../../syntax/nodes.js';
import { append } from '../../syntax/outline.js';
import { walk } from '../../syntax/walk.js';

interface Wording {
  /** What each declaration, member and assignment is called. */
  named: { name: string; node: Node }[];
  offsetsOf: Map<string, number[]>;
  around: Map<number, string[]>;
}

function nameGivenBy(node: Node): string | undefined {
  if ('key' in node) return 'kind' in node && node.kind === 'constructor' ? undefined : keyName(node.key);
  if (/^(Assignment(Expression|Pattern))$/.test(node.type) && 'left' in node) return nameOf(node.left);
  if (node.type === 'ImportSpecifier') return node.local.name;
  return 'id' in node && node.id && !isClass(node) ? nameOf(node.id) : undefined;
}

const wordingOf = memoize(({ program, keys, text }: Module): Wording => {
  const wording: Wording = { named: [], offsetsOf: new Map(), around: new Map() };
  walk(program, keys, (node) => {
    const name = nameGivenBy(node);
    if (name) wording.named.push({ name, node });
    return true;
  });
  for (const { 0: word, index } of text.matchAll(/[\p{ID_Continue}$]+/gu)) append(wording.offsetsOf, word, index);
  return wording;
});

function namesAround(module: Module, at: number): string[] {
  const { named, around } = wordingOf(module);
  return remembered(around, at, () =>
    named.flatMap(({ name, node }) => (startOf(node) <= at && at < endOf(node) ? name : [])),
  );
}

/** Spares the application's code that a page object happens to import. */
const takesSteps = memoize(({ text }: Module): boolean => /\b(page|Page|Locator)\b|\bthis\./.test(text));

/** It goes by spelling alone, so it may give too many. `offsetsIn` says where a module has the text. */
export function namesLeadingTo(offsetsIn: (module: Module) => number[], modules: Module[]): Set<string> {
  const names = new Set<string>();
  const addAround = (module: Module, offsets: number[]): void => {
    for (const at of offsets) for (const name of namesAround(module, at)) names.add(name);
  };
  for (const module of modules) addAround(module, offsetsIn(module));
  const withSteps = modules.filter(takesSteps);
  for (const name of names)
    for (const module of withSteps) addAround(module, wordingOf(module).offsetsOf.get(name) ?? []);
  return names;
}
