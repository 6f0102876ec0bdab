// Assertions, and whether each can fail.
import { calleeName, propertyNamed } from '../../syntax/names.js';
import type { Call, Node } from '../../syntax/nodes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import type { SourceFile } from '../source-file.js';
import { writtenAssertionAt, type WrittenAssertion } from '../written-assertions.js';
import { vacuityOf } from './vacuous.js';

export type Assertion = WrittenAssertion | { kind: 'cannotFail' };

export function assertionAt(call: Call, env: Env): Assertion | undefined {
  const callee = evaluate(call.callee, env);
  return callee.kind === 'expectation' && vacuityOf(callee, call)
    ? { kind: 'cannotFail' }
    : writtenAssertionAt(call, env);
}

/** `{ pass, message }`, by which a custom matcher fails its `expect`. */
export function isMatcherResult(node: Node): boolean {
  return !!propertyNamed(node, 'pass') && !!propertyNamed(node, 'message');
}

/** Whether a node is part of what an `expect` is given. */
export function isSubjectOfExpect(node: Node, { env }: SourceFile): boolean {
  for (let inner = node; inner.parent; inner = inner.parent) {
    const { parent } = inner;
    if (
      parent.type === 'CallExpression' &&
      parent.arguments[0] === inner &&
      evaluate(parent.callee, env).kind === 'expect'
    ) {
      // The body of `expect(async () => { … }).toPass()` is ordinary test code.
      return !(
        inner.type === 'ArrowFunctionExpression' &&
        inner.body.type === 'BlockStatement' &&
        calleeName(parent) !== 'poll'
      );
    }
  }
  return false;
}
