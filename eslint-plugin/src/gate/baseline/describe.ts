// Says which fault a finding is, in terms that outlast its line number and its message.
import type { SourceFile } from '../../analysis/index.js';
import { testCallsAround, testCallsIn, type TestCall } from '../../analysis/specs/index.js';
import type { Fault } from '../../rules/support/inspect.js';
import { calleeName, calleeNameNode, declaredName, keyName, literalText } from '../../syntax/names.js';
import { closest, contains, endOf, isClass, isFunction, startOf, unwrap, type Node } from '../../syntax/nodes.js';
import { oneLine } from './code-text.js';
import type { Entry } from './file.js';

const MAX_CODE = 200;
const MAX_BODY = 80;
const CHAIN_LINK = /^(Member|Call|New|Await|Chain|TSNonNull|TSAs)Expression$/;

interface Scope {
  name: string;
  nameNode?: Node;
  body?: Node | null;
}

const textOf = (from: Node, to: Node, { module }: SourceFile): string => module.text.slice(startOf(from), endOf(to));

function scopeOfTest({ call, callback, path }: TestCall, file: SourceFile): Scope {
  const title = call.arguments.length > 1 ? call.arguments[0] : undefined;
  const written = title && (literalText(title) ?? oneLine(textOf(title, title, file), MAX_CODE));
  const name = written?.trim() || (path[0] ?? calleeName(call));
  return { name, nameNode: title, body: callback && isFunction(callback) ? callback.body : callback };
}

/** The function, class or field that this node gives a name to. */
function scopeDeclaredBy(node: Node): Scope | undefined {
  const held =
    'init' in node ? node.init : 'right' in node ? node.right : 'key' in node && 'value' in node && node.value;
  const value = held ? unwrap(held) : node;
  if (isFunction(value) || isClass(value)) {
    const name = declaredName(value);
    return name && contains(node, name.node) ? { name: name.text, nameNode: name.node, body: value.body } : undefined;
  }
  return node.type === 'PropertyDefinition' ? { name: keyName(node.key) ?? 'field' } : undefined;
}

/** Outermost first. All that is inside a test or hook belongs to it. */
function scopesAround(node: Node, file: SourceFile): Scope[] {
  const tests = testCallsAround(node, file);
  const scopes: Scope[] = [];
  for (let up: Node | undefined = node; up; up = up.parent) {
    const test = up === tests.at(-1)?.call ? tests.pop() : undefined;
    if (test?.kind === 'modifier' || test?.kind === 'configure') continue;
    if (test && test.kind !== 'describe') scopes.length = 0;
    const scope = test ? scopeOfTest(test, file) : scopeDeclaredBy(up);
    if (scope) scopes.unshift(scope);
  }
  return scopes;
}

function nameOfScopes(scopes: Scope[]): string {
  const path = scopes.map(({ name }) => name).join(' > ');
  return (
    path
      .replace(/\s+/g, ' ')
      .replace(/(?<= |^)\|(?= |$)/g, '/')
      .trim() || '(top level)'
  );
}

/** The names of all the scopes that a file has, with or without a fault. */
export function scopeNamesIn(file: SourceFile): Set<string> {
  const { functions, classes } = file.module.outline;
  const members = classes.flatMap(({ body }) => [body, ...body.body]);
  const nodes = [...testCallsIn(file).map(({ call }) => call.callee), ...functions, ...members];
  return new Set([nameOfScopes([]), ...nodes.map((node) => nameOfScopes(scopesAround(node, file)))]);
}

/** The last call of the expression that a node is part of: `toBeVisible` in `expect(node).toBeVisible()`. */
function lastCallAround(node: Node): Node | undefined {
  let last: Node | undefined;
  for (let up = node.parent; up && CHAIN_LINK.test(up.type); up = up.parent) if ('callee' in up) last = up;
  return last;
}

export function entryFor({ rule, node, through }: Fault, file: SourceFile): Entry {
  const scopes = scopesAround(node, file);
  const scope = nameOfScopes(scopes);
  // A fault of a whole test, function or class points at its name. Its body is what stays when that changes.
  const body = scopes.find(({ nameNode }) => nameNode === node)?.body;
  if (body) return { rule, scope, code: oneLine(textOf(body, body, file), MAX_BODY) };

  const call = closest(node, (up) => 'callee' in up && calleeNameNode(up) === node);
  const [from, to] = call && !through ? [call, call] : [node, through ?? node];
  const isCut = call && !contains(to, call);
  const code = to.type === 'Identifier' && to === from ? to.name : textOf(from, to, file) + (isCut ? ')' : '');
  const last = lastCallAround(call ?? node);
  const use = last && 'callee' in last ? /^[\w$]+$/.exec(calleeName(last))?.[0] : undefined;
  return { rule, scope, code: oneLine(code, MAX_CODE), use };
}
