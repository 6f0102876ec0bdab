import { testRule } from '../../tests/support/rule-tester.js';

const TYPES = `import type { Locator, Page } from '@playwright/test';`;
const card = (members, parameters = 'private page: Page, private root: Locator') =>
  `${TYPES} export class Card { constructor(${parameters}) {} ${members} }`;
const FROM_PAGE = `get title() { return this.page.locator('.title'); }`;

testRule('scoped-component-locators', {
  filename: 'components/Card.ts',
  files: { 'components/Widget.ts': `${TYPES} export class Widget { constructor(protected root: Locator) {} }` },
  errors: 'unscoped',
  valid: {
    'narrowed to the root': `import type { Locator } from '@playwright/test'; export class Card { constructor(private root: Locator) {}
      get price() { return this.root.page().getByTestId('price').first().within(this.root); }
      get buy() { return this.root.page().getByRole('button').and(this.root.getByTitle('Buy')); } }`,
    'a menu that a method opens, and the end of the body': card(`async pick() {
        await this.root.click();
        const menuItem = this.page.getByText('Edit');
        await this.page.locator('body > div').last().locator(menuItem).click();
      }`),
    'an optional property of a parameter is no root': card(
      FROM_PAGE,
      'private page: Page, { scope }: { scope?: Locator }',
    ),
    'a defaulted options object holds no root': card(
      FROM_PAGE,
      'private page: Page, { scope }: { scope: Locator } = defaults',
    ),
    'from the root': card(`get title() { return this.root.locator('.title').getByText('a'); }`),
    'the page for input': card(`close() { return this.root.page().keyboard.press('Escape'); }`),
    'a page locator matched within the root': card(
      `get starred() { return this.root.filter({ has: this.page.getByAltText('Star') }); }`,
    ),
    'parts drawn outside the root': card(`get choices() { return this.page.getByRole('option'); }
      get popup() { return this.page.locator('.cdk-overlay-pane'); }`),
    'a static method that finds the root': card(
      `static first(page: Page) { return new Card(page, page.locator('.card')); }`,
    ),
    'a page object with no root': card(FROM_PAGE, 'private page: Page'),
    'an optional Locator is no root': card(FROM_PAGE, 'private page: Page, private scope?: Locator'),
    'a defaulted Locator is no root': card(
      FROM_PAGE,
      `private page: Page, private logo: Locator = page.locator('.logo')`,
    ),
    'an inferred default is no root': card(FROM_PAGE, `private page: Page, readonly logo = page.locator('.logo')`),
    'a Locator that may be undefined is no root': card(
      FROM_PAGE,
      'private page: Page, private scope: Locator | undefined',
    ),
  },
  invalid: {
    'a root in an options object': card(
      `get title() { return this.page.«locator('.title')»; }`,
      'private page: Page, { root }: { root: Locator }',
    ),
    'a menu that a getter names': card(`get menu() { return this.page.«locator('.menu')»; }`),
    'from a page of its own': {
      code: card(`get title() { return this.page.«getByRole('heading', { level: 2 })»; }`),
      errors: { messageId: 'unscoped', data: { code: `getByRole('heading', { level: 2 })`, owner: 'Card' } },
    },
    "from the root's page, once per chain": card(
      `get title() { return this.root.page().«locator('.head')».locator('h2'); }`,
    ),
    'a selector-first action': card(`rename(text: string) { return this.page.«fill('.title'», text); }`),
    'an alternative that leaves the root': card(
      `get title() { return this.root.locator('h2').or(this.page.«locator('h1')»); }`,
    ),
    'a root from a base class in another file': `import { Widget } from './Widget';
      export class Card extends Widget { get title() { return this.root.page().«locator('h2')»; } }`,
    'a factory': `${TYPES} export const createCard = (root: Locator) => ({ open: () => root.page().«click('.open')» });`,
    'a root typed in JSDoc': `export class Card {
      /** @param {import('@playwright/test').Locator} root */
      constructor(root) { this.title = root.page().«locator('h2')»; }
    }`,
  },
});
