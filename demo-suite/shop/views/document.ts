import { html } from 'hono/html';
import type { Markup } from './markup';

export function htmlDocument(title: string, body: Markup): Markup {
  // The script is not deferred: a link must work from the moment it can be clicked.
  return html`<!doctype html>
    <html lang="et">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title} | Krisostomus (Kriso stand-in)</title>
        <link rel="icon" href="data:," />
        <link rel="stylesheet" href="/shop.css" />
        <script src="/shop.js"></script>
      </head>
      <body>
        <p class="stand-in-notice" lang="en">
          A local stand-in for kriso.ee, made for tests. Nothing here is for sale.
        </p>
        ${body}
      </body>
    </html>`;
}
