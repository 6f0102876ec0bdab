// Follows the skill for coding agents: its commands as they are written, on a flat suite in Chromium.
import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { serve } from '@hono/node-server';
import { expect, it, onTestFinished } from 'vitest';
import { parse } from 'yaml';
import { findChromium } from '../../demo-suite/browser/find-chromium';
import { readTree, runCommand } from './migrate/support/run.js';
import { codeBlocksOf, filesIn, SKILL } from './support/markdown.js';
import { linkModules, PLAYWRIGHT, readFromRepository } from './support/repository.js';
import { createProject, writeFiles } from './support/scratch.js';

const SPEC = 'tests/accounts.spec.ts';
const FLAT = `import { expect, test } from '@playwright/test';

test('adds an account', async ({ page }) => {
  await page.goto('/accounts');
  await page.getByRole('button', { name: 'New account' }).click();
  await page.getByLabel('Name').fill('Savings');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('listitem').filter({ hasText: 'Savings' })).toBeVisible();
});
`;
const SCREEN = `<h1>Accounts</h1><button>New account</button><label>Name <input id="field"></label>
  <button onclick="list.innerHTML = '<li>' + field.value">Save</button><ul id="list"></ul>`;

function startSite(): Promise<string> {
  const fetch = () => new Response(SCREEN, { headers: { 'content-type': 'text/html' } });
  return new Promise((resolve) => {
    const server = serve({ fetch, hostname: '127.0.0.1', port: 0 }, ({ port }) => resolve(`http://127.0.0.1:${port}`));
    onTestFinished(() => void server.close());
  });
}

/** Runs the commands of the step with this number. Gives what the last one printed. */
async function follow(step, root) {
  const blocks = codeBlocksOf(SKILL).filter(({ section, lang }) => lang === 'sh' && section.startsWith(`${step}.`));
  let printed;
  for (const line of blocks.flatMap(({ text }) => text.trim().split('\n'))) {
    const [, program, ...args] = line.split(' ');
    if (program === 'playwright') {
      printed = (await promisify(execFile)(process.execPath, [PLAYWRIGHT, ...args], { cwd: root })).stdout;
    } else {
      const result = await runCommand(root, ...args);
      expect(result, line).toMatchObject({ code: 0 });
      printed = result.out;
    }
  }
  return printed;
}

it('has the front matter of the Agent Skills format', () => {
  const { name, description, ...rest } = parse(/^---\n(.*?)\n---\n/s.exec(readFromRepository(SKILL))[1]);
  expect(name).toBe(path.posix.basename(path.posix.dirname(SKILL)));
  expect(description).toMatch(/^.{1,1024}$/);
  expect(rest).toEqual({ license: 'MIT', compatibility: expect.stringMatching(/^.{1,500}$/) });
});

it('leads from a flat suite to one that calls methods and does the same', async () => {
  const use = { baseURL: await startSite(), launchOptions: { executablePath: findChromium() } };
  const root = createProject({
    'package.json': '{}',
    'playwright.config.js': `module.exports = ${JSON.stringify({ testDir: 'tests', reporter: 'dot', use })};`,
    [SPEC]: FLAT,
  });
  linkModules(root);
  const spec = () => readTree(root, 'utf8', 'tests')[SPEC];

  expect(await follow(1, root)).toContain('1 passed');
  expect(await follow(2, root)).toMatch(/AccountsPage \(new, .*seen\)/);
  expect(spec()).not.toContain('getBy');

  // The skill's class takes the place of the drafted one, and the draft's fixture stays.
  writeFiles(root, { ...filesIn(codeBlocksOf(SKILL)), [SPEC]: FLAT });
  await follow(4, root);
  expect(spec()).toContain(`await accountsPage.addAccount('Savings');`);
  expect(spec()).toContain(`await expect(accountsPage.account('Savings')).toBeVisible();`);

  expect(await follow(6, root)).toMatch(/the same/);
});
