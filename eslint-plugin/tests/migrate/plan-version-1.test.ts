// A plan that an earlier release saved keeps its names and groups, although today's proposal is another.
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { createProject } from '../support/scratch.js';
import { membersIn, readTree, runMigrate } from './support/run.js';
import { SUITE } from './support/version-1-suite.js';

const STORED = fs.readFileSync(path.join(import.meta.dirname, 'support/version-1-plan.json'), 'utf8');

const sorted = (homes) =>
  Object.fromEntries(Object.entries(homes).map(([name, own]) => [name, [...(own as [])].sort()]));
const classIn = (plan, name) => plan.classes.find((planned) => planned.name === name);

function renameAll(plan) {
  for (const planned of plan.classes.filter(({ name }) => name !== 'ShelfPage')) {
    const name = `My${[...planned.name].reverse().join('')}`;
    Object.assign(planned, { name, file: `po/${name}.ts` });
    for (const member of planned.members) member.name += 'Renamed';
  }
}

function dropTexts(plan) {
  for (const member of plan.classes.flatMap(({ members }) => members)) delete member.locator;
}

function regroup(plan) {
  const moved = [...classIn(plan, 'SharedElements').members.splice(0, 2), classIn(plan, 'HoldsPage').members.shift()];
  plan.classes.push({ name: 'Desk', file: 'po/Desk.ts', members: moved });
}

async function run(edits, files = {}) {
  const plan = JSON.parse(STORED);
  for (const edit of edits) edit(plan);
  const root = createProject({ ...SUITE, ...files, 'plan.json': JSON.stringify(plan) });
  return { plan, root, ...(await runMigrate(root, '--plan', 'plan.json', '--write', '--json')) };
}

it.each([
  ['as it was saved', []],
  ['renamed', [renameAll]],
  ['regrouped', [regroup]],
  ['without its locators', [dropTexts]],
  ['regrouped and renamed', [regroup, renameAll]],
])('applies %s', async (_, edits) => {
  const { plan, code, out, err } = await run(edits);
  expect([code, err]).toEqual([0, '']);
  const report = JSON.parse(out);
  const wanted = plan.classes.map(({ name, members }) => [name, members.map((member) => member.name)]);
  expect(sorted(membersIn(report))).toEqual(sorted(Object.fromEntries(wanted)));
  expect(report.classes.map(({ file }) => file).sort()).toEqual(plan.classes.map(({ file }) => file).sort());
  expect(report.left).toEqual([]);
});

it('asks for the locators, where a class has lost those and also the name that its ids were hashed with', async () => {
  const { code, err } = await run([renameAll, dropTexts]);
  expect([code, err]).toEqual([2, expect.stringContaining('signInRenamed needs a "locator"')]);
});

it('only warns of a key that it does not know', async () => {
  const { code, err } = await run([(plan) => (plan.classes[0].note = 'ours')]);
  expect([code, err]).toEqual([0, 'Warning about the plan: ShelfPage has the unknown key "note".']);
});

it('sends each line to the class that it was saved for, where two have its locator', async () => {
  const files = readTree((await run([dropTexts])).root);
  expect(files['tests/fines.spec.ts']).toContain("springFairPage.text('Overdue atlas')");
  expect(files['tests/holds.spec.ts']).toContain("holdsPage.text('Emma')");
  expect(files['pages/SpringFairPage.ts']).toContain('new PayOffer(');
  expect(files['pages/HoldsPage.ts']).toContain('new HoldsDialog(');
});

it.each([
  ['it does not list', "getByLabel('Title')", "getByLabel('Author').or(page.getByLabel('Title'))"],
  ['no spec needs HoldsPage.titleField', "await page.getByLabel('Title').fill('Emma');", "console.log('Emma');"],
])('is stale after the specs have changed: %s', async (message, from, to) => {
  const { code, err } = await run([], { 'tests/holds.spec.ts': SUITE['tests/holds.spec.ts'].replace(from, to) });
  expect([code, err]).toEqual([2, expect.stringContaining(message)]);
});
