// Real installs on this machine's own Node.
import fs from 'node:fs';
import path from 'node:path';
import { expect, inject, it } from 'vitest';
import { run, thisMachine } from '../package/support/commands.js';
import { specWith } from '../package/support/user-project.js';
import { createProject } from '../support/project.js';
import { repository } from '../support/repository.js';
import { makeJourney, SUITE } from './support/journey.js';

it.each([
  ['no linter, whose git ignores tarballs', { '.gitignore': `${SUITE['.gitignore']}*.tgz\n` }, 'eslint'],
  ['ESLint 8', { 'package.json': '{ "devDependencies": { "eslint": "^8" } }', '.eslintrc.json': '{}' }, 'oxlint'],
])('takes a suite with %s from the tarball to a gate in two commands', async (_, files, name) => {
  const root = createProject({ ...SUITE, ...files }, 'my suite');
  await run(root, 'git init');
  expect((await makeJourney(root, 'npm', thisMachine)).linter).toMatchObject({ name });
  expect(await run(root, 'git ls-files')).toContain('.tgz');
});

it.each(['1.9.4', '2.6.11'])('writes what passes the formatter of Biome %s', async (version) => {
  const root = createProject({ 'biome.json': '{}', '.gitignore': 'node_modules\n', 'tests/✔.spec.js': specWith('#a') });
  await run(root, 'git init');
  await run(root, 'npm install -D', inject('tarball'), `@biomejs/biome@${version}`);
  await run(root, 'biome format --write .');
  await run(root, 'playwright-pom init --yes --host oxlint --no-ci');
  await run(root, 'biome format .');
  expect(fs.readFileSync(path.join(root, 'playwright-pom-baseline.json'), 'utf8')).toContain('\t"tests/✔.spec.js"');
});

it('times the gate and doctor against a lint of the suite alone', async () => {
  const root = createProject({ 'e2e/a.spec.ts': specWith('#a'), 'src/app.ts': 'export {};' });
  const table = await run(repository, 'tsx eslint-plugin/bench/speed.ts --cases=gate --suite=e2e --runs=1', root);
  expect(table).toMatch(/eslint e2e .*│ 1 +│\n.*gate .*│ \d +│\n.*doctor /);
});
