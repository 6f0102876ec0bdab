// The page objects that a piece of test code most likely works with, for a message to name.
import { memoize } from '../../syntax/memo.js';
import { callsWithin, textOf } from '../../syntax/module.js';
import { contains, enclosingFunction, endOf, receiverOf, startOf, unwrap, type Node } from '../../syntax/nodes.js';
import { bindingsInScope, writesTo, type Binding } from '../../syntax/scopes.js';
import { evaluate } from '../../values/evaluate.js';
import type { Value } from '../../values/value.js';
import { bindingValue } from '../../values/variables.js';
import { isPageObject, nameOfPageObject } from '../page-objects/recognition.js';
import type { SourceFile } from '../source-file.js';
import { testCallsAround } from './test-calls.js';

interface InScope {
  name: string;
  self: Value;
  /** The offset from which it has its value. */
  readyAt: number;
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
    const add = (self: Value, offset: number): void => {
      const isNew = (self.kind === 'instance' || self.kind === 'object') && !found.some((known) => known.self === self);
      if (isNew && isPageObject(self, file)) found.push({ self, name: nameOfPageObject(self), readyAt: offset });
    };
    const owner = enclosingFunction(block) ?? block;
    const ready = new Map<string, number>();
    for (const binding of bindingsInScope(block)) {
      if (binding.kind !== 'variable' && binding.kind !== 'parameter') continue;
      if (binding.scope.type === 'Program' && /\brequire\(/.test(textOf(binding.declaration))) continue;
      const value = bindingValue(binding, file.env);
      if (value.kind !== 'instance' && value.kind !== 'object') continue;
      ready.set(binding.id.name, readyAt(binding, owner, file));
      add(value, ready.get(binding.id.name) ?? 0);
    }
    // A manager may hold a hundred page objects, so only those that the code already goes to are opened.
    for (const call of ready.size > 0 ? callsWithin(owner) : []) {
      const receiver = unwrap(receiverOf(call) ?? call);
      const offset = receiver.type === 'MemberExpression' ? ready.get(startOfPath(receiver) ?? '') : undefined;
      if (offset !== undefined) add(evaluate(receiver, file.env), offset);
    }
    return found;
  }),
);

function pageObjectsInScope(node: Node, file: SourceFile): InScope[] {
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

/** The page object that a line of a test most plainly belongs to: the only one in scope. */
export function likelyPageObject(node: Node, file: SourceFile): string | undefined {
  const [only, ...others] = new Set(pageObjectsInScope(node, file).map(({ name }) => name));
  return others.length === 0 && !/(Manager|Factory)$/.test(only ?? '') ? only : undefined;
}
