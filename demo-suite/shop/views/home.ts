import { html } from 'hono/html';
import { CATALOGUE } from '../catalogue';
import type { Visitor } from '../visitor';
import { bookTiles } from './book-tiles';
import { layout } from './layout';
import type { Markup } from './markup';

export function homePage(visitor: Visitor): Markup {
  return layout(
    visitor,
    'Raamatupood',
    html`<section class="hero">
        <h1>Hea raamat igaks õhtuks</h1>
        <p>Ilukirjandus, klassika ja noodid kolmes keeles.</p>
      </section>
      <h2>Pakkumised</h2>
      ${bookTiles(CATALOGUE.filter((book) => book.onOffer))}`,
  );
}
