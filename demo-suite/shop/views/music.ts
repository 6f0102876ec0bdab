import { html } from 'hono/html';
import { findBooks, refinementsOf, type Search } from '../search';
import type { Visitor } from '../visitor';
import { bookTiles } from './book-tiles';
import { facetGroup } from './filters';
import { layout } from './layout';
import type { Markup } from './markup';

const TITLE = 'Muusikaraamatud ja noodid';
const ALL_MUSIC: Search = { keyword: '', filters: { database: 'musicsales' } };

export function musicPage(visitor: Visitor): Markup {
  const books = findBooks(ALL_MUSIC);
  return layout(
    visitor,
    TITLE,
    html`<div class="columns">
      <div class="col-left">
        <div class="filters-content">
          ${facetGroup('database', [{ value: 'musicsales', count: books.length, search: ALL_MUSIC }])}
          ${facetGroup('instrument', refinementsOf(ALL_MUSIC, 'instrument'))}
        </div>
      </div>
      <div class="col-right">
        <h1>${TITLE}</h1>
        ${bookTiles(books)}
      </div>
    </div>`,
  );
}
