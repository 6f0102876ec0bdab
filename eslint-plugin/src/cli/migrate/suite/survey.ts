// Reads a suite once: the specs to migrate, and the page objects and fixtures that are there already.
import path from 'node:path';
import { openModule, readSettings, type SourceFile } from '../../../analysis/index.js';
import { holdsTestsOrSteps } from '../../../analysis/specs/index.js';
import { moduleCache } from '../../../modules/cache.js';
import { onSkipped } from '../../../modules/debug.js';
import type { FileVersions } from '../../../modules/file-versions.js';
import { parseModule } from '../../../modules/parse.js';
import { readText } from '../../../modules/read.js';
import { listSuiteFiles } from '../../../modules/suite-files.js';
import { isQuietToImport, modulesLoadedBy } from '../../../proof/changes/side-effects.js';
import { mayMatchStrictly } from '../../../proof/changes/strictness.js';
import { proveAgainst, SuiteCode } from '../../../proof/changes/suite-code.js';
import { remembered } from '../../../syntax/memo.js';
import type { Module } from '../../../syntax/module.js';
import type { Call } from '../../../syntax/nodes.js';
import { isInside } from '../../project/locations.js';
import { Aborted } from '../../project/saving/aborted.js';
import type { Pause } from '../../project/saving/interrupts.js';
import { locatorSitesIn, type Site, type Stuck } from '../sites/sites.js';
import { compilesIfImported } from '../types/compiler.js';
import { urlsOpenedBy } from './addresses.js';
import { configFilesIn, testMatcherOf } from './configs.js';
import { openAmongDrafts } from './drafts.js';
import { fixtureSetsIn, type FixtureSet } from './fixture-sets.js';
import { knownClassesIn, knownFactoriesIn, type KnownClass } from './known-classes.js';
import { savedTextOf, type SavedText } from './saved-text.js';
import { TEST_FOLDER } from './usual-names.js';

export interface Spec {
  file: SourceFile;
  sites: Site[];
  stuck: Stuck[];
}

export interface Suite {
  root: string;
  /** The specs that hold selectors. */
  specs: Spec[];
  /** The other files that the specs load and that hold selectors outside any page object, such as helpers and fixtures. */
  helperFiles: Spec[];
  classes: KnownClass[];
  /** The functions that return a page object. Their locators are reused, but they set no habit. */
  factories: KnownClass[];
  /** The addresses that each class opens. */
  urls: Map<KnownClass, string[]>;
  fixtureSets: FixtureSet[];
  /** Every file that may come to be edited. */
  saved: Map<string, SavedText>;
  /** All that can run with its tests, which every proof holds against. */
  code: SuiteCode;
  /** Whether it may set an option under which a Page and a Locator find different elements. */
  changesMatching: boolean;
  /** Whether specs may only come to use what is there: no class, member or fixture is added. */
  createsNothing?: boolean;
  /** The sites that are left to the second pass, by their spec's path. */
  withheld?: Map<string, Site[]>;
  /** With traces: the addresses at which a call ran, and whether a class's name or address is that screen's. */
  traced?: { addressesOf(call: Call): string[]; isOnScreen(known: KnownClass, call: Call): boolean };
  mayBeTest(file: string): boolean;
  /** Whether any of the specs can come to import this module, with no effect on its tests or its types. */
  canImport(module: Module): boolean;
}

export interface Reading {
  cwd: string;
  versions: FileVersions;
  /** Whether the edits will be saved, so that a line is best told as it will be. */
  willWrite?: boolean;
  pause: Pause;
}

// A look at the text spares application code from being parsed.
const MAY_USE_SELECTORS = /[lL]ocator|getBy[A-Z]|querySelector|[pP]age|playwright/;
const MAY_HOLD_TESTS = /[tT]est|\b(it|describe|setup|teardown|Given|When|Then)\b/;
const MAY_HOLD_CLASS = [/\bclass\s/, /\b(extends|page|Page|[lL]ocator|getBy[A-Z]\w+)\b/];
const MAY_HOLD_FACTORY = [/(\breturn|=>\s*\()\s*\{/, /\b[pP]age\b/, /\.(locator|getBy[A-Z]\w+)\(|\w\(page\)/];
const MAY_HOLD_FIXTURES = /\.extend\s*[<(]/;
const NAMED_AS_SPEC = /[._-](spec|test|e2e)\.[cm]?[jt]sx?$/;

function refuseUnreadable(name: string, text: string | undefined, cwd: string): void {
  const isOurs = text === undefined || /playwright|\bpage\b/.test(text);
  if (!NAMED_AS_SPEC.test(name) || !isOurs) return;
  let cause = '';
  const stopListening = onSkipped(({ reason }) => (cause = reason));
  parseModule(name, readText(name) ?? '');
  stopListening();
  throw new Aborted(
    `${path.relative(cwd, name)} cannot be migrated: ${cause}. Mend it, or name the other specs as paths.`,
  );
}

function addSpec(suite: Suite, file: SourceFile, keepsAll: boolean): void {
  const { path: name, text } = file.module;
  const { sites, stuck } = locatorSitesIn(file);
  if (sites.length + stuck.length === 0 && !keepsAll) return;
  suite.specs.push({ file, sites, stuck });
  suite.saved.set(name, savedTextOf(name, text));
}

function addSupport(suite: Suite, file: SourceFile): void {
  const { path: name, text } = file.module;
  const [classes, fixtureSets] = [knownClassesIn(file, suite.canImport), fixtureSetsIn(file)];
  suite.classes.push(...classes);
  suite.factories.push(...knownFactoriesIn(file, suite.canImport));
  suite.fixtureSets.push(...fixtureSets);
  for (const known of classes) if (known.node) suite.urls.set(known, urlsOpenedBy(known.node, file));
  if (classes.length + fixtureSets.length > 0) suite.saved.set(name, savedTextOf(name, text));
}

/** `specs` is asked only once it is complete. */
function importCheckFor(specs: Spec[], { env }: SuiteCode): Suite['canImport'] {
  const { versions } = env.session.neighbours;
  let loaded: Map<string, Module>[] | undefined;
  const isLoadedAnyway = (file: string): boolean =>
    (loaded ??= specs.map((spec) => modulesLoadedBy(spec.file.module, env, true))).every((modules) =>
      modules.has(file),
    );
  const answers = new Map<string, boolean>();
  return (module) =>
    remembered(
      answers,
      module.path,
      () =>
        specs.every(({ file }) => compilesIfImported(module.path, file.module.path, versions)) &&
        isQuietToImport(module, env, isLoadedAnyway),
    );
}

/** The files that Playwright may load: those that name it, the specs, and whatever lies in the specs' folders. */
function startsOfCode(root: string, files: string[], specs: string[]): string[] {
  const folders = [...new Set(specs.map((spec) => path.dirname(spec)))].filter((folder) =>
    path
      .relative(root, folder)
      .split(path.sep)
      .some((part) => TEST_FOLDER.test(part)),
  );
  const isStart = (file: string): boolean =>
    folders.some((folder) => isInside(folder, file)) || /playwright/.test(path.basename(file) + readText(file));
  return [...specs, ...configFilesIn(root), ...files.filter(isStart)];
}

/** `keepsAll` also keeps the specs that hold no selector, and reads the page objects for them. */
export async function surveySuite(
  root: string,
  chosen: string[],
  { cwd, versions, pause }: Reading,
  keepsAll = false,
): Promise<Suite> {
  const read = (name: string, text = readText(name)): Module | undefined =>
    text === undefined ? undefined : moduleCache.get(name, versions.of(name), text);
  const settings = readSettings(undefined);
  const specs: Module[] = [];
  for (const [done, name] of chosen.entries()) {
    await pause('Reading specs', done, chosen.length);
    const text = readText(name);
    if (text !== undefined && !(MAY_HOLD_TESTS.test(text) && (keepsAll || MAY_USE_SELECTORS.test(text)))) continue;
    const module = read(name, text);
    if (!module) refuseUnreadable(name, text, cwd);
    else if (holdsTestsOrSteps(openModule(module, settings, cwd, versions))) specs.push(module);
  }

  const files = specs.length > 0 ? listSuiteFiles(root, versions) : [];
  const { env } = openModule(
    specs[0] ?? (parseModule(path.join(root, 'none.js'), '') as Module),
    settings,
    cwd,
    versions,
  );
  const code = new SuiteCode(env, () =>
    startsOfCode(
      root,
      files,
      specs.map((module) => module.path),
    ),
  );
  proveAgainst(code, env);
  const configs = specs.length > 0 ? configFilesIn(root).flatMap((name) => read(name) ?? []) : [];
  const matchers = configs.map((config) => testMatcherOf(config, { env, code }));
  const found: Spec[] = [];
  const suite: Suite = {
    root,
    code,
    specs: found,
    helperFiles: [],
    classes: [],
    factories: [],
    urls: new Map(),
    fixtureSets: [],
    saved: new Map(),
    changesMatching: mayMatchStrictly(code),
    mayBeTest: (file) => matchers.some((matches) => matches(file)),
    canImport: importCheckFor(found, code),
  };
  for (const [done, module] of specs.entries()) {
    await pause('Finding locators', done, specs.length);
    addSpec(suite, openAmongDrafts(module, cwd, code), keepsAll);
  }

  const hasWork = keepsAll || suite.specs.some(({ sites }) => sites.length > 0);
  const others = hasWork ? files.filter((name) => !suite.saved.has(name)) : [];
  for (const [done, name] of others.entries()) {
    await pause('Reading page objects', done, others.length);
    const text = readText(name) ?? '';
    const mayHelp = [MAY_HOLD_CLASS, MAY_HOLD_FACTORY, [MAY_HOLD_FIXTURES]].some((signs) =>
      signs.every((sign) => sign.test(text)),
    );
    const module = mayHelp ? read(name, text) : undefined;
    const file = module && openAmongDrafts(module, cwd, code);
    if (file && !holdsTestsOrSteps(file)) addSupport(suite, file);
  }

  const loaded = new Map(specs.flatMap((spec) => [...modulesLoadedBy(spec, env)]));
  const withObjects = new Set([...suite.classes, ...suite.factories].map(({ module }) => module.path));
  for (const [name, module] of loaded) {
    const mayHold = isInside(root, name) && !withObjects.has(name) && MAY_USE_SELECTORS.test(module.text);
    const file = mayHold && !specs.some((spec) => spec.path === name) ? openAmongDrafts(module, cwd, code) : undefined;
    if (file && !holdsTestsOrSteps(file)) suite.helperFiles.push({ file, ...locatorSitesIn(file) });
  }
  return suite;
}

export function canEdit({ saved }: Suite, file: string): boolean {
  return !!saved.get(file)?.isExact;
}
