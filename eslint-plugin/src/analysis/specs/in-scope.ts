// The page objects that a piece of test code can name.
import { memoize } from '../../syntax/memo.js';
import { callsWithin, textOf } from '../../syntax/module.js';
import { contains, enclosingFunction, endOf, receiverOf, startOf, unwrap, type Node } from '../../syntax/nodes.js';
import { bindingOf, bindingsInScope, writesTo, type Binding } from '../../syntax/scopes.js';
import { evaluate } from '../../values/evaluate.js';
import type { InstanceValue, ObjectValue, Value } from '../../values/value.js';
import { bindingValue } from '../../values/variables.js';
import { isPageObject, nameOfPageObject } from '../page-objects/recognition.js';
import type { SourceFile } from '../source-file.js';
import { testCallsAround } from './test-calls.js';

export interface InScope {
  /** How the code names it: `cart` or `shop.cart`. */
  code: string;
  name: string;
  self: InstanceValue | ObjectValue;
  /** The offset from which it has its value. */
  readyAt: number;
  /** The fixture that the test must ask for first, and the last one that it does ask for. */
  fixture?: { name: string; askAfter: Node };
}

/** Where a variable gets its value, as seen from a function. One that only another test assigns never does. */
function readyAt(binding: Binding, owner: Node, file: SourceFile): number {
  const { parent } = binding.id;
  if (binding.kind === 'parameter') return 0;
  const isDeclaredBare = parent.type === 'VariableDeclarator' && !parent.init;
  const writes = isDeclaredBare ? writesTo(binding) : [binding.id];
  const offsets = writes.map((write) => {
    const around = testCallsAround(write, file).at(-1);
    if (around?.kind === 'test') return contains(around.call, owner) ? endOf(write.parent) : Infinity;
    return contains(owner, write) ? endOf(write.parent) : 0;
  });
  return Math.min(...offsets);
}

/** `a` in `a.b.c`. */
function startOfPath(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  return node.type === 'MemberExpression' && !node.computed ? startOfPath(node.object) : undefined;
}

const inScopeOf = memoize((file: SourceFile) =>
  memoize((block: Node): InScope[] => {
    const found: InScope[] = [];
    const add = (path: Node, self: Value, offset: number): void => {
      const isNew = (self.kind === 'instance' || self.kind === 'object') && !found.some((known) => known.self === self);
      const isOwn = isNew && isPageObject(self, file);
      // A fixture's plain object of page objects has no name of its own.
      if (isOwn || (isNew && self.kind === 'object' && bindingOf(path)?.kind === 'parameter'))
        found.push({
          code: path.type === 'Identifier' ? path.name : textOf(path),
          self,
          name: isOwn ? nameOfPageObject(self) : '',
          readyAt: offset,
        });
    };
    const owner = enclosingFunction(block) ?? block;
    const ready = new Map<string, number>();
    for (const binding of bindingsInScope(block)) {
      if (binding.kind !== 'variable' && binding.kind !== 'parameter') continue;
      if (binding.scope.type === 'Program' && /\brequire\(/.test(textOf(binding.declaration))) continue;
      const value = bindingValue(binding, file.env);
      if (value.kind !== 'instance' && value.kind !== 'object') continue;
      ready.set(binding.id.name, readyAt(binding, owner, file));
      add(binding.id, value, ready.get(binding.id.name) ?? 0);
    }
    // A manager may hold a hundred page objects, so only those that the code already goes to are opened.
    for (const call of ready.size > 0 ? callsWithin(owner) : []) {
      const receiver = unwrap(receiverOf(call) ?? call);
      const offset = receiver.type === 'MemberExpression' ? ready.get(startOfPath(receiver) ?? '') : undefined;
      if (offset !== undefined) add(receiver, evaluate(receiver, file.env), offset);
    }
    return found;
  }),
);

/** Page objects, and plain objects that may hold some. */
export function holdersInScope(node: Node, file: SourceFile): InScope[] {
  let block: Node = node;
  while (
    block.parent &&
    block.type !== 'BlockStatement' &&
    !(block.parent.type === 'ArrowFunctionExpression' && block.parent.body === block)
  ) {
    block = block.parent;
  }
  return inScopeOf(file)(block).filter(({ readyAt: offset }) => offset <= startOf(node));
}

export function pageObjectsInScope(node: Node, file: SourceFile): InScope[] {
  return holdersInScope(node, file).filter(({ name }) => name !== '');
}

/** The page object that a line of a test most plainly belongs to: the only one in scope. */
export function likelyPageObject(node: Node, file: SourceFile): string | undefined {
  const [only, ...others] = new Set(pageObjectsInScope(node, file).map(({ name }) => name));
  return others.length === 0 && !/(Manager|Factory)$/.test(only ?? '') ? only : undefined;
}
