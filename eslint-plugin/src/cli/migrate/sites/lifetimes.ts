// For how long a variable holds one page or locator, which decides where a page object can be made from it.
import type { TSESTree } from '@typescript-eslint/utils';
import type { SourceFile } from '../../../analysis/index.js';
import { testCallsIn, type TestCall } from '../../../analysis/specs/index.js';
import { referencesOf } from '../../../proof/changes/references.js';
import { statementGiving } from '../../../proof/names/set-before.js';
import { memoize } from '../../../syntax/memo.js';
import { textOf } from '../../../syntax/module.js';
import {
  invocationTaking,
  contains,
  enclosingFunction,
  endOf,
  startOf,
  type FunctionNode,
  type Node,
} from '../../../syntax/nodes.js';
import { useOfResult } from '../../../syntax/result-use.js';
import { writesTo, type Binding } from '../../../syntax/scopes.js';

/** From `after`, or else from its top, to the end of `block`, a variable has one value. */
export interface Lifetime {
  block: TSESTree.BlockStatement;
  after?: Node;
}

/** The tests, hooks and steps of a file, by the function that they run. */
export const runnersIn = memoize(
  (file: SourceFile) =>
    new Map<Node | undefined, TestCall>(
      testCallsIn(file)
        .filter(({ kind }) => kind === 'test' || kind === 'hook' || kind === 'step')
        .map((testCall) => [testCall.callback, testCall]),
    ),
);

/** The test or helper that a node runs as a part of. */
function routineAround(node: Node, file: SourceFile, declared?: Node): FunctionNode | undefined {
  for (let fn = enclosingFunction(node); fn; fn = enclosingFunction(fn)) {
    // A function declaration can be called before the statements above it have run.
    const isOutermost = fn.type === 'FunctionDeclaration' || runnersIn(file).has(fn);
    if (isOutermost || (declared && contains(fn, declared))) return fn;
  }
  return enclosingFunction(node);
}

function lifetimeAfter(target: Node, use: Node): Lifetime | undefined {
  const statement = statementGiving(target);
  const around = statement?.parent;
  if (!statement || !around) return undefined;
  if (around.type === 'ForOfStatement' && around.body.type === 'BlockStatement' && contains(around.body, use)) {
    return { block: around.body };
  }
  const precedes = around.type === 'BlockStatement' && contains(around, use) && endOf(statement) <= startOf(use);
  return precedes ? { block: around, after: statement } : undefined;
}

export function lifetimeOf(binding: Binding, use: Node, file: SourceFile): Lifetime | undefined {
  const { id } = binding;
  // The module that exports it may give it another value at any moment.
  if (binding.kind === 'import') return undefined;
  const routine = routineAround(use, file, id);
  if (routine?.body?.type !== 'BlockStatement' || !contains(routine.body, use)) return undefined;
  const writes = writesTo(binding);
  const own = writes.filter((write) => contains(routine, write));
  // Other tests and hooks do not run at the same time, but a helper may be called at any moment.
  const othersWait = writes.every((write) => own.includes(write) || runnersIn(file).has(enclosingFunction(write)));
  if (own.length > 1 || !othersWait) return undefined;
  const given = own[0] ?? (binding.kind === 'variable' && contains(routine, id) ? id : undefined);
  return given ? lifetimeAfter(given, use) : { block: routine.body };
}

function mayBeNarrowed({ id, kind }: Binding): boolean {
  const written = id.typeAnnotation && textOf(id.typeAnnotation.typeAnnotation);
  return written ? id.optional || !/^(Page|Frame|Locator)$/.test(written) : kind !== 'parameter';
}

/** The `shop.frame` that a use of `shop` starts, if it does. */
function pathFrom(name: Node, written: string): Node {
  let node = name;
  while (textOf(node) !== written && node.parent?.type === 'MemberExpression') node = node.parent;
  return textOf(node) === written ? node : name;
}

/** Whether a block asks if the variable, or the `root` that is read from it, has a value. */
export function isDoubtedIn(block: Node, binding: Binding, root: string): boolean {
  return referencesOf(binding).some((name) => {
    const reference = root === binding.id.name ? name : pathFrom(name, root);
    const parent = reference.parent as Node;
    const isCompared = parent.type === 'BinaryExpression' || parent.type === 'LogicalExpression';
    const isGuarded = parent.type === 'TSNonNullExpression' || (parent.type === 'MemberExpression' && parent.optional);
    // `assert(frame);` and `if (isOpen(frame))` narrow its type from there on.
    const taker = invocationTaking(reference);
    const isAsserted =
      !!taker && /^(dropped|condition)$/.test(useOfResult(taker)) && (reference !== name || mayBeNarrowed(binding));
    return (
      contains(block, reference) && (isCompared || isGuarded || isAsserted || useOfResult(reference) === 'condition')
    );
  });
}
