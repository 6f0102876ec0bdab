import { memoize, remembered } from '../../syntax/memo.js';
import { moduleOf, textOf, type Module } from '../../syntax/module.js';
import { keyName } from '../../syntax/names.js';
import { startOf, contains, enclosingFunction, isFunction, type Identifier, type Node } from '../../syntax/nodes.js';
import { identifiersIn } from '../../syntax/patterns.js';
import { isReference, bindingOf, initializerOf, writesTo, type Binding } from '../../syntax/scopes.js';
import { walk } from '../../syntax/walk.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { termOfDefinition } from './constant-terms.js';
import { isFixtureTypedAs, isTypedAs } from './declared-types.js';
import { definitionOf } from '../names/definitions.js';
import { requestBehind, soleDefinitionOf, type Request } from '../names/fixtures.js';
import { termOfMember } from './member-terms.js';
import { originOf, spellOrigin } from '../names/import-origins.js';
import { isSetBefore, writeInForce } from '../names/set-before.js';
import type { SuiteCode } from '../changes/suite-code.js';
import { isOnlyRead } from '../changes/table-writes.js';
import { termIn, termOfKey } from './term-of.js';
import {
  formed,
  frameRunning,
  isObjectTerm,
  isUndefined,
  other,
  sealed,
  spell,
  TEST_PAGE,
  UNDEFINED,
  type ObjectTerm,
  type CallFrame,
  type Term,
} from './terms.js';

const FIXTURE = '<fixture ';
const MAX_REST = 50;

const termsIn = memoize<Env, Map<SuiteCode, Map<Binding, Term>>>(() => new Map());

/** A migration adds no function or block to a spec, but a call may take the place of an `if` or a short callback. */
const placesIn = memoize(({ outline }: Module): Map<Node | undefined, number> => {
  const mayGo = (node: Node): boolean => node.parent?.type === 'IfStatement' || (isFunction(node) && node.expression);
  const all = [...outline.blocks, ...outline.functions];
  return new Map([...all.filter((node) => !mayGo(node)), ...all.filter(mayGo)].map((node, at) => [node, at]));
});

/** Tells namesakes apart in a way that survives a migration. */
function labelOf({ id, scope }: Binding): string {
  const [{ path }, places] = [moduleOf(id), placesIn(moduleOf(id))];
  const body = scope.type.startsWith('For') && 'body' in scope ? scope.body : scope;
  return `${id.name}@${path}:${scope.type}:${places.get(body as Node)}:${places.get(enclosingFunction(id))}`;
}

/** An import is the same in every file that has it. A migration may take `test` from another file. */
function importLabelOf(binding: Binding, env: Env): string | undefined {
  const origin = binding.id.name === 'test' ? undefined : originOf(binding, env);
  if (!origin || typeof origin.from === 'string') return origin && spellOrigin(origin);
  if (!origin.binding) return spellOrigin(origin);
  // `export const HOME = BASE_URL` is one more name for it.
  const renamed = origin.value?.type === 'Identifier' ? bindingOf(origin.value) : undefined;
  const own = renamed && writesTo(renamed).length === 0 ? renamed : origin.binding;
  const imported = originOf(own, env);
  return imported && !imported.binding ? spellOrigin(imported) : labelOf(imported?.binding ?? own);
}

/** A variable inside a call has another value in each call. Gives nothing where the calls cannot be told apart. */
function labelIn(binding: Binding, frame: CallFrame): string | undefined {
  for (let running: CallFrame | undefined = frame; running; running = running.outer) {
    if (running.fn && moduleOf(running.fn) === moduleOf(binding.id) && contains(running.fn, binding.id))
      return running.call && `${running.call}#${labelOf(binding)}`;
  }
  return labelOf(binding);
}

/** An object of a known class whose `new` is out of sight still has that class's members. */
export function orInstance(term: Term, node: Node, { env }: CallFrame): Term {
  const value = term.kind === 'other' ? evaluate(node, env) : undefined;
  if (term.kind !== 'other' || value?.kind !== 'instance') return term;
  return {
    ...term,
    kind: 'instance',
    of: value.of,
    mayBeSubclass: true,
    argument: (index) => other(`${term.code}#${index}`),
  };
}

/** The one expression that a variable is ever given. */
function soleValueOf(binding: Binding): Node | undefined {
  const { parent } = binding.id;
  if (parent.type !== 'VariableDeclarator' || parent.init) return initializerOf(binding);
  const [write, ...more] = writesTo(binding);
  const assignment = write?.parent;
  const isSole = more.length === 0 && assignment?.type === 'AssignmentExpression' && assignment.operator === '=';
  return isSole ? assignment.right : undefined;
}

/** Whether an expression reads a variable that another hook or test sets, and that may not be this test's yet. */
function readsTooEarly(given: Node, env: Env): boolean {
  let isEarly = false;
  walk(given, moduleOf(given).keys, (node) => {
    const binding = isReference(node) ? bindingOf(node) : undefined;
    isEarly ||= binding?.kind === 'variable' && writesTo(binding).length === 1 && !isSetBefore(binding, node, env);
    return !isFunction(node);
  });
  return isEarly;
}

/** What a fixture hands to the test. */
export function termOfFixture(request: Request, frame: CallFrame): Term {
  if (request.name === 'page') return TEST_PAGE;
  const [use, ...more] = soleDefinitionOf(request, frame)?.uses ?? [];
  const given = more.length === 0 ? use?.arguments[0] : undefined;
  const term = given && termIn(given, { ...frame, depth: frame.depth + 1 });
  const isFollowed =
    term && (term.kind !== 'other' || term.code === spell(TEST_PAGE) || term.code.startsWith(FIXTURE) || !!term.table);
  // Whatever it is, all who ask for it in one test get the same.
  return isFollowed && isFixtureTypedAs(term, request) ? term : other(`${FIXTURE}${request.name}>`);
}

/** `cart` in `const { cart } = await setUp(page)`. */
function termOfPart({ id }: Binding, frame: CallFrame): Term | undefined {
  const { parent } = id;
  const declarator = parent.type === 'Property' ? parent.parent.parent : undefined;
  const name = parent.type === 'Property' ? keyName(parent.key, parent.computed) : undefined;
  if (declarator?.type !== 'VariableDeclarator' || !declarator.init || name === undefined) return undefined;
  const whole = termIn(declarator.init, frame);
  if (!isObjectTerm(whole) || readsTooEarly(declarator.init, frame.env)) return undefined;
  const [first = id] = identifiersIn(declarator.id);
  const part = termOfMember(heldAs(whole, labelIn(bindingOf(first) as Binding, frame)), name, undefined, frame);
  return part.mayChange ? undefined : part;
}

/** A variable keeps what it was given, whatever becomes of the parts. */
function heldAs(term: ObjectTerm, label: string | undefined): ObjectTerm {
  if (label === undefined) return term;
  const kept = (index: number, argument = term.argument(index)): Term | undefined =>
    !argument?.mayChange
      ? argument
      : argument.isReassigned
        ? sealed(argument, `${label}#${index}`)
        : other(`${label}#${index}`);
  const held = { ...term, code: label, argument: (index: number) => kept(index) };
  return held.kind === 'record' ? { ...held, isAwaited: false } : held;
}

function termOfGiven(binding: Binding, frame: CallFrame): Term | undefined {
  const inner = { ...frame, depth: frame.depth + 1, at: startOf(binding.id) };
  const request = requestBehind(binding, frame.env);
  const given = request ? undefined : soleValueOf(binding);
  if (!request && !given) {
    const part =
      writesTo(binding).length === 0 && (termOfPart(binding, inner) ?? (frame.fn && termOfTarget(binding.id, inner)));
    return part && !part.mayChange ? part : undefined;
  }
  const term = request ? termOfFixture(request, frame) : given && termIn(given, inner);
  if (!term || term.dependsOnMoment || !isTypedAs(term, binding.id.typeAnnotation)) return undefined;
  if (term.kind === 'other') {
    if (term.mayChange || (term.table && !term.isHeld && !isOnlyRead(term.table, undefined, frame.code)))
      return undefined;
    return request ? orInstance(term, binding.id, frame) : term;
  }
  const label = labelIn(binding, frame);
  if (!isObjectTerm(term))
    return term.mayChange ? { ...sealed(term, label ?? labelOf(binding)), mayChange: !label } : term;
  return term.mayChange || (given && readsTooEarly(given, frame.env)) ? undefined : heldAs(term, label);
}

function termOfBinding(binding: Binding, frame: CallFrame): Term {
  const { id } = binding;
  const isDeclaredBare = id.parent.type === 'VariableDeclarator' && !id.parent.init;
  const isReassigned = writesTo(binding).length > (isDeclaredBare ? 1 : 0);
  const label = importLabelOf(binding, frame.env) ?? labelIn(binding, frame);
  return (
    termOfGiven(binding, frame) ??
    orInstance({ ...other(label ?? labelOf(binding), isReassigned || label === undefined), isReassigned }, id, frame)
  );
}

/** What a parameter is given, or a name in the pattern of a parameter or a declaration. */
function termOfTarget(target: Node, frame: CallFrame): Term | undefined {
  const parent = target.parent as Node;
  const index = frame.fn?.params.findIndex((param) => param === target) ?? -1;
  if (index >= 0) return frame.argument?.(index) ?? UNDEFINED;
  if (parent.type === 'VariableDeclarator') return parent.init ? termIn(parent.init, frame) : undefined;
  if (parent.type === 'Property') {
    const [whole, key] = [termOfTarget(parent.parent, frame), keyName(parent.key, parent.computed)];
    return whole && !isUndefined(whole) && key !== undefined ? termOfKey(whole, key, frame) : undefined;
  }
  const given = /^(AssignmentPattern|TSParameterProperty)$/.test(parent.type) ? termOfTarget(parent, frame) : undefined;
  if (parent.type === 'RestElement') return parent.parent === frame.fn ? restOf(frame) : undefined;
  if (!given || parent.type !== 'AssignmentPattern' || !isUndefined(given)) return given;
  // A default is computed once, however often it is used.
  const fallback = termIn(parent.right, frame);
  return fallback.mayChange ? sealed(fallback, `${frame.self?.code} ${textOf(parent)}`) : fallback;
}

/** The list that `...names` is given. A hole there stands for all of it. */
function restOf({ fn, argument }: CallFrame): Term {
  const rest: Term[] = [];
  for (let at = (fn?.params.length ?? 0) - 1; argument?.(at) && rest.length < MAX_REST; at++)
    rest.push(argument(at) as Term);
  return rest[0]?.hole?.[0]?.startsWith('...') ? rest[0] : formed('ArrayExpression', rest);
}

/** The object that a variable of several tests holds in this one, which sets it first. */
function termOfLatest(binding: Binding, use: Node, frame: CallFrame): Term | undefined {
  const write = frame.fn || writesTo(binding).length < 2 ? undefined : writeInForce(binding, use, frame.env);
  const given = write?.parent.type === 'AssignmentExpression' ? write.parent.right : undefined;
  const term = given && termIn(given, { ...frame, depth: frame.depth + 1 });
  if (!write || !term || !isObjectTerm(term) || term.mayChange || readsTooEarly(given, frame.env)) return undefined;
  const label = `${labelOf(binding)}=${writesTo(binding).indexOf(write)}`;
  return isTypedAs(term, binding.id.typeAnnotation) ? heldAs(term, label) : undefined;
}

export function termOfVariable(node: Identifier, frame: CallFrame): Term {
  const binding = bindingOf(node);
  if (!binding) return node.name === 'undefined' ? UNDEFINED : other(node.name, true);
  const local = frame.locals?.get(binding) ?? termOfLatest(binding, node, frame);
  if (local) return local;
  const running = binding.kind === 'parameter' ? frameRunning(binding.scope, frame) : undefined;
  const given = running && writesTo(binding).length === 0 ? termOfTarget(binding.id, running) : undefined;
  if (running) return given ?? other(`${frame.self?.code}#${node.name}`, true);
  const definition = binding.kind === 'parameter' ? undefined : definitionOf(node, frame);
  return termOfDefinition(definition, frame, () => termOfName(binding, frame));
}

function termOfName(binding: Binding, frame: CallFrame): Term {
  if (frame.self || frame.fn) return termOfBinding(binding, frame);
  const known = remembered(termsIn(frame.env), frame.code, () => new Map<Binding, Term>());
  if (!known.has(binding)) {
    // A variable that is given itself meets this placeholder.
    known.set(binding, other(labelOf(binding), true));
    known.set(binding, termOfBinding(binding, frame));
  }
  return known.get(binding) as Term;
}
