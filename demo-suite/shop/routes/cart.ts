import { setTimeout as delay } from 'node:timers/promises';
import { Hono } from 'hono';
import { HTTPException } from 'hono/http-exception';
import type { Cart } from '../cart';
import { requestedBook } from '../requests';
import { addToCartBox } from '../views/add-to-cart-box';
import { cartContents } from '../views/cart';
import type { Markup } from '../views/markup';
import type { ShopEnv } from '../visitor';

/** What the browser script needs to update the page without loading it again. */
export interface CartUpdate {
  count: number;
  html: string;
}

async function cartUpdate(cart: Cart, markup: Markup): Promise<CartUpdate> {
  return { count: cart.count, html: (await markup).toString() };
}

export function cartRoutes(latencyMs: number): Hono<ShopEnv> {
  return new Hono<ShopEnv>()
    .use(async (_c, next) => {
      await next();
      await delay(latencyMs);
    })
    .post('/:isbn', async (c) => {
      const { cart } = c.var.visitor;
      const book = requestedBook(c.req.param('isbn'));
      cart.add(book);
      return c.json(await cartUpdate(cart, addToCartBox(book, cart)));
    })
    .delete('/:isbn', async (c) => {
      const { cart } = c.var.visitor;
      const book = requestedBook(c.req.param('isbn'));
      if (!cart.has(book)) throw new HTTPException(404, { message: `The cart does not hold ${book.isbn}.` });
      cart.remove(book);
      return c.json(await cartUpdate(cart, cartContents(cart)));
    });
}
