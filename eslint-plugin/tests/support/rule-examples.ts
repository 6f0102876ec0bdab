// The examples on a rule's page, as small projects.
import { codeBlocksOf, filesIn } from './markdown.js';

/** What the examples may import without showing it. */
const BACKDROP = {
  'tests/fixtures.ts': `
    import { test as base } from '@playwright/test';
    import { CartPage } from '../pages/CartPage';

    export { expect } from '@playwright/test';
    export const test = base.extend<{ cartPage: CartPage }>({ cartPage: ({ page }, use) => use(new CartPage(page)) });
  `,
  'pages/CartPage.ts': `
    import { expect, type Page } from '@playwright/test';

    export class CartPage {
      constructor(private readonly page: Page) {}
      get total() { return this.page.getByTestId('total'); }
      private get rows() { return this.page.getByRole('row'); }
      private get removeButton() { return this.page.getByRole('button', { name: 'Remove all' }); }
      async open() { await this.page.goto('/cart'); }
      async removeAll() { await this.removeButton.click(); }
      async openEmpty() { await this.open(); await this.removeAll(); }
      async hasItems() { return this.rows.first().isVisible(); }
      async verifyEmpty() { await expect(this.rows).toHaveCount(0); }
    }
  `,
};

function markedLines(name, text) {
  return text.split('\n').flatMap((line, index) => (/^\s*\/\/ Reported/.test(line) ? `${name}:${index + 2}` : []));
}

/** One example a section: the files it `shows`, all its `files`, and the places where a report is `due`. */
export function examplesOf(rule) {
  const blocks = codeBlocksOf(`docs/rules/${rule}.md`);
  let files = BACKDROP;
  return [...new Set(blocks.map(({ section }) => section))].map((section) => {
    const shown = filesIn(blocks.filter((block) => block.section === section));
    files = { ...files, ...shown };
    const due = Object.entries(shown).flatMap(([name, text]) => markedLines(name, text));
    return { section, shows: Object.keys(shown), files, due };
  });
}
