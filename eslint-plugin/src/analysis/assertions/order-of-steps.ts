// What code does to the page first or last, through the functions that it calls.
import { LOCATOR_BUILDERS } from '../../playwright/api.js';
import { calleeName } from '../../syntax/names.js';
import { contains, enclosingFunction, endOf, type Invocation, type Node } from '../../syntax/nodes.js';
import { append } from '../../syntax/outline.js';
import { promiseChain, readsOfKept } from '../../syntax/result-use.js';
import type { Env } from '../../values/env.js';
import type { BoundFunction } from './bound-functions.js';
import { effectsAt, sitesOf, type Effect } from './effects.js';
import { catcherOf, tryAround } from './lost-failures.js';

type Step = 'waits' | 'acts' | 'reads' | 'asserts';

export interface StepQuery {
  end: 'first' | 'last';
  /** The kinds to look for. Of two that end together, as in one `Promise.all`, the one listed earlier is the answer. */
  kinds: Step[];
  /** A `try` or `.catch` to look through. */
  through?: Node;
}

const MAX_DEPTH = 20;

/** When the code has a site's result. A stored promise is had where it is last used. */
function finishOf(site: Invocation): number {
  const { end } = promiseChain(site);
  const reads = LOCATOR_BUILDERS.has(calleeName(site)) ? undefined : readsOfKept(end);
  const lastRead = reads?.findLast((read) => enclosingFunction(read) === enclosingFunction(site));
  return endOf(lastRead ? promiseChain(lastRead).end : end);
}

/** An action counts even if its failure is lost. A wait, a read or an assertion then shows nothing. */
export function stepAtEnd(sites: Node[], env: Env, { end, kinds, through }: StepQuery): Step | undefined {
  const answers = [new Map<BoundFunction, Step | undefined>(), new Map<BoundFunction, Step | undefined>()] as const;

  function stepOf(effect: Effect, site: Node, isLost: boolean, depth: number): Step | undefined {
    isLost ||= end === 'last' && !!effect.loss && !(effect.loss === 'swallowed' && catcherOf(site) === through);
    const own = effect.kind === 'timesOut' ? 'waits' : effect.kind;
    if (effect.kind !== 'runs') return kinds.find((kind) => kind === own && (kind === 'acts' || !isLost));
    if (depth >= MAX_DEPTH || effect.loss === 'skipped') return undefined;
    const [bound, known] = [effect.bound(), answers[isLost ? 1 : 0]];
    if (!known.has(bound))
      known.set(bound, undefined).set(bound, search(sitesOf(effect.fn), bound.env, isLost, depth + 1));
    return known.get(bound);
  }

  function search(within: Node[], inside: Env, isLost: boolean, depth: number): Step | undefined {
    const byTime = new Map<number, Node[]>();
    for (const site of within)
      if (site.type === 'CallExpression' || site.type === 'NewExpression') append(byTime, finishOf(site), site);
    for (const time of [...byTime.keys()].sort((one, other) => (end === 'first' ? one - other : other - one))) {
      const steps = (byTime.get(time) ?? []).flatMap((site) =>
        effectsAt(site, inside).map((effect) => stepOf(effect, site, isLost, depth)),
      );
      const step = kinds.find((kind) => steps.includes(kind));
      if (step) return step;
    }
    return undefined;
  }

  return search(sites, env, false, 0);
}

/** Whether code waits for a condition after its last action, and so fails if that action had no effect. */
export function endsOnWait(sites: Node[], env: Env): boolean {
  return stepAtEnd(sites, env, { end: 'last', kinds: ['waits', 'acts'] }) === 'waits';
}

/** Whether a site is in a `try` that ends on an action, as one that closes a banner if there is one does. */
export function isInOptionalStep(site: Node, env: Env): boolean {
  const [attempt, owner] = [tryAround(site), enclosingFunction(site)];
  const tried = attempt && owner ? sitesOf(owner).filter((each) => contains(attempt.block, each)) : [];
  return stepAtEnd(tried, env, { end: 'last', kinds: ['asserts', 'waits', 'acts'], through: attempt }) === 'acts';
}
