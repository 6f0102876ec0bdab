// The layout and the specs as a plan of any version wants them.
import type { Node } from '../../../syntax/nodes.js';
import { movableIn, type MovableSpec } from '../engine/locators/movable.js';
import type { Reason } from '../engine/locators/reasons.js';
import { Catalogue } from '../engine/locators/catalogue.js';
import type { Layout } from '../engine/locators/layout.js';
import { applyPlan, type Proposal } from './apply.js';
import type { Plan } from './format.js';
import type { Surroundings } from './targets.js';
import { asInVersion1 } from './version-1/layout.js';

export function underPlan(
  written: Plan,
  proposed: Proposal,
  specs: MovableSpec[],
  refused: ReadonlyMap<Node, Reason>,
  around: Surroundings,
): { layout: Layout; specs: MovableSpec[]; catalogue: Catalogue } {
  const { suite } = around.catalogue;
  const surroundings = written.version === 1 ? { ...around, catalogue: new Catalogue(suite) } : around;
  const { plan, proposal } =
    written.version === 1 ? asInVersion1(written, specs, surroundings) : { plan: written, proposal: proposed };
  const layout = applyPlan(plan, proposal, surroundings);
  const moved = new Set<Node>(layout.moves.map(({ site }) => site.call));
  const reasons = new Map(refused);
  // A variable that was to go stays for a line that is skipped, and then its own locator stays too.
  const withoutSkipped = (spec: MovableSpec): MovableSpec => {
    const staying = spec.sites.filter(({ call }) => !moved.has(call));
    if (staying.length === 0) return spec;
    for (const { call } of staying) reasons.set(call, 'skipped');
    return withoutSkipped(movableIn(suite.specs.find(({ file }) => file === spec.file) ?? spec, suite, reasons));
  };
  return { layout, specs: specs.map(withoutSkipped), catalogue: surroundings.catalogue };
}
