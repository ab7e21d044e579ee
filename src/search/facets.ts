// Filters, over a table for each shard. Shared with the browser.
import { distinctBy, indexBy } from '../shared/collections.js';
import { nameKey, wordsOf } from '../shared/text.js';

export const CHOICES = ['kind', 'form', 'route', 'atc'] as const;
export const FILTERS = [...CHOICES, 'contains', 'without'] as const;
export type Filters = Partial<Record<(typeof FILTERS)[number], string>>;

/** `complete` is given to a document whose ingredients are known well enough for an absence to mean something. */
const FACETS = [...CHOICES, 'ingredient', 'complete'] as const;
export type Facet = (typeof FACETS)[number];

/** Each value comes with the positions, among `ids`, of the documents that have it. */
export type FacetTable = { ids: string[] } & Record<Facet, [value: string, positions: number[]][]>;

export const FACETS_FILE = 'facets.json';

export function facetTable(documents: { id: string; facets: Record<Facet, string[]> }[]): FacetTable {
  const columns = FACETS.map((facet) => [
    facet,
    [...indexBy(documents.keys(), (position) => documents[position]?.facets[facet] ?? [])],
  ]);
  return { ids: documents.map(({ id }) => id), ...Object.fromEntries(columns) } as FacetTable;
}

export const valuesOf = (tables: FacetTable[], facet: Facet): string[] =>
  distinctBy(
    tables.flatMap((table) => table[facet].map(([value]) => value)),
    nameKey,
  );

/** "Lactose" takes in "lactose monohydrate". To be safe, excluding also looks inside words ("Natriumbenzoat"). */
function namesIngredient(filter: 'contains' | 'without', typed: string): (ingredient: string) => boolean {
  const words = wordsOf(typed).map((word) => (filter === 'contains' ? ` ${word}` : word));
  return (ingredient) => words.length > 0 && words.every((word) => ` ${nameKey(ingredient)}`.includes(word));
}

/** An ingredient filter that names nothing known. It must find nothing, or a typo would clear every medicine. */
export function unknownIngredient(tables: FacetTable[], filters: Filters): string | undefined {
  const known = valuesOf(tables, 'ingredient');
  const filter = (['contains', 'without'] as const).find(
    (name) => filters[name] && !known.some(namesIngredient(name, filters[name])),
  );
  return filter && filters[filter];
}

/** The ids of the documents that pass every filter. */
export function filterIds(tables: FacetTable[], filters: Filters): string[] {
  if (unknownIngredient(tables, filters)) return [];
  return tables.flatMap((table) => {
    const having = (facet: Facet, fits: (value: string) => boolean): Set<number> =>
      new Set(table[facet].flatMap(([value, positions]) => (fits(value) ? positions : [])));
    const { contains, without } = filters;
    const required = [
      ...CHOICES.filter((facet) => filters[facet]).map((facet) =>
        having(facet, (value) => nameKey(value) === nameKey(filters[facet] ?? '')),
      ),
      ...(contains ? [having('ingredient', namesIngredient('contains', contains))] : []),
      ...(without ? [having('complete', () => true)] : []),
    ];
    const excluded = without ? having('ingredient', namesIngredient('without', without)) : undefined;
    return table.ids.filter((_, position) => required.every((set) => set.has(position)) && !excluded?.has(position));
  });
}
