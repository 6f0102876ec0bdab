// Writes out an expression with all that its names stand for, and says where its value comes from.
// Layout, quotes, types and the names of variables leave no mark, so moving code into a page object changes nothing.
import { isLocatorStep } from '../../playwright/api.js';
import { requiredSource } from '../../syntax/exports.js';
import { sourceOfImport } from '../../syntax/imports.js';
import { remembered } from '../../syntax/memo.js';
import { moduleOf } from '../../syntax/module.js';
import { calleeName, keyName } from '../../syntax/names.js';
import {
  chainRoot,
  isFunction,
  receiverOf,
  soleExpression,
  unwrap,
  type FunctionNode,
  type Identifier,
  type Invocation,
  type Node,
} from '../../syntax/nodes.js';
import { bindingOf, isReference, type Binding } from '../../syntax/scopes.js';
import { forEachChild } from '../../syntax/walk.js';
import { isHandler } from './circumstances.js';
import type { Code } from './code.js';
import { definitionsOf, isInside, type Definition } from './definitions.js';

/** `run` is the clock, chance, the worker, the page or a server. `call` and `name` are code that could not be followed. */
export type Origin = 'run' | 'call' | 'name';

export interface Spelling {
  text: string;
  /** What the code fixes of the value: `user-` in `user-${Date.now()}`, but nothing of `NAMES[random]`. */
  literals: { text: string; node: Node }[];
  /** None if the code fixes all of it. */
  origins: Origin[];
}

const MAKERS = /^(node:)?crypto$|faker|falso|chance|casual|random|uuid|nanoid|cuid|ulid|^(dayjs|moment|luxon)/;
const OF_THE_RUN =
  /^(Date\.now|Math\.random|performance|crypto|process\.(pid|hrtime|uptime))\b|\.(parallelIndex|workerIndex|repeatEachIndex|retry|testId|outputDir|outputPath|url)$/;
const [MOST_NODES, DEEPEST] = [3000, 100];

const plain = (text: string, ...origins: Origin[]): Spelling => ({ text, literals: [], origins });
const literal = (text: string, node: Node, shown = JSON.stringify(text)): Spelling => ({
  text: shown,
  literals: [{ text, node }],
  origins: [],
});
export const UNREAD = plain('', 'name');
export const varies = ({ origins }: Spelling): boolean => origins.includes('run');
export const isFollowed = ({ origins }: Spelling): boolean => origins.every((origin) => origin === 'run');

export function joined(parts: Spelling[], separator = ', ', start = '', end = ''): Spelling {
  const text = start + parts.map((part) => part.text).join(separator) + end;
  return {
    text,
    literals: parts.flatMap((part) => part.literals),
    origins: [...new Set(parts.flatMap((part) => part.origins))],
  };
}

function concatenated(parts: Spelling[]): Spelling {
  const texts = parts
    .filter(({ text }) => text !== '""')
    .map((part) => ({ ...part, text: part.text.replace(/^\d+$/, '"$&"') }));
  const whole = joined(texts, ' + ');
  return { ...whole, text: whole.text.replaceAll('" + "', '') || '""' };
}

/** The `36` of `Math.random().toString(36)` is no part of the value. */
function computed(parts: Spelling[], start: string): Spelling {
  const whole = joined(parts, ', ', `${start}(`, ')');
  return varies(whole) ? { ...whole, literals: parts.filter(varies).flatMap((part) => part.literals) } : whole;
}

function nameOrigin(node: Identifier, text: string): Origin | undefined {
  const binding = bindingOf(node);
  const source = binding && sourceOfImport(binding);
  if (OF_THE_RUN.test(text) && (!binding || !text.endsWith('.url'))) return 'run';
  if (binding?.kind === 'parameter' && isHandler(binding.declaration)) return 'run';
  if (source && !source.startsWith('.') && MAKERS.test(source)) return 'run';
  const isPure = binding
    ? !!source && /^(expect|path)$/.test(node.name)
    : node.name !== 'process' && (node.name in globalThis || node.name.startsWith('__'));
  return isPure ? undefined : 'name';
}

/** Objects are written without the field named `leftOut`. */
export function spell(start: Definition, code: Code, leftOut?: string): Spelling {
  const [open, locals] = [new Set<Node>(), new Map<Binding, string>()];
  let nodes = 0;

  function followed(from: Definition): Spelling {
    const all = new Map(
      definitionsOf(from, code)
        .map(withPath)
        .map((one) => [one.text, one]),
    );
    const whole = joined([...all.values()], ' | ');
    return all.size === 0
      ? plain('undefined')
      : all.size === 1 || varies(whole)
        ? whole
        : { ...whole, origins: [...whole.origins, 'name'] };
  }

  function withPath(from: Definition): Spelling {
    const { node, path } = from;
    if (nodes++ > MOST_NODES || open.size > DEEPEST || open.has(node)) return plain('…', 'name');
    if (node.type === 'Identifier') {
      const text = [node.name, ...path].join('.');
      const origin = nameOrigin(node, text);
      return origin ? plain(text, origin) : plain(text);
    }
    open.add(node);
    const whole = shape(from);
    open.delete(node);
    const text = [whole.text, ...path].join('.');
    return path.length > 0 && path.at(-1) !== 'url' && OF_THE_RUN.test(text) ? plain(text, 'run') : { ...whole, text };
  }

  /** In a function's body nothing has run yet, so only the names from outside it are followed. */
  function inBody(written: Node, calls: Invocation[], fn: FunctionNode): Spelling {
    const node = unwrap(written);
    let root = node;
    while (root.type === 'MemberExpression' && !root.computed) root = unwrap(root.object);
    const binding = isReference(root) ? bindingOf(root) : undefined;
    const isMethod = node.parent?.type === 'CallExpression' && node.parent.callee === node && node !== root;
    if (!isMethod && (root.type === 'ThisExpression' || (binding && !isInside(fn, binding.id))))
      return followed({ node, path: [], calls });
    if (node.type !== 'Identifier')
      return nodes++ > MOST_NODES ? plain('…', 'name') : shape({ node, path: [], calls }, fn);
    return binding ? plain(remembered(locals, binding, () => `$${locals.size}`)) : literal(node.name, node, node.name);
  }

  function invoked(call: Invocation, { calls, isAwaited }: Definition): Spelling {
    const part = (node: Node): Spelling => followed({ node, path: [], calls });
    const [name, receiver, given] = [calleeName(call), receiverOf(call), call.arguments.map(part)];
    const required = requiredSource(call);
    if (required) return plain(required, MAKERS.test(required) && !required.startsWith('.') ? 'run' : 'name');
    if (name === 'Date' && given.length === 0) return plain('now', 'run');
    const owner = part(receiver ?? call.callee);
    if (receiver && isLocatorStep(name)) {
      // Which page a locator is on is no part of its text. One of `await rows.all()` depends on the page.
      const isPage = /page$/i.test(owner.text) || /^read (?!all\()/.test(owner.text);
      const built = joined([...(isPage ? [] : [owner]), ...given], ', ', `${name}(`, ')');
      // The call adds no text of its own, but may be the one to blame.
      return { ...built, literals: [...built.literals, { text: '', node: call }] };
    }
    if (
      receiver &&
      (/^(locator|getBy\w+|first|last|nth|filter)\(/.test(owner.text) || (isAwaited && owner.origins.length > 0))
    ) {
      const asked = [owner, ...given].flatMap(({ literals }) => literals.flatMap(({ text }) => text || []));
      return plain(`read ${name}(${[...(varies(owner) ? [owner.text] : []), ...asked].join(', ')})`, 'run');
    }
    if (receiver && OF_THE_RUN.test(`${owner.text}.${name}`))
      return joined([plain(name, 'run'), ...given.filter(varies)]);
    const root = chainRoot(call.callee);
    const isUnread =
      owner.origins.includes('name') &&
      (!receiver || (root.type === 'Identifier' && /^[A-Z][a-z]|^fs$/.test(root.name)));
    const callee = isUnread ? { ...owner, origins: [...owner.origins, 'call' as const] } : owner;
    return computed([callee, ...given], receiver ? name : '');
  }

  function shape(from: Definition, fn?: FunctionNode): Spelling {
    const { node, calls } = from;
    const part = (child: Node): Spelling =>
      fn ? inBody(child, calls, fn) : followed({ node: child, path: [], calls });
    if (isFunction(node)) {
      const inner = [...node.params, soleExpression(node) ?? node.body].flatMap((child) =>
        child ? inBody(child, calls, fn ?? node) : [],
      );
      return joined(inner, ', ', 'function(', ')');
    }
    switch (node.type) {
      case 'Literal':
        if ('regex' in node) return literal(node.regex.pattern + node.regex.flags, node, node.raw);
        return typeof node.value === 'string'
          ? literal(node.value, node)
          : literal(String(node.value), node, String(node.value));
      case 'TemplateLiteral':
        return concatenated(
          node.quasis.flatMap((quasi, at) => [
            literal(quasi.value.cooked ?? '', quasi),
            ...node.expressions.slice(at, at + 1).map(part),
          ]),
        );
      case 'ArrayExpression':
        return joined(
          node.elements.flatMap((item) => (item ? part(item) : [])),
          ', ',
          '[',
          ']',
        );
      case 'ObjectExpression': {
        const keys = fn ? undefined : keysOf(from);
        const field = (key: string): Spelling =>
          joined([literal(key, node, key), followed({ node, path: [key], calls })], ': ');
        const fields = keys
          ?.filter((key) => key !== leftOut)
          .map(field)
          .filter(({ text }) => !text.endsWith(': undefined'));
        if (fields) return joined(fields, ', ', '{ ', ' }');
        break;
      }
      case 'CallExpression':
      case 'NewExpression':
        if (!fn) return invoked(node, from);
        break;
      case 'ClassDeclaration':
      case 'ClassExpression':
      case 'ThisExpression':
        return plain(node.type, 'name');
      case 'UpdateExpression':
        // A counter outside the tests depends on which of them its worker has run.
        if (!fn) return plain('counter', bindingOf(node.argument)?.scope.type === 'Program' ? 'run' : 'name');
    }
    const parts: Spelling[] = [];
    forEachChild(node, moduleOf(node).keys, (child) => {
      const key = child.type === 'Identifier' && !isReference(child) && keyName(child);
      if (key) parts.push(literal(key, child, key));
      else if (!unwrap(child).type.startsWith('TS')) parts.push(part(child));
    });
    const operator = 'operator' in node ? node.operator : '';
    if (operator === '+' && parts.some(({ text }) => /^"|"$/.test(text))) return concatenated(parts);
    if (fn || /^(Object|Property|Spread)/.test(node.type))
      return joined(operator ? [literal(operator, node, operator), ...parts] : parts, ', ', `${node.type}(`, ')');
    return computed(parts, operator || node.type);
  }

  /** In order, with those of the objects that are spread into it. Nothing if one of them cannot be read. */
  function keysOf({ node, path, calls }: Definition): string[] | undefined {
    if (node.type !== 'ObjectExpression' || path.length > 0 || nodes++ > MOST_NODES) return undefined;
    const keys = node.properties.flatMap((property) =>
      property.type === 'Property'
        ? keyName(property.key, property.computed)
        : definitionsOf({ node: property.argument, path, calls }, code).flatMap((spread) =>
            open.has(spread.node) ? undefined : keysOf(spread),
          ),
    );
    return keys.every((key) => key !== undefined) ? [...new Set(keys)].sort() : undefined;
  }

  return followed(start);
}
