import { HTTPException } from 'hono/http-exception';
import { findBook, type Book } from './catalogue';
import { FACET_NAMES, valuesOf, type Filters } from './facets';
import type { Search } from './search';

const MAX_KEYWORD_LENGTH = 200;

export function requestedBook(isbn: string): Book {
  if (!/^\d{13}$/.test(isbn)) throw new HTTPException(400, { message: `"${isbn}" is not a 13-digit ISBN.` });
  const book = findBook(isbn);
  if (!book) throw new HTTPException(404, { message: `No product has the ISBN ${isbn}.` });
  return book;
}

export function requestedSearch(query: Record<string, string>): Search {
  const keyword = (query.tt ?? '').trim();
  if (keyword.length > MAX_KEYWORD_LENGTH) {
    throw new HTTPException(400, { message: `A search is at most ${MAX_KEYWORD_LENGTH} characters long.` });
  }
  const filters: Filters = {};
  for (const facet of FACET_NAMES) {
    const value = query[facet];
    if (!value) continue;
    const known = valuesOf(facet);
    if (!known.includes(value)) {
      throw new HTTPException(400, { message: `Unknown ${facet} "${value}". Use one of: ${known.join(', ')}.` });
    }
    filters[facet] = value;
  }
  return { keyword, filters };
}
