import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, inject, it } from 'vitest';
import plugin from '../../src/index.js';
import { createProject, summarise } from '../support/project.js';
import { repository } from '../support/repository.js';
import { attempt, run } from './support/commands.js';
import { createUserProject, installedPackage, specWith } from './support/user-project.js';

const read = (root, name) => fs.readFileSync(path.join(root, name), 'utf8');
const gitSetupOf = (root) => [read(root, '.git/config'), ...fs.readdirSync(path.join(root, '.git/hooks'))];

it('installs beside the oldest ESLint that runs it, brings no compiler and leaves git alone', async () => {
  const root = createProject({
    'eslint.config.mjs': `import pom from 'eslint-plugin-playwright-pom'; export default [pom.configs.strict];`,
    'tests/fixtures.mjs': `export { expect, test } from '@playwright/test';`,
    'tests/cart.spec.mjs': specWith('#cart').replace('@playwright/test', './fixtures.mjs'),
  });
  await run(root, 'git init');
  const gitSetup = gitSetupOf(root);

  await run(root, 'npm install -D', inject('tarball'), 'eslint@9.0.0');

  const { status, stdout } = await attempt(root, 'npx eslint --format json .');
  expect(summarise(root, JSON.parse(stdout))).toEqual(['tests/cart.spec.mjs:3 no-selectors-in-specs']);
  expect(status).toBe(1);
  const installed = Object.keys(JSON.parse(read(root, 'package-lock.json')).packages);
  expect(installed).toContain('node_modules/eslint-plugin-playwright-pom');
  expect(installed.filter((name) => /typescript/.test(name))).toEqual([]);
  expect(gitSetupOf(root)).toEqual(gitSetup);
});

it('turns on no hook in a clone when it is built there', () => {
  expect(fs.existsSync(path.join(inject('source'), 'eslint-plugin/dist/index.cjs'))).toBe(true);
  expect(read(inject('source'), '.git/config')).not.toMatch(/hooksPath/i);
});

it('names no registry in the lock file', () => {
  const { packages } = JSON.parse(read(repository, 'package-lock.json'));
  expect(Object.values(packages).flatMap(({ resolved }) => resolved ?? [])).toEqual([]);
});

describe('the installed package', () => {
  it('gives the same plugin to import and to require', async () => {
    const root = createUserProject({
      'load.mjs': `
        import { createRequire } from 'node:module';
        import imported, { configs, rules } from 'eslint-plugin-playwright-pom';
        const required = createRequire(import.meta.url)('eslint-plugin-playwright-pom');
        const registered = configs.strict.plugins['playwright-pom'];
        console.log(JSON.stringify([imported === required, imported === registered, Object.keys(rules)]));`,
    });
    expect(JSON.parse(await run(root, 'node load.mjs'))).toEqual([true, true, Object.keys(plugin.rules)]);
  });

  it('links each rule to a page that it ships', async () => {
    const script = `JSON.stringify(require('eslint-plugin-playwright-pom').rules)`;
    const rules = JSON.parse(await run(createUserProject({}), 'node -p', script));
    for (const name of Object.keys(plugin.rules)) {
      const page = fileURLToPath(rules[name].meta.docs.url);
      expect(page).toBe(path.join(installedPackage(), 'docs/rules', `${name}.md`));
      expect(fs.readFileSync(page, 'utf8')).toContain(`# ${name}\n`);
    }
  });

  it('ships the build, the manual and the skill, and no source', () => {
    const listing = (folder) => fs.readdirSync(path.join(installedPackage(), folder));
    const top = listing('.').filter((name) => name !== 'node_modules');
    expect(top.sort()).toEqual(['LICENSE', 'README.md', 'docs', 'eslint-plugin', 'package.json', 'skills']);
    expect(listing('eslint-plugin')).toEqual(['dist']);
  });

  it('keeps the command line out of what a lint loads, and gives the licence of what each bundle holds', () => {
    const bundled = (name) =>
      [...read(installedPackage(), `eslint-plugin/dist/${name}`).matchAll(/^\/\*! Includes code from (.+)\.$/gm)].map(
        ([, from]) => from,
      );
    expect(bundled('index.cjs')).toEqual(['@typescript-eslint/utils', 'css-what']);
    expect(bundled('cli.mjs')).toEqual(expect.arrayContaining(['@clack/prompts', 'magic-string']));
  });

  it.each([9, 10])('has types that fit the defineConfig of ESLint %i', async (version) => {
    const usage = `
      import { defineConfig } from 'eslint/config';
      export const config = defineConfig(
        pom.configs.recommended,
        { plugins: { 'playwright-pom': pom }, extends: [pom.configs.strict, pom.configs['verify-methods']] },
      );
      export const gate = defineConfig(pom.onlySuite(pom.onlyOwnRules(config), '/shop'));
      // @ts-expect-error The presets are known by name.
      pom.configs.lenient;`;
    const root = createUserProject(
      {
        'imported.mts': `import pom from 'eslint-plugin-playwright-pom';${usage}`,
        'required.cts': `import pom = require('eslint-plugin-playwright-pom');${usage}`,
        'tsconfig.json': JSON.stringify({ compilerOptions: { module: 'NodeNext', strict: true, noEmit: true } }),
      },
      version,
    );
    expect(await attempt(root, 'tsc')).toMatchObject({ status: 0, output: '' });
  });
});

it.each(['publint --strict', 'attw --no-definitely-typed'])('has a tarball that passes %s', async (check) => {
  const { status, output } = await attempt(repository, check, inject('tarball'));
  expect(status, output).toBe(0);
});
