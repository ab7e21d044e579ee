// Filters, as terms among the postings. Shared with the browser.
import { distinct, distinctBy } from '../shared/collections.js';
import { nameKey, wordsOf } from '../shared/text.js';

export const CHOICES = ['kind', 'form', 'route', 'atc'] as const;
export const FILTERS = [...CHOICES, 'contains', 'without'] as const;
export type Filters = Partial<Record<(typeof FILTERS)[number], string>>;

/** `complete` is given to a document whose ingredients are known well enough for an absence to mean something. */
const FACETS = [...CHOICES, 'ingredient', 'complete'] as const;
export type Facet = (typeof FACETS)[number];

/** The values that a language's documents have. */
export type FacetValues = Record<Facet, string[]>;

export const facetValues = (documents: { facets: FacetValues }[]): FacetValues =>
  Object.fromEntries(
    FACETS.map((facet) => [facet, distinctBy(distinct(documents.flatMap(({ facets }) => facets[facet])), nameKey)]),
  ) as FacetValues;

/** No word starts like this. */
export const facetTerm = (facet: Facet, value: string): string => `!${facet} ${nameKey(value)}`;

/** The term of a document whose text or data names a well-known excipient, in whatever words. */
export const excipientTerm = (key: string): string => `!excipient ${key}`;

/** "Lactose" takes in "lactose monohydrate". */
function ingredientsNamed({ ingredient: known }: FacetValues, typed: string): string[] {
  const words = wordsOf(typed);
  return known.filter((name) => words.length > 0 && words.every((word) => ` ${nameKey(name)}`.includes(` ${word}`)));
}

/** What `contains` asks for, if no document's data has it. */
export const unknownIngredient = (values: FacetValues, { contains }: Filters): string | undefined =>
  contains && !ingredientsNamed(values, contains).length ? contains : undefined;

/** A document passes with a term from each list. `without` also needs the text, and so is not among them. */
export interface FacetDemands {
  required: string[][];
}

export function facetDemands(values: FacetValues, filters: Filters): FacetDemands {
  const { contains } = filters;
  return {
    required: [
      ...CHOICES.filter((facet) => filters[facet]).map((facet) => [facetTerm(facet, filters[facet] ?? '')]),
      ...(contains ? [ingredientsNamed(values, contains).map((name) => facetTerm('ingredient', name))] : []),
    ],
  };
}
