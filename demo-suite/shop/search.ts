import { CATALOGUE, findBook, type Book } from './catalogue';
import { FACET_NAMES, valuesOf, type Facet, type Filters } from './facets';

export interface Search {
  keyword: string;
  filters: Filters;
}

export interface Refinement {
  value: string;
  count: number;
  search: Search;
}

/** Every word must occur somewhere in the title, author, description or ISBN. */
export function findBooks({ keyword, filters }: Search): Book[] {
  const words = keyword.toLowerCase().split(/\s+/);
  return CATALOGUE.filter((book) => {
    const text = [book.title, book.author, book.description, book.isbn].join(' ').toLowerCase();
    return (
      words.every((word) => text.includes(word)) &&
      FACET_NAMES.every((facet) => filters[facet] === undefined || filters[facet] === book[facet])
    );
  });
}

export function findByTypedIsbn(keyword: string): Book | undefined {
  return findBook(keyword.replace(/[\s-]/g, ''));
}

export function withFilter(search: Search, facet: Facet, value: string | undefined): Search {
  return { ...search, filters: { ...search.filters, [facet]: value } };
}

/** The values of a facet that would leave some of the hits, but not all. */
export function refinementsOf(current: Search, facet: Facet): Refinement[] {
  if (current.filters[facet] !== undefined) return [];
  const total = findBooks(current).length;
  return valuesOf(facet)
    .map((value) => {
      const search = withFilter(current, facet, value);
      return { value, search, count: findBooks(search).length };
    })
    .filter(({ count }) => count > 0 && count < total);
}
