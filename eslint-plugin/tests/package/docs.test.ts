// The parts of the manual that only the built plugin can confirm.
import path from 'node:path';
import { expect, inject, it } from 'vitest';
import { codeBlocksOf, manualPages } from '../support/markdown.js';
import { attempt } from './support/commands.js';
import { createUserProject, readmeFiles, specWith } from './support/user-project.js';

const LINTERS = { 'eslint.config.mjs': 'eslint', '.oxlintrc.json': 'oxlint' };

const configs = manualPages.flatMap((page) =>
  codeBlocksOf(page)
    .filter(({ file }) => file in LINTERS)
    .map((block) => ({ page, ...block })),
);

it("prints the README's sample for the README's files", async () => {
  const root = createUserProject(readmeFiles);
  const { stdout } = await attempt(root, 'eslint');
  const sample = codeBlocksOf('README.md').find(({ lang }) => lang === 'text');
  const printed = stdout.replaceAll(root + path.sep, '').replaceAll(path.sep, '/');
  expect(printed.trim()).toBe(sample.text.trim());
});

it.each(configs)('reports a selector with the $file of $page, under $section', async ({ file, text }) => {
  // A config that names no parser is for plain JavaScript.
  const spec = text.includes('tseslint') ? 'tests/cart.spec.ts' : 'tests/cart.spec.js';
  const { status, output } = await attempt(createUserProject({ [file]: text, [spec]: specWith('#a') }), LINTERS[file]);
  expect(output).toContain('no-selectors-in-specs');
  expect(status).toBe(1);
});

it('has a current rule table and rule headers. If not, run `npm run docs`', async () => {
  const { status, output } = await attempt(inject('source'), 'eslint-doc-generator --check');
  expect(status, output).toBe(0);
});
