import { filterIds, type Filters, unknownIngredient } from '../../search/facets.js';
import type { Hit } from '../../search/model.js';
import { queryTerms } from '../../search/terms.js';
import { distinct } from '../../shared/collections.js';
import { gtinIn } from '../../shared/gtin.js';
import type { Translate } from '../strings.js';
import { pageLanguage } from './dom.js';
import type { FullText } from './full-text.js';
import { completeWhenSeen, hitElement } from './hits.js';
import { findCode, findNames } from './lookup.js';
import { codeOffer, elsewhereNote, nameOffer, namesPanel, offerItem } from './offers.js';

export interface Results {
  summary: string;
  names: Node[];
  count: number;
  /** Downloads and draws some of the hits. */
  items(from: number, to: number): Promise<HTMLElement[]>;
}

/** So many hits are on screen at once. The others get their excerpts when they come into view. */
const FIRST_SCREEN = 3;

function codeResults(hits: Hit[], t: Translate): Results {
  const offers = hits.map((hit) => codeOffer(hit, t));
  const note = offers[0]?.elsewhere ? ` · ${elsewhereNote(distinct(hits.map(({ language }) => language)), t)}` : '';
  return {
    summary: t('search.count', { count: hits.length }) + note,
    names: [],
    count: hits.length,
    items: async (from, to) => offers.slice(from, to).map(offerItem),
  };
}

export async function findResults(query: string, filters: Filters, fullText: FullText, t: Translate): Promise<Results> {
  const terms = queryTerms(query, pageLanguage());
  const tables = Object.keys(filters).length ? await fullText.facets() : undefined;
  const coded = tables ? [] : await findCode(query);
  if (coded.length) return codeResults(coded, t);

  const [found, names] = await Promise.all([
    terms.length ? fullText.search(query, terms) : undefined,
    findNames(query),
  ]);
  const allowed = tables && new Set(filterIds(tables, filters));
  const ids = found?.filter((id) => !allowed || allowed.has(id)) ?? (query ? [] : [...(allowed ?? [])]);
  const unknown = tables && unknownIngredient(tables, filters);
  const offers = names.map((name) => nameOffer(name, t)).filter(({ corrected }) => !corrected || !found?.length);

  let summary = t('search.count', { count: ids.length });
  if (unknown) summary = t('search.unknownIngredient', { name: unknown });
  else if (filters.contains ?? filters.without) summary += ` · ${t('search.ingredientNote')}`;
  else if (!query && !tables) summary = '';
  else if (!ids.length && !tables)
    summary = gtinIn(query)
      ? t('pack.unknown')
      : `${t('search.none', { query })} ${offers.length ? '' : t('search.advice')}`;

  async function items(from: number, to: number): Promise<HTMLElement[]> {
    const hits = await Promise.all(ids.slice(from, to).map((id) => fullText.hit(id)));
    const elements = hits.flatMap((hit) => (hit ? hitElement(hit, terms, t) : []));
    await Promise.all(elements.slice(0, FIRST_SCREEN).map(({ complete }) => complete()));
    elements.slice(FIRST_SCREEN).forEach(completeWhenSeen);
    return elements.map(({ item }) => item);
  }
  return { summary, names: namesPanel(offers, t), count: ids.length, items };
}
