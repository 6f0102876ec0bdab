// Timeouts that Playwright never reads.
import { constantNumber, initialValueOf } from '../../syntax/constants.js';
import { calleeName, propertyNamed } from '../../syntax/names.js';
import { contains, receiverOf, type Call, type Node } from '../../syntax/nodes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { HOLE, isApi } from '../../values/value.js';
import type { SourceFile } from '../source-file.js';

export interface IgnoredTimeout {
  /** `isVisible` and `isHidden` answer at once. `waitForFunction` hands its second argument to the function. */
  kind: 'ignored' | 'misplaced';
  call: Call;
  timeout: Node;
}

/** The options that stand where the function's argument belongs, if the function takes none. */
function misplacedOptionsOf(call: Call, env: Env): Node | undefined {
  const [predicate, options, third] = call.arguments;
  if (!predicate || !options || third) return undefined;
  const value = evaluate(predicate, env);
  if (value.kind === 'string') return /=>|\bfunction\b/.test(value.text) || value.text === HOLE ? undefined : options;
  // A Locator hands the function its element first.
  const given = isApi(evaluate(receiverOf(call) ?? call, env), 'Locator') ? 1 : 0;
  const parameters = value.kind === 'function' ? value.node.params : undefined;
  const takesNone = parameters && parameters.length <= given && parameters.every(({ type }) => type !== 'RestElement');
  return takesNone ? options : undefined;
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
