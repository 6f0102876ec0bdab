// Steps that will become calls of the suite's own methods need no member, so their selectors are kept from the first pass.
import { awaitedCallOf } from '../../../../proof/steps/commands.js';
import { referencesOf } from '../../../../proof/changes/references.js';
import { memoize } from '../../../../syntax/memo.js';
import { contains, type Call, type Node } from '../../../../syntax/nodes.js';
import { bindingOf } from '../../../../syntax/scopes.js';
import { movableIn } from '../locators/movable.js';
import type { LeftInPlace } from '../reasons.js';
import type { Site } from '../../sites/sites.js';
import type { Reading, Suite } from '../../suite/survey.js';
import { groupBy } from '../../tally.js';
import { findKnownSteps } from './known-steps.js';
import type { CallSite } from '../methods/calls.js';
import { Round } from '../methods/round.js';
import { Workbench } from '../workbench.js';

/** Each withheld site of a suite, with the steps that it goes along with. */
const withheldFrom = memoize<Suite, Map<Site, Call[]>>(() => new Map());

function stepsTaking(site: Site, calls: CallSite[]): Call[] {
  const { parent } = site.first ?? site.call;
  const variable = parent.type === 'VariableDeclarator' ? bindingOf(parent.id) : undefined;
  const takes =
    (use: Node) =>
    ({ replaced, args }: CallSite): boolean =>
      replaced.some((node) => contains(node, use)) && !args.some(({ node }) => node && contains(node, use));
  const takers = (variable ? referencesOf(variable) : [site.call]).map((use) => calls.find(takes(use)));
  return takers.every((call) => !!call)
    ? takers.flatMap(({ replaced }) => replaced.flatMap((node) => awaitedCallOf(node) ?? []))
    : [];
}

export function withoutKnownSteps(suite: Suite, isPlanned: (site: Site) => boolean, reading: Reading): Suite {
  if (suite.classes.length === 0) return suite;
  const round = new Round(Workbench.unchanged(suite, reading));
  findKnownSteps(round);
  const calls = groupBy(
    round.proposals.flatMap(({ sites }) => sites),
    ({ file }) => file,
  );
  const rest: Suite = { ...suite, specs: [] };
  const withheld = withheldFrom(rest);
  for (const spec of suite.specs) {
    for (const site of spec.sites) {
      const steps = stepsTaking(site, calls.get(spec.file) ?? []);
      if (steps.length > 0 && !isPlanned(site)) withheld.set(site, steps);
    }
    rest.specs.push({ ...spec, sites: spec.sites.filter((site) => !withheld.has(site)) });
  }
  return rest;
}

/** How many withheld selectors have left their specs, and those whose call could not be written after all. */
export function fateOfWithheld(bench: Workbench): { moved: number; left: LeftInPlace[] } {
  const withheld = withheldFrom(bench.first);
  const stayed = [...withheld].flatMap(([site, steps]) => (steps.some((call) => bench.stillHas(call)) ? site : []));
  const left = [...groupBy(stayed, ({ file }) => file)].flatMap(([file, sites]) => {
    const reasons = new Map<Node, 'unproven'>(sites.map(({ call }) => [call, 'unproven']));
    return movableIn({ file, sites, stuck: [] }, bench.first, reasons).left;
  });
  return { left, moved: withheld.size - stayed.length };
}
