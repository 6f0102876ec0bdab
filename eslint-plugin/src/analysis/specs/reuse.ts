// The method or the member of a page object that a spec could use in place of a selector.
import { referencesOf } from '../../proof/changes/references.js';
import { objectsAtHandFor } from '../../proof/members/objects-at-hand.js';
import { constantText, groundOf } from '../../proof/names/constants.js';
import type { Ground } from '../../proof/names/definitions.js';
import { isQuietToSetUp } from '../../proof/names/fixtures.js';
import { provedCall, type Match } from '../../proof/reuse/calls.js';
import { Says, type Pattern } from '../../proof/reuse/patterns.js';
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
import { termOf } from '../../proof/terms/term-of.js';
import { isObjectTerm, outermostFrame, type ObjectTerm } from '../../proof/terms/terms.js';
import { termOfFixture } from '../../proof/terms/variable-terms.js';
import { nodesWithin } from '../../syntax/module.js';
import { calleeName, literalText, nameOf, propertyNamed } from '../../syntax/names.js';
import { closest, contains, endOf, isFunction, statementsOf, type Node } from '../../syntax/nodes.js';
import { bindingOf, isReference, lookup, type Binding } from '../../syntax/scopes.js';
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

/** The fixtures that the test or hook around a chain could add to its list, with no effect on the test. */
function unaskedAt(
  chain: Node,
  text: string | undefined,
  mayHelp: (likely: Value) => boolean,
  file: SourceFile,
): Holder[] {
  const runner = testCallsAround(chain, file).at(-1);
  const { test, callback, call } = runner ?? {};
  const pattern = callback && isFunction(callback) ? callback.params[0] : undefined;
  const askAfter = pattern?.type === 'ObjectPattern' && !pattern.typeAnnotation ? pattern.properties.at(-1) : undefined;
  if (!runner || !call || !test?.layers.length || !callback || !isFunction(callback) || askAfter?.type !== 'Property')
    return [];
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

/** The methods for the steps from a selector's on. */
function methodsFrom({ call }: SelectorUse, index: PatternIndex, ground: Ground): Match[] {
  const awaited = closest(call, ({ type }) => /^(Await|Arrow\w+)Expression$|Statement$/.test(type));
  if (awaited?.type !== 'AwaitExpression') return [];
  const first = awaited.parent.type === 'ExpressionStatement' ? awaited.parent : awaited.argument;
  const block = first.parent.type === 'BlockStatement' ? statementsOf(first.parent) : [first];
  return methodsAt(block, block.indexOf(first), index, ground, (node) => onlyNames(node, ground.env));
}

/** The longest text or pattern that a selector's call is given, or else its role or its constant. */
function tellingTextOf(use: SelectorUse, file: SourceFile): string | undefined {
  const { call, kind } = use;
  const given = (kind === 'builder' ? call.arguments : call.arguments.slice(0, 1)).flatMap((code) => nodesWithin(code));
  const isRole = (node: Node): boolean => calleeName(call) === 'getByRole' && node === call.arguments[0];
  const texts = given.flatMap((node) =>
    isRole(node) ? [] : 'regex' in node ? node.regex.pattern : (literalText(node) ?? []),
  );
  return (
    best(texts, ({ length }) => -length)[0] ?? literalText(call.arguments[0]) ?? constantText(use.argument, file.env)
  );
}

function unusedAfter({ match: { replaced }, call: { passed } }: Candidate, object: string): Binding[] {
  const goes = (name: Node): boolean =>
    replaced.some((code) => contains(code, name)) && !passed.some((code) => contains(code, name));
  const bindings = new Set(
    replaced.flatMap((code) => nodesWithin(code)).flatMap((node) => (isReference(node) && bindingOf(node)) || []),
  );
  return [...bindings].filter(
    (binding) =>
      binding.kind !== 'parameter' &&
      binding.id.name !== object &&
      referencesOf(binding).every((use) => goes(use) || use.parent.type === 'ImportSpecifier'),
  );
}

export function existingMemberFor(chain: SelectorUse[], file: SourceFile): Reuse | undefined {
  const [last, { env }] = [chain.at(-1) as SelectorUse, file];
  const [text, ground] = [tellingTextOf(last, file), groundOf(env)];
  // A locator with no text of its own can only be a member that is told its text.
  const bareCall =
    last.kind === 'builder' && last.argument?.type !== 'TemplateLiteral' ? `${calleeName(last.call)}(` : undefined;
  const indexFor = (likely: Value): PatternIndex | undefined => patternsFor(likely, text ?? bareCall, env);
  const mayHelp = (likely: Value): boolean => !!indexFor(likely);
  const atHand = objectsAtHandFor(last.call, ground, mayHelp).map(({ node, term }): Holder => ({
    name: nameOf(node) ?? '',
    node,
    term,
    likely: bindingValue(bindingOf(node) as Binding, env),
  }));
  const holders = [...atHand, ...unaskedAt(last.call, text, mayHelp, file)];

  /** The likeliest calls among the longest matches that can be proved. */
  function callsFor(
    find: (index: PatternIndex) => Match[],
    lengthOf: (match: Match) => number,
  ): (Candidate & { holder: Holder })[] {
    const all = holders.flatMap((holder) =>
      find(indexFor(holder.likely) as PatternIndex).map((match) => ({ match, holder })),
    );
    for (const length of new Set(all.map(({ match }) => lengthOf(match)).sort((one, other) => other - one))) {
      const proved = all.flatMap(({ match, holder }) => {
        const [{ pattern, replaced }, { name, node, term }] = [match, holder];
        const mayBeAskedFor = pattern.isPublic && (!pattern.isMethod || pattern.says >= Says.Part);
        const call = lengthOf(match) === length && (node || mayBeAskedFor) && provedCall(match, term, ground);
        const distance =
          call && node && all.length > 1 ? distanceOf(node, partOf(pattern), replaced[0] as Node, env) : undefined;
        return call ? { match, call, holder, distance, object: [name, ...partOf(pattern)].join('.') } : [];
      });
      if (proved.some(mayBeMeant)) return likeliest(proved.filter(mayBeMeant));
    }
    return [];
  }
  const [method, ...rivals] = callsFor(
    (index) => methodsFrom(last, index, ground),
    ({ terms }) => terms.length,
  );
  const isSettled = method && rivals.every(({ match }) => match.pattern.member === method.match.pattern.member);
  const locators =
    last.kind === 'builder' && contains(last.call, (chain[0] as SelectorUse).call) ? refinementsOf(last.call) : [];
  const needsMember = !isSettled || (method.match.terms.length === 1 && !method.holder.node);
  const members = callsFor(
    (index) => (needsMember ? locators.flatMap((node) => locatorsLike(termOf(node, env), node, index, true)) : []),
    ({ pattern, replaced }) => (pattern.isPublic ? endOf(replaced[0] as Node) : 0),
  );
  const [member] = best(members, ({ match }) => match.pattern.hops.length);
  // One step is no reason to ask for a fixture where an object of the test has the locator.
  const chosen = isSettled && !(member?.holder.node && member.match.pattern.isPublic) ? method : member;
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
