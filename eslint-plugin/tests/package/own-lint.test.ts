// The gate beside a project's own linter config.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect, it } from 'vitest';
import { repository } from '../support/repository.js';
import { writeFiles } from '../support/scratch.js';
import { attempt, run } from './support/commands.js';
import { createRepository, expectRatchet, gate, GATE_ONLY, INIT, read } from './support/gate.js';
import { specWith } from './support/user-project.js';

const disabled = (rule, code) => `// eslint-disable-next-line ${rule}\n${code}\n`;
const EXCUSED = specWith('#a', '#b').replace(/.*#a.*/, (line) =>
  disabled('playwright-pom/no-selectors-in-specs', line),
);
const OLD = { 'tests/old.spec.js': specWith('#a', '#b') };
const ENTRY = `{ files: ['**/*.js'], rules: { 'no-eval': 'error' } }`;

async function ownReports(root) {
  const { status, stdout, output } = await attempt(root, 'eslint --max-warnings 0 --format json');
  expect(status, output).toBeLessThan(2);
  return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId }) => `${path.basename(filePath)} ${ruleId}`),
  );
}

it.each([
  [10, 'eslint.config.mjs', `export default [${ENTRY}];\n`],
  [9, 'eslint.config.cjs', `module.exports = [${ENTRY}];\n`],
])('teaches the rules to ESLint %i in %s, whose own errors stay', async (version, name, config) => {
  const root = await createRepository({ [name]: config, ...OLD, 'src/app.js': `eval('1');` }, version);
  await run(root, GATE_ONLY);
  expect(read(root, name)).toContain(ENTRY);
  expect(read(root, 'eslint.pom.config.mjs')).not.toMatch(/^export default [[{]/m);

  const { ESLint } = createRequire(path.join(root, name))('eslint');
  const inEditor = await new ESLint({ cwd: root }).calculateConfigForFile('tests/old.spec.js');
  expect(inEditor.rules['playwright-pom/no-selectors-in-specs'][0]).toBe(2);

  writeFiles(root, { 'tests/old.spec.js': EXCUSED, 'tests/other.spec.js': disabled('unknown/rule', specWith()) });
  await expectRatchet(root);
  writeFiles(root, { 'tests/other.spec.js': specWith('#a') });
  expect(await ownReports(root)).toEqual(['app.js no-eval', 'other.spec.js playwright-pom/no-selectors-in-specs']);
});

it('with counts, shows recorded reports to an editor, and leaves blocks of code in other files alone', async () => {
  const root = await createRepository({
    ...OLD,
    'notes.md': specWith('#a'),
    'eslint-pom-suppressions.json':
      '{ "tests/old.spec.js": { "playwright-pom/no-selectors-in-specs": { "count": 2 } } }',
    'eslint.config.mjs': `import pom from 'eslint-plugin-playwright-pom';
      const processor = { preprocess: (text) => [{ text, filename: '0.js' }], postprocess: (lists) => lists.flat() };
      const settings = { 'playwright-pom/recorded': 'eslint-pom-suppressions.json' };
      export default [{ files: ['*.md'], processor }, pom.configs.recommended, { settings }];`,
    'editor.mjs': `import { ESLint } from 'eslint';
      console.log((await new ESLint().lintFiles(['tests/old.spec.js', 'notes.md'])).map(({ errorCount }) => errorCount).sort().join());`,
  });
  expect(await run(root, 'node editor.mjs')).toBe('0,2\n');
});

it.each(['mjs', 'ts'])(
  'builds the gate on an eslint.config.%s that has the plugin, and records no other rule',
  async (end) => {
    const config = `import pom from 'eslint-plugin-playwright-pom';
    export default [{ files: ['**/*.{ts,mts}'] }, pom.configs.recommended, ${ENTRY}];\n`;
    const root = await createRepository({
      [`eslint.config.${end}`]: config,
      'tests/own.spec.js': `${specWith()}eval('1');`,
    });
    expect(await run(root, GATE_ONLY)).toContain('accepts 2 recorded reports and fails on any new one');
    expect(await ownReports(root)).toEqual(['own.spec.js no-eval']);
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
});

it('puts a config back that stops ESLint once it is added to, and prints the lines', async () => {
  const config = `import base from './base.mjs';\nexport default base;\n`;
  const root = await createRepository({
    'eslint.config.mjs': config,
    'base.mjs': 'export default Promise.resolve([{}]);',
  });
  expect(await run(root, GATE_ONLY)).toMatch(/left as it is, because ESLint stopped[^]*\.\.\.pageObjectRules,/);
  expect(read(root, 'eslint.config.mjs')).toBe(config);
});

it("has the project's lint pass over the gate's config where it would fail on it", async () => {
  const config = `export default [{ rules: { 'no-restricted-syntax': [2, 'MetaProperty'] } }];\n`;
  const root = await createRepository({ 'eslint.config.mjs': config });
  await run(root, GATE_ONLY);
  expect(read(root, 'eslint.config.mjs')).toContain(`...pageObjectRules, { ignores: ['eslint.pom.config.mjs'] }]`);
});

it('prints the lines for a config of an unusual shape', async () => {
  const root = await createRepository({ 'eslint.config.mjs': 'export default make();' });
  expect(await run(root, 'playwright-pom init --dry-run')).toMatch(/left as it is[^]*pom\.configs\.recommended,/);
});

it("writes what passes the project's Prettier and the fixable rules of its lint", async () => {
  const root = await createRepository({
    '.prettierrc': '{ "semi": false, "printWidth": 60 }\n',
    'eslint.config.mjs': `export default [\n  { rules: { "capitalized-comments": [2, "never"] } },\n]\n`,
  });
  const lent = path.join(root, '../node_modules/prettier');
  fs.mkdirSync(path.dirname(lent));
  fs.symlinkSync(path.join(repository, 'node_modules/prettier'), lent, 'junction');
  await run(root, INIT);
  await run(root, 'node', path.join(lent, 'bin/prettier.cjs'), '--check', '.', '!tests');
  expect(await ownReports(root)).toEqual([]);
});

it('adds to an oxlint config, and hides none of its own errors', async () => {
  const config = '{\n  // Ours\n  "rules": { "no-eval": "error" }\n}\n';
  const root = await createRepository({ '.oxlintrc.json': config, 'app.js': `eval('1');` });
  await run(root, `${GATE_ONLY} --preset strict`);
  expect(read(root, '.oxlintrc.json')).toMatch(/\/\/ Ours[^]*"playwright-pom\/prefer-fixtures"[^]*"no-eval": "error"/);
  expect(await gate(root)).toMatchObject({ status: 0 });
  expect(await attempt(root, 'oxlint')).toMatchObject({ status: 1, output: expect.stringContaining('no-eval') });
  await expectRatchet(root);
});
