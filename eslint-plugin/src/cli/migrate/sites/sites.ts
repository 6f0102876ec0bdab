// Finds each expression of a spec that builds a locator from selectors, and says whether it can move.
import { runsInBrowser, type SourceFile } from '../../../analysis/index.js';
import { handedSelectorsIn, isBareTag, selectorUsesIn, type SelectorUse } from '../../../analysis/selectors/index.js';
import { isInSpecPageObject } from '../../../analysis/specs/index.js';
import { twinOf, type Twin } from '../../../proof/terms/first-match.js';
import { buildsAlikeAtAnyTime } from '../../../proof/changes/overrides.js';
import { suiteCodeOf } from '../../../proof/changes/suite-code.js';
import { calleeName } from '../../../syntax/names.js';
import { endOf, receiverOf, startOf, unwrapAwait, type Call, type Node } from '../../../syntax/nodes.js';
import { bindingOf, initializerOf, lookup, writesTo, type Binding } from '../../../syntax/scopes.js';
import { evaluate } from '../../../values/evaluate.js';
import { isApi } from '../../../values/value.js';
import { chainTo, stepAfter } from './chains.js';
import { lifetimeOf } from './lifetimes.js';
import { obstacleInImports, obstacleTo, obstacleToTwin, type Obstacle } from './obstacles.js';
import { describeRoot, type Root } from './roots.js';
import { readStep, variablesOf, type Step } from './steps.js';

export interface Site {
  file: SourceFile;
  /** The last call that moves. A `first()` or `nth(i)` after it stays in the spec. */
  call: Call;
  root: Root;
  steps: Step[];
  /** What `page.click(selector)` becomes. */
  twin?: Twin;
  /** The `first()` that follows. */
  first?: Call;
}

export interface Stuck {
  node: Node;
  obstacle: Obstacle;
}

/** `filter({ hasText })` says which element is meant, so it belongs to the locator's name. `nth(i)` does not. */
function narrows(call: Call, { env }: SourceFile): boolean {
  if (calleeName(call) !== 'filter') return calleeName(call) === 'contentFrame';
  const variables = variablesOf([readStep('filter', call.arguments, env)]);
  return variables.every(({ types }) => !types.join().includes('Locator'));
}

/** Where the part that moves ends, if `builder` is the last selector of its chain. */
function endOfSite(builder: Call, builders: Set<Node>, file: SourceFile): Call | undefined {
  let end = builder;
  for (let next = stepAfter(builder); next; next = stepAfter(next)) {
    if (builders.has(next)) return undefined;
    if (receiverOf(next) === end && narrows(next, file)) end = next;
  }
  return end;
}

function isSameAtBoth(binding: Binding | undefined, one: Node, other: Node, file: SourceFile): boolean {
  if (!binding || lookup(binding.id.name, other) !== binding) return false;
  if (writesTo(binding).length === 0) return true;
  const [first, second] = [one, other].map((use) => lifetimeOf(binding, use, file));
  return !!first && first.block === second?.block && first.after === second.after;
}

/** Looks through `const dialog = page.getByRole('dialog')`, where building it again is sure to give the same. */
function origin(start: Node, use: Call, file: SourceFile): { root: Root; steps: Step[] } {
  const asWritten = { root: describeRoot(start, use, file), steps: [] };
  const value = initializerOf(bindingOf(start));
  if (!value || start.type !== 'Identifier' || asWritten.root.isPage || endOf(value) > startOf(start)) return asWritten;
  const { start: earlier, calls } = chainTo(value.type === 'AwaitExpression' ? value.argument : value, file);
  if (calls.length === 0 && earlier.type !== 'MemberExpression') return asWritten;
  const own = calls.map((call) => readStep(calleeName(call), call.arguments, file.env));
  const { root, steps } = origin(earlier, use, file);
  const isSteady = root.node.type === 'Identifier' || (root.node.type === 'MemberExpression' && !!root.recipe);
  const isKept = isSameAtBoth(bindingOf(earlier) ?? root.binding, earlier, use, file);
  if (
    variablesOf(own).length > 0 ||
    obstacleTo(earlier, calls, own) ||
    obstacleInImports(own, file) ||
    !isSteady ||
    !isKept
  )
    return asWritten;
  if (!own.every(({ method }) => buildsAlikeAtAnyTime(method, suiteCodeOf(file.env)))) return asWritten;
  const last = own.at(-1);
  if (last) last.heldIn = start.name;
  return { root, steps: [...steps, ...own] };
}

function builderSite(end: Call, file: SourceFile): Site | Stuck {
  const { start, calls } = chainTo(end, file);
  if (calls.length === 0) return { node: end, obstacle: 'unusual-call' };
  const own = calls.map((call) => readStep(calleeName(call), call.arguments, file.env));
  const composes = (step: Step): boolean =>
    variablesOf([step]).every(({ node }) => isApi(evaluate(node, file.env), 'Locator'));
  const isComputed = own.some((step) => isComputedSelector(step) && !composes(step));
  const obstacle = isComputed ? 'computed-selector' : (obstacleTo(start, calls, own) ?? obstacleInImports(own, file));
  if (obstacle) return { node: end, obstacle };
  const holder = end.parent.type === 'AwaitExpression' ? end.parent.parent : end.parent;
  // As a member it would look even more like the check that it was meant to be.
  if (holder.type === 'ExpressionStatement') return { node: end, obstacle: 'never-used' };
  const isHeld = holder.type === 'VariableDeclarator' && holder.id.type === 'Identifier';
  if (isHeld && unwrapAwait(holder.init as Node) === end)
    (own.at(-1) as Step).heldIn = (holder.id as Binding['id']).name;
  const { root, steps } = origin(start, end, file);
  const next = stepAfter(end);
  const isFirst = next && /^\s*\.first\(\)$/.test(file.module.text.slice(endOf(end), endOf(next)));
  return { file, call: end, root, steps: [...steps, ...own], first: isFirst ? next : undefined };
}

/** A selector with nothing fixed in it, of which a page object would have nothing to keep. */
function isComputedSelector({ method, args: [selector] }: Step): boolean {
  if (!selector || !/^(locator|frameLocator)$/.test(method)) return false;
  const parts = 'parts' in selector ? selector.parts : [selector];
  return parts.every((part) => part.kind === 'variable' || (part.kind === 'string' && part.text.trim() === ''));
}

function actionSite({ call, argument }: SelectorUse, file: SourceFile): Site | Stuck {
  const twin = twinOf(call, file.env);
  const step = readStep('locator', [argument], file.env);
  const [selector] = step.args;
  // `$$eval('a', …)` knows the type of its elements from the tag, and `evaluateAll` does not.
  const losesType =
    twin?.method === 'evaluateAll' &&
    (selector?.kind === 'string' || selector?.kind === 'imported') &&
    isBareTag(selector.text);
  if (!twin || (losesType && /\.[cm]?tsx?$/.test(file.module.path))) return { node: call, obstacle: 'no-twin' };
  const start = receiverOf(call) as Node;
  const obstacle = isComputedSelector(step)
    ? 'computed-selector'
    : (obstacleTo(start, [call], [step]) ?? obstacleToTwin(call, twin, step, file) ?? obstacleInImports([step], file));
  if (obstacle) return { node: call, obstacle };
  return { file, call, root: describeRoot(start, call, file), steps: [step], twin };
}

export function locatorSitesIn(file: SourceFile): { sites: Site[]; stuck: Stuck[] } {
  const uses = selectorUsesIn(file).filter(({ call }) => !isInSpecPageObject(call, file));
  const builders = new Set(uses.filter(({ kind }) => kind === 'builder').map(({ call }) => call));
  const found = uses.flatMap((use): Site | Stuck | [] => {
    if (use.kind === 'query' || runsInBrowser(use.call)) return { node: use.call, obstacle: 'in-browser' };
    if (use.kind === 'action') return actionSite(use, file);
    const end = endOfSite(use.call, builders, file);
    return end ? builderSite(end, file) : [];
  });
  const handed = handedSelectorsIn(file)
    .filter(({ call }) => !isInSpecPageObject(call, file))
    .map(({ call }): Stuck => ({ node: call, obstacle: 'handed-to-helper' }));
  return {
    sites: found.filter((item) => 'steps' in item),
    stuck: [...found.filter((item) => 'obstacle' in item), ...handed],
  };
}
