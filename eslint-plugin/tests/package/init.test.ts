// What `init` makes of the files that a project already has. Nothing is missing here, so nothing is installed.
import path from 'node:path';
import { describe, expect, inject, it } from 'vitest';
import { createProject, writeFiles } from '../support/scratch.js';
import { attempt, run } from './support/commands.js';
import { ACCEPTED, commit, refusedFor, snapshotOf } from './support/commits.js';
import { createRepository, expectRatchet, findingOf, gate, GATE_ONLY, INIT, OLD, read } from './support/gate.js';
import { borrowModules } from './support/node-modules.js';
import { createUntypedProject, manifestWith, specWith } from './support/user-project.js';

describe('writes nothing', () => {
  it.each([
    ['in a dry run', '--dry-run', {}, 0, 'Write eslint.config.mjs'],
    ['with no terminal to ask in', '', {}, 2, 'Pass --yes'],
    ['for an unknown preset', '--yes --preset lenient', {}, 2, 'no preset "lenient"'],
    ['for an unknown host', '--yes --host biome', {}, 2, 'no host "biome"'],
    ['for an unknown flag', '--force', {}, 2, '--force'],
    ['for presets that contradict', '-y --preset verify-methods --preset assert-in-specs', {}, 2, 'contradict'],
    ['for a broken package.json', '--yes', { 'package.json': '{ "name": ' }, 2, 'ends too soon at line 1, column 11'],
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

it.each([
  ['eslint', 9],
  ['eslint', 10],
  ['oxlint', 10],
])(
  'leaves out what %s (ESLint %i) cannot parse, what git ignores and a nested worktree, and no more',
  async (host, version) => {
    const application = Array.from({ length: 120 }, (_, at) => [`app/${at}.js`, 'export const view = <p />;']);
    const root = await createRepository(
      {
        ...Object.fromEntries(application),
        '.gitignore': 'node_modules\ncompiled\n',
        'templates/[name].js': `${specWith()}const <%= name %> = 1;`,
        'pages/base.js': `export class Base { constructor(page) { this.page = page; } open() { return this.page.goto('/'); } }`,
      },
      version,
    );
    const output = await run(root, `${GATE_ONLY} --host ${host}`);
    expect(output).toMatch(/cannot parse these files.*\n +templates\/\[name\]\.js: .*\n\n/);
    await run(root, 'git add .');
    await run(root, 'git commit -m Start');
    await run(root, 'git worktree add .worktrees/feature');
    writeFiles(root, {
      'compiled/old.spec.js': specWith('#a'),
      'view/cart.js': `import { Base } from '../pages/base.js'; export class Cart extends Base { verifyOpen() {} }`,
    });
    const { stdout } = await gate(root, '--format', 'json');
    expect(stdout).toContain('verifyOpen');
    // ESLint's JSON names every file that it has parsed.
    expect(stdout).not.toMatch(/worktrees|compiled|119\.js/);
    await expectRatchet(root);
  },
);

it('keeps the byte-order mark, the tabs and the line ends of package.json', async () => {
  const saved = (text) => `\uFEFF${text.replaceAll('  ', '\t').replaceAll('\n', '\r\n')}`;
  const root = await createRepository({ 'package.json': saved(manifestWith({ scripts: {} })) });
  await run(root, GATE_ONLY);
  const scripts = {
    'lint:pom': 'eslint --cache-location node_modules/.cache/lint-pom',
  };
  expect(read(root, 'package.json')).toBe(saved(manifestWith({ scripts })));
});

describe('the hook', () => {
  it.each(['eslint', 'oxlint'])('goes by what is staged, with %s in a subfolder', async (host) => {
    const top = createProject({ '.gitignore': 'node_modules\n', 'my e2e/package.json': manifestWith() });
    const root = path.join(top, 'my e2e');
    borrowModules(root, inject('untypedInstalls')[10]);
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

    const linked = path.join(top, '../linked');
    const fault = { 'my e2e/tests/linked.spec.ts': specWith('#a') };
    await run(top, 'git worktree add', linked);
    expect(await commit(linked, { 'app.js': 'run();' })).toMatchObject({
      ...ACCEPTED,
      output: expect.not.stringContaining('install'),
    });
    expect(await commit(linked, { 'my e2e/a.js': 'run();' })).toMatchObject({
      ...ACCEPTED,
      output: expect.stringContaining('"npm install" in my e2e'),
    });
    borrowModules(path.join(linked, 'my e2e'), inject('untypedInstalls')[10]);
    expect(await commit(linked, fault)).toMatchObject(refusedFor('no-selectors-in-specs'));
  });

  it('is added to the end of a husky hook', async () => {
    const root = await createRepository({ '.husky/pre-commit': 'echo Ours' });
    await run(root, 'husky');
    await run(root, `${INIT} --host oxlint`);
    expect(read(root, '.husky/pre-commit')).toMatch(/^echo Ours\n[^]*lint-staged/);
    expect(await commit(root, OLD)).toMatchObject({ ...ACCEPTED, output: expect.stringContaining('Ours') });
    expect(await commit(root, { 'tests/new.spec.ts': specWith('#a') })).toMatchObject(
      refusedFor('no-selectors-in-specs'),
    );
  });

  it.each([
    ['.husky/pre-commit', 'exec npm test\n', 'lint-staged --config'],
    ['lefthook.yml', 'pre-commit: {}\n', 'npm run lint:pom'],
  ])('is only printed beside %s', async (name, text, line) => {
    const root = await createRepository();
    writeFiles(root, { [name]: text });
    expect(await run(root, `${INIT} --host oxlint`)).toMatch(new RegExp(`Note: .*(\\n +.*)+${line}`));
    expect(read(root, name)).toBe(text);
    expect(read(root, '.git/config')).not.toMatch(/hooksPath/i);
  });

  it('waits for a repository, and is turned on by the next run', async () => {
    const root = createUntypedProject({ 'package.json': manifestWith(), ...OLD });
    expect(await run(root, `${INIT} --host oxlint`)).toContain('After "git init"');
    await run(root, 'git init');
    expect((await findingOf(root, 'hookOff', 'npm')).cure).toBe('Run "npm run hooks" here.');
    expect(await run(root, INIT)).toContain('[1/1] Turn the hook on');
    expect(await commit(root, { 'tests/new.spec.ts': specWith('#a') })).toMatchObject(
      refusedFor('no-selectors-in-specs'),
    );
  });
});

it.each([
  ['*.tgz', 'eslint-plugin-playwright-pom-1.2.3.tgz', 'Add !eslint-plugin-playwright-pom-*.tgz to .gitignore'],
  ['vendor', 'vendor/pom.tgz', 'git add --force "vendor/pom.tgz"'],
])('sees to a tarball that git ignores by %s', async (pattern, name, cure) => {
  const manifest = manifestWith().replace(/"file:.*\.tgz"/, `"file:${name}"`);
  const root = await createRepository({
    '.gitignore': `node_modules\n${pattern}`,
    [name]: '',
    'package.json': manifest,
  });
  expect(await findingOf(root, 'tarballIgnored')).toBeDefined();
  expect(await run(root, `${GATE_ONLY} --host oxlint`)).toContain(cure);
  expect((await attempt(root, 'git check-ignore', name)).status).toBe(cure.includes('--force') ? 0 : 1);
});

it('warns of a tarball that lies outside the repository', async () => {
  expect(await run(await createRepository(), 'playwright-pom init --dry-run')).toMatch(
    /installed from .*CI cannot reach/,
  );
});
