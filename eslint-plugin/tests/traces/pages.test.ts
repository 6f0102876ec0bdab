// What is made of a page's markup, and what is kept back.
import { describe, expect, it } from 'vitest';
import { createProject } from '../support/scratch.js';
import { entriesOf, pageWith, SOURCE, TARGET, zipOf } from './support/archives.js';
import { sightingsFor } from './support/sightings.js';

const BUTTON = ['BUTTON', TARGET, 'Pay'];
const inside = (...wrappers) =>
  wrappers.reduceRight((inner, [tag, attributes = {}]) => [tag, attributes, inner], BUTTON);

/** The sighting of the last command. */
async function seen(commands, source = SOURCE) {
  const root = createProject({ 'cart.spec.ts': source, 'traces/trace.zip': zipOf(entriesOf(commands, { source })) });
  return (await sightingsFor(root, 'traces', 'cart.spec.ts'))("page.click('#pay')").at(-1);
}

it.each([
  [
    ['header', 'nav'],
    [['HEADER'], ['NAV']],
  ],
  [['header?'], [['DIV', { id: 'header' }]]],
  [['footer?'], [['DIV', { class: 'wide siteFooter' }]]],
  [['main'], [['MAIN'], ['HEADER']]],
  [[], [['ARTICLE'], ['FOOTER']]],
  [[], [['DIV', { class: 'card-header row has-modal' }]]],
  [
    ['dialog?'],
    [
      ['DIV', { class: 'modal' }],
      ['DIV', { class: 'modal-content' }],
      ['DIV', { class: 'modal-footer' }],
    ],
  ],
  [
    ['dialog'],
    [
      ['DIV', { id: 'lightbox' }],
      ['DIV', { role: 'dialog' }],
    ],
  ],
  [
    ['aside?', 'listitem'],
    [['DIV', { 'data-testid': 'sidebar' }], ['UL'], ['LI']],
  ],
  [
    ['search', 'table', 'row'],
    [['FORM', { role: 'search' }], ['TABLE'], ['TR']],
  ],
])('finds %j around %j', async (expected, wrappers) => {
  const { element } = await seen([{ html: pageWith(inside(...wrappers)) }]);
  expect(element.around.map(({ kind, by }) => kind + (by === 'name' ? '?' : ''))).toEqual(expected);
});

it.each([
  ['Close', [['BUTTON', { ...TARGET, 'aria-label': 'Close' }, '×']]],
  ['Cart', [['A', { ...TARGET, href: '/' }, ['IMG', { alt: 'Cart' }]]]],
  [
    'City',
    [
      ['LABEL', { for: 'a' }, 'City'],
      ['INPUT', { ...TARGET, id: 'a', placeholder: 'Oslo' }],
    ],
  ],
  ['Notes', [['LABEL', {}, 'Notes', ['TEXTAREA', TARGET, 'private']]]],
  [undefined, [['INPUT', { ...TARGET, value: 'private' }]]],
  [undefined, [['P', TARGET, 'private']]],
])('labels an element %s', async (label, body) => {
  const sighting = await seen([{ html: pageWith(...body) }]);
  expect(sighting.element.label).toBe(label);
  expect(JSON.stringify(sighting)).not.toContain('private');
});

it("takes the screen's own heading, not that of the site or a dialog", async () => {
  const others = [
    ['HEADER', {}, ['H1', {}, 'Shop']],
    ['DIV', { role: 'dialog' }, ['H1', {}, 'Sure?']],
    ['H1', { hidden: '' }, 'Oops'],
  ];
  const { screen } = await seen([{ html: pageWith(...others, ['H2', {}, 'Basket']) }]);
  expect(screen.heading).toBe('Basket');
});

describe('typed text', () => {
  const typing = (value) => ({ method: 'fill', params: { selector: '#pay', value } });
  const showing = (text, url?) => ({
    url,
    html: pageWith(['H1', {}, `Hello ${text}`], ['A', { ...TARGET, id: text, class: text, href: `/u/${text}` }, text]),
  });

  it.each([
    ['Ada Lovelace', 'Ada'],
    ['Ada Lovelace', 'ada-lovelace'],
    ['Jürgen', 'JURGEN'],
    ['grace@example.test', 'grace'],
    ['4111 1111 1111 1111', '4111111111111111'],
    ['swordfish', 'xswordfishx'],
    ['山田太郎', '山田太郎さん'],
    ['other', 'someone@example.test'],
    ['other', 'f3a9c1e07b5d42868c1f0e9d'],
  ])('%s does not leave the trace as %s', async (typed, echo) => {
    const sighting = await seen([typing(typed), showing(echo, `http://shop.test/users/${echo}?tab=${echo}&view=list`)]);
    expect(sighting.screen).toMatchObject({ address: '/users/*', query: { tab: '', view: 'list' }, heading: 'Hello' });
    expect(JSON.stringify(sighting)).not.toContain(echo);
  });

  it('is joined up from single keys', async () => {
    const keys = [...'zebra'].map((key) => ({ method: 'press', params: { selector: '#pay', key } }));
    expect(JSON.stringify(await seen([...keys, showing('zebra')]))).not.toContain('zebra');
  });

  it('does not take with it a word that the page showed before', async () => {
    const { screen } = await seen([
      showing('projects'),
      typing('two projects'),
      showing('projects', 'http://shop.test/projects'),
    ]);
    expect(screen.address).toBe('/projects');
  });

  it("does not take with it an address of the suite's code", async () => {
    const { screen } = await seen(
      [typing('admin'), { url: 'http://shop.test/admin/users' }],
      `${SOURCE}const home = '/admin';\n`,
    );
    expect(screen.address).toBe('/admin/users');
  });

  it('is not all that an address loses', async () => {
    const { screen } = await seen([{ url: 'https://me:pw@shop.test:8443/app;jsessionid=1#/orders/12?token=abc' }]);
    expect(screen).toMatchObject({ address: '/app#/orders/12', query: { token: '' } });
  });
});
