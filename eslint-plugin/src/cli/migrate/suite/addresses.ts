// The addresses that a suite opens and waits for. They only name classes, so a wrong one breaks nothing.
import type { SourceFile } from '../../../analysis/index.js';
import { callsWithin, textOf } from '../../../syntax/module.js';
import { calleeName } from '../../../syntax/names.js';
import { receiverOf, unwrap, type Call, type Node } from '../../../syntax/nodes.js';
import { bindingOf, initializerOf } from '../../../syntax/scopes.js';
import { envAround, type Env } from '../../../values/env.js';
import { evaluate } from '../../../values/evaluate.js';
import { HOLE, optionsOf } from '../../../values/value.js';

export interface Address {
  /** Its unknown parts are `HOLE`s. */
  url: string;
  /** A RegExp or a glob, which may spell only a part of the address. */
  isPattern: boolean;
  /** Whether the test goes there, rather than finds that it has arrived. */
  isOpened: boolean;
}

const NAVIGATES = /^(goto|waitForURL|toHaveURL)$/;
const MAX_HOPS = 3;

/** `/\/orders\/\d+$/` is `/orders/` and an unknown part. */
function urlOfPattern(source: string): string {
  const url = source
    .replace(/^\^|^ *\.?\*|\.\*$|\(\?:|\(\\\?.*|\((?:\$\||[^()]*\|\$).*/g, '')
    .replace(/(?:\[[^\]]*\]|\\[a-z]|(?<!\\)\.(?=[*+]))(?:[*+?]|\{[\d,]*\})*|\([^)]*\)\??/gi, HOLE)
    .replace(/(?<!\\)\?|\\|\$$/g, '');
  if (url.includes('|')) return HOLE;
  return url.endsWith('/') && !/(\$|\?)$/.test(source) ? url + HOLE : url;
}

function textAt(node: Node | undefined, env: Env): string {
  const value = node && optionsOf(evaluate(node, env)).find(({ kind }) => kind === 'string');
  return value?.kind === 'string' ? value.text : HOLE;
}

function readAddress(written: Node, env: Env, hops = 0): Omit<Address, 'isOpened'> {
  const node = unwrap(written);
  if ('regex' in node) return { url: urlOfPattern(node.regex.pattern), isPattern: true };
  if (node.type === 'NewExpression') {
    const text = textAt(node.arguments[0], env);
    return calleeName(node) === 'RegExp'
      ? { url: urlOfPattern(text), isPattern: true }
      : { url: text, isPattern: false };
  }
  const url = textAt(node, env);
  if (url !== HOLE) return { url: url.replace(/^\*+/, '').replace(/\*+/g, HOLE), isPattern: url.includes('*') };
  const value = hops < MAX_HOPS ? initializerOf(bindingOf(node)) : undefined;
  if (value) return readAddress(value, envAround(value, env), hops + 1);
  // `new URL('/cart', base).href`, and a helper of a package such as `join(base, '/cart')`.
  const inner = node.type === 'CallExpression' ? node.arguments.map((argument) => textAt(argument, env)) : [];
  const object = node.type === 'CallExpression' ? receiverOf(node) : node.type === 'MemberExpression' && node.object;
  if (object && object.type === 'NewExpression') return readAddress(object, env, hops + 1);
  return { url: inner.findLast((text) => text.startsWith('/')) ?? HOLE, isPattern: false };
}

/** Where a call of `goto`, `waitForURL` or `toHaveURL` says that the page is. */
export function addressAt(call: Call, env: Env): Address | undefined {
  const [receiver, [argument]] = [receiverOf(call), call.arguments];
  if (!receiver || !argument || !NAVIGATES.test(calleeName(call)) || /\bnot$/.test(textOf(receiver))) return undefined;
  // A page object may have a `goto` of its own.
  if (evaluate(call.callee, env).kind === 'function') return undefined;
  return { ...readAddress(argument, env), isOpened: calleeName(call) === 'goto' };
}

/** The addresses that a class opens. */
export function urlsOpenedBy(declaration: Node, { env }: SourceFile): string[] {
  return callsWithin(declaration).flatMap((call) => {
    const address = calleeName(call) === 'goto' ? addressAt(call, env) : undefined;
    return address && address.url !== HOLE ? address.url : [];
  });
}
