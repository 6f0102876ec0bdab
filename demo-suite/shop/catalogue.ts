import books from './books.json' with { type: 'json' };
import type { Filters } from './facets';

export interface Book extends Filters {
  isbn: string;
  title: string;
  author: string;
  description: string;
  priceCents: number;
  database: string;
  mlanguage: string;
  format: string;
  onOffer?: boolean;
}

export const CATALOGUE: readonly Book[] = books;

export function findBook(isbn: string): Book | undefined {
  return CATALOGUE.find((book) => book.isbn === isbn);
}
