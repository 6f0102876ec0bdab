// The benchmarks are tested for what they count, never for how long anything takes.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { hollowCopy, unawaitedCopy } from '../bench/accuracy/mutations.js';
import { selectorsMigrated } from '../bench/accuracy/migrated.js';
import { plantFaults } from '../bench/accuracy/planted-faults.js';
import { sampleReports } from '../bench/accuracy/sample.js';
import { scoreSuite } from '../bench/accuracy/score.js';
import { generateSuite } from '../bench/speed/generate-suite.js';
import { median } from '../bench/speed/median.js';
import plugin from '../src/index.js';
import { createProject, lintProject } from './support/project.js';
import { repository } from './support/repository.js';

const run = (script, ...args) =>
  spawnSync(process.execPath, ['--import=tsx', `eslint-plugin/bench/${script}.ts`, ...args], {
    cwd: repository,
    encoding: 'utf8',
  });

describe('accuracy', () => {
  const suite = createProject({
    'cart.ts': `import { expect, type Page } from '@playwright/test';
      export class Cart {
        constructor(readonly page: Page) {}
        async verifyOpen() { await expect(this.page).toHaveURL('/cart'); }
        locator(name: string) { return name; }
      }`,
    'cart.spec.ts': `import { test } from '@playwright/test';
      import { Cart } from './cart';
      test('a', async ({ page: tab }) => {
        await tab.hover('#cart');
        await tab.locator('#a').click();
        await tab.getByRole('row').locator(tab.getByText('b')).click();
        await tab.waitForTimeout(1);
        await new Cart(tab).verifyOpen();
      });`,
  });
  const verdictsOf = async (root, name) =>
    (await scoreSuite(root)).filter(({ contestant }) => contestant.name.startsWith(name)).map(({ verdict }) => verdict);

  test('tells a found report from a missed one', async () => {
    expect(await verdictsOf(suite, 'no-selectors')).toEqual(['found', 'found', 'found']);
    expect(await verdictsOf(suite, 'no-restricted-syntax')).toEqual(['found', 'found', 'missed']);
    expect(await verdictsOf(suite, 'verify-prefix')).toEqual([]);
  });

  test('calls a report wrong where the types show no selector', async () => {
    const root = createProject({
      'a.spec.ts': `import { test } from '@playwright/test';
        test('a', async ({ page }) => { const [a, b] = await page.locator('p').all(); await a.locator(b).click(); });`,
    });
    expect(await verdictsOf(root, 'no-restricted-syntax')).toEqual(['found', 'wrong']);
  });

  test('mutated copies hold new faults', async () => {
    const beside = (name) => path.join(suite, '..', name);
    expect(await verdictsOf(hollowCopy(suite, beside('hollow')), 'verify-prefix')).toEqual(['found']);
    expect(await verdictsOf(unawaitedCopy(suite, beside('unawaited')), 'await-page')).toEqual(['found']);
  });
});

describe('accuracy with no types', () => {
  const suite = createProject({
    'package.json': '{}',
    'cart.js': `import { expect } from '@playwright/test';
      export async function verifyOpen(page) { await expect(page).toHaveURL('/cart'); }
      export async function seed() { await fetch('/page'); }`,
    'cart.spec.js': `import { test } from '@playwright/test'; import { checkSpeed } from 'speed-kit';
      import { seed, verifyOpen } from './cart.js';
      test('a', async ({ page }) => {
        await seed();
        await page.click('#open');
        await page.click('#buy');
        await verifyOpen(page);
        await page.waitForTimeout(1);
      });
      test('b', async ({ page }) => { await checkSpeed(page); });
      test.skip('c', async () => {});`,
  });
  const beside = (name) => path.join(suite, '..', name);

  test.for([
    ['dropped await', [false, true]],
    ['test with no check', [true, false]],
  ])('tells a found %s from a missed one', async ([kind, found]) => {
    expect((await plantFaults(suite, beside(kind), kind)).map(({ isFound }) => isFound)).toEqual(found);
  });

  test('a sample takes each rule in turn', async () => {
    expect((await sampleReports([suite], 2)).map(({ rule }) => rule).sort()).toEqual([
      'no-selectors-in-specs',
      'no-waitForTimeout',
    ]);
  });

  test('counts the selectors before and after a migration', async () => {
    expect(await selectorsMigrated(suite, beside('migrated'))).toEqual({ before: 2, after: 0 });
  });
});

describe('speed', () => {
  test('the generated suite draws reports for its planted faults only', async () => {
    const reports = await lintProject(generateSuite(createProject(), 20), plugin.configs.strict);
    expect(new Set(reports.map((report) => report.split(' ')[1]))).toEqual(
      new Set(['no-selectors-in-specs', 'no-waitForTimeout', 'verify-prefix-must-assert']),
    );
  });

  test('lints with each contestant and prints a row for it', () => {
    const { stdout, status } = run(
      'speed',
      '--files=10',
      '--runs=1',
      '--only=recommended,oxlint-recommended,migrate',
      '--cases=suite',
    );
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /10 file\(s\)[^]*peer .*\n.*recommended .*│ 3 +│\n.*oxlint-recommended .*│ 3 +│\n.*migrate /,
    );
  });

  test('median', () => {
    expect([median([9, 1, 10]), median([4, 1, 2, 30])]).toEqual([9, 3]);
  });
});

test.each([
  ['speed', ['--runs=0'], '--runs takes a whole number'],
  ['speed', ['--only=nobody'], "'nobody' is none of"],
  ['accuracy', ['no-such-folder'], 'no-such-folder is not a folder'],
  ['accuracy', [], 'Give the folder of at least one suite'],
])('%s %s says what is wrong with the call', (script, args, message) => {
  expect(run(script, ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
