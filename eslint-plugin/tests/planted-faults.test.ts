import path from 'node:path';
import { expect, test } from 'vitest';
import { plantFaults } from '../bench/accuracy/planted-faults.js';
import { createProject } from './support/project.js';

async function plantedIn(body, kind) {
  const suite = createProject({
    'package.json': '{}',
    'cart.js': `export class Cart {
      constructor(page, expect) { this.page = page; this.expect = expect }
      async open() { await this.page.goto('/cart') }
      async showsTotal() { await this.expect(this.page).toHaveTitle('Cart') }
      async hasRows() {
        if (await this.page.isHidden('tr')) throw new Error(
          'No rows'
        )
        else await this.open()
      }
    }`,
    'cart.spec.js': `import { expect, test } from '@playwright/test'
      import { checkA11y } from 'axe-playwright'
      import { Cart } from './cart.js'
      test('a', async ({ page }) => {
        const cart = new Cart(page, expect)
        ${body}
      })`,
  });
  return (await plantFaults(suite, path.join(suite, '../planted'), kind)).map(({ isFound }) => isFound);
}

test.for(['cart.showsTotal()', 'checkA11y(page)', 'cart.hasRows()'])('takes the check out of %s', async (call) => {
  expect(await plantedIn(`await ${call}`, 'test with no check')).toEqual([true]);
});

test('leaves an await that keeps a line apart from the one before it', async () => {
  expect(await plantedIn('await cart.open()\nawait [cart][0].open()', 'dropped await')).toEqual([true, true]);
});
