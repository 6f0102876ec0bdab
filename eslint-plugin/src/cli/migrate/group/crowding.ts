// Splits a new class that would be too large to read, along the lines that its specs and its names suggest.
import path from 'node:path';
import { keyOf } from '../find/steps.js';
import { whereaboutsOf } from '../find/whereabouts.js';
import { groupBy } from '../tally.js';
import { TEST_FOLDER } from '../find/usual-names.js';
import { stemOf, titleWords } from '../words/page-words.js';
import { isFiller, joinWords, pascalCase } from '../words/words.js';
import { SHARED, type Family } from './families.js';
import { wordsOfLocator } from '../words/locator-words.js';

export const MAX_MEMBERS = 35;
const MIN_MEMBERS = 5;
const KINDS: Record<string, string> = {
  button: 'buttons',
  field: 'fields',
  input: 'fields',
  checkbox: 'fields',
  combobox: 'fields',
  link: 'navigation',
  tab: 'navigation',
  item: 'menus',
  option: 'menus',
  menu: 'menus',
  text: 'messages',
  message: 'messages',
  heading: 'messages',
  alert: 'messages',
  dialog: 'dialogs',
};

/** The classes that a family could be split off into. */
type Divider = (family: Family, stem: string[]) => string[];

function sizeOf(families: Family[]): number {
  const sizes = families.map(({ entries, isComponent }) =>
    isComponent ? 1 : new Set(entries.map(({ site }) => keyOf(site.steps))).size,
  );
  return sizes.reduce((sum, size) => sum + size, 0);
}

function theOnly(labels: (string | undefined)[]): string {
  return new Set(labels).size === 1 ? (labels[0] ?? '') : '';
}

const byFolder: Divider = ({ entries }) => {
  const folder = path.basename(theOnly(entries.map(({ site }) => path.dirname(site.file.module.path))));
  const words = TEST_FOLDER.test(folder) ? [] : titleWords(folder);
  return words.length > 0 ? [pascalCase([...words, 'elements'])] : [];
};

const byDescribe: Divider = ({ entries }, stem) => {
  const title = theOnly(entries.map(({ site }) => whereaboutsOf(site).group));
  const words = titleWords(title).filter((word) => !stem.includes(word));
  return words.length > 0 ? [pascalCase([...stem.slice(0, 2), ...words.slice(0, 2), 'section'])] : [];
};

const byTopic: Divider = ({ head, home }, stem) => {
  const isTopic = (word: string): boolean =>
    word.length > 3 && !isFiller(word) && !Object.hasOwn(KINDS, word) && !stem.some((own) => own.startsWith(word));
  const topics = new Set(wordsOfLocator(head, 'brief').filter(isTopic));
  return [...topics].map((word) => pascalCase(home === SHARED ? [word, 'elements'] : [...stem, word, 'section']));
};

const byKind: Divider = ({ head }, stem) => {
  const noun = wordsOfLocator(head, 'brief').at(-1) ?? '';
  return Object.hasOwn(KINDS, noun) ? [pascalCase(joinWords(stem, [KINDS[noun] ?? '']))] : [];
};

function split(families: Family[], name: string, dividers: Divider[]): void {
  const [divider, ...rest] = dividers;
  if (!divider || sizeOf(families) <= MAX_MEMBERS) return;
  const stem = stemOf(name);
  const labelled = families.flatMap((family) => divider(family, stem).map((label) => ({ label, family })));
  const parts = [...groupBy(labelled, ({ label }) => label)].map(([label, own]) => ({
    label,
    all: own.map(({ family }) => family),
  }));
  let size = sizeOf(families);
  for (const { label, all } of parts.sort((one, other) => other.all.length - one.all.length)) {
    const part = all.filter(({ home }) => home === name);
    if (size <= MAX_MEMBERS || sizeOf(part) < MIN_MEMBERS || size - sizeOf(part) < MIN_MEMBERS) continue;
    for (const family of part) family.home = label;
    size -= sizeOf(part);
    split(part, label, rest);
  }
  split(
    families.filter(({ home }) => home === name),
    name,
    rest,
  );
}

export function splitCrowdedClasses(families: Family[]): void {
  for (const [home, own] of groupBy(families, (family) => family.home)) {
    if (typeof home === 'string')
      split(own, home, home === SHARED ? [byFolder, byTopic, byKind] : [byDescribe, byTopic]);
  }
}
