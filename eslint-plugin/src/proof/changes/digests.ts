// The few facts about a file that say whether a proof must look inside it. They hold no syntax, so they are cheap to keep.
import { classMembers } from '../../syntax/members.js';
import type { Module } from '../../syntax/module.js';
import { calleeName } from '../../syntax/names.js';
import { alterationsIn } from './alterations.js';
import { fixtureKeysIn } from './fixture-keys.js';

export interface Digest {
  path: string;
  /** The members that it writes from outside. `undefined` is among them if a write may be to any. */
  written: Set<string | undefined>;
  lists: boolean;
  /** The members that its subclasses declare. */
  redeclared: Set<string>;
  /** The names of the functions that it calls. */
  called: Set<string>;
  /** Each name that it may define as a fixture, as often as it does. */
  fixtures: string[];
  /** Those of them that it gives to `test.use`, or may. */
  chosenFixtures: string[];
  setsTestIdAttribute: boolean;
  changesMatching: boolean;
}

/** Under these options a Page and a Locator find different elements. */
export const CHANGES_MATCHING = /\b(strictSelectors|locateOnlyVisible)\b(?!['"]?\s*:\s*false\b)/;

export function digestOf(module: Module): Digest {
  const { outline, text } = module;
  const alterations = alterationsIn(module);
  const { defined, chosen } = fixtureKeysIn(module);
  return {
    path: module.path,
    written: new Set(alterations.filter(({ kind }) => kind === 'write').map(({ name }) => name)),
    lists: alterations.some(({ kind }) => kind === 'list'),
    redeclared: new Set(
      outline.classes.flatMap((node) => (node.superClass ? [...classMembers(node).instance.keys()] : [])),
    ),
    called: new Set(outline.calls.map(calleeName)),
    fixtures: defined,
    chosenFixtures: chosen,
    setsTestIdAttribute: text.includes('setTestIdAttribute') || chosen.includes('testIdAttribute'),
    changesMatching: CHANGES_MATCHING.test(text),
  };
}
