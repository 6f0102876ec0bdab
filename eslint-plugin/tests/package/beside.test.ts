// What an editor and a monorepo make of the gate, and what the gate leaves alone.
import fs from 'node:fs';
import path from 'node:path';
import { expect, inject, it } from 'vitest';
import { derivedConfigText } from '../../src/cli/init/eslint-config-text.js';
import { createProject, writeFiles } from '../support/scratch.js';
import { attempt, run } from './support/commands.js';
import { ACCEPTED, commit, snapshotOf } from './support/commits.js';
import { createRepository, findingOf, gate, GATE_ONLY, INIT, OLD, read } from './support/gate.js';
import { borrowModules } from './support/node-modules.js';
import { manifestWith, readmeFiles, specWith } from './support/user-project.js';

const configOf = (entries) => ({
  'eslint.config.mjs': `import pom from 'eslint-plugin-playwright-pom'; export default [${entries}];`,
});
const PARSER = `{ files: ['**/*.ts'], languageOptions: { parser: { parse() {} } } }`;

it.each([
  ['ignore them', configOf(`{ ignores: ['tests'] }, ${PARSER}, pom.configs.recommended`)],
  ['no `files` pattern', configOf('pom.configs.recommended')],
  ['no rule of this plugin', configOf(`${PARSER}, { ...pom.configs.recommended, files: ['src/**'] }`)],
  ['own parser', configOf(`{ files: ['**/*.ts'] }, pom.configs.recommended`)],
  ['does not load', configOf('missing')],
  ['finds no config', { '.eslintrc.json': '{}' }],
  [undefined, configOf(`${PARSER}, pom.configs.recommended`)],
])('has doctor say why an editor shows nothing: %s', async (why, files) => {
  const root = await createRepository({
    ...files,
    'eslint.pom.config.mjs': readmeFiles['eslint.config.mjs'].replace(
      'tseslint.parser',
      '{ parse: tseslint.parser.parse }',
    ),
    'package.json': manifestWith({ scripts: { 'lint:pom': 'eslint --config eslint.pom.config.mjs' } }),
  });
  const explanation = why && expect.stringContaining(why);
  expect(await findingOf(root, 'editorBlind')).toEqual(
    why && expect.objectContaining({ level: 'note', explanation, files: Object.keys(OLD) }),
  );
});

it("has init say so too, and leaves the project's cache to init, the gate, the hook and doctor", async () => {
  const root = await createRepository({
    'eslint.config.mjs': `export default [{ ignores: ['tests'] }];\n`,
    '.eslintcache': 'Ours',
  });
  expect(await run(root, INIT)).toMatch(/Your editor does not show .* ignore them.*\n +tests\/old\.spec\.ts/);
  expect(read(root, 'eslint.pom.config.mjs')).toContain('restart');
  expect(await gate(root)).toMatchObject({ status: 0 });
  expect(await commit(root, OLD)).toMatchObject(ACCEPTED);
  const before = snapshotOf(root);
  await run(root, 'playwright-pom doctor');
  expect([snapshotOf(root), before['.eslintcache']]).toEqual([before, 'Ours']);
});

it('has doctor keep no copy of a config in TypeScript, as the gate does', async () => {
  const root = await createRepository({
    'eslint.config.ts': `export default [{ name: 'uncached' }] as object[];`,
    'eslint.pom.config.mjs': derivedConfigText('eslint.config.ts', true),
    'package.json': manifestWith({ scripts: { 'lint:pom': 'eslint --config eslint.pom.config.mjs' } }),
  });
  const cache = path.join(root, 'node_modules/.cache/jiti');
  const hasCopy = () =>
    fs.existsSync(cache) && fs.readdirSync(cache).some((name) => read(cache, name).includes('uncached'));
  await attempt(root, 'playwright-pom doctor');
  expect(hasCopy()).toBe(false);
  await gate(root);
  expect(hasCopy()).toBe(true);
});

it.each([
  ['eslint.config.mjs', 'export default [{}, ENTRIES];'],
  ['eslint.config.js', 'module.exports = [{}, ENTRIES];'],
])("prints lines that a monorepo's %s can load, for the suite's package alone", async (name, config) => {
  const top = createProject({
    '.git/config': '',
    'package.json': '{}',
    [name]: config.replace('ENTRIES', ''),
    'e2e/package.json': manifestWith().replace(/"file:.*\.tgz"/, '"file:pom.tgz"'),
    'e2e/old.spec.js': specWith('#a'),
    'other/package.json': manifestWith(),
    'other/old.spec.js': specWith('#a'),
  });
  for (const folder of ['e2e', 'other']) borrowModules(path.join(top, folder), inject('untypedInstalls')[10]);
  const printed = await run(path.join(top, 'e2e'), GATE_ONLY);
  const [, line, entries] = /npm install -D \.\/e2e\/pom\.tgz\n.*\n(.*)\n\n.*\n((?: {4}.*\n)+)/.exec(printed);
  borrowModules(top, inject('untypedInstalls')[10]);
  writeFiles(top, { [name]: `${line}\n${config.replace('ENTRIES', entries)}`, 'e2e/new.spec.js': specWith('#b') });
  expect((await attempt(top, 'eslint')).stdout.match(/\w+.\w+\.spec\.js/g)).toEqual([path.join('e2e', 'new.spec.js')]);
  expect(await run(path.join(top, 'other'), 'playwright-pom init --dry-run')).toContain('Write eslint.pom.config.mjs');
});

it("has an oxlint gate leave the comments for oxlint's own rules alone", async () => {
  const spec = `// oxlint-disable-next-line no-debugger\ndebugger;\n${specWith()}`;
  const root = await createRepository({
    '.oxlintrc.json': '{ "options": { "reportUnusedDisableDirectives": "error" } }',
    'tests/a.spec.js': spec,
  });
  await run(root, GATE_ONLY);
  expect([(await gate(root, '--fix')).status, read(root, 'tests/a.spec.js')]).toEqual([0, spec]);
});
