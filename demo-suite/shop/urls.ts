import type { Book } from './catalogue';
import { FACET_NAMES } from './facets';
import type { Search } from './search';

export const PATHS = {
  home: '/',
  search: '/cgi-bin/shop/searchbooks.html',
  music: '/muusika-ja-noodid.html',
  cart: '/cgi-bin/shop/ord/basket.html',
  locale: '/cgi-bin/shop/locale.html',
  cartItems: '/api/cart',
} as const;

export function searchUrl({ keyword, filters }: Search): string {
  const query = new URLSearchParams(keyword ? { tt: keyword } : {});
  for (const facet of FACET_NAMES) {
    const value = filters[facet];
    if (value !== undefined) query.set(facet, value);
  }
  return `${PATHS.search}?${query.toString()}`;
}

export function productUrl(book: Book): string {
  const withoutAccents = book.title.normalize('NFD').replace(/\p{Mark}/gu, '');
  const words = withoutAccents.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  return `/${words.join('-')}-db-${book.isbn}.html`;
}

export function coverUrl(book: Book): string {
  return `/covers/${book.isbn}`;
}

export function cartItemUrl(book: Book): string {
  return `${PATHS.cartItems}/${book.isbn}`;
}
