import { html } from 'hono/html';
import type { Book } from '../catalogue';
import { labelOf } from '../facets';
import { formatEuros } from '../money';
import { cartItemUrl, coverUrl, PATHS, productUrl } from '../urls';
import type { Visitor } from '../visitor';
import { layout } from './layout';
import type { Markup } from './markup';

export function productPage(visitor: Visitor, book: Book): Markup {
  const url = productUrl(book);
  const format = labelOf('format', book.format);
  return layout(
    visitor,
    book.title,
    html`<nav class="breadcrumbs" aria-label="Asukoht">
        <a href="${PATHS.home}">Avaleht</a> / <span class="pb-loc-last">${book.title} (${format})</span>
      </nav>
      <article class="product-details" itemscope>
        <img class="cover" src="${coverUrl(book)}" alt="" />
        <div>
          <h1 itemprop="name"><a href="${url}">${book.title}</a></h1>
          <p class="book-author" itemprop="author">${book.author}</p>
          <p itemprop="description">${book.description}</p>
          <ul class="book-features">
            <li>ISBN: <span itemprop="isbn">${book.isbn}</span></li>
            <li>Formaat: ${format}</li>
            <li>Keel: ${labelOf('mlanguage', book.mlanguage)}</li>
          </ul>
          <p class="price">Hind: ${formatEuros(book.priceCents)}*</p>
          <a id="btn_addtocart" class="btn" href="${url}" data-func="add2cart" data-item="${cartItemUrl(book)}"
            >Lisa ostukorvi</a
          >
          <p class="book-features">* Sisaldab käibemaksu.</p>
        </div>
      </article>`,
  );
}
