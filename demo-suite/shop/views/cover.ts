import { html } from 'hono/html';
import type { Book } from '../catalogue';
import type { Markup } from './markup';

const CLOTH_COLOURS = ['#27484f', '#7a2e2e', '#2f3e66', '#7d5a1e', '#44562f', '#56345c', '#8a4526'];

/** A plain cloth binding drawn from the book's own data, so the shop needs no artwork. */
export function coverImage(book: Book): Markup {
  const serial = Number(book.isbn.slice(0, -1));
  const cloth = CLOTH_COLOURS[serial % CLOTH_COLOURS.length];
  const lines = book.title.replace(/ \(.*/, '').match(/\S.{0,13}(?=\s|$)|\S+/g) ?? [];
  return html`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 300">
    <rect width="200" height="300" fill="${cloth}" />
    <rect width="10" height="300" opacity="0.25" />
    <rect x="22" y="14" width="164" height="272" fill="none" stroke="#e8d5a5" />
    <g fill="#f8efd9" font-family="Georgia, serif" text-anchor="middle">
      ${lines.map((line, index) => html`<text x="104" y="${80 + index * 26}" font-size="18">${line}</text>`)}
      <text x="104" y="258" font-size="12">${book.author}</text>
    </g>
  </svg>`;
}
