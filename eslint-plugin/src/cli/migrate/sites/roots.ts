// What a locator in a spec starts from: a page, or something to search in.
import type { TSESTree } from '@typescript-eslint/utils';
import type { SourceFile } from '../../../analysis/index.js';
import { sharedStateIn } from '../../../analysis/specs/index.js';
import { headOfPath } from '../../../proof/names/constants.js';
import { requestBehind } from '../../../proof/names/fixtures.js';
import { statementGiving } from '../../../proof/names/set-before.js';
import { termOf } from '../../../proof/terms/term-of.js';
import { recipeOf } from '../../../proof/terms/terms.js';
import { memoize } from '../../../syntax/memo.js';
import { textOf } from '../../../syntax/module.js';
import { calleeName, nameOf } from '../../../syntax/names.js';
import { enclosingFunction, unwrap, unwrapAwait, type Node } from '../../../syntax/nodes.js';
import { bindingOf, writesTo, type Binding } from '../../../syntax/scopes.js';
import { evaluate } from '../../../values/evaluate.js';
import { chainTo } from './chains.js';
import { isDoubtedIn, lifetimeOf, runnersIn, type Lifetime } from './lifetimes.js';
import { readStep, type Step } from './steps.js';
import { latestValueOf } from './variables.js';

export interface Root {
  node: Node;
  isPage: boolean;
  /** The types of a union that covers it. */
  types: string[];
  /** The name of its variable, property or function. */
  name: string;
  /** Where a variable got its value: the steps of a locator, or the name of a function such as `openSettings`. */
  givenBy?: Step[] | string;
  /** The variable that it is, or is reached through. */
  binding?: Binding;
  /** Where it is known to be one and the same. */
  lifetime?: Lifetime;
  /** What it is traced to, unless that may change. */
  recipe?: { root: string; steps: string[] };
  /** The page among the fixtures that a test or hook asks for. */
  fixture?: TSESTree.Property;
  /** `let page;` and the hook's `page = …;`, where several tests share the page. */
  shared?: { declaration: Node; assignment: Node };
}

const SEARCHABLE = ['Page', 'Frame', 'Locator', 'FrameLocator'];

function typesOf(node: Node, { env }: SourceFile): string[] {
  const annotation = bindingOf(node)?.id.typeAnnotation?.typeAnnotation;
  const written = annotation ? textOf(annotation).split(/\s*\|\s*/) : [];
  const declared = SEARCHABLE.filter((type) => written.includes(type));
  const isAllSaid = written.every((type) => /^(|null|undefined)$/.test(type) || declared.includes(type));
  if (declared.length > 0 && isAllSaid) return declared;
  const value = evaluate(node, env);
  const isChoice = /^(Conditional|Logical)/.test(unwrap(node).type);
  return value.kind === 'api' && SEARCHABLE.includes(value.type) && !isChoice && !value.isEither
    ? [value.type]
    : SEARCHABLE;
}

function fixtureProperty({ id, scope }: Binding, file: SourceFile): TSESTree.Property | undefined {
  const runner = runnersIn(file).get(scope);
  if (!runner?.test || runner.kind === 'step' || /All$/.test(runner.path.at(-1) ?? '')) return undefined;
  // A wrapper of `test` decides for itself which fixtures its callback gets.
  const isDirect = /^(test|external)$/.test(evaluate(runner.call.callee, file.env).kind);
  const { parent } = id;
  return isDirect && parent.type === 'Property' && !('typeAnnotation' in parent.parent && parent.parent.typeAnnotation)
    ? parent
    : undefined;
}

const reportedAsShared = memoize((file: SourceFile) => new Set(sharedStateIn(file).map(({ variable }) => variable)));

function sharingOf(binding: Binding, file: SourceFile): Root['shared'] {
  const [write, ...more] = writesTo(binding);
  const assignment = write && statementGiving(write);
  const hook = write && enclosingFunction(write);
  if (!assignment || more.length > 0 || assignment.parent !== hook?.body) return undefined;
  const { id, declaration } = binding;
  const isBare = id.parent.type === 'VariableDeclarator' && !id.parent.init;
  const isInBlock = /^(Program|BlockStatement)$/.test(declaration.parent?.type ?? '');
  const isSetUp = /^before/.test(runnersIn(file).get(hook)?.path.at(-1) ?? '');
  // A second shared variable would draw a second report.
  return isBare && isInBlock && isSetUp && !reportedAsShared(file).has(id) ? { declaration, assignment } : undefined;
}

function giverOf(binding: Binding | undefined, use: Node, file: SourceFile): Root['givenBy'] {
  const latest = binding && latestValueOf(binding, use);
  const value = latest && unwrapAwait(latest);
  if (value?.type !== 'CallExpression') return undefined;
  const { calls } = chainTo(value, file);
  return calls.length > 0
    ? calls.map((call) => readStep(calleeName(call), call.arguments, file.env))
    : calleeName(value);
}

/** `use` is where the root is needed, which may be later than where it is written. */
export function describeRoot(node: Node, use: Node, file: SourceFile): Root {
  const [types, term, plain] = [typesOf(node, file), termOf(node, file.env), unwrapAwait(node)];
  const head = headOfPath(node);
  const binding = head && bindingOf(head);
  const isVariable = node === head;
  const isSteady = isVariable || (node.type === 'MemberExpression' && !term.mayChange);
  const held = binding && isSteady ? lifetimeOf(binding, use, file) : undefined;
  // Nothing can be made ahead of time from what may not be there.
  const lifetime = binding && held && !isDoubtedIn(held.block, binding, textOf(node)) ? held : undefined;
  const isPage = types.join() === 'Page';
  return {
    node,
    types,
    isPage,
    binding,
    lifetime,
    name: (plain.type === 'CallExpression' ? calleeName(plain) : nameOf(plain)) ?? '',
    givenBy: isVariable && !isPage ? giverOf(binding, use, file) : undefined,
    recipe: term.mayChange ? undefined : recipeOf(term),
    fixture:
      binding && isVariable && isPage && requestBehind(binding, file.env) ? fixtureProperty(binding, file) : undefined,
    shared: binding && isVariable && isPage && lifetime ? sharingOf(binding, file) : undefined,
  };
}
