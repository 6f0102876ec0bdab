// Gates as versions 0.1.0 and 0.2.0 set them up, under today's package.
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { writeFiles } from '../support/scratch.js';
import { attempt, run } from './support/commands.js';
import { ACCEPTED, commit, snapshotOf } from './support/commits.js';
import { createRepository, diagnosisOf, gate, INIT, read } from './support/gate.js';
import FIRST from './support/gates-of-0.1.0.json';
import SECOND from './support/gates-of-0.2.0.json';
import { manifestWith, specWith } from './support/user-project.js';

const UPGRADE = `${INIT} --upgrade`;
const RELEASED = Object.entries({ '0.1.0': FIRST, '0.2.0': SECOND }).flatMap(([version, gates]) =>
  Object.entries(gates).map(([kind, stored]) => [version, kind, stored]),
);

function createReleasedGate({ scripts, files }, more) {
  return createRepository({ ...files, 'package.json': manifestWith({ scripts }), ...more });
}

it.each(RELEASED)('keeps the gate and the hook of %s %s, until it is upgraded', async (_, __, stored) => {
  const root = await createReleasedGate(stored);
  fs.chmodSync(path.join(root, '.husky/pre-commit'), 0o755);
  await run(root, stored.scripts.hooks);
  const before = snapshotOf(root);
  expect(await run(root, INIT)).toMatch(/There is nothing to change[^]*init --upgrade/);
  expect(snapshotOf(root)).toEqual(before);
  await run(root, 'git add .');
  await run(root, 'git commit --no-verify -m Start');
  expect(await commit(root, { 'tests/old.spec.ts': specWith('#a') })).toMatchObject(ACCEPTED);
  writeFiles(root, { 'tests/new.spec.ts': specWith('#refused') });
  expect(await gate(root)).toMatchObject({ status: 1, output: expect.not.stringContaining('old.spec.ts') });

  expect(await run(root, UPGRADE)).toMatch(/did not accept[^]*#refused[^]*accepts 1 recorded report and fails on 1/);
  expect(JSON.stringify(snapshotOf(root))).not.toMatch(/suppressions\.json|--prune-/);
  expect(await run(root, UPGRADE)).toContain('There is nothing to change.');
  const { output } = await commit(root, {
    'tests/old.spec.ts': specWith('#z', '#a'),
    'tests/new.spec.ts': specWith('#refused'),
  });
  expect(new Set(output.match(/(?<=`click\(')#\w+/g))).toEqual(new Set(['#z', '#refused']));
});

it('says that a gate of 0.1.0 parses the application, and upgrades its config with the changes in it', async () => {
  const stored = FIRST['beside a config'];
  const config = stored.files['eslint.pom.config.mjs'].replace('pom.configs.bugs', 'pom.configs.strict');
  const application = Object.fromEntries(Array.from({ length: 201 }, (_, at) => [`src/${at}.js`, '']));
  const root = await createReleasedGate(stored, { ...application, 'eslint.pom.config.mjs': config });
  expect((await diagnosisOf(root)).findings.map(({ cause }) => cause)).toContain('lintsApplication');
  expect(await run(root, UPGRADE)).not.toContain('slower');
  expect(read(root, 'eslint.pom.config.mjs')).toMatch(/configs\.strict[^]*onlySuite/);
  expect(read(root, 'eslint.config.mjs')).toContain('pom.configs.recommended, pom.configs.strict]');
});

it("keeps other rules' counts, and records nothing where a count is exceeded", async () => {
  const stored = SECOND['with a config of its own'];
  const others = { 'tests/old.spec.ts': { 'no-eval': { count: 1 } } };
  const records = stored.files['eslint-suppressions.json'].replace('"playwright-pom/', '"no-eval": { "count": 1 }, $&');
  const root = await createReleasedGate(stored, {
    'eslint-suppressions.json': records,
    'tests/old.spec.ts': specWith('#a', '#b', '#c'),
  });
  expect(await attempt(root, 'playwright-pom baseline --accept')).toMatchObject({
    status: 2,
    output: expect.stringContaining('init --upgrade'),
  });
  expect(await run(root, `${UPGRADE} --no-hook`)).toContain('accepts 0 recorded reports and fails on 3 others');
  expect(JSON.parse(read(root, 'eslint-suppressions.json'))).toEqual(others);
  expect(read(root, 'package.json')).toContain('--pass-on-unpruned-suppressions');
});

it('upgrades no gate whose counts cannot be read', async () => {
  const root = await createReleasedGate(SECOND['with oxlint'], { 'oxlint-suppressions.json': '<<<<<<< HEAD' });
  const before = snapshotOf(root);
  expect(await attempt(root, UPGRADE)).toMatchObject({ status: 2, output: expect.stringContaining('merge conflict') });
  expect(snapshotOf(root)).toEqual(before);
});
