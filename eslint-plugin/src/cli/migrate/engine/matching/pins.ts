// A plan of version 2 names no lines. Where two of its classes have a locator, its methods show which one a line was for.
import { declaredName } from '../../../../syntax/names.js';
import { contains } from '../../../../syntax/nodes.js';
import { callsReachedBy } from '../../../traces/sightings/locator-uses.js';
import type { Plan, PlannedClass } from '../../plan/format.js';
import type { Site } from '../../sites/sites.js';
import type { Reading, Suite } from '../../suite/survey.js';
import { groupBy } from '../../tally.js';
import { blocksIn } from '../actions/statements.js';
import { hashFor, hashOf, stretchesWith } from '../methods/ids.js';
import { Workbench } from '../workbench.js';

export type Pins = ReadonlyMap<Site, PlannedClass>;

export function pinsOf({ version, classes, methods = [] }: Plan, suite: Suite, reading: Reading): Pins {
  const pins = new Map<Site, PlannedClass>();
  if (version !== 2 || methods.length === 0) return pins;
  const bench = Workbench.of(suite, new Map(), new Map(), reading);
  // Where the same steps stand on two screens, they show nothing.
  const byHash = new Map([...groupBy(methods, hashOf)].filter(([, { length }]) => length === 1));
  for (const { file, sites } of suite.specs) {
    const blocks = blocksIn(file).map((statements) => ({ file, statements }));
    const steps = [...stretchesWith(new Set(byHash.keys()), blocks, bench, version)].flatMap(([hash, all]) =>
      all.flatMap(({ block, from, to }) => block.statements.slice(from, to).map((code) => ({ hash, code }))),
    );
    const helpers = file.module.outline.functions.map((code) => ({
      code,
      hash: hashFor({ bench }, file, declaredName(code)?.text ?? ''),
    }));
    for (const { hash, code } of [...helpers, ...steps]) {
      const [method] = byHash.get(hash) ?? [];
      const planned = method && classes.find(({ id }) => id === method.class);
      for (const site of planned ? sites : [])
        if (planned && callsReachedBy(site.call).some((use) => contains(code, use))) pins.set(site, planned);
    }
  }
  return pins;
}
