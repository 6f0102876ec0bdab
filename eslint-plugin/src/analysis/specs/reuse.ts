// The method or the member of a page object that a spec could use in place of a selector.
import { referencesOf } from '../../proof/changes/references.js';
import { objectsAtHandFor } from '../../proof/members/objects-at-hand.js';
import { groundOf } from '../../proof/names/constants.js';
import type { Ground } from '../../proof/names/definitions.js';
import { isQuietToSetUp } from '../../proof/names/fixtures.js';
import { provedCall, type Match } from '../../proof/reuse/calls.js';
import { patternGroundOf, Says, type Pattern } from '../../proof/reuse/patterns.js';
import {
  best,
  distanceOf,
  likeliest,
  locatorsLike,
  mayBeMeant,
  methodsAt,
  onlyNames,
  partOf,
  type Candidate,
  type PatternIndex,
} from '../../proof/reuse/search.js';
import { termIn } from '../../proof/terms/term-of.js';
import { isObjectTerm, outermostFrame, type ObjectTerm } from '../../proof/terms/terms.js';
import { termOfFixture } from '../../proof/terms/variable-terms.js';
import { remembered } from '../../syntax/memo.js';
import { moduleOf } from '../../syntax/module.js';
import { literalText, nameOf, propertyNamed } from '../../syntax/names.js';
import { closest, contains, endOf, isFunction, statementsOf, type Node } from '../../syntax/nodes.js';
import { bindingOf, isReference, lookup, type Binding } from '../../syntax/scopes.js';
import { walk } from '../../syntax/walk.js';
import { evaluate } from '../../values/evaluate.js';
import { fixtureValue } from '../../values/fixtures.js';
import type { Value } from '../../values/value.js';
import { bindingValue } from '../../values/variables.js';
import { refinementsOf, type SelectorUse } from '../selectors/uses.js';
import type { SourceFile } from '../source-file.js';
import { testsRunWith } from './hook-reach.js';
import { fixturesFor, patternsFor } from './likely-holders.js';
import { testCallsAround } from './test-calls.js';

export interface Reuse {
  pattern: Pattern;
  /** The statements or the part of a chain that it stands for. */
  replaced: Node[];
  /** `cart.total`, or `cart.remove('Emma')`. */
  code: string;
  /** The fixture that the test must ask for first, and the last one that it does ask for. */
  fixture?: { name: string; askAfter: Node };
  /** The names that would have no use left, but for parameters. */
  unused: Binding[];
}

/** An object that a line could name. It is at hand if it has a node, and else a fixture to ask for. */
interface Holder {
  name: string;
  term: ObjectTerm;
  likely: Value;
  node?: Node;
  askAfter?: Node;
}

function nodesIn(code: Node): Node[] {
  const found: Node[] = [];
  walk(code, moduleOf(code).keys, (node) => found.push(node) > 0);
  return found;
}

/** The fixtures that the test or hook around a chain could add to its list, with no effect on the test. */
function unaskedAt(chain: Node, mayHelp: (likely: Value) => boolean, file: SourceFile): Holder[] {
  const runner = testCallsAround(chain, file).at(-1);
  const { test, callback, call } = runner ?? {};
  const pattern = callback && isFunction(callback) ? callback.params[0] : undefined;
  const askAfter = pattern?.type === 'ObjectPattern' && !pattern.typeAnnotation ? pattern.properties.at(-1) : undefined;
  if (!runner || !call || !test?.layers.length || !callback || !isFunction(callback) || askAfter?.type !== 'Property')
    return [];
  const [text] = best(
    nodesIn(chain).flatMap((node) => literalText(node) ?? []),
    ({ length }) => -length,
  );
  const holders = fixturesFor(text, test, file.env).flatMap(({ name }): Holder | [] => {
    const isFree =
      /^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name) && !propertyNamed(pattern, name) && !lookup(name, chain);
    const [request, likely] = [{ test, callback, name }, isFree ? fixtureValue(test, name) : undefined];
    const term =
      likely &&
      mayHelp(likely) &&
      isQuietToSetUp(request, groundOf(file.env)) &&
      termOfFixture(request, outermostFrame(file.env));
    return term && isObjectTerm(term) && !term.mayChange ? { name, term, likely, askAfter } : [];
  });
  // A wrapper of `test` decides for itself which fixtures its callback gets.
  const mayAsk = (): boolean =>
    evaluate(call.callee, file.env).kind === 'test' &&
    !!testsRunWith(runner, file)?.every((other) =>
      test.layers.every((layer) => other.test?.layers.some((own) => own.call === layer.call)),
    );
  return holders.length > 0 && mayAsk() ? holders : [];
}

/** The methods for the steps from a selector's on, and then the members for its chain. */
function matchesAt(last: SelectorUse, isWhole: boolean, index: PatternIndex, ground: Ground): Match[] {
  const around = closest(last.call, ({ type }) => /^(Await|Arrow\w+)Expression$|Statement$/.test(type));
  const statement =
    around?.type === 'AwaitExpression' && around.parent.type === 'ExpressionStatement' ? around.parent : undefined;
  const siblings =
    statement?.parent.type === 'BlockStatement'
      ? statementsOf(statement.parent)
      : [statement ?? (around?.type === 'AwaitExpression' ? around.argument : last.call)];
  const skips = (node: Node): boolean => onlyNames(node, ground.env);
  const methods =
    around?.type === 'AwaitExpression'
      ? methodsAt(siblings, Math.max(siblings.indexOf(statement as Node), 0), index, ground, skips)
      : [];
  const chain = last.kind === 'builder' && isWhole ? refinementsOf(last.call).reverse() : [];
  return [
    ...methods,
    ...chain.flatMap((node) => locatorsLike(termIn(node, outermostFrame(ground.env, ground.code)), node, index, true)),
  ];
}

function unusedAfter({ match: { replaced }, call: { passed } }: Candidate, object: string): Binding[] {
  const goes = (name: Node): boolean =>
    replaced.some((code) => contains(code, name)) && !passed.some((code) => contains(code, name));
  const bindings = new Set(replaced.flatMap(nodesIn).flatMap((node) => (isReference(node) && bindingOf(node)) || []));
  return [...bindings].filter(
    (binding) =>
      binding.kind !== 'parameter' &&
      binding.id.name !== object &&
      referencesOf(binding).every((use) => goes(use) || use.parent.type === 'ImportSpecifier'),
  );
}

export function existingMemberFor(chain: SelectorUse[], file: SourceFile): Reuse | undefined {
  const [last, { env }] = [chain.at(-1) as SelectorUse, file];
  const isWhole = contains(last.call, (chain[0] as SelectorUse).call);
  const helps = new Map<PatternIndex | undefined, boolean>([[undefined, false]]);
  const mayHelp = (likely: Value, index = patternsFor(likely, env)): boolean =>
    remembered(helps, index, () => matchesAt(last, isWhole, index as PatternIndex, patternGroundOf(env)).length > 0);
  const atHand = objectsAtHandFor(last.call, groundOf(env), mayHelp).map(({ node, term }): Holder => ({
    name: nameOf(node) ?? '',
    node,
    term,
    likely: bindingValue(bindingOf(node) as Binding, env),
  }));

  const candidates = [...atHand, ...unaskedAt(last.call, mayHelp, file)].flatMap((holder) =>
    matchesAt(last, isWhole, patternsFor(holder.likely, env) as PatternIndex, groundOf(env)).flatMap((match) => {
      const [{ pattern, replaced }, { name, node, term }] = [match, holder];
      const call = (node || !pattern.isMethod || pattern.says >= Says.Part) && provedCall(match, term, groundOf(env));
      const distance = node && distanceOf(node, partOf(pattern), replaced[0] as Node, env);
      return call ? { match, call, holder, distance, object: [name, ...partOf(pattern)].join('.') } : [];
    }),
  );
  const usable = best(
    candidates.filter(mayBeMeant).filter(({ match, holder }) => match.pattern.isPublic || holder.node),
    ({ match }) => !match.pattern.isPublic,
  );
  const members = best(
    usable.filter(({ match }) => !match.pattern.isMethod),
    ({ match }) => -endOf(match.replaced[0] as Node),
  );
  const methods = best(
    usable.filter(({ match }) => match.pattern.isMethod),
    ({ match }) => -match.terms.length,
  );
  const [first, ...rivals] = likeliest(methods[0]?.match.terms.length === 1 ? [...methods, ...members] : methods);
  const isSettled = rivals.every(({ match }) => match.pattern.member === first?.match.pattern.member);
  const chosen = (isSettled && first) || best(likeliest(members), ({ match }) => match.pattern.hops.length)[0];
  if (!chosen) return undefined;
  const {
    match: { pattern, replaced },
    holder: { name, askAfter },
    call,
  } = chosen;
  return {
    pattern,
    replaced,
    code: name + call.code,
    fixture: askAfter && { name, askAfter },
    unused: unusedAfter(chosen, name),
  };
}
