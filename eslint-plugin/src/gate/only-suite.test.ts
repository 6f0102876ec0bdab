// As an editor or a program runs ESLint. What its command does is tested with the installed package.
import path from 'node:path';
import { expect, it } from 'vitest';
import { createESLint, createProject, lintProject, summarise } from '../../tests/support/project.js';
import pom from '../index.js';

const SPEC = `import { test } from '@playwright/test';\ntest('a', async ({ page }) => { await page.waitForTimeout(1); });`;
const SLEEPS = { ...pom.configs.recommended, rules: { 'playwright-pom/no-waitForTimeout': 'error' } };

it('leaves out what git ignores and a nested worktree, and lints a spec that is not saved yet', async () => {
  const root = createProject({
    '.gitignore': 'built\n',
    'tests/.gitignore': '*.old.js\n',
    'copy/.git': 'gitdir: /shop/.git/worktrees/copy\n',
    ...Object.fromEntries(['built/a.js', 'copy/a.js', 'tests/a.js', 'tests/a.old.js'].map((name) => [name, SPEC])),
  });
  const config = pom.onlySuite([SLEEPS], root);
  expect(await lintProject(root, config)).toEqual(['tests/a.js:2 no-waitForTimeout']);
  const unsaved = await createESLint(root, config).lintText(SPEC, { filePath: path.join(root, 'src/new.js') });
  expect(summarise(root, unsaved)).toEqual(['src/new.js:2 no-waitForTimeout']);
});

it('keeps the rules of this plugin only, and needs no types', async () => {
  const root = createProject({ 'a.ts': `${SPEC}\ndebugger; // eslint-disable-line unknown/rule` });
  const typed = { languageOptions: { parserOptions: { project: 'gone.json' } }, rules: { 'no-debugger': 'error' } };
  expect(await lintProject(root, pom.onlyOwnRules([SLEEPS, typed]))).toEqual(['a.ts:2 no-waitForTimeout']);
});

it('says what is wrong with a call or a setting', async () => {
  expect(() => pom.onlySuite([], import.meta.url)).toThrow('import.meta.dirname');
  const settings = { 'playwright-pom/recorded': true };
  await expect(lintProject(createProject({ 'a.js': SPEC }), [SLEEPS, { settings }])).rejects.toThrow(
    'suppressions file',
  );
});
