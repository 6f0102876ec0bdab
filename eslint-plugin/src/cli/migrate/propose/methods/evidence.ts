// What the first pass and the traces know about the steps of the specs.
import type { SourceFile } from '../../../../analysis/index.js';
import type { Call } from '../../../../syntax/nodes.js';
import type { Sighting, Sightings } from '../../../traces/sightings/sightings.js';
import type { PageClass } from '../../engine/locators/layout.js';
import type { Workbench } from '../../engine/workbench.js';
import type { Draft } from '../homes/layout.js';
import { routeOf } from '../words/routes.js';

interface Placed {
  file: SourceFile;
  call: Call;
}

export interface Evidence {
  sightingsOf(step: Placed): Sighting[];
  /** The class of the screen at an address. */
  screenAt(address: string): PageClass | undefined;
  /** The class of the screen that a `goto` opens. */
  screenOpenedBy(visit: Placed): PageClass | undefined;
}

/** All that a later run has, once the selectors are gone and the traces no longer fit the specs. */
export const NO_EVIDENCE: Evidence = {
  sightingsOf: () => [],
  screenAt: () => undefined,
  screenOpenedBy: () => undefined,
};

export function evidenceIn(bench: Workbench, { classes, opened }: Draft, sightings: Sightings): Evidence {
  return {
    sightingsOf({ file, call }) {
      const original = bench.originalOf(file, call);
      return original ? sightings.of(original) : [];
    },
    screenAt(address) {
      const route = routeOf(address) ?? '';
      return classes.find(({ addresses, name }) => name.endsWith('Page') && addresses.includes(route));
    },
    screenOpenedBy({ file, call }) {
      const original = bench.originalOf(file, call);
      return original && opened.get(original);
    },
  };
}
