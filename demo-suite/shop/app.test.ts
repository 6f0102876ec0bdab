import { describe, expect, test } from 'vitest';
import { createShop } from './app';
import { CATALOGUE } from './catalogue';
import { FACET_NAMES, valuesOf } from './facets';
import { productUrl } from './urls';

const SEARCH = '/cgi-bin/shop/searchbooks.html';
const CART = '/cgi-bin/shop/ord/basket.html';
const GONE_GIRL = '9780307588371';
const FELLOWSHIP = '9780008802370';

const shop = createShop({ cartLatencyMs: 0 });
const pageAt = async (url) => (await shop.request(url)).text();
const hitCount = async (query) => Number(/sb-results-total">(\d+)/.exec(await pageAt(`${SEARCH}?${query}`))?.[1] ?? 0);
const textsOf = (page, className) =>
  [...page.matchAll(new RegExp(`class="${className}">([^<]*)`, 'g'))].map((m) => m[1].trim());

async function newVisitor() {
  const [cookie] = (await shop.request('/')).headers.get('set-cookie').split(';');
  const send = (method, url) => shop.request(url, { method, headers: { cookie } });
  return {
    add: (isbn) => send('POST', `/api/cart/${isbn}`),
    remove: (isbn) => send('DELETE', `/api/cart/${isbn}`),
    open: async (url) => (await send('GET', url)).text(),
  };
}

describe('catalogue', () => {
  test('every book has an ISBN of its own, whole cents and known facet values', () => {
    expect(new Set(CATALOGUE.map((book) => book.isbn)).size).toBe(CATALOGUE.length);
    for (const book of CATALOGUE) {
      expect(Number.isInteger(book.priceCents), book.title).toBe(true);
      for (const facet of FACET_NAMES) expect([...valuesOf(facet), undefined]).toContain(book[facet]);
    }
  });

  test('every book has a page, whatever the slug', async () => {
    for (const book of CATALOGUE)
      expect(textsOf(await pageAt(productUrl(book)), 'price')[0]).toMatch(/^Hind: \d+,\d\d €\*$/);
    expect(await pageAt(`/anything-db-${GONE_GIRL}.html`)).toContain('Gone Girl: A Novel');
  });
});

describe('search', () => {
  test.each([
    ['harry potter', 7],
    ['  POTTER   harry ', 7],
    ['tolkien', 3],
    ['lord of the rings', 3],
    ['TÕDE', 1],
  ])('"%s" finds at least %i', async (keyword, least) => {
    expect(await hitCount(`tt=${encodeURIComponent(keyword)}`)).toBeGreaterThanOrEqual(least);
  });

  test.each(['tt=xqzwmfkj', 'tt=.*', 'tt=9789999999991', 'tt=tolkien&database=estonian2'])(
    '%s finds nothing',
    async (query) => {
      expect(await pageAt(`${SEARCH}?${query}`)).toContain('raamatut ei leitud');
    },
  );

  test.each([GONE_GIRL, '978-0-307-58837-1'])('the ISBN %s leads straight to its product', async (isbn) => {
    const response = await shop.request(`${SEARCH}?tt=${isbn}`);
    expect(response.headers.get('location')).toBe(`/gone-girl-a-novel-db-${GONE_GIRL}.html`);
  });

  test('each facet link promises the number of hits that it leads to', async () => {
    const page = await pageAt(`${SEARCH}?database=musicsales&instrument=Guitar`);
    const links = [...page.matchAll(/href="[^"?]*\?([^"]*)">[^<]* \((\d+)\)</g)];
    expect(links.length).toBeGreaterThan(3);
    for (const [, query, count] of links) expect(await hitCount(query.replaceAll('&amp;', '&'))).toBe(Number(count));
  });

  test.each(['tt', 'format'])('markup in %s stays text', async (parameter) => {
    const page = await pageAt(`${SEARCH}?${parameter}=${encodeURIComponent('"><b>bold</b>')}`);
    expect(page).toContain('&quot;&gt;&lt;b&gt;bold');
    expect(page).not.toContain('<b>');
  });
});

describe('cart', () => {
  test('lists books in the order added, and adds up quantities and prices', async () => {
    const visitor = await newVisitor();
    for (const isbn of [GONE_GIRL, FELLOWSHIP, GONE_GIRL]) await visitor.add(isbn);
    const page = await visitor.open(CART);
    expect(textsOf(page, 'subtotal')).toEqual(['35,80 €', '15,40 €']);
    expect(textsOf(page, 'o-value')).toEqual(['3', '51,20 €']);
  });

  test('removing the last book leaves an empty cart', async () => {
    const visitor = await newVisitor();
    await visitor.add(GONE_GIRL);
    const { count, html } = await (await visitor.remove(GONE_GIRL)).json();
    expect(count).toBe(0);
    expect(textsOf(html, 'o-value')).toEqual(['0', '0,00 €']);
  });

  test('belongs to one visitor', async () => {
    const [buyer, browser] = [await newVisitor(), await newVisitor()];
    await buyer.add(GONE_GIRL);
    expect(textsOf(await buyer.open('/'), 'cart-bubble')).toEqual(['1']);
    expect(textsOf(await browser.open('/'), 'cart-bubble')).toEqual(['0']);
  });

  test('a book in the cart has no add link among the results', async () => {
    const visitor = await newVisitor();
    expect(await visitor.open(`${SEARCH}?tt=gone+girl`)).toContain('Lisa ostukorvi');
    await visitor.add(GONE_GIRL);
    expect(await visitor.open(`${SEARCH}?tt=gone+girl`)).not.toContain('Lisa ostukorvi');
  });
});

test('the cookie banner stays until it is answered', async () => {
  const answered = await shop.request('/', { headers: { cookie: 'consent=no' } });
  expect(await pageAt('/')).toContain('Nõustun');
  expect(await answered.text()).not.toContain('Nõustun');
});

test('the switch to Estonian leads home', async () => {
  expect((await shop.request('/cgi-bin/shop/locale.html?k=est&v=est')).headers.get('location')).toBe('/');
});

test.each([
  ['GET', '/book-db-9789999999991.html', 404, 'No product has the ISBN 9789999999991'],
  ['GET', '/book-db-12.html', 400, 'not a 13-digit ISBN'],
  ['GET', '/nowhere', 404, 'Nothing answers GET /nowhere'],
  ['GET', '/%E0%A4%A', 404, 'Nothing answers GET'],
  ['GET', '/covers/none', 400, 'not a 13-digit ISBN'],
  ['GET', `${SEARCH}?format=Vinyl`, 400, 'Use one of: Paperback'],
  ['GET', `${SEARCH}?tt=${'a'.repeat(201)}`, 400, 'at most 200 characters'],
  ['GET', '/cgi-bin/shop/locale.html?v=fin', 400, 'The only language'],
  ['POST', '/api/cart/9789999999991', 404, 'No product has the ISBN'],
  ['POST', '/api/cart/abc', 400, 'not a 13-digit ISBN'],
  ['DELETE', `/api/cart/${GONE_GIRL}`, 404, 'The cart does not hold'],
])('%s %s is refused with %i', async (method, url, status, reason) => {
  const response = await shop.request(url, { method });
  expect(response.status).toBe(status);
  expect(await response.text()).toContain(reason);
});
