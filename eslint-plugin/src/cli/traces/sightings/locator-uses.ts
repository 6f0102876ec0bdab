// A trace records where a locator is used, not where it is built. This leads from the one to the other.
import { initialValueOf } from '../../../syntax/constants.js';
import { moduleOf } from '../../../syntax/module.js';
import { calleeName, declaredName, literalText, propertyNamed } from '../../../syntax/names.js';
import { enclosingFunction, wrapped, type Call, type Node } from '../../../syntax/nodes.js';
import { identifiersIn } from '../../../syntax/patterns.js';
import { bindingOf, referencesTo } from '../../../syntax/scopes.js';
import { narrows, type SelectorPart } from '../index.js';

const ENGINES = new Map(
  Object.entries({
    getByAltText: /^internal:attr$/,
    getByLabel: /^internal:label$/,
    getByPlaceholder: /^internal:attr$/,
    getByRole: /^internal:role$/,
    getByTestId: /^internal:testid$/,
    getByText: /^internal:text$/,
    getByTitle: /^internal:attr$/,
    locator: /^(?!internal:|nth$)/,
    frameLocator: /^(?!internal:|nth$)/,
  }),
);
const NARROWING = /^(filter|first|last|nth|and|or|describe|contentFrame|owner)$/;

/** The call that says what a locator finds: `getByRole(…)` in `page.getByRole(…).filter(…).first()`. */
export function builderOf(call: Node): Call | undefined {
  if (call.type !== 'CallExpression') return undefined;
  if (ENGINES.has(calleeName(call))) return call;
  const isNarrowing = NARROWING.test(calleeName(call)) && call.callee.type === 'MemberExpression';
  return isNarrowing ? builderOf(initialValueOf((call.callee as Node & { object: Node }).object)) : undefined;
}

export function buildsLocator(call: Call): boolean {
  return ENGINES.has(calleeName(call)) || NARROWING.test(calleeName(call));
}

function usesOfNames(pattern: Node): Node[] {
  return identifiersIn(pattern).flatMap((id) => {
    const binding = bindingOf(id);
    return binding ? referencesTo(binding) : [];
  });
}

/** Where a value goes next: into a larger expression, a variable's uses, or the callers of the function that returns it. */
function onwardsFrom(value: Node): Node[] {
  const { parent } = wrapped(value);
  if (!parent) return [];
  if (parent.type === 'VariableDeclarator') return usesOfNames(parent.id);
  if (parent.type === 'AssignmentExpression') return parent.right === wrapped(value) ? usesOfNames(parent.left) : [];
  if (parent.type === 'ForOfStatement')
    return usesOfNames(parent.left.type === 'VariableDeclaration' ? parent.left.declarations[0].id : parent.left);
  if (parent.type === 'ReturnStatement' || parent.type === 'ArrowFunctionExpression') {
    const fn = parent.type === 'ReturnStatement' ? enclosingFunction(parent) : parent;
    const name = fn && declaredName(fn)?.text;
    return name ? moduleOf(parent).outline.calls.filter((call) => calleeName(call) === name) : [];
  }
  return /Expression$|^Property$|^SpreadElement$/.test(parent.type) ? [parent] : [];
}

/** Every call of the file that a locator may reach, itself included. */
export function callsReachedBy(locator: Call): Call[] {
  const reached = new Set<Node>([locator]);
  for (const value of reached) for (const next of onwardsFrom(value)) reached.add(next);
  return [...reached].filter((node) => node.type === 'CallExpression');
}

/** The fixed pieces of an argument's text. */
function piecesOf(argument: Node | undefined): string[] {
  const value = argument && initialValueOf(argument);
  if (value?.type === 'TemplateLiteral') return value.quasis.map((quasi) => quasi.value.cooked ?? '');
  if (value?.type === 'Literal' && 'regex' in value) return [value.regex.pattern];
  if (value?.type === 'BinaryExpression') return [value.left, value.right].flatMap((side) => literalText(side) ?? []);
  return [literalText(value) ?? ''];
}

/** Playwright quotes and escapes what it is given, and takes `css=` off. */
const bare = (text: string): string => text.replace(/^\s*(css|xpath)=/, '').replace(/[\\"'\s]/g, '');

/**
 * The last part of a traced selector that belongs to the element which `builder` finds, or -1 if it built none of them.
 * Of `page.locator('.row').getByText(name)`, the first call has part 0 and the second has part 1.
 */
export function partBuiltBy(builder: Call, selector: SelectorPart[]): number {
  const [first, options] = builder.arguments;
  const name = calleeName(builder) === 'getByRole' ? propertyNamed(options, 'name')?.value : undefined;
  const own = piecesOf(first);
  // One string may hold a whole chain, whose last link is the element.
  const chain = /ocator$/.test(calleeName(builder))
    ? own
        .join('\n')
        .split('>>')
        .findLast((link) => !/^\s*(nth|visible)=/.test(link))
        ?.split('\n')
    : own;
  const pieces = [...(chain ?? []), ...piecesOf(name)].map(bare);
  const fitting = selector.flatMap(({ engine, body }, index) => {
    const text = bare(`${engine}=${body}`);
    const fits = ENGINES.get(calleeName(builder))?.test(engine) && pieces.every((piece) => text.includes(piece));
    return fits ? [{ index, length: text.length }] : [];
  });
  // `.row` is in `.row-title` too, and the closer fit is the shorter one.
  let last = fitting.reverse().sort((a, b) => (pieces.join('') ? a.length - b.length : 0))[0]?.index ?? -1;
  while (last >= 0 && selector[last + 1] && narrows(selector[last + 1] as SelectorPart)) last++;
  return last;
}
