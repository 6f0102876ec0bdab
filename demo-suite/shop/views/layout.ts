import { html } from 'hono/html';
import { labelOf, valuesOf } from '../facets';
import { PATHS, searchUrl } from '../urls';
import type { Visitor } from '../visitor';
import { htmlDocument } from './document';
import type { Markup } from './markup';

export function layout(visitor: Visitor, title: string, content: Markup): Markup {
  return htmlDocument(
    title,
    html`${visitor.hasAnsweredCookieBanner ? '' : cookieBanner()} ${header(visitor.cart.count)}
      <main class="container">${content}</main>
      <footer class="container" lang="en">
        <a href="${PATHS.home}">Kriso stand-in</a> is not connected with the real shop. Its prices and stock are made
        up.
      </footer>`,
  );
}

function cookieBanner(): Markup {
  return html`<section class="cookie-banner" aria-label="Küpsised">
    <span>See pood kasutab küpsiseid, et teie valikud meeles pidada.</span>
    <button class="btn cc-nb-okagree" data-func="consent" value="yes">Nõustun</button>
    <button class="btn btn-quiet cc-nb-reject" data-func="consent" value="no">Keeldun</button>
  </section>`;
}

function header(cartCount: number): Markup {
  const booksIn = (database: string): string => searchUrl({ keyword: '', filters: { database } });
  return html`<header>
    <div class="container masthead">
      <a class="logo" href="${PATHS.home}"><span class="logo-icon">K</span></a>
      ${searchForm()}
      <ul>
        <li class="fs-basket">
          <a href="${PATHS.cart}"
            >Ostukorv <span class="icon-bag"><span class="cart-bubble">${cartCount}</span></span></a
          >
        </li>
      </ul>
    </div>
    <nav id="navigation">
      <ul class="container">
        <li class="nav-item"><a href="${booksIn('english2')}">Ingliskeelsed raamatud</a></li>
        <li class="nav-item"><a href="${booksIn('estonian2')}">Eestikeelsed raamatud</a></li>
        <li class="nav-item"><a href="${PATHS.music}">Muusikaraamatud ja noodid</a></li>
      </ul>
    </nav>
  </header>`;
}

function searchForm(): Markup {
  return html`<form role="search" action="${PATHS.search}">
    <input id="top-search-text" type="text" name="tt" placeholder="Pealkiri, autor, ISBN, märksõna" />
    <select id="top-csel" name="database" aria-label="Kataloog">
      <option value="">Kõik tooted</option>
      ${valuesOf('database').map((value) => html`<option value="${value}">${labelOf('database', value)}</option>`)}
    </select>
    <div id="top-search-btn-wrap"><button class="btn" lang="en">Search</button></div>
  </form>`;
}
