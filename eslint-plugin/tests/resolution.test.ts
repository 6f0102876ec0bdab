// Code that Playwright runs must be code that the plugin reads.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { FileVersions } from '../src/modules/file-versions.js';
import { parseModule } from '../src/modules/parse.js';
import { resolveImport } from '../src/modules/resolve.js';
import { createESLint, createProject, lintProject, summarise, withRules } from './support/project.js';
import { linkModules, PLAYWRIGHT } from './support/repository.js';

const paths = (mapping, more) => JSON.stringify({ compilerOptions: { paths: mapping }, ...more });
const named = (...files) => Object.fromEntries(files.map((file) => [file, `export const from = '${file}';`]));

describe("an import leads to the file that Playwright's own loader takes", () => {
  const check = (files, specifiers) => {
    const root = createProject({
      ...files,
      'e2e/a.spec.ts': `import { test } from '@playwright/test';
        ${specifiers.map((specifier, at) => `import { from as from${at} } from '${specifier}';`).join('\n')}
        test([${specifiers.map((_, at) => `from${at}`)}].join(), () => {});`,
    });
    linkModules(root);
    const { stdout } = spawnSync(process.execPath, [PLAYWRIGHT, 'test', '--list', '--reporter=json'], {
      cwd: root,
      encoding: 'utf8',
    });
    const { suites, errors } = JSON.parse(stdout);
    expect(errors).toEqual([]);
    const ours = specifiers.map((specifier) =>
      resolveImport(path.join(root, 'e2e/a.spec.ts'), specifier, new FileVersions()),
    );
    expect(ours.map((file) => path.relative(root, file).replaceAll(path.sep, '/'))).toEqual(
      suites[0].specs[0].title.split(','),
    );
  };

  test('by extensions, folder indexes, and the paths of the root and of each reference', () =>
    check(
      {
        'playwright.config.ts': 'export default {};',
        'tsconfig.json': paths(
          { '@root/*': ['./root/*'] },
          { references: [{ path: './tsconfig.app.json' }, { path: './tsconfig.node' }] },
        ),
        'tsconfig.app.json': paths({ '@root/*': ['./app/*'], '@/*': ['./app/*'] }, { include: ['app'] }),
        'tsconfig.node.json': `// A comment.\n${paths({ '~/*': ['./node/*'] })}`,
        'pages.json': '{ "from": "pages.json" }',
        'parts.d.ts': 'export const from: string;',
        ...named('pages/index.ts', 'parts/index.ts', 'both.js', 'both.ts', 'plain.ts', 'plain/index.ts'),
        ...named('root/a.ts', 'app/a.ts', 'app/b.ts', 'node/c.ts'),
      },
      ['../pages', '../parts', '../both', '../both.js', '../plain', '../plain.js', '@root/a', '@root/b', '@/a', '~/c'],
    ));

  test.for([
    ['a string', `export default { tsconfig: './conf/e2e.json' };`],
    [
      'a joined path',
      `import path from 'path'; const tsconfig = path.join(__dirname, 'conf', 'e2e.json'); export default { tsconfig };`,
    ],
    ['a base config', `import base from './base'; export default { ...base };`],
  ])('by the tsconfig option, given as %s', ([, config]) =>
    check(
      {
        'playwright.config.ts': config,
        'base.ts': `export default { tsconfig: './conf/e2e.json' };`,
        'tsconfig.json': paths({ '@pages': ['./wrong.ts'] }),
        'conf/e2e.json': paths({ '@pages': ['../right.ts'] }),
        ...named('right.ts', 'wrong.ts'),
      },
      ['@pages'],
    ),
  );
});

describe('a neighbour is read', () => {
  const fields = (line) =>
    `class A {\n${Array.from({ length: 3000 }, (_, at) => line.replace('NAME', `f${at}`)).join('\n')}\n}`;

  test.for([
    ['with a type error', 'class A { add(title?: string, copies: number) {} }'],
    ['with a comment after each field', fields(`  NAME = this.page.locator('a').first() // The link.`)],
    ['with a comment above each field', fields(`  /** The link. */\r\n  NAME = this.page.locator('a').first()\r\n`)],
    ['with private and generic fields', fields('  #NAME: Array<Locator>')],
  ])('%s', ([, text]) => {
    expect(parseModule('a.ts', text).outline.classes).toHaveLength(1);
  });

  test.for(['await // so\n', 'if (a) /* so */\n', 'a = // so\n', 'a => // so\n'])(
    'but not with %j nested past the limit',
    (link) => {
      expect(parseModule('a.ts', `${link.repeat(30_000)}b`)).toBeUndefined();
    },
  );
});

describe('a workspace package', () => {
  const CART = `import { expect } from '@playwright/test';
    export const looksEmpty = (page) => expect(page).toHaveTitle('Empty');
    export const verifyNothing = (page) => page.title();`;
  const reportsWith = (files, link) => {
    const root = createProject({
      'package.json': '{ "workspaces": ["packages/*"], "devDependencies": { "@shop/kit": "*" } }',
      'packages/kit/package.json': '{ "name": "@shop/kit", "exports": { "./*": { "import": "./dist/*.js" } } }',
      'a.spec.ts': `import { test } from '@playwright/test'; import { looksEmpty, verifyNothing } from '@shop/kit/cart';
        test('a', ({ page }) => looksEmpty(page));
        test('b', ({ page }) => verifyNothing(page));`,
      ...files,
    });
    if (link) {
      fs.mkdirSync(path.join(root, 'node_modules/@shop'), { recursive: true });
      fs.symlinkSync(path.join(root, 'packages/kit'), path.join(root, 'node_modules/@shop/kit'), 'junction');
    }
    return lintProject(root, withRules({ 'test-must-assert': 'error' }), ['a.spec.ts']);
  };
  const SOURCE = { 'packages/kit/src/cart.ts': CART };
  const BUILT = { 'packages/kit/dist/cart.js': 'export const looksEmpty = () => {}, verifyNothing = () => {};' };

  test.for([
    ['not installed', SOURCE, false],
    ['linked', SOURCE, true],
    ['linked and built', { ...SOURCE, ...BUILT }, true],
    [
      'listed for pnpm',
      { ...SOURCE, 'package.json': '{}', 'pnpm-workspace.yaml': `packages:\n  - 'packages/**'\n` },
      false,
    ],
  ])('is followed to its source when %s', async ([, files, link]) => {
    expect(await reportsWith(files, link)).toEqual(['a.spec.ts:3 test-must-assert']);
  });

  test('is not judged by names where its source is not found', async () => {
    expect([await reportsWith({}, true), await reportsWith(BUILT, true)]).toEqual([[], []]);
  });
});

test("globs match from the config's folder when ESLint runs in a subfolder", async () => {
  const root = createProject({
    'eslint.config.mjs': 'export default [];',
    'e2e/flows/buy.js': `export const buy = (page) => page.click('#buy');`,
  });
  const cwd = path.join(root, 'e2e');
  const reportsFor = async (specs) =>
    summarise(cwd, await createESLint(cwd, withRules({ 'no-selectors-in-specs': 'error' }, { specs })).lintFiles('.'));
  expect(await reportsFor(['e2e/flows'])).toEqual(['flows/buy.js:1 no-selectors-in-specs']);
  expect(await reportsFor(['flows'])).toHaveLength(1);
  expect(await reportsFor(['**/*.js', '!e2e/flows'])).toEqual([]);
});
