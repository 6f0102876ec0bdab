// The class that each name in a plan stands for, and its file.
import path from 'node:path';
import type { Habits } from '../suite/habits.js';
import { obstacleToNewFile } from '../suite/new-files.js';
import { realLocationOf } from '../../project/locations.js';
import type { Catalogue } from '../engine/locators/catalogue.js';
import type { PageClass } from '../engine/locators/layout.js';
import { fileFor, isPathTaken, RESERVED_CLASS_NAMES } from '../propose/names/classes.js';
import { isVariableName } from '../text/words.js';
import type { PlannedClass } from './format.js';
import { refuse } from './refusals.js';

export interface Surroundings {
  catalogue: Catalogue;
  habits: Habits;
  cwd: string;
}

/** A plan may have been edited on Windows. */
export function resolved(written: string, cwd: string): string {
  return realLocationOf(path.resolve(cwd, written.replaceAll('\\', '/')));
}

/**
 * `entries` all have one name, and `like` is the class that their first member was proposed for. The file of a class
 * that was `proposed` under another name is one that nobody chose, so it follows the new name.
 */
export function classFor(
  entries: PlannedClass[],
  like: PageClass,
  proposed: PageClass[],
  { catalogue, habits, cwd }: Surroundings,
): PageClass {
  const { name } = entries[0] as PlannedClass;
  const files = entries.flatMap(({ file: written }) => (written ? { written, file: resolved(written, cwd) } : []));
  const namesakes = catalogue.suite.classes.filter((candidate) => candidate.name === name);
  const isInherited = (file: string): boolean =>
    proposed.some((own) => own.file === file) && !proposed.some((own) => own.file === file && own.name === name);
  const chosen = files.find(({ file }) => !isInherited(file));
  const known =
    namesakes.find(({ module }) => files.some(({ file }) => module.path === file)) ??
    (!chosen && namesakes.length === 1 ? namesakes[0] : undefined);
  if (known) return catalogue.existing(known);
  if (!isVariableName(name) || RESERVED_CLASS_NAMES.includes(name)) refuse(`"${name}" cannot be the name of a class`);

  const usual = fileFor(name, like, habits);
  const file = chosen?.file ?? (files[0] ? path.join(path.dirname(files[0].file), path.basename(usual)) : usual);
  const shown = chosen?.written ?? `${path.relative(cwd, file)}, the file for ${name},`;
  const obstacle = obstacleToNewFile(file, catalogue.suite);
  if (obstacle) refuse(`${shown} ${obstacle}`);
  if (isPathTaken(file)) refuse(`${shown} exists already, or a namesake of it does, and has no page object ${name}`);
  return { ...like, name, file, known: undefined, members: new Map() };
}
