// Reads a suite once: the specs to migrate, and the page objects and fixtures that are there already.
import path from 'node:path';
import type { SourceFile } from '../../../analysis/index.js';
import { holdsTestsOrSteps } from '../../../analysis/specs/index.js';
import { moduleCache } from '../../../modules/cache.js';
import { onSkipped } from '../../../modules/debug.js';
import type { FileVersions } from '../../../modules/file-versions.js';
import { parseModule } from '../../../modules/parse.js';
import { readText } from '../../../modules/read.js';
import { listSuiteFiles } from '../../../modules/suite-files.js';
import { MigrationError } from '../migration-error.js';
import { urlsOpenedBy } from './addresses.js';
import { openAmongDrafts } from './drafts.js';
import { fixtureSetsIn, type FixtureSet } from './fixture-sets.js';
import { knownClassesIn, knownFactoriesIn, type KnownClass } from './known-classes.js';
import { savedTextOf, type SavedText } from './saved-text.js';
import { locatorSitesIn, type Site, type Stuck } from './sites.js';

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
  /** The functions that return a page object. Their locators are reused, but they set no habit. */
  factories: KnownClass[];
  /** The addresses that each class opens. */
  urls: Map<KnownClass, string[]>;
  fixtureSets: FixtureSet[];
  /** Every file that may come to be edited. */
  saved: Map<string, SavedText>;
  /** Whether it sets an option under which a Page and a Locator find different elements. */
  changesMatching: boolean;
  /** The properties that it sets from outside their object, as `cart.page = popup` does. */
  reassigned: Set<string>;
}

export interface Reading {
  cwd: string;
  versions: FileVersions;
  /** Called before each file. It may throw, to stop the run. */
  pause(stage: string, done: number, total: number): Promise<void>;
}

// A look at the text spares application code from being parsed.
const MAY_USE_SELECTORS = /[lL]ocator|getBy[A-Z]|querySelector|[pP]age|playwright/;
const MAY_HOLD_TESTS = /[tT]est|\b(it|describe|setup|teardown|Given|When|Then)\b/;
const MAY_HOLD_CLASS = [/\bclass\s/, /\b(extends|page|Page|[lL]ocator|getBy[A-Z]\w+)\b/];
const MAY_HOLD_FACTORY = [/(\breturn|=>\s*\()\s*\{/, /\b[pP]age\b/, /\.(locator|getBy[A-Z]\w+)\(|\w\(page\)/];
const MAY_HOLD_FIXTURES = /\.extend\s*[<(]/;
const CHANGES_MATCHING = /\b(strictSelectors|locateOnlyVisible)\b/;
const SETS_PROPERTY = /(?<!\bthis)\.(\w+)\s*=(?![=>])/g;
const TEST_FILE = /test|e2e|spec|playwright|helper|support|util/i;
const NAMED_AS_SPEC = /[._-](spec|test|e2e)\.[cm]?[jt]sx?$/;

function refuseUnreadable(name: string, text: string | undefined, cwd: string): void {
  const isOurs = text === undefined || /playwright|\bpage\b/.test(text);
  if (!NAMED_AS_SPEC.test(name) || !isOurs) return;
  let cause = '';
  const stopListening = onSkipped(({ reason }) => (cause = reason));
  parseModule(name, readText(name) ?? '');
  stopListening();
  throw new MigrationError(
    `${path.relative(cwd, name)} cannot be migrated: ${cause}. Mend it, or name the other specs as paths.`,
  );
}

/** What one file can do to the locators of all others. */
function noteHazards(suite: Suite, text: string): void {
  suite.changesMatching ||= CHANGES_MATCHING.test(text);
  for (const [, name = ''] of text.matchAll(SETS_PROPERTY)) suite.reassigned.add(name);
}

function addSpec(suite: Suite, file: SourceFile): void {
  const { path: name, text } = file.module;
  const { sites, stuck } = locatorSitesIn(file);
  if (sites.length + stuck.length === 0) return;
  suite.specs.push({ file, sites, stuck });
  suite.saved.set(name, savedTextOf(name, text));
}

function addSupport(suite: Suite, file: SourceFile): void {
  const { path: name, text } = file.module;
  const [classes, fixtureSets] = [knownClassesIn(file), fixtureSetsIn(file)];
  suite.classes.push(...classes);
  suite.factories.push(...knownFactoriesIn(file));
  suite.fixtureSets.push(...fixtureSets);
  for (const known of classes) if (known.node) suite.urls.set(known, urlsOpenedBy(known.node, file));
  if (classes.length + fixtureSets.length > 0) suite.saved.set(name, savedTextOf(name, text));
}

export async function surveySuite(root: string, chosen: string[], { cwd, versions, pause }: Reading): Promise<Suite> {
  const suite: Suite = {
    root,
    specs: [],
    classes: [],
    factories: [],
    urls: new Map(),
    fixtureSets: [],
    saved: new Map(),
    changesMatching: false,
    reassigned: new Set(),
  };
  const open = (name: string, text: string | undefined): SourceFile | undefined => {
    const module = text === undefined ? undefined : moduleCache.get(name, versions.of(name), text);
    return module && openAmongDrafts(module, cwd, versions);
  };
  for (const [done, name] of chosen.entries()) {
    await pause('Reading specs', done, chosen.length);
    const text = readText(name);
    if (text !== undefined && !(MAY_HOLD_TESTS.test(text) && MAY_USE_SELECTORS.test(text))) continue;
    const file = open(name, text);
    if (!file) refuseUnreadable(name, text, cwd);
    else if (holdsTestsOrSteps(file)) addSpec(suite, file);
  }
  for (const { file } of suite.specs) noteHazards(suite, file.module.text);

  const hasWork = suite.specs.some(({ sites }) => sites.length > 0);
  const others = hasWork ? listSuiteFiles(root, versions).filter((name) => !suite.saved.has(name)) : [];
  for (const [done, name] of others.entries()) {
    await pause('Reading page objects', done, others.length);
    const text = readText(name) ?? '';
    if (/playwright|Page\b/.test(text) || TEST_FILE.test(path.relative(root, name))) noteHazards(suite, text);
    const mayHelp = [MAY_HOLD_CLASS, MAY_HOLD_FACTORY, [MAY_HOLD_FIXTURES]].some((signs) =>
      signs.every((sign) => sign.test(text)),
    );
    const file = mayHelp ? open(name, text) : undefined;
    if (file && !holdsTestsOrSteps(file)) addSupport(suite, file);
  }
  return suite;
}

export function canEdit({ saved }: Suite, file: string): boolean {
  return !!saved.get(file)?.isExact;
}
