import { Hono } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { requestedBook, requestedSearch } from '../requests';
import { findByTypedIsbn } from '../search';
import { PATHS, productUrl } from '../urls';
import { cartPage } from '../views/cart';
import { homePage } from '../views/home';
import { musicPage } from '../views/music';
import { productPage } from '../views/product';
import { resultsPage } from '../views/results';
import type { ShopEnv } from '../visitor';

export function pageRoutes(): Hono<ShopEnv> {
  return new Hono<ShopEnv>()
    .get(PATHS.home, (c) => c.html(homePage(c.var.visitor)))
    .get(PATHS.music, (c) => c.html(musicPage(c.var.visitor)))
    .get(PATHS.cart, (c) => c.html(cartPage(c.var.visitor)))
    .get(PATHS.search, (c) => {
      const search = requestedSearch(c.req.query());
      const book = findByTypedIsbn(search.keyword);
      return book ? c.redirect(productUrl(book)) : c.html(resultsPage(c.var.visitor, search));
    })
    .get(PATHS.locale, (c) => {
      if (c.req.query('v') !== 'est') throw new HTTPException(400, { message: 'The only language is v=est.' });
      return c.redirect(PATHS.home);
    })
    .get('/:page', (c) => {
      const isbn = /-db-([^-]*)\.html$/.exec(c.req.param('page'))?.[1];
      return isbn === undefined ? c.notFound() : c.html(productPage(c.var.visitor, requestedBook(isbn)));
    });
}
