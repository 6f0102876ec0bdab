// Timeouts that Playwright never reads.
import { constantNumber, initialValueOf } from '../../syntax/constants.js';
import { calleeName, hasOnlyOptions, propertyNamed } from '../../syntax/names.js';
import { contains, receiverOf, type Call, type Node } from '../../syntax/nodes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import type { SourceFile } from '../source-file.js';

export interface IgnoredTimeout {
  /** `isVisible` and `isHidden` answer at once. `waitForFunction` hands its second argument to the function. */
  kind: 'ignored' | 'misplaced';
  call: Call;
  timeout: Node;
}

/** The options that stand where the function's argument belongs, if the function takes none. */
function misplacedOptionsOf({ arguments: [predicate, options, third] }: Call, env: Env): Node | undefined {
  if (!predicate || !options || third || !hasOnlyOptions(initialValueOf(options), /^(polling|timeout)$/))
    return undefined;
  const value = evaluate(predicate, env);
  const isExpression = value.kind === 'string' && !/=>|\bfunction\b/.test(value.text);
  return isExpression || (value.kind === 'function' && value.node.params.length === 0) ? options : undefined;
}

export function ignoredTimeoutsIn({ module, env }: SourceFile): IgnoredTimeout[] {
  return module.outline.calls.flatMap((call): IgnoredTimeout[] => {
    const name = calleeName(call);
    const kind = name === 'waitForFunction' ? 'misplaced' : (name === 'isVisible' || name === 'isHidden') && 'ignored';
    if (!kind) return [];
    const options = kind === 'ignored' ? call.arguments.at(-1) : misplacedOptionsOf(call, env);
    const timeout = options && propertyNamed(initialValueOf(options), 'timeout');
    const asksForNoWait = kind === 'ignored' && constantNumber(timeout?.value) === 0;
    if (!timeout || asksForNoWait || evaluate(receiverOf(call) ?? call, env).kind !== 'api') return [];
    return [{ kind, call, timeout: contains(call, timeout) ? timeout : options }];
  });
}
