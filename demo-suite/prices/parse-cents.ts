/** Reads "11,03 €" as 1103, because whole cents add up exactly. Text that is not a price gives NaN. */
export function parseCents(price: string): number {
  const amount = /^(\d+),(\d\d)€$/.exec(price.replace(/\s/g, ''));
  return amount ? Number(amount[1]) * 100 + Number(amount[2]) : NaN;
}
