// How a suite writes and files its page objects, so that new ones look the same.
import path from 'node:path';
import { statOf } from '../../../modules/file-versions.js';
import { foldersFrom } from '../../../modules/paths.js';
import { resolveImport } from '../../../modules/resolve.js';
import { classMembers } from '../../../syntax/members.js';
import { textOf } from '../../../syntax/module.js';
import { isInside } from '../../project/locations.js';
import { commonest, mostly } from '../tally.js';
import { commonFormat, isTypeScript, type Format } from '../text/format.js';
import { compilesWith, isTypeChecked } from '../types/compiler.js';
import type { KnownClass } from './known-classes.js';
import { obstacleToNewFile } from './new-files.js';
import type { Suite } from './survey.js';
import { PAGE_SUFFIX, TEST_FOLDER } from './usual-names.js';

export interface Habits {
  format: Format;
  /** The package that new code takes Playwright's types from. */
  playwright: string;
  hasBom: boolean;
  /** The licence comment that files start with. */
  header: string;
  usesFields: boolean;
  /** `constructor(readonly page: Page) {}`. */
  usesParameterProperties: boolean;
  /** What the name of a page's class ends in. */
  pageSuffix: string;
  saysPublic: boolean;
  usesJsDoc: boolean;
  exported: NonNullable<KnownClass['exported']>;
  testFolder: string;
  files: {
    folders: { page: string; component: string };
    besideSpecs: boolean;
    casing: 'pascal' | 'camel' | 'kebab' | 'snake';
    /** Whether `CartPage` is in `cart.ts` or `cart.page.ts`. */
    dropsPage: boolean;
    suffix: string;
    extension: string;
  };
}

const PACKAGES = ['@playwright/test', 'playwright/test', 'playwright', 'playwright-core'];
const LICENCE = /^(\/\*(?:(?!\*\/)[^])*\*\/|(?:\/\/.*\r?\n)+)/;

function testFolderOf({ root, specs }: Suite): string {
  const folders = specs.map(({ file }) => path.dirname(file.module.path));
  let common = folders[0] ?? root;
  while (common !== root && !folders.every((folder) => isInside(common, folder))) common = path.dirname(common);
  const parts = path.relative(root, common).split(path.sep);
  const at = parts.findLastIndex((part) => TEST_FOLDER.test(part));
  // In `e2e/specs` the page objects belong beside the specs, not among them.
  const isForSpecs = /^specs?$/i.test(parts[at] ?? '') && TEST_FOLDER.test(parts[at - 1] ?? '');
  return at < 0 ? common : path.join(root, ...parts.slice(0, isForSpecs ? at : at + 1));
}

/** `pages/` beside the tests, unless the project is an application, for which that folder may mean routes. */
function defaultFolder(root: string, testFolder: string): string {
  const isApplication = ['src', 'app', 'public'].some((name) => statOf(path.join(root, name)));
  const beside = path.join(path.dirname(testFolder), 'pages');
  const isFree = testFolder !== root && !statOf(beside) && !(isApplication && path.dirname(testFolder) === root);
  return isFree && TEST_FOLDER.test(path.basename(testFolder)) && path.dirname(testFolder) === root
    ? beside
    : path.join(testFolder, 'pages');
}

function casingOf(stem: string): Habits['files']['casing'] | undefined {
  if (/^\p{Lu}/u.test(stem)) return 'pascal';
  return stem.includes('-') ? 'kebab' : stem.includes('_') ? 'snake' : /\p{Lu}/u.test(stem) ? 'camel' : undefined;
}

function fileHabits(suite: Suite, testFolder: string, format: Format, chosenFolder?: string): Habits['files'] {
  const { classes, specs, root } = suite;
  const folderOf = ({ module }: KnownClass): string => path.dirname(module.path);
  const nameParts = ({ module }: KnownClass): string[] => path.basename(module.path).split('.').slice(0, -1);
  const pages = classes.filter(({ madeFrom }) => madeFrom !== 'Locator');
  const named = classes.filter(({ name }) => PAGE_SUFFIX.test(name));
  const usual = commonest(
    specs
      .map(({ file }) => path.extname(file.module.path))
      .filter((name) => isTypeScript(name) === format.isTypeScript),
  );
  const extension = (usual ?? '.ts').replace(/x$/, '');
  const takesFiles = (folder: string): boolean => !obstacleToNewFile(path.join(folder, `AnyPage${extension}`), suite);
  const fallbacks = [testFolder, path.dirname(testFolder), root].flatMap((folder) =>
    ['pages', 'page-objects'].map((name) => path.join(folder, name)),
  );
  const isOwn = (folder: string): boolean =>
    isInside(root, folder) && (isInside(testFolder, folder) || !statOf(folder));
  const usualFolder = commonest(specs.map(({ file }) => path.dirname(file.module.path))) ?? root;
  const amongSpecs = foldersFrom(usualFolder)
    .filter((folder) => folder !== root && isInside(root, folder))
    .map((folder) => path.join(folder, 'pages'))
    .reverse();
  const pageFolder =
    chosenFolder ??
    commonest(pages.map(folderOf).filter(takesFiles)) ??
    [defaultFolder(root, testFolder), ...fallbacks.filter(isOwn), ...amongSpecs, testFolder].find(takesFiles) ??
    testFolder;
  const components = classes
    .filter((known) => known.madeFrom === 'Locator' && !chosenFolder)
    .map(folderOf)
    .filter(takesFiles);
  const isScattered = new Set(pages.map(folderOf)).size * 2 > pages.length && pages.length > 4;
  return {
    folders: { page: pageFolder, component: commonest(components) ?? pageFolder },
    besideSpecs: !chosenFolder && isScattered && specs.every(({ file }) => takesFiles(path.dirname(file.module.path))),
    casing:
      commonest(classes.flatMap((known) => casingOf(nameParts(known)[0] ?? '') ?? [])) ??
      (classes[0] ? 'kebab' : 'pascal'),
    dropsPage: mostly(named, (known) => !new RegExp(PAGE_SUFFIX, 'i').test(nameParts(known)[0] ?? '')),
    suffix:
      commonest(
        classes.map((known) =>
          nameParts(known)
            .slice(1)
            .map((part) => `.${part}`)
            .join(''),
        ),
      ) ?? '',
    extension,
  };
}

function packageOf({ code, root }: Suite): string {
  const { versions } = code.env.session.neighbours;
  const isInstalled = (source: string): boolean => !!resolveImport(path.join(root, 'any-file.js'), source, versions);
  return PACKAGES.find((source) => code.importsPackage(source)) ?? PACKAGES.find(isInstalled) ?? '@playwright/test';
}

export function habitsOf(suite: Suite, chosenFolder: string | undefined): Habits {
  const { classes } = suite;
  const specs = suite.specs.map(({ file }) => file.module);
  const models = classes.length > 0 ? classes.map(({ module }) => module) : specs;
  // TypeScript cannot import untyped JavaScript without an error, while Playwright runs either from either.
  const isTyped = specs.some(({ path: file }) => isTypeScript(file));
  const format = {
    ...commonFormat(models),
    isTypeScript: isTyped,
    isCommonJs: !isTyped && commonFormat(specs).isCommonJs,
  };
  const testFolder = testFolderOf(suite);
  const locators = classes.flatMap(({ offers }) =>
    offers.flatMap(({ links }) => (links.length === 1 && links[0]?.member) || []),
  );
  const constructors = classes.flatMap(({ node }) => (node && classMembers(node).construct) ?? []);
  const headers = models
    .map(({ text }) => LICENCE.exec(text)?.[0].trimEnd() ?? '')
    .filter((text) => /copyright|licen[cs]e/i.test(text));
  const { versions } = suite.code.env.session.neighbours;
  const erasesTypesOnly = specs.some((spec) => compilesWith('erasableSyntaxOnly', spec.path, versions));
  const exported = commonest(classes.flatMap((known) => known.exported ?? [])) ?? 'named';
  return {
    format,
    testFolder,
    playwright: packageOf(suite),
    hasBom: mostly(models, ({ path: file }) => suite.saved.get(file)?.hasBom),
    header: headers.length * 2 > models.length ? (commonest(headers) ?? '') : '',
    usesFields: mostly(
      locators.filter(({ kind }) => kind !== 'method'),
      ({ kind }) => kind === 'field',
    ),
    usesParameterProperties:
      !erasesTypesOnly &&
      !mostly(constructors, ({ params }) => params.every(({ type }) => type !== 'TSParameterProperty')),
    pageSuffix: commonest(classes.flatMap(({ name }) => PAGE_SUFFIX.exec(name)?.[0] ?? [])) ?? 'Page',
    saysPublic: mostly(constructors, ({ parent }) => textOf(parent).startsWith('public ')),
    usesJsDoc:
      specs.some((spec) => !isTypeScript(spec.path) && isTypeChecked(spec, versions)) ||
      !mostly(classes, ({ module }) => !/@param \{[^}]*Page\}/.test(module.text)),
    exported: exported === 'named' ? 'named' : format.isCommonJs ? 'whole' : 'default',
    files: fileHabits(suite, testFolder, format, chosenFolder),
  };
}
