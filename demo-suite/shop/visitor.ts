import { randomUUID } from 'node:crypto';
import type { MiddlewareHandler } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';
import { Cart } from './cart';

export interface Visitor {
  cart: Cart;
  hasAnsweredCookieBanner: boolean;
}

export interface ShopEnv {
  Variables: { visitor: Visitor };
}

/** Ties a cart to a session cookie, so each browser context has its own and tests can run in parallel. */
export function recogniseVisitor(): MiddlewareHandler<ShopEnv> {
  const carts = new Map<string, Cart>();

  return async (c, next): Promise<void> => {
    let cart = carts.get(getCookie(c, 'cart') ?? '');
    if (!cart) {
      const id = randomUUID();
      cart = new Cart();
      carts.set(id, cart);
      setCookie(c, 'cart', id, { httpOnly: true, sameSite: 'Lax' });
    }
    c.set('visitor', { cart, hasAnsweredCookieBanner: getCookie(c, 'consent') !== undefined });
    // Every page shows the cart, so going back must not bring up a stale copy.
    c.header('Cache-Control', 'no-store');
    await next();
  };
}
