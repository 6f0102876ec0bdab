// Drafts a plan. Every guess about screens, names and methods is in this folder, and the engine knows none of them.
import { portablePath } from '../../../modules/paths.js';
import type { Sightings } from '../../traces/sightings/sightings.js';
import type { PageClass } from '../engine/locators/layout.js';
import type { Planner } from '../engine/planner.js';
import { textOfMember } from '../engine/write/locator-code.js';
import type { PlannedClass } from '../plan/format.js';
import type { Habits } from '../suite/habits.js';
import { groupBy } from '../tally.js';
import { lineOf } from '../text/edits.js';
import { DraftClasses } from './homes/draft-classes.js';
import { draftOf, type Draft } from './homes/layout.js';
import { helperMethods } from './methods/helpers.js';
import { newMethods, type Evidence } from './methods/new-methods.js';
import { nameClasses } from './names/classes.js';
import { nameMembers } from './names/members.js';

interface Wishes {
  methods?: boolean;
  verifyMethods?: boolean;
  sightings: Sightings;
}

function planned(pageClass: PageClass, cwd: string): PlannedClass {
  const { name, file, mark, addresses } = pageClass;
  const members = [...pageClass.members.values()].map((member) => {
    const bySpec = groupBy(member.uses, ({ site }) => portablePath(cwd, site.file.module.path));
    const lines = [...bySpec].map(([spec, own]) => [spec, [...new Set(own.map(({ site }) => lineOf(site.call)))]]);
    return { name: member.name, locator: textOfMember(member), uses: Object.fromEntries(lines) };
  });
  return { name, file: portablePath(cwd, file), mark, addresses, id: name, members };
}

export function proposer({ methods, verifyMethods = false, sightings }: Wishes, habits: Habits, cwd: string): Planner {
  let draft: Draft = { classes: [], opened: new Map() };
  return {
    unlisted: 'unproven',
    classes(specs, suite) {
      const classes = new DraftClasses(suite);
      draft = draftOf(specs, classes, sightings);
      nameClasses(draft.classes, suite, habits);
      nameMembers(draft.classes, classes, sightings);
      return draft.classes.map((pageClass) => planned(pageClass, cwd));
    },
    methods: !methods
      ? undefined
      : {
          ofHelpers: (helpers, round) => helperMethods(helpers, round, verifyMethods),
          ofSteps(runs, isFirstCycle) {
            const evidence: Evidence = ({ file, call }) => {
              // A later cycle does now what a second run would do, and that has no traces that fit.
              const original = isFirstCycle ? runs.round.bench.originalOf(file, call) : undefined;
              return original ? { seen: sightings.of(original), opens: draft.opened.get(original) } : { seen: [] };
            };
            return newMethods(runs, evidence, verifyMethods);
          },
        },
  };
}
