/** What a search can be narrowed by. Keys are URL parameters, and each value has its Estonian label. */
export const FACETS = {
  database: {
    caption: 'Kataloog',
    labels: { english2: 'Võõrkeelsed raamatud', estonian2: 'Eesti raamatud', musicsales: 'Noodid ja raamatud' },
  },
  instrument: { caption: 'Arranžeering', labels: { Guitar: 'Kitarr', Piano: 'Klaver', Violin: 'Viiul' } },
  mlanguage: { caption: 'Keel', labels: { English: 'Inglise', Estonian: 'Eesti', German: 'Saksa' } },
  format: {
    caption: 'Formaat',
    labels: { Paperback: 'Pehme köide', Hardback: 'Kõva köide', Score: 'Noot', CD: 'CD' },
  },
} as const;

export type Facet = keyof typeof FACETS;
export type Filters = Partial<Record<Facet, string>>;

export const FACET_NAMES = Object.keys(FACETS) as Facet[];

export function valuesOf(facet: Facet): string[] {
  return Object.keys(FACETS[facet].labels);
}

export function labelOf(facet: Facet, value: string): string {
  const labels: Record<string, string> = FACETS[facet].labels;
  return labels[value] ?? value;
}
