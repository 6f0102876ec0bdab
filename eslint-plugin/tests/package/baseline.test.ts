// The commands that write the baseline, with the real linters. How faults are matched is tested in ../baseline.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeFiles } from '../support/scratch.js';
import { attempt, run } from './support/commands.js';
import { createRepository, diagnosisOf, findingOf, gate, GATE_ONLY, read } from './support/gate.js';
import { specWith } from './support/user-project.js';

const BASELINE = 'playwright-pom-baseline.json';
const recordedIn = (root) => read(root, BASELINE).match(/#\w+/g);

async function createGate(flags, files = {}, version = 10) {
  const root = await createRepository(files, version);
  await run(root, `${GATE_ONLY} ${flags}`);
  return root;
}

describe.each([
  ['eslint', 9],
  ['oxlint', 10],
])('under %s', (host, version) => {
  it('follows a rename and a repair, drops a mended fault, and adds one only when asked', async () => {
    const root = await createGate(`--host ${host}`, { 'tests/other.spec.ts': specWith('#c') }, version);
    fs.rmSync(path.join(root, 'tests/old.spec.ts'));
    writeFiles(root, { 'e2e/cart.spec.ts': specWith('#new', '#a', '#repaired'), 'tests/other.spec.ts': specWith() });
    const { findings, backlog } = await diagnosisOf(root);
    expect(findings.map(({ cause, files }) => `${cause} ${files}`)).toEqual([
      'renamedFile e2e/cart.spec.ts',
      'unpruned tests/other.spec.ts',
    ]);
    expect(backlog.byRule).toMatchObject([{ recorded: 2, new: 1 }]);

    const fault = { file: 'e2e/cart.spec.ts', rule: 'no-selectors-in-specs', scope: 'opens the cart' };
    expect(JSON.parse(await run(root, 'playwright-pom baseline --json'))).toMatchObject({
      version: 1,
      recorded: 2,
      dropped: [{ file: 'tests/other.spec.ts', code: "click('#c')" }],
      followed: [{ ...fault, from: { file: 'tests/old.spec.ts' } }, { from: { code: "click('#b')" } }],
      accepted: [],
      new: [{ ...fault, line: 3, code: "click('#new')" }],
    });
    expect(recordedIn(root)).toEqual(['#a', '#repaired']);
    expect(await run(root, 'playwright-pom baseline --accept')).toMatch(
      /Accepted 1 new fault:\n +e2e\/cart.spec.ts:3 .*#new/,
    );
    expect(recordedIn(root)).toEqual(['#new', '#a', '#repaired']);
  });

  it("says once that git's merge has left a conflict, and resolves it", async () => {
    const root = await createGate(`--host ${host}`, { 'tests/other.spec.ts': specWith('#c') }, version);
    const acceptOn = async (branch) => {
      await run(root, `git checkout -b ${branch} start`);
      writeFiles(root, { [`tests/z-${branch}.spec.ts`]: specWith(`#${branch}`) });
      for (const command of ['playwright-pom baseline --accept', 'git add .', 'git commit -m Add'])
        await run(root, command);
    };
    for (const command of ['git add .', 'git commit -m Start', 'git tag start']) await run(root, command);
    await acceptOn('ours');
    await acceptOn('theirs');
    expect(await attempt(root, 'git merge ours')).toMatchObject({ status: 1 });

    const { status, output } = await gate(root);
    expect([status, output.match(/merge conflict|ties this spec/g)]).toEqual([1, ['merge conflict']]);
    expect((await findingOf(root, 'brokenRecords', 'pnpm')).cure).toContain('"pnpm playwright-pom baseline"');
    await run(root, 'playwright-pom baseline');
    expect(recordedIn(root)).toEqual(['#a', '#b', '#c', '#ours', '#theirs']);
  });
});

it('never overwrites a baseline that it cannot read, and makes one only when asked', async () => {
  const root = await createGate('--host oxlint');
  writeFiles(root, { [BASELINE]: '{ "version": 2 }' });
  expect(await attempt(root, 'playwright-pom baseline --accept')).toMatchObject({
    status: 1,
    output: expect.stringContaining('later release'),
  });
  expect(read(root, BASELINE)).toBe('{ "version": 2 }');
  fs.rmSync(path.join(root, BASELINE));
  expect(await attempt(root, 'playwright-pom baseline')).toMatchObject({ status: 2 });
  await run(root, 'playwright-pom baseline --accept');
  expect(recordedIn(root)).toEqual(['#a', '#b']);
});

it('stays true through migrate: a recorded fault is followed into its class, and a new one stays new', async () => {
  const brittle = (tag) => `div > ${tag}:nth-child(2) > b`;
  const root = await createGate('--host oxlint --preset strict', { 'tests/old.spec.ts': specWith('#a', brittle('p')) });
  writeFiles(root, { 'tests/old.spec.ts': specWith('#a', brittle('p'), brittle('i')) });
  expect(await run(root, 'playwright-pom migrate --write')).toContain(`Updated ${BASELINE}: 2 faults dropped`);
  expect(read(root, BASELINE)).not.toContain('no-selectors-in-specs');
  expect((await gate(root)).output.match(/no-brittle-selectors/g)).toHaveLength(1);
  expect(read(root, BASELINE).match(/div > \w/g)).toEqual(['div > p']);
});
