// The parts of the manual that only the built plugin can confirm.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect, inject, it } from 'vitest';
import { codeBlocksOf, manualPages, SKILL } from '../support/markdown.js';
import { summarise } from '../support/project.js';
import { readFromRepository } from '../support/repository.js';
import { attempt, run } from './support/commands.js';
import {
  createUntypedProject,
  createUserProject,
  manifestWith,
  readmeFiles,
  specWith,
} from './support/user-project.js';

const CONFIG = readmeFiles['eslint.config.mjs'];
const EXTENSIONS = ['js', 'jsx', 'mjs', 'cjs', 'ts', 'tsx', 'mts', 'cts'];

const listEntries = manualPages.flatMap((page) =>
  codeBlocksOf(page)
    .filter(({ text }) => text.startsWith('// In the list of eslint.config.mjs'))
    .map((block) => ({ page, ...block })),
);

it("prints the README's sample for the README's files", async () => {
  const root = createUserProject(readmeFiles);
  const { stdout } = await attempt(root, 'eslint');
  const sample = codeBlocksOf('README.md').find(({ lang }) => lang === 'text');
  const printed = stdout.replaceAll(root + path.sep, '').replaceAll(path.sep, '/');
  expect(printed.trim()).toBe(sample.text.trim());
});

it("lints every extension with the README's config", async () => {
  const specs = Object.fromEntries(EXTENSIONS.map((extension) => [`tests/cart.spec.${extension}`, specWith('#a')]));
  const root = createUserProject({ 'eslint.config.mjs': CONFIG, ...specs });
  const { stdout } = await attempt(root, 'eslint --format json');
  expect(summarise(root, JSON.parse(stdout)).sort()).toEqual(
    Object.keys(specs)
      .map((name) => `${name}:3 no-selectors-in-specs`)
      .sort(),
  );
});

it('has in the README the config that init writes', async () => {
  const root = createUntypedProject({ 'package.json': manifestWith() });
  await run(root, 'playwright-pom init --yes --no-hook --no-ci');
  expect(`// eslint.config.mjs\n${fs.readFileSync(path.join(root, 'eslint.config.mjs'), 'utf8')}`).toBe(CONFIG);
});

it("turns the skill on with the README's commands", async () => {
  const root = createUntypedProject({});
  await run(root, 'sh -ec', codeBlocksOf('README.md').find(({ section }) => section === 'For coding agents').text);
  expect(fs.readFileSync(path.join(root, '.agents', SKILL), 'utf8')).toBe(readFromRepository(SKILL));
});

it.each(listEntries)('keeps a working gate with the entries of $page, under $section', async ({ text }) => {
  const config = `import playwright from 'eslint-plugin-playwright';\n${CONFIG.replace(/^\];$/m, () => `${text}];`)}`;
  const root = createUserProject({ 'eslint.config.mjs': config, 'tests/new.spec.ts': specWith('#a') });
  const { ESLint } = createRequire(path.join(root, 'package.json'))('eslint');
  expect(summarise(root, await new ESLint({ cwd: root }).lintFiles('.'))).toContain(
    'tests/new.spec.ts:3 no-selectors-in-specs',
  );
});

it('has a current rule table and rule headers. If not, run `npm run docs`', async () => {
  const { status, output } = await attempt(inject('source'), 'eslint-doc-generator --check');
  expect(status, output).toBe(0);
});
