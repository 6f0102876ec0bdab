// The class that each name in a plan stands for, and its file.
import path from 'node:path';
import { Faults } from '../../plan/faults.js';
import { PLAN_VERSION, type PlannedClass } from '../../plan/format.js';
import { resolved } from '../../plan/upgrade.js';
import { fileFor, isPathTaken, RESERVED_CLASS_NAMES } from '../../suite/class-files.js';
import type { Habits } from '../../suite/habits.js';
import { obstacleToNewFile } from '../../suite/new-files.js';
import { groupBy } from '../../tally.js';
import { isVariableName } from '../../text/words.js';
import type { Catalogue } from '../catalogue.js';
import { newClass, type PageClass } from '../locators/layout.js';
import type { Entry } from './entries.js';

export interface Surroundings {
  catalogue: Catalogue;
  habits: Habits;
  cwd: string;
  faults: Faults;
}

/** `merged` all have one name. */
function classFor(merged: PlannedClass[], starts: string[], around: Surroundings): PageClass {
  const { catalogue, habits, cwd, faults } = around;
  const [{ name, members }] = merged as [PlannedClass];
  const kind = starts.includes('root') && !starts.includes('page') ? 'component' : 'page';
  const spec = Object.keys(members[0]?.uses ?? {})[0];
  const usualFor = (own: string): string => fileFor(own, kind, habits, spec && resolved(spec, cwd));
  const files = merged.flatMap(({ file, id }) => (file ? { id, written: file, file: resolved(file, cwd) } : []));
  // Nobody chose the file that a class was saved with, so it follows a new name.
  const chosen = files.find(({ id, file }) => !id || id === name || (file !== usualFor(id) && !catalogue.at(file, id)));
  const [namesake, ...others] = catalogue.suite.classes.filter((known) => known.name === name);
  if (namesake && others.length === 0 && (!chosen || chosen.file === namesake.module.path))
    return catalogue.existing(namesake);

  const usual = usualFor(name);
  const file = chosen?.file ?? (files[0] ? path.join(path.dirname(files[0].file), path.basename(usual)) : usual);
  const shown = chosen?.written ?? `${path.relative(cwd, file)}, the file for ${name},`;
  const obstacle = obstacleToNewFile(file, catalogue.suite);
  if (!isVariableName(name) || RESERVED_CLASS_NAMES.includes(name))
    faults.add(`"${name}" cannot be the name of a class`);
  else if (obstacle) faults.add(`${shown} ${obstacle}`);
  else if (isPathTaken(file))
    faults.add(`${shown} exists already, or a namesake of it does, and has no page object ${name}`);
  return { ...newClass(name, kind, kind === 'page' ? ['Page'] : []), file };
}

export function targetsOf(
  classes: PlannedClass[],
  entries: Entry[],
  around: Surroundings,
): Map<PlannedClass, PageClass> {
  const { catalogue, cwd, faults } = around;
  const entriesIn = groupBy(entries, ({ within }) => within);
  const targets = new Map<PlannedClass, PageClass>();
  const byFile = new Map<string, PageClass>();
  // The suite may have two classes of one name.
  const keyOf = ({ name, file = '', skip }: PlannedClass): unknown =>
    skip ? {} : (catalogue.at(resolved(file, cwd), name) ?? name);
  for (const [key, merged] of groupBy(classes, keyOf)) {
    const [{ name, file = '', skip, mark = 'inferred' }] = merged as [PlannedClass];
    const starts = merged.flatMap((planned) => entriesIn.get(planned) ?? []).map(({ start }) => start);
    const known = typeof key === 'string' ? undefined : catalogue.at(resolved(file, cwd), name);
    const target = known
      ? catalogue.existing(known)
      : classFor(merged, starts, skip ? { ...around, faults: new Faults(PLAN_VERSION) } : around);
    const addresses = merged.flatMap((planned) => planned.addresses ?? []);
    Object.assign(target, { mark, addresses: [...new Set([...target.addresses, ...addresses])] });
    for (const planned of merged) targets.set(planned, target);
    if (skip || target.known) continue;
    const other = byFile.get(target.file.toLowerCase());
    if (other) faults.add(`${other.name} and ${name} share a file`);
    byFile.set(target.file.toLowerCase(), target);
  }
  return targets;
}
