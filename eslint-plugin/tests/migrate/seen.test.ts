// Classes and names from what a trace shows. The sightings are written out here, and tests/traces reads real ones.
import { expect, it, vi } from 'vitest';
import { textOf } from '../../src/syntax/module.js';
import { membersIn, migrated, specOf } from './support/run.js';

const shown = vi.hoisted(() => ({ of: vi.fn() }));

vi.mock('../../src/cli/traces/sightings/sightings.js', async (original) => ({
  ...(await original()),
  NO_SIGHTINGS: shown,
}));

const region = (kind, more = {}) => ({ kind, by: 'role', classes: [], ...more });
const MAIN = region('main');
const ADDED = region('dialog', { heading: 'Item added' });

/** Each step is a locator, the address where it was used, and what was seen there. With no `around`, nothing was. */
async function seen(...steps) {
  shown.of = vi.fn((call) =>
    steps.flatMap(([locator, address, facts = {}], order) => {
      const { around, heading, ledTo, ...element } = facts;
      if (textOf(call) !== `page.${locator}` || !address) return [];
      const found = around && { tag: 'div', classes: [], isRegion: false, around, ...element };
      const screen = { address, query: {}, heading };
      return { test: 'works', order, action: 'hover', screen, element: found, ledTo };
    }),
  );
  const lines = [...new Set(steps.map(([locator]) => `await page.${locator}.hover();`))];
  return (await migrated({ 'tests/smoke.spec.ts': specOf(...lines) })).report;
}

it('gives each screen, the header, the footer and a dialog a class', async () => {
  const report = await seen(
    ["locator('#q')", '/', { around: [region('header'), region('search')], role: 'textbox', label: 'Search' }],
    ["locator('.hits')", '/search', { around: [MAIN] }],
    ["locator('.buy')", '/search', { around: [MAIN], ledTo: { dialog: ADDED } }],
    ["getByText('Added')", '/search'],
    ["locator('.forward')", '/search', { around: [ADDED], role: 'link', label: 'Go to cart' }],
    ["locator('.total')", '/cart', { around: [MAIN, region('header')] }],
    ["locator('.terms')", '/cart', { around: [region('footer'), region('nav')] }],
  );
  expect(membersIn(report)).toEqual({
    Header: ['searchField'],
    SearchPage: ['hits', 'buy'],
    ItemAddedDialog: ['addedText', 'goToCartLink'],
    CartPage: ['total'],
    Footer: ['terms'],
  });
  expect(report.classes.map(({ mark }) => mark)).toEqual(Array(5).fill('seen'));
});

it('takes two addresses with one heading for one screen, and a record for data', async () => {
  const report = await seen(
    ["locator('#user')", '/login', { around: [MAIN], heading: 'Welcome' }],
    ["locator('#pin')", '/payment/login', { around: [MAIN], heading: 'Welcome' }],
    ["getByText('Gone Girl')", '/books/17', { around: [MAIN], role: 'heading', heading: 'Gone Girl: A Novel' }],
  );
  expect(membersIn(report)).toEqual({ LoginPage: ['user', 'pin'], BookPage: ['heading'] });
});

it("reads no screen's element through another's class", async () => {
  const report = await seen(
    ["locator('.crumb')", '/tea', { around: [MAIN] }],
    ["locator('.crumb')", '/coffee', { around: [MAIN] }],
  );
  expect(membersIn(report)).toEqual({ CrumbSection: ['crumb'] });
});

it('places a line that no trace covers by its neighbours', async () => {
  const report = await seen(["locator('.total')", '/cart', { around: [MAIN] }], ["locator('.note')"]);
  expect(membersIn(report)).toEqual({ CartPage: ['total', 'note'] });
});
