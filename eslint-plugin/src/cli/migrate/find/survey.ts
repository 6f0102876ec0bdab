// Reads a suite once: the specs to migrate, and the page objects and fixtures that are there already.
import path from 'node:path';
import type { SourceFile } from '../../../analysis/index.js';
import {
  fixtureSetsIn,
  knownClassesIn,
  locatorSitesIn,
  openAmongDrafts,
  urlsOpenedBy,
  type FixtureSet,
  type KnownClass,
  type Site,
  type Stuck,
} from '../../../analysis/locators/index.js';
import { holdsTestsOrSteps } from '../../../analysis/tests/index.js';
import { moduleCache } from '../../../modules/cache.js';
import type { FileVersions } from '../../../modules/file-versions.js';
import { readText } from '../../../modules/read.js';
import { listSuiteFiles } from '../../../modules/suite-files.js';
import { MigrationError } from '../model.js';
import { savedTextOf, type SavedText } from './saved-text.js';

export interface Spec {
  file: SourceFile;
  sites: Site[];
  stuck: Stuck[];
}

export interface Suite {
  root: string;
  /** The specs that hold selectors. */
  specs: Spec[];
  classes: KnownClass[];
  /** The addresses that each of those classes opens. */
  urls: Map<KnownClass, string[]>;
  fixtureSets: FixtureSet[];
  /** Every file that may come to be edited. */
  saved: Map<string, SavedText>;
  /** Whether it sets an option under which a Page and a Locator find different elements. */
  changesMatching: boolean;
}

export interface Reading {
  cwd: string;
  versions: FileVersions;
  /** Called before each file. It may throw, to stop the run. */
  pause(stage: string, done: number, total: number): Promise<void>;
}

// A look at the text spares application code from being parsed.
const MAY_USE_SELECTORS = /\b(locator|frameLocator|getBy[A-Z]\w+|querySelector|\w*[pP]age|playwright)\b|\bfrom ['"]\./;
const MAY_HOLD_TESTS = /\b(\w*[tT]est\w*|it|describe|setup|teardown|Given|When|Then)\s*[.(]/;
const MAY_HOLD_CLASS = /\bclass\s[^]*\b(extends|page|Page|[lL]ocator|getBy[A-Z]\w+)\b/;
const MAY_HOLD_FIXTURES = /\.extend\s*[<(]/;
const NAMED_AS_SPEC = /[._-](spec|test|e2e)\.[cm]?[jt]sx?$/;

function refuseUnreadable(name: string, text: string | undefined, cwd: string): void {
  const isOurs = text === undefined || /playwright|\bpage\b/.test(text);
  if (!NAMED_AS_SPEC.test(name) || !isOurs) return;
  const cause = text === undefined ? 'cannot be read as text, or is over 2 MB' : 'does not parse';
  throw new MigrationError(`${path.relative(cwd, name)} ${cause}. Mend it, or name the other specs as paths.`);
}

export async function surveySuite(root: string, chosen: string[], { cwd, versions, pause }: Reading): Promise<Suite> {
  const suite: Suite = {
    root,
    specs: [],
    classes: [],
    urls: new Map(),
    fixtureSets: [],
    saved: new Map(),
    changesMatching: false,
  };
  const wanted = new Set(chosen);
  const names = [...new Set([...listSuiteFiles(root, versions), ...chosen])].sort();
  for (const [done, name] of names.entries()) {
    await pause('Reading', done, names.length);
    const text = readText(name);
    suite.changesMatching ||= /\b(strictSelectors|locateOnlyVisible)\b/.test(text ?? '');
    const mayBeSpec =
      wanted.has(name) && (text === undefined || (MAY_HOLD_TESTS.test(text) && MAY_USE_SELECTORS.test(text)));
    if (!mayBeSpec && !MAY_HOLD_CLASS.test(text ?? '') && !MAY_HOLD_FIXTURES.test(text ?? '')) continue;
    const module = text === undefined ? undefined : moduleCache.get(name, versions.of(name), text);
    if (!module && mayBeSpec) refuseUnreadable(name, text, cwd);
    if (module) addFile(suite, openAmongDrafts(module, cwd, versions), mayBeSpec);
  }
  return suite;
}

function addFile(suite: Suite, file: SourceFile, isWanted: boolean): void {
  const { path: name, text } = file.module;
  const count = (): number => suite.specs.length + suite.classes.length + suite.fixtureSets.length;
  const before = count();
  if (!holdsTestsOrSteps(file)) {
    for (const known of knownClassesIn(file)) {
      suite.classes.push(known);
      suite.urls.set(known, urlsOpenedBy(known.node, file));
    }
    suite.fixtureSets.push(...fixtureSetsIn(file));
  } else if (isWanted) {
    const { sites, stuck } = locatorSitesIn(file);
    if (sites.length + stuck.length > 0) suite.specs.push({ file, sites, stuck });
  }
  if (count() > before) suite.saved.set(name, savedTextOf(name, text));
}

export function canEdit({ saved }: Suite, file: string): boolean {
  return !!saved.get(file)?.isExact;
}
