import { html } from 'hono/html';
import type { Cart } from '../cart';
import type { Book } from '../catalogue';
import { labelOf } from '../facets';
import { formatEuros } from '../money';
import { findBooks, type Search } from '../search';
import { cartItemUrl, coverUrl, productUrl } from '../urls';
import type { Visitor } from '../visitor';
import { filterPanel } from './filters';
import { layout } from './layout';
import type { Markup } from './markup';

const NO_HITS = 'Teie poolt sisestatud märksõnale vastavat raamatut ei leitud. Palun proovige uuesti!';

export function resultsPage(visitor: Visitor, search: Search): Markup {
  const books = findBooks(search);
  const database = search.filters.database ?? books[0]?.database ?? 'english2';
  return layout(
    visitor,
    'Otsingu tulemused',
    html`<div class="columns">
      <div class="col-left">${filterPanel(search)}</div>
      <div class="col-right">
        <div class="search-results-wrap srdb-${database}">
          <h2><i>Otsingu tulemused</i></h2>
          ${books.length > 0 ? hitList(books, visitor.cart) : html`<div class="msg msg-info">${NO_HITS}</div>`}
        </div>
      </div>
    </div>`,
  );
}

function hitList(books: Book[], cart: Cart): Markup {
  return html`<div>Otsingu vasteid leitud: <span class="sb-results-total">${books.length}</span></div>
    <div class="booklist-wrap">
      <ul class="book-list">
        ${books.map((book, index) => html`<li class="list-item">${productCard(book, index + 1, cart)}</li>`)}
      </ul>
    </div>`;
}

function productCard(book: Book, position: number, cart: Cart): Markup {
  const url = productUrl(book);
  const numberedTitle = `${position}. ${book.title}`;
  const addLink = html`<a class="btn btn-add2cart" href="${url}" data-func="add2cart" data-item="${cartItemUrl(book)}"
    >Lisa ostukorvi</a
  >`;
  return html`<div class="product">
    <a class="book-img-link" href="${url}"><img class="cover" src="${coverUrl(book)}" alt="${book.title}" /></a>
    <div class="book-desc-wrap">
      <div class="book-title-wrap">
        <h3><a class="book-title" href="${url}" title="${book.title}">${numberedTitle}</a></h3>
      </div>
      <div class="book-author">${book.author}</div>
      <div class="book-features"><span>${labelOf('format', book.format)}</span>, ISBN ${book.isbn}</div>
      <div class="book-desc-short"><span>${book.description}</span></div>
    </div>
    <div class="book-buy">
      <span class="book-price price">${formatEuros(book.priceCents)}</span>
      ${cart.has(book) ? html`<span class="in-cart">Lisatud</span>` : addLink}
    </div>
  </div>`;
}
