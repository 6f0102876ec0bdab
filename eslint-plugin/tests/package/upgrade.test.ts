// Gates as version 0.1.0 set them up, under today's package.
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { writeFiles } from '../support/scratch.js';
import { run } from './support/commands.js';
import { ACCEPTED, commit, refusedFor, snapshotOf } from './support/commits.js';
import { createRepository, diagnosisOf, expectRatchet, gate, GATE_ONLY, INIT, read } from './support/gate.js';
import RELEASED from './support/gates-of-0.1.0.json';
import { manifestWith, specWith } from './support/user-project.js';

function createReleasedGate(kind, more) {
  const { scripts, files } = RELEASED[kind];
  return createRepository({ ...files, 'package.json': manifestWith({ scripts }), ...more });
}

it.each(Object.keys(RELEASED))('keeps the gate and the hook %s, and init changes nothing', async (kind) => {
  const root = await createReleasedGate(kind);
  await run(root, 'husky');
  const before = snapshotOf(root);
  expect(await run(root, INIT)).toContain('There is nothing to change.');
  expect(snapshotOf(root)).toEqual(before);
  expect((await diagnosisOf(root)).findings).toEqual([]);

  await run(root, 'git add .');
  await run(root, 'git commit --no-verify -m Start');
  expect(await commit(root, { 'tests/old.spec.ts': specWith('#a') })).toMatchObject(ACCEPTED);
  expect(await commit(root, { 'tests/new.spec.ts': specWith('#a') })).toMatchObject(
    refusedFor('no-selectors-in-specs'),
  );
  expect(await gate(root)).toMatchObject({ status: 1, output: expect.not.stringContaining('old.spec.ts') });
});

it("says that such a gate parses the application, and gives it today's config once the old one is deleted", async () => {
  const root = await createReleasedGate('beside a config');
  writeFiles(root, Object.fromEntries(Array.from({ length: 201 }, (_, at) => [`src/${at}.js`, ''])));
  expect((await diagnosisOf(root)).findings).toMatchObject([{ cause: 'lintsApplication' }, { cause: 'hookOff' }]);
  fs.rmSync(path.join(root, 'eslint.pom.config.mjs'));
  expect(await run(root, GATE_ONLY)).not.toContain('slower');
  expect(read(root, 'eslint.config.mjs')).toContain('pageObjectRules');
  await expectRatchet(root);
});
