// Calls whose code cannot be read: a package's, an abstract method, a callback or an unknown receiver.
import { isLocatorMethod } from '../../playwright/api.js';
import { isFileSystemPackage, isVisualReviewPackage } from '../../playwright/packages.js';
import { calleeName, nameOf, wordsOf } from '../../syntax/names.js';
import { isFunction, receiverOf, unwrap, wrapped, type Invocation, type Node } from '../../syntax/nodes.js';
import { bindingOf } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { isGlobal, type Value } from '../../values/value.js';
import { runsInBrowser } from '../callback-places.js';
import { handsPageToPackage, isOrHoldsPage } from '../promises/handed-pages.js';
import { settlerCalledAt } from './rejections.js';

const CHECK_WORD = /^(verify|assert|expect|check|validate|should|ensure)$/;
const CHECKER_WORD = /^(verify|verifier|verifications?|assert|asserts|assertions?|expect|checks|validator|should)$/;
const ACTION_WORD = /^(act|action|trigger|click|navigate|open|submit)$/;

export function startsWithCheckWord(name: string): boolean {
  return CHECK_WORD.test(wordsOf(name)[0] ?? '');
}

function readsAsCheck(site: Invocation, callee: Value, env: Env): boolean {
  const name = calleeName(site);
  // A yes or no has no methods that check anything.
  if (evaluate(receiverOf(site) ?? site.callee, env).kind === 'boolean') return false;
  const names = [name, ...(callee.kind === 'external' ? callee.path.slice(-1) : [])];
  if (names.flatMap(wordsOf).some((word) => CHECK_WORD.test(word))) return true;
  // `softAssert.equal(…)`, `total.should.equal(…)`, `expectRow(row).toBeDone()`.
  for (let node = receiverOf(site); node && !isLocatorMethod(name); node = ownerOf(node)) {
    const step = unwrap(node);
    const words = wordsOf(nameOf(step.type === 'CallExpression' ? step.callee : step) ?? '');
    if (CHECKER_WORD.test(words.at(-1) ?? '') && evaluate(step, env).kind !== 'expect') return true;
  }
  return false;
}

function ownerOf(node: Node): Node | undefined {
  const step = unwrap(node);
  return step.type === 'CallExpression' ? receiverOf(step) : step.type === 'MemberExpression' ? step.object : undefined;
}

/** `form[field] = makers[field](order)`: a function picked at run time, which is given no page and only fills in a record. */
function makesData(site: Invocation, env: Env): boolean {
  const { parent } = wrapped(site);
  const isKept = parent?.type === 'AssignmentExpression' && parent.left.type === 'MemberExpression';
  return isKept && !site.arguments.some((argument) => isOrHoldsPage(evaluate(argument, env), env));
}

export function guessAboutUnfollowed(
  callee: Value,
  site: Invocation,
  env: Env,
): 'asserts' | 'unknown' | 'handsOver' | undefined {
  // A parameter that may be a function is not called where it is given a text.
  if (
    /^(method|nothing|data|string|boolean|array|api|instance|object)$/.test(callee.kind) ||
    isGlobal(callee, 'console')
  )
    return undefined;
  if (callee.kind === 'external' && isFileSystemPackage(callee.source)) return undefined;
  if (settlerCalledAt(site) !== undefined) return undefined;
  const parameter = bindingOf(unwrap(site.callee));
  const owner = parameter?.kind === 'parameter' && isFunction(parameter.id.parent) ? parameter.id.parent : undefined;
  // The application's own code, which knows nothing of the test.
  if (runsInBrowser(site)) return undefined;
  if (callee.kind === 'unreadable' || (callee.kind === 'external' && isVisualReviewPackage(callee.source)))
    return 'unknown';
  // The caller's callback may assert, unless its name says that it acts.
  if (owner) return wordsOf(calleeName(site)).some((word) => ACTION_WORD.test(word)) ? undefined : 'unknown';
  if (site.callee.type !== 'Super' && nameOf(site.callee) === undefined)
    return makesData(site, env) ? undefined : 'unknown';
  if (readsAsCheck(site, callee, env)) return 'asserts';
  return handsPageToPackage(callee, site, env) ? 'handsOver' : undefined;
}
