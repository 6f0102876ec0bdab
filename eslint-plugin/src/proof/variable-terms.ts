import { memoize } from '../syntax/memo.js';
import { moduleOf } from '../syntax/module.js';
import { keyName } from '../syntax/names.js';
import { enclosingFunction, isFunction, type Identifier, type Node } from '../syntax/nodes.js';
import { bindingOf, initializerOf, writesTo, type Binding } from '../syntax/scopes.js';
import type { Env } from '../values/env.js';
import { evaluate } from '../values/evaluate.js';
import { fixtureDefinition } from '../values/fixtures.js';
import { parameterValue } from '../values/parameters.js';
import type { TestValue } from '../values/value.js';
import { constantText } from './constants.js';
import { termIn } from './term-of.js';
import { frameRunning, isObjectTerm, joinText, other, TEST_PAGE, type CallFrame, type Term } from './terms.js';

const termsIn = memoize<Env, Map<Binding, Term>>(() => new Map());

/** Tells namesakes apart in a way that survives a migration, which adds no function or block to a spec. */
function labelOf({ id, scope }: Binding): string {
  const { path, outline } = moduleOf(id);
  const body = scope.type.startsWith('For') && 'body' in scope ? scope.body : scope;
  const block = (outline.blocks as unknown[]).indexOf(body);
  return `${id.name}@${path}:${scope.type}:${block}:${(outline.functions as unknown[]).indexOf(enclosingFunction(id))}`;
}

/** An object of a known class whose `new` is out of sight still has that class's members. */
export function orInstance(term: Term, node: Node, { env }: CallFrame): Term {
  const value = term.kind === 'other' ? evaluate(node, env) : undefined;
  if (term.kind !== 'other' || value?.kind !== 'instance') return term;
  return { ...term, kind: 'instance', of: value.of, argument: (index) => other(`${term.code}#${index}`) };
}

/** The fixture that a variable of `async ({ page: tab }) => …` stands for. */
function fixtureBehind({ kind, id, scope }: Binding, env: Env): { name: string; test: TestValue } | undefined {
  const { parent } = id;
  if (kind !== 'parameter' || parent.type !== 'Property' || !isFunction(scope)) return undefined;
  const name = keyName(parent.key, parent.computed);
  const given = scope.params[0] === parent.parent ? parameterValue(scope, 0, env) : undefined;
  return name !== undefined && given?.kind === 'fixtures' ? { name, test: given.test } : undefined;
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

function termOfGiven(binding: Binding, frame: CallFrame): Term | undefined {
  const inner = { ...frame, depth: frame.depth + 1 };
  const fixture = writesTo(binding).length === 0 ? fixtureBehind(binding, frame.env) : undefined;
  if (fixture?.name === 'page') return TEST_PAGE;
  const uses = fixture && fixtureDefinition(fixture.test, fixture.name)?.uses;
  const given = uses?.length === 1 ? uses[0]?.arguments[0] : soleValueOf(binding);
  const term = given && termIn(given, inner);
  if (!term || (term.kind === 'other' && term.mayChange)) return undefined;
  // The variable keeps what it was given, whatever becomes of the parts.
  if (!isObjectTerm(term)) return term.mayChange ? { ...term, mayChange: false } : term;
  const kept = (index: number, argument = term.argument(index)): Term | undefined =>
    argument?.mayChange && !argument.isReassigned ? other(`${labelOf(binding)}#${index}`) : argument;
  return term.mayChange ? undefined : { ...term, code: labelOf(binding), argument: (index) => kept(index) };
}

function termOfBinding(binding: Binding, frame: CallFrame): Term {
  const { id } = binding;
  const isDeclaredBare = id.parent.type === 'VariableDeclarator' && !id.parent.init;
  const mayChange = writesTo(binding).length > (isDeclaredBare ? 1 : 0);
  return (
    termOfGiven(binding, frame) ??
    orInstance({ ...other(labelOf(binding), mayChange), isReassigned: mayChange }, id, frame)
  );
}

function termOfParameter(binding: Binding, frame: CallFrame): Term | undefined {
  const { parent } = binding.id;
  const withDefault = parent.type === 'AssignmentPattern' ? parent : undefined;
  const parameter = withDefault ?? binding.id;
  const declared = parameter.parent.type === 'TSParameterProperty' ? parameter.parent : parameter;
  const index = frame.fn?.params.findIndex((candidate) => candidate === declared) ?? -1;
  if (index < 0 || writesTo(binding).length > 0) return undefined;
  return frame.argument?.(index) ?? (withDefault ? termIn(withDefault.right, frame) : other('undefined'));
}

export function termOfVariable(node: Identifier, frame: CallFrame): Term {
  const binding = bindingOf(node);
  if (!binding) return other(node.name, node.name !== 'undefined');
  const running = binding.kind === 'parameter' ? frameRunning(binding.scope, frame) : undefined;
  if (running) return termOfParameter(binding, running) ?? other(`${frame.self?.code}#${node.name}`, true);
  const text = binding.kind === 'parameter' ? undefined : constantText(node, frame.env);
  if (text !== undefined) return joinText([text]);
  if (frame.self || frame.fn) return termOfBinding(binding, frame);
  const known = termsIn(frame.env);
  if (!known.has(binding)) {
    // A variable that is given itself meets this placeholder.
    known.set(binding, other(labelOf(binding), true));
    known.set(binding, termOfBinding(binding, frame));
  }
  return known.get(binding) as Term;
}
