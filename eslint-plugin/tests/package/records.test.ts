// Life with recorded reports. Each cure that `doctor` names is carried out.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeFiles } from '../support/scratch.js';
import { run } from './support/commands.js';
import { createRepository, diagnosisOf, findingOf, gate, read } from './support/gate.js';
import { manifestWith, specWith } from './support/user-project.js';

const RULE = 'playwright-pom/no-selectors-in-specs';
const RECORDS = JSON.stringify({
  'tests/gone.spec.ts': { [RULE]: { count: 5 } },
  'tests/old.spec.ts': { [RULE]: { count: 2 } },
});
const CONFIGS = {
  eslint: {
    'eslint.config.mjs': `import pom from 'eslint-plugin-playwright-pom'; export default [{ files: ['**/*.ts'] }, pom.configs.recommended];`,
  },
  oxlint: {
    '.oxlintrc.json': JSON.stringify({ jsPlugins: ['eslint-plugin-playwright-pom'], rules: { [RULE]: 'error' } }),
  },
};

function createGate(host, script, records = RECORDS) {
  const manifest = manifestWith({ scripts: { 'lint:pom': script } });
  return createRepository({ ...CONFIGS[host], 'package.json': manifest, [`${host}-suppressions.json`]: records });
}

const rename = (root) => fs.renameSync(path.join(root, 'tests/old.spec.ts'), path.join(root, 'tests/cart.spec.ts'));

function changePaths(root, name, cure) {
  const [, from, to] = /("\S+") to ("\S+")/.exec(cure);
  writeFiles(root, { [name]: read(root, name).replace(from, to) });
}

describe.each([
  ['eslint', 'eslint --pass-on-unpruned-suppressions'],
  ['oxlint', 'oxlint'],
])('under %s', (host, script) => {
  const name = `${host}-suppressions.json`;

  it('a renamed spec keeps its records, and doctor says which path to change', async () => {
    const root = await createGate(host, script);
    rename(root);
    expect(await gate(root)).toMatchObject({ status: 1 });
    const { findings } = await diagnosisOf(root);
    expect(findings.map(({ cause }) => cause)).not.toContain('unpruned');
    const { cure, files } = findings.find(({ cause }) => cause === 'renamedFile');
    expect([files, cure]).toEqual([['tests/cart.spec.ts'], expect.stringContaining('"tests/old.spec.ts" to')]);
    changePaths(root, name, cure);
    expect(await gate(root)).toMatchObject({ status: 0 });
  });

  it("doctor names a merge conflict, with a cure in the words of the project's manager", async () => {
    const root = await createGate(host, script, `<<<<<<< HEAD\n${RECORDS}\n=======\n{}\n>>>>>>> main\n`);
    const { level, explanation, cure } = await findingOf(root, 'brokenRecords', 'pnpm');
    expect([level, explanation]).toEqual(['problem', expect.stringContaining('merge conflict')]);
    expect(cure).toContain('Delete the file and run "pnpm run lint:pom --suppress-all"');
    fs.rmSync(path.join(root, name));
    expect(await gate(root, '--suppress-all')).toMatchObject({ status: 0 });
    expect(JSON.parse(read(root, name))).toEqual({ 'tests/old.spec.ts': { [RULE]: { count: 2 } } });
  });
});

it('passes under oxlint after a mend, writes nothing, and lowers the count when it is asked to', async () => {
  const root = await createGate('oxlint', 'oxlint');
  writeFiles(root, { 'tests/old.spec.ts': specWith('#a') });
  expect(await gate(root)).toMatchObject({ status: 0 });
  expect(read(root, 'oxlint-suppressions.json')).toBe(RECORDS);
  await gate(root, '--prune-suppressions');
  expect(JSON.parse(read(root, 'oxlint-suppressions.json'))).toEqual({ 'tests/old.spec.ts': { [RULE]: { count: 1 } } });
});

it('finds in git the records that a gate which prunes has erased', async () => {
  const root = await createGate('oxlint', 'oxlint --prune-suppressions');
  await run(root, 'git add .');
  await run(root, 'git commit -m Start');
  rename(root);
  await gate(root);
  const { cure } = await findingOf(root, 'renamedFile');
  await run(root, /"(git checkout [^"]+)"/.exec(cure)[1]);
  changePaths(root, 'oxlint-suppressions.json', cure);
  expect(await gate(root)).toMatchObject({ status: 0 });
});
