import type { Book } from './catalogue';

export interface CartLine {
  book: Book;
  quantity: number;
  subtotalCents: number;
}

export class Cart {
  /** A Map keeps the order in which books were added. */
  private readonly quantities = new Map<Book, number>();

  get lines(): CartLine[] {
    return [...this.quantities].map(([book, quantity]) => ({
      book,
      quantity,
      subtotalCents: book.priceCents * quantity,
    }));
  }

  get count(): number {
    return this.lines.reduce((count, line) => count + line.quantity, 0);
  }

  get totalCents(): number {
    return this.lines.reduce((total, line) => total + line.subtotalCents, 0);
  }

  has(book: Book): boolean {
    return this.quantities.has(book);
  }

  add(book: Book): void {
    this.quantities.set(book, (this.quantities.get(book) ?? 0) + 1);
  }

  remove(book: Book): void {
    this.quantities.delete(book);
  }
}
