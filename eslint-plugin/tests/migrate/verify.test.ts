// The check of migrate's own output, given a writer that makes mistakes.
import { expect, it, vi } from 'vitest';
import { createProject } from '../support/scratch.js';
import { readTree, runMigrate, specOf } from './support/run.js';

const mistake = vi.hoisted(() => ({ from: '', to: '' }));

vi.mock('../../src/cli/migrate/engine/write/changes.js', async (original) => {
  const real = await original();
  const spoil = (change) => ({ ...change, text: change.text.replace(mistake.from, mistake.to) });
  return { ...real, changesFor: (...args) => real.changesFor(...args).map(spoil) };
});

const SPEC = 'tests/cart.spec.ts';
const FILES = {
  [SPEC]: specOf(
    'const [one, two] = [await page.context().newPage(), await page.context().newPage()];',
    "await page.click('#pay');",
    "await one.getByRole('link', { name: 'Help' }).hover();",
    'await page.getByText(one.url()).hover();',
    "await page.locator('#logo').hover();",
  ),
};

it.each([
  ['another selector', "'#pay'", "'#buy'", [5]],
  ['no first()', "'#pay').first()", "'#pay')", [5]],
  ['another option', "'Help' });", "'Help', exact: true });", [6]],
  ['another tab', 'new CartPage(one)', 'new CartPage(two)', [6]],
  ['another argument', 'Text(one.url())', 'Text(two.url())', [7]],
])('leaves in place what would get %s, and moves the rest', async (_, from, to, lines) => {
  Object.assign(mistake, { from, to });
  const { moved, left } = JSON.parse((await runMigrate(createProject(FILES), '--json')).out);
  expect(left.map(({ line, reason }) => [line, reason])).toEqual(lines.map((line) => [line, 'unproven']));
  expect(moved).toBe(3);
});

it('writes nothing if its output does not parse', async () => {
  Object.assign(mistake, { from: 'export class', to: 'export klass' });
  const root = createProject(FILES);
  expect(await runMigrate(root, '--write')).toMatchObject({ code: 1, err: expect.stringContaining('does not parse') });
  expect(readTree(root)[SPEC]).toBe(FILES[SPEC]);
});
