import { Hono } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { assetRoutes } from './routes/assets';
import { cartRoutes } from './routes/cart';
import { pageRoutes } from './routes/pages';
import { PATHS } from './urls';
import { errorPage } from './views/error';
import { recogniseVisitor, type ShopEnv } from './visitor';

export function createShop({ cartLatencyMs }: { cartLatencyMs: number }): Hono<ShopEnv> {
  return new Hono<ShopEnv>()
    .route('/', assetRoutes())
    .use(recogniseVisitor())
    .route(PATHS.cartItems, cartRoutes(cartLatencyMs))
    .route('/', pageRoutes())
    .notFound((c) => c.html(errorPage(404, `Nothing answers ${c.req.method} ${c.req.path}.`), 404))
    .onError((error, c) => {
      if (error instanceof HTTPException) return c.html(errorPage(error.status, error.message), error.status);
      console.error(error);
      return c.html(errorPage(500, 'The shop failed. Its log says why.'), 500);
    });
}
