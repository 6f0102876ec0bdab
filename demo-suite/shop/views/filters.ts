import { html } from 'hono/html';
import { FACET_NAMES, FACETS, labelOf, type Facet } from '../facets';
import { refinementsOf, withFilter, type Refinement, type Search } from '../search';
import { PATHS, searchUrl } from '../urls';
import type { Markup } from './markup';

export function filterPanel(search: Search): Markup {
  return html`<div class="filters-content">
    <p class="filters-caption">Filtreeri tulemusi</p>
    ${activeFilters(search)} ${FACET_NAMES.map((facet) => facetGroup(facet, refinementsOf(search, facet)))}
  </div>`;
}

export function facetGroup(facet: Facet, refinements: Refinement[]): Markup {
  if (refinements.length === 0) return html``;
  return html`<section class="facet">
    <h4>${FACETS[facet].caption}</h4>
    <ul>
      ${refinements.map(
        ({ value, count, search }) =>
          html`<li><a href="${searchUrl(search)}">${labelOf(facet, value)} (${count})</a></li>`,
      )}
    </ul>
  </section>`;
}

function activeFilters(search: Search): Markup {
  const chips = search.keyword ? [chip(`Märksõna: ${search.keyword}`, { ...search, keyword: '' })] : [];
  for (const facet of FACET_NAMES) {
    const value = search.filters[facet];
    // The catalogue is where the visitor is, not a restriction to take off.
    if (value === undefined || facet === 'database') continue;
    const label = facet === 'instrument' ? labelOf(facet, value).toLowerCase() : labelOf(facet, value);
    chips.push(chip(`${FACETS[facet].caption}: ${label}`, withFilter(search, facet, undefined)));
  }
  if (chips.length === 0) return html``;

  const isMusic = search.filters.database === 'musicsales' || search.filters.instrument !== undefined;
  return html`<section id="active-filters">
    <h4>Kitsendused</h4>
    <a href="${isMusic ? PATHS.music : PATHS.home}">Eemalda kõik</a>
    <ul>
      ${chips}
    </ul>
  </section>`;
}

/** The link has no name because the real one has none. */
function chip(text: string, without: Search): Markup {
  return html`<li class="srcfilter">${text}<a class="del_srcfilter" href="${searchUrl(without)}"></a></li>`;
}
