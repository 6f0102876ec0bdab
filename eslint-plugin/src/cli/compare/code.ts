// What the source files inside a trace say about its steps, where the steps alone do not.
import { parseModule } from '../../modules/parse.js';
import { memoize } from '../../syntax/memo.js';
import { bodyOf, moduleOf, type Module } from '../../syntax/module.js';
import { calleeName, declaredName, keyName, literalText, nameOf, propertyNamed } from '../../syntax/names.js';
import { closest, invocationTaking, isFunction, isLoop, unwrap, type Call, type Node } from '../../syntax/nodes.js';
import { walk } from '../../syntax/walk.js';
import { callAt, type Position, type Trace } from '../traces/index.js';

const LONGEST_SOURCE = 2_000_000;
const TAKES_HANDLER =
  /^(route|routeWebSocket|on|once|addListener|addLocatorHandler|exposeFunction|exposeBinding|waitFor(Event|Request|Response))$/;
const ANSWERS_REQUEST = /^(fulfill|continue|fallback)$/;

/** The parsed sources of a trace, by path. */
export type Code = Map<string, Module>;

/** Most traces of a run hold the same few files, so each text is parsed once. */
export function codeReader(): (trace: Trace) => Code {
  const modules = new Map<string, Module | undefined>();
  return ({ sources }) => {
    const code: Code = new Map();
    for (const [file, text] of sources) {
      if (text.length <= LONGEST_SOURCE && !modules.has(text)) modules.set(text, parseModule(file, text));
      const module = modules.get(text);
      if (module) code.set(file, module);
    }
    return code;
  };
}

export function callIn(code: Code, position: Position | undefined): Call | undefined {
  const module = position && code.get(position.file);
  return module && callAt(module, position);
}

export function callsIn(code: Code, stack: Position[]): Call[] {
  return stack.flatMap((position) => callIn(code, position) ?? []);
}

const handlerNamesIn = memoize((module: Module): Set<string | undefined> => {
  const takers = module.outline.calls.filter((call) => TAKES_HANDLER.test(calleeName(call)));
  return new Set(takers.flatMap((call) => call.arguments.flatMap((argument) => nameOf(argument) ?? [])));
});

function isHandler(node: Node): boolean {
  if (!isFunction(node)) return false;
  const taker = invocationTaking(node);
  if (taker && TAKES_HANDLER.test(calleeName(taker))) return true;
  if (handlerNamesIn(moduleOf(node)).has(declaredName(node)?.text)) return true;
  const route = node.params[0] && nameOf(node.params[0]);
  const isAnswer = (call: Call): boolean =>
    ANSWERS_REQUEST.test(calleeName(call)) &&
    call.callee.type === 'MemberExpression' &&
    nameOf(call.callee.object) === route;
  return !!route && bodyOf(node).calls.some(isAnswer);
}

/** Whether a call is in a function that runs when the page sends a request or an event, at no fixed time. */
export function isInHandler(call: Call): boolean {
  return !!closest(call, isHandler);
}

/** A `for…of` runs as often as its data says. Any other loop may be waiting for something. */
export function isInOpenLoop(call: Call): boolean {
  const around = closest(call, (node) => isLoop(node) || isFunction(node));
  return /^(For|While|DoWhile)Statement$/.test(around?.type ?? '');
}

export function isWorkerFixture(name: string | undefined, module: Module | undefined): boolean {
  const definitions = module?.outline.calls.filter((call) => calleeName(call) === 'extend') ?? [];
  return definitions.some(({ arguments: [fixtures] }) => {
    const value = propertyNamed(fixtures, name ?? '')?.value;
    const options =
      value && unwrap(value).type === 'ArrayExpression'
        ? (unwrap(value) as Node & { elements: Node[] }).elements[1]
        : undefined;
    return literalText(propertyNamed(options, 'scope')?.value) === 'worker';
  });
}

/** A value that is all written out, spelled without regard to quotes and layout. */
export function literalOf(written: Node | null | undefined): string | undefined {
  const node = written && unwrap(written);
  const joined = (all: (string | undefined)[]): string | undefined =>
    all.includes(undefined) ? undefined : all.join(', ');
  if (node?.type === 'ArrayExpression') return joined(node.elements.map(literalOf))?.replace(/^.*$/s, '[$&]');
  if (node?.type === 'ObjectExpression') {
    const fields = node.properties.map((field) => {
      const [key, value] =
        field.type === 'Property' ? [keyName(field.key, field.computed), literalOf(field.value)] : [];
      return key === undefined || value === undefined ? undefined : `${key}: ${value}`;
    });
    return joined(fields.sort())?.replace(/^.*$/s, '{ $& }');
  }
  const text = literalText(node ?? undefined);
  if (node?.type === 'Literal' && typeof node.value !== 'string') return node.raw;
  return text === undefined ? undefined : JSON.stringify(text);
}

/** The strings, numbers and patterns that a file spells out. */
export const literalsIn = memoize((module: Module): string[] => {
  const texts: string[] = [];
  walk(module.program, module.keys, (node) => {
    if (node.type === 'Literal') texts.push(typeof node.value === 'string' ? node.value : node.raw);
    if (node.type === 'TemplateElement') texts.push(node.value.cooked ?? '');
    return true;
  });
  return texts;
});
