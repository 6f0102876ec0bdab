// Selectors that the second pass will turn into calls of the suite's own members need no new one, so the first pass is spared them.
import { referencesOf } from '../../../../proof/changes/references.js';
import { textOf } from '../../../../syntax/module.js';
import { calleeName } from '../../../../syntax/names.js';
import { closest, contains, endOf, startOf, type Call, type Node } from '../../../../syntax/nodes.js';
import { bindingOf } from '../../../../syntax/scopes.js';
import { stepAfter } from '../../sites/chains.js';
import { locatorSitesIn, type Site } from '../../sites/sites.js';
import type { Reading, Suite } from '../../suite/survey.js';
import { groupBy } from '../../tally.js';
import { movableIn } from '../locators/movable.js';
import { reuseFor } from '../locators/reuse.js';
import type { CallSite } from '../methods/calls.js';
import { Round } from '../methods/round.js';
import type { LeftInPlace } from '../reasons.js';
import { Workbench } from '../workbench.js';
import { findKnownSteps } from './known-steps.js';

/** The calls that leave nothing of a locator: of the line that builds it, or of each use of its variable. */
function callsTaking(node: Node, byReplaced: Map<Node, CallSite>): CallSite[] | undefined {
  const taker = byReplaced.get(node) ?? byReplaced.get(closest(node, (up) => byReplaced.has(up)) as Node);
  if (taker) return taker.args.some((given) => given.node && contains(given.node, node)) ? undefined : [taker];
  const next = stepAfter(node as Call);
  if (next) return callsTaking(next, byReplaced);
  const variable =
    node.parent?.type === 'VariableDeclarator' && node.parent.init === node ? bindingOf(node.parent.id) : undefined;
  const takers = (variable ? referencesOf(variable) : [])
    .filter((use) => startOf(use) >= endOf(node))
    .map((use) => callsTaking(use, byReplaced));
  return takers.length > 0 && takers.every((calls) => !!calls) ? takers.flat() : undefined;
}

function withholding(suite: Suite, isWithheld: (site: Site) => boolean): Suite {
  const withheld = new Set(suite.specs.flatMap(({ sites }) => sites).filter(isWithheld));
  const specs = suite.specs.map((spec) => ({ ...spec, sites: spec.sites.filter((site) => !withheld.has(site)) }));
  return { ...suite, specs, withheld: groupBy(withheld, ({ file }) => file.module.path) };
}

export function withoutKnownSteps(suite: Suite, isPlanned: (site: Site) => boolean, reading: Reading): Suite {
  if (suite.createsNothing) return withholding(suite, () => true);
  const round = new Round(
    Workbench.unchanged(
      withholding(suite, () => true),
      reading,
    ),
  );
  findKnownSteps(round);
  const calls = round.proposals.flatMap(({ sites }) => sites);
  const byReplaced = new Map(calls.flatMap((call) => call.replaced.map((node) => [node, call] as const)));
  return withholding(suite, (site) => {
    const takers = callsTaking(site.call, byReplaced);
    return (
      !!takers &&
      !isPlanned(site) &&
      (takers.some(({ known }) => known?.isMethod) || !reuseFor(site, round.classes, []))
    );
  });
}

/** How many withheld selectors have left their specs, and those whose call could not be written after all. */
export function fateOfWithheld(bench: Workbench): { moved: number; left: LeftInPlace[] } {
  const endingOf = ({ call }: Site): string => `${calleeName(call)} ${call.arguments.map(textOf).join()}`;
  const all = [...(bench.first.withheld ?? [])].map(([path, withheld]) => {
    const staying = groupBy(locatorSitesIn(bench.open(path)).sites, endingOf);
    const sites = withheld.filter((site) => staying.get(endingOf(site))?.pop());
    const reasons = new Map<Node, 'unproven'>(sites.map(({ call }) => [call, 'unproven']));
    const { left } = movableIn({ file: (withheld[0] as Site).file, sites, stuck: [] }, bench.first, reasons);
    return { left, moved: withheld.length - sites.length };
  });
  return { left: all.flatMap(({ left }) => left), moved: all.reduce((sum, { moved }) => sum + moved, 0) };
}
