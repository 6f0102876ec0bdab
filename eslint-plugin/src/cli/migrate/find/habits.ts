// How a suite writes and files its page objects, so that new ones look the same.
import path from 'node:path';
import { statOf } from '../../../modules/file-versions.js';
import { readText } from '../../../modules/read.js';
import { classMembers } from '../../../syntax/members.js';
import { textOf, type Module } from '../../../syntax/module.js';
import { commonest, mostly } from '../tally.js';
import { commonFormat, isTypeScript, type Format } from '../text/format.js';
import { PAGE_SUFFIX, TEST_FOLDER } from './usual-names.js';
import type { KnownClass } from './known-classes.js';
import { isInside } from './suites.js';
import type { Suite } from './survey.js';

export interface Habits {
  format: Format;
  width: number;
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

const LICENCE = /^(\/\*(?:(?!\*\/)[^])*\*\/|(?:\/\/.*\r?\n)+)/;

function testFolderOf({ root, specs }: Suite): string {
  const folders = specs.map(({ file }) => path.dirname(file.module.path));
  let common = folders[0] ?? root;
  while (common !== root && !folders.every((folder) => isInside(common, folder))) common = path.dirname(common);
  const parts = path.relative(root, common).split(path.sep);
  const at = parts.findLastIndex((part) => TEST_FOLDER.test(part));
  return at < 0 ? common : path.join(root, ...parts.slice(0, at + 1));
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
  const pageFolder = chosenFolder ?? commonest(pages.map(folderOf)) ?? defaultFolder(root, testFolder);
  const components = classes.filter((known) => known.madeFrom === 'Locator' && !chosenFolder).map(folderOf);
  const named = classes.filter(({ name }) => PAGE_SUFFIX.test(name));
  const usual = commonest(
    specs
      .map(({ file }) => path.extname(file.module.path))
      .filter((name) => isTypeScript(name) === format.isTypeScript),
  );
  const isScattered = new Set(pages.map(folderOf)).size * 2 > pages.length && pages.length > 4;
  return {
    folders: { page: pageFolder, component: commonest(components) ?? pageFolder },
    besideSpecs: !chosenFolder && isScattered,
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
    extension: (usual ?? '.ts').replace(/x$/, ''),
  };
}

/** Prettier's setting where it is plain to read, and else the width that the suite's lines keep to. */
function widthOf(root: string, modules: Module[]): number {
  const configs = ['.prettierrc', '.prettierrc.json', '.prettierrc.js', 'prettier.config.js', 'package.json'];
  const settings = configs
    .map((name) => (statOf(path.join(root, name)) && readText(path.join(root, name))) ?? '')
    .join();
  const lengths = modules.flatMap(({ text }) => text.split('\n').map((line) => line.trimEnd().length));
  const fits = (width: number): boolean => lengths.filter((length) => length > width).length <= lengths.length / 50;
  return Number(/printWidth\W+(\d+)/.exec(settings)?.[1] ?? [80, 100].find(fits) ?? 120);
}

export function habitsOf(suite: Suite, chosenFolder: string | undefined): Habits {
  const { classes, root } = suite;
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
  const tsconfig = path.join(root, 'tsconfig.json');
  const erasesTypesOnly = !!statOf(tsconfig) && /erasableSyntaxOnly\W+true/.test(readText(tsconfig) ?? '');
  const exported = commonest(classes.flatMap((known) => known.exported ?? [])) ?? 'named';
  return {
    format,
    testFolder,
    width: widthOf(root, specs),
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
    usesJsDoc: !mostly(classes, ({ module }) => !/@param \{[^}]*Page\}/.test(module.text)),
    exported: exported === 'named' ? 'named' : format.isCommonJs ? 'whole' : 'default',
    files: fileHabits(suite, testFolder, format, chosenFolder),
  };
}
