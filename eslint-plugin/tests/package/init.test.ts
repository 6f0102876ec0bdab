// What `init` makes of the files that a project already has. Nothing is missing here, so nothing is installed.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, inject, it } from 'vitest';
import { createProject, writeFiles } from '../support/project.js';
import { attempt, run } from './support/commands.js';
import { ACCEPTED, commit, refusedFor, snapshotOf } from './support/commits.js';
import { borrowModules } from './support/node-modules.js';
import { createUserProject, manifestWith, specWith } from './support/user-project.js';

const INIT = 'playwright-pom init --yes';
const GATE_ONLY = `${INIT} --no-hook --no-ci`;
const OLD = { 'tests/old.spec.ts': specWith('#a', '#b') };
const read = (root, name) => fs.readFileSync(path.join(root, name), 'utf8');

async function createRepository(files = {}, eslintVersion = 10) {
  const root = createUserProject({ 'package.json': manifestWith({}, eslintVersion), ...OLD, ...files }, eslintVersion);
  await run(root, 'git init');
  return root;
}

/** Runs the gate's script without npm's start-up time. */
const gate = (root) => attempt(root, JSON.parse(read(root, 'package.json')).scripts['lint:pom']);

async function expectRatchet(root) {
  writeFiles(root, { 'tests/old.spec.ts': specWith('#a') });
  expect(await gate(root)).toMatchObject({ status: 0 });
  writeFiles(root, { 'tests/new.spec.mts': specWith('#a') });
  expect(await gate(root)).toMatchObject({ status: 1, output: expect.stringContaining('new.spec.mts') });
}

describe('writes nothing', () => {
  it.each([
    ['in a dry run', '--dry-run', {}, 0, 'Write eslint.config.mjs'],
    ['with no terminal to ask in', '', {}, 2, 'Pass --yes'],
    ['for an unknown preset', '--yes --preset lenient', {}, 2, 'no preset "lenient"'],
    ['for an unknown host', '--yes --host biome', {}, 2, 'no host "biome"'],
    ['for an unknown flag', '--force', {}, 2, '--force'],
    ['for presets that contradict', '-y --preset verify-methods --preset assert-in-specs', {}, 2, 'contradict'],
    ['for a broken package.json', '--yes', { 'package.json': '{ "name": ' }, 2, 'not a valid package.json'],
    ['if the script is taken', '--yes', { 'package.json': '{ "scripts": { "lint:pom": "mvn" } }' }, 2, 'is "mvn"'],
    ['for an unknown manager', '--yes', { 'deno.lock': '{}' }, 2, 'uses deno'],
    ['to a config that is code', '--yes', { 'oxlint.config.ts': 'export default {};' }, 2, '"jsPlugins"'],
  ])('%s', async (_, flags, files, status, text) => {
    const root = await createRepository(files);
    const before = snapshotOf(root);
    const outcome = await attempt(root, `playwright-pom init ${flags}`.trim());
    expect(outcome).toMatchObject({ status, output: expect.stringContaining(text) });
    expect(snapshotOf(root)).toEqual(before);
  });
});

describe('chooses tools', () => {
  /** The plan for a project whose packages are only their manifests. */
  function planWith(versions, flags = []) {
    const installed = { 'eslint-plugin-playwright-pom': '1.0.0', ...versions };
    const manifests = Object.entries(installed).map(([name, version]) => [
      `node_modules/${name}/package.json`,
      JSON.stringify({ version }),
    ]);
    const root = createProject({
      ...Object.fromEntries(manifests),
      'package.json': JSON.stringify({ devDependencies: installed }),
    });
    const program = path.join(inject('source'), 'eslint-plugin/dist/cli.mjs');
    return attempt(root, 'node', program, 'init', '--dry-run', '--no-hook', ...flags);
  }

  it.each([
    [{}, /Install eslint@\^10 typescript-eslint@\^8 typescript@~6.0\n/],
    [{ typescript: '5.9.3', eslint: '9.28.0' }, /Install typescript-eslint@\^8\n/],
    [{ typescript: '7.0.0', '@babel/core': '7.28.0' }, /Install oxlint@\S+\n[^]*does not support TypeScript 7.0.0/],
    [{ eslint: '9.9.1' }, /Install oxlint@\S+\n[^]*needs eslint 9.28 or later/],
  ])('beside %j', async (versions, plan) => {
    expect((await planWith(versions)).output).toMatch(plan);
  });

  it('and refuses a host that cannot serve', async () => {
    const outcome = await planWith({ eslint: '9.9.1' }, ['--host', 'eslint']);
    expect(outcome).toMatchObject({ status: 2, output: expect.stringContaining('this project has 9.9.1') });
  });
});

it.each([9, 10])(
  'gives the gate a config of its own beside one for ESLint %i, whose lint goes on passing',
  async (version) => {
    const own = `import tseslint from 'typescript-eslint';\nexport default tseslint.configs.recommended;\n`;
    const root = await createRepository({ 'eslint.config.mjs': own }, version);
    expect(await run(root, GATE_ONLY)).toContain(`import pom from 'eslint-plugin-playwright-pom'`);
    expect(read(root, 'eslint.config.mjs')).toBe(own);

    const disabled = (rule, code) => `// eslint-disable-next-line ${rule}\n${code}\n`;
    writeFiles(root, {
      'src/app.ts': disabled('@typescript-eslint/no-explicit-any', 'export let a: any;'),
      'tests/excused.spec.ts': specWith('#a').replace(/.*#a.*/, (line) =>
        disabled('playwright-pom/no-selectors-in-specs', line),
      ),
    });
    expect(await gate(root)).toEqual({ status: 0, stdout: '', output: '' });
    fs.rmSync(path.join(root, 'tests/excused.spec.ts'));
    await run(root, 'eslint');
    await expectRatchet(root);
  },
);

it('says so when a config that has the plugin lints no spec', async () => {
  const config = `import pom from 'eslint-plugin-playwright-pom';\nexport default [pom.configs.recommended];\n`;
  const root = await createRepository({ 'eslint.config.mjs': config });
  expect(await attempt(root, GATE_ONLY)).toMatchObject({
    status: 1,
    output: expect.stringContaining('Specs are not linted'),
  });
  expect(read(root, 'eslint.config.mjs')).toBe(config);
});

it('adds to an oxlint config, and keeps what is there', async () => {
  const root = await createRepository({ '.oxlintrc.json': '{\n  // Ours\n  "rules": { "no-eval": "error" }\n}\n' });
  await run(root, `${GATE_ONLY} --preset strict`);
  expect(read(root, '.oxlintrc.json')).toMatch(/\/\/ Ours[^]*"playwright-pom\/prefer-fixtures"[^]*"no-eval": "error"/);
  await expectRatchet(root);
});

it.each(['eslint', 'oxlint'])('leaves out what %s cannot parse and what git ignores, and no more', async (host) => {
  const root = await createRepository({
    '.gitignore': 'node_modules\ncompiled\n',
    'templates/[name].js': 'const <%= name %> = 1;',
    'src/view.js': 'export const view = <p />;',
  });
  const output = await run(root, `${GATE_ONLY} --host ${host}`);
  expect(output).toMatch(/cannot parse these files.*\n +templates\/\[name\]\.js: .*\n\n/);
  writeFiles(root, { 'compiled/old.spec.js': specWith('#a') });
  await expectRatchet(root);
});

it('keeps the byte-order mark, the tabs and the line ends of package.json', async () => {
  const saved = (text) => `\uFEFF${text.replaceAll('  ', '\t').replaceAll('\n', '\r\n')}`;
  const root = await createRepository({ 'package.json': saved(manifestWith({ scripts: {} })) });
  await run(root, GATE_ONLY);
  const scripts = { 'lint:pom': 'eslint --pass-on-unpruned-suppressions' };
  expect(read(root, 'package.json')).toBe(saved(manifestWith({ scripts })));
});

describe('the hook', () => {
  it.each(['eslint', 'oxlint'])('goes by what is staged, with %s in a subfolder', async (host) => {
    const top = createProject({ '.gitignore': 'node_modules\n', 'my e2e/package.json': manifestWith() });
    const root = path.join(top, 'my e2e');
    borrowModules(root, inject('installs')[10]);
    writeFiles(root, OLD);
    await run(top, 'git init');
    await run(root, `${INIT} --host ${host}`);
    expect(read(top, '.github/workflows/lint-pom-my-e2e.yml')).toContain('working-directory: "my e2e"');
    await run(top, 'git add .');
    await run(top, 'git commit --no-verify -m Start');

    writeFiles(root, { 'tests/new one.spec.ts': specWith('#a') });
    await run(root, 'git add tests');
    writeFiles(root, { 'tests/new one.spec.ts': specWith() });
    expect(await commit(top)).toMatchObject(refusedFor('no-selectors-in-specs'));

    writeFiles(root, { 'tests/old.spec.ts': specWith('#a'), 'tests/draft.spec.ts': specWith('#a') });
    await run(root, 'git add', 'tests/new one.spec.ts');
    await run(top, 'git commit --all -m Mend');
    expect(await run(top, 'git log --oneline')).toContain('Mend');
  });

  it('is added to the end of a husky hook', async () => {
    const root = await createRepository({ '.husky/pre-commit': 'echo Ours' });
    await run(root, 'husky');
    await run(root, INIT);
    expect(read(root, '.husky/pre-commit')).toMatch(/^echo Ours\n.*lint-staged.*\n$/);
    expect(await commit(root, OLD)).toMatchObject({ ...ACCEPTED, output: expect.stringContaining('Ours') });
    expect(await commit(root, { 'tests/new.spec.ts': specWith('#a') })).toMatchObject(
      refusedFor('no-selectors-in-specs'),
    );
  });

  it.each([
    ['.husky/pre-commit', 'exec npm test\n', 'lint-staged --config'],
    ['.git/hooks/pre-push', '#!/bin/sh\ngit lfs pre-push "$@"\n', 'npm run lint:pom'],
    ['lefthook.yml', 'pre-commit: {}\n', 'npm run lint:pom'],
  ])('is only printed beside %s', async (name, text, line) => {
    const root = await createRepository();
    writeFiles(root, { [name]: text });
    expect(await run(root, 'playwright-pom init --dry-run')).toMatch(new RegExp(`Note: .*\\n +.*${line}`));
    await run(root, INIT);
    expect(read(root, name)).toBe(text);
    expect(read(root, '.git/config')).not.toMatch(/hooksPath/i);
  });

  it('waits for a repository, and is turned on by the next run', async () => {
    const root = createUserProject({ 'package.json': manifestWith(), ...OLD });
    expect(await run(root, INIT)).toContain('After "git init"');
    await run(root, 'git init');
    expect(await run(root, INIT)).toContain('[1/1] Turn the hook on');
    expect(await commit(root, { 'tests/new.spec.ts': specWith('#a') })).toMatchObject(
      refusedFor('no-selectors-in-specs'),
    );
  });
});

it.each([
  ['lint-pom.yml', 'name: Ours\n', /left as it is/],
  ['ci.yml', '- run: npm run lint:pom\n', /^(?![^]*workflow)/],
])('adds no workflow beside %s', async (name, text, output) => {
  const root = await createRepository({ [`.github/workflows/${name}`]: text });
  const plan = await run(root, 'playwright-pom init --dry-run');
  expect(plan).toMatch(output);
  expect(plan).not.toContain('Write .github');
});

it('warns of a tarball that lies outside the repository', async () => {
  expect(await run(await createRepository(), 'playwright-pom init --dry-run')).toMatch(
    /installed from file:.*CI cannot reach/,
  );
});
