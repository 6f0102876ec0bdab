import { html } from 'hono/html';
import type { Book } from '../catalogue';
import { formatEuros } from '../money';
import { coverUrl, productUrl } from '../urls';
import type { Markup } from './markup';

export function bookTiles(books: readonly Book[]): Markup {
  return html`<ul class="tiles">
    ${books.map(
      (book) =>
        html`<li>
          <a class="book-img-link" href="${productUrl(book)}"
            ><img class="cover" src="${coverUrl(book)}" alt="${book.title}"
          /></a>
          <span class="tile-title">${book.title}</span>
          <span class="price">${formatEuros(book.priceCents)}</span>
        </li>`,
    )}
  </ul>`;
}
