import { type Topic, TOPICS } from '../epi/topics.js';
import { exclusionsOf } from '../search/exclusions.js';
import { facetDemands, type Filters, unknownIngredient } from '../search/facets.js';
import type { Answer } from '../search/matcher.js';
import type { Hit } from '../search/model.js';
import { clausesOf, termsOfClauses } from '../search/query.js';
import { wholeNameTerm } from '../search/terms.js';
import { distinct } from '../shared/collections.js';
import { gtinIn } from '../shared/gtin.js';
import type { Translate } from '../site/strings.js';
import type { BesideChoice } from './beside-choice.js';
import { pageLanguage } from './dom.js';
import type { FullText } from './full-text.js';
import { HitList } from './hit-list.js';
import { completeWhenSeen, hitElement } from './hits.js';
import { findCode, findNames } from './lookup.js';
import { findNegation, namesThatSay } from './negated-query.js';
import { codeOffer, elsewhereNote, nameOffer, namesPanel, offerItem } from './offers.js';

/** What an address asks for. */
export interface Search {
  query: string;
  filters: Filters;
  in: string;
  not: string;
}

export interface Results {
  /** What the reader must know beside the count. */
  notes?(): string[];
  topic?: Topic;
  list?: HitList;
  save?(onStep: (left: number) => boolean): Promise<void>;
  names: Node[];
  summary(): string;
  hasMoreThan(count: number): boolean;
  /** Downloads and draws some of the hits. */
  items(from: number, to: number): Promise<HTMLElement[]>;
}

/** So many hits are on screen at once. The others get their excerpts when they come into view. */
const FIRST_SCREEN = 3;

function codeResults(hits: Hit[], t: Translate): Results {
  const offers = hits.map((hit) => codeOffer(hit, t));
  const note = offers[0]?.elsewhere ? ` · ${elsewhereNote(distinct(hits.map(({ language }) => language)), t)}` : '';
  return {
    names: [],
    summary: () => t('search.count', { count: hits.length }) + note,
    hasMoreThan: (count) => hits.length > count,
    items: async (from, to) => offers.slice(from, to).map(offerItem),
  };
}

const NOTHING: Answer = { matches: [], unsearchable: 0, unknown: [], unknownIngredients: [], bytes: 0 };

export async function findResults(
  search: Search,
  fullText: FullText,
  choice: BesideChoice,
  t: Translate,
): Promise<Results> {
  const negation = await findNegation(search.query);
  const query = negation?.rest ?? search.query;
  const filters = negation
    ? { ...search.filters, without: distinct([search.filters.without, negation.excluded]).join(' ') }
    : search.filters;
  const language = pageLanguage();
  const topic = TOPICS.find((known) => known === search.in);
  const [clauses, not] = [clausesOf(query, language), exclusionsOf(search.not, language)];
  const terms = termsOfClauses(clauses);
  const values = Object.keys(filters).length ? await fullText.values() : undefined;
  const isNarrowed = Boolean(values ?? (search.in || search.not));
  const coded = isNarrowed ? [] : await findCode(query);
  if (coded.length) return codeResults(coded, t);

  const isAnswerable = (query ? terms.length > 0 : isNarrowed) && (topic ?? '') === search.in;
  const facets = values && facetDemands(values, filters);
  const without =
    values && filters.without
      ? (await import('../search/without-ingredient.js')).withoutIngredient(filters.without, values, language)
      : undefined;
  // Punctuation alone leaves nothing out, and must not pass for an ingredient that nothing has.
  const isBlank = without?.vetoes.length === 0;
  // An offer by name has passed no test of its sections or ingredients.
  const offerNames = negation ? namesThatSay : findNames;
  const [answer, names] = await Promise.all([
    isAnswerable && !isBlank
      ? fullText.matcher.answer({ terms, name: wholeNameTerm(query, language), topic, not, facets, without })
      : NOTHING,
    search.in || search.not || search.filters.without ? [] : offerNames(search.query),
  ]);
  const sought = { clauses, topic };
  // What a phrase may download goes on reading pages, not on ranking them.
  const ranked = fullText.ranked(answer, clauses.some(({ isPhrase }) => isPhrase) ? '' : query);
  const list = new HitList(answer.matches.length, ranked, sought);
  await list.checkSome(fullText.isSmall ? 'small' : 'large');
  const offers = names.map((name) => nameOffer(name, t)).filter(({ corrected }) => !corrected || !list.count);

  const notes = (): string[] =>
    distinct([
      negation && t('search.readAsWithout', { name: negation.excluded }),
      list.unchecked > 0 && t('search.unchecked', { count: list.unchecked }),
      topic && isAnswerable && t('search.unsearchable', { count: answer.unsearchable }),
      ...answer.unknown.map((word) => t('search.unknownWord', { word })),
      (topic ?? (not.length > 0 || Boolean(without))) && t('search.noProof'),
    ]);

  function summary(): string {
    const unknown =
      (values && unknownIngredient(values, filters)) ?? (isBlank ? filters.without : answer.unknownIngredients[0]);
    const count = t(list.unchecked ? 'search.countSoFar' : 'search.count', { count: list.count });
    if (search.in && !topic) return t('search.unknownTopic', { name: search.in });
    if (unknown) return t('search.unknownIngredient', { name: unknown });
    if (without) return `${count} · ${t('search.withoutNote')}`;
    if (filters.contains) return `${count} · ${t('search.ingredientNote')}`;
    if (list.count || list.unchecked || isNarrowed) return count;
    const foreign = names.filter(
      ({ corrected, entry }) =>
        !corrected && !entry.substance && !entry.gone && !entry.languages.includes(pageLanguage()),
    );
    if (foreign.length) return elsewhereNote(distinct(foreign.flatMap(({ entry }) => entry.languages)), t);
    if (gtinIn(query)) return t('pack.unknown');
    return query && `${t('search.none', { query })} ${offers.length ? '' : t('search.advice')}`;
  }

  async function items(from: number, to: number): Promise<HTMLElement[]> {
    const elements = (await list.slice(from, to)).map((hit) => {
      const element = hitElement(hit, sought, t);
      if (topic) element.item.append(choice.checkbox(hit));
      return element;
    });
    const inView = from ? 0 : FIRST_SCREEN;
    await Promise.all(elements.slice(0, inView).map(({ complete }) => complete()));
    elements.slice(inView).forEach(completeWhenSeen);
    return elements.map(({ item }) => item);
  }
  return {
    names: namesPanel(offers, t),
    summary,
    notes,
    topic,
    list,
    hasMoreThan: (count) => list.count > count,
    items,
    save: async (onStep) => (await import('./csv.js')).saveCsv(await list.slice(0, list.count), sought, t, onStep),
  };
}
