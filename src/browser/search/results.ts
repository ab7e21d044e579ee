// Decides what kind of answer an address asks for.
import type { Hit } from '../../search/model.js';
import { clausesOf, queryTerms } from '../../search/query.js';
import type { Understood } from '../../search/question/model.js';
import { relax } from '../../search/relax.js';
import { distinct } from '../../shared/collections.js';
import type { Translate } from '../../site/strings.js';
import { pageLanguage } from '../dom.js';
import { findCode, findNames } from '../suggestions/lookup.js';
import { codeOffer, elsewhereNote, offerItem } from '../suggestions/offers.js';
import type { FullText } from './full-text.js';
import { listDocuments, type Listed } from './listing.js';
import { medicineAnswers } from './medicine-answers.js';
import { findNegation, namesThatSay } from './negated-query.js';
import { understandQuery } from './question.js';
import type { Limits, Results, Row } from './results-model.js';

function codeResults(hits: Hit[], t: Translate): Results {
  const isElsewhere = hits.some((hit) => codeOffer(hit, t).elsewhere);
  const note = isElsewhere ? ` · ${elsewhereNote(distinct(hits.map(({ language }) => language)), t)}` : '';
  const rowOf = (hit: Hit): Row => ({
    hit,
    isLinkOnly: true,
    draw: () => ({ item: offerItem(codeOffer(hit, t)), complete: () => Promise.resolve() }),
  });
  return {
    names: [],
    summary: () => t('search.count', { count: hits.length }) + note,
    count: () => hits.length,
    rows: async (from, to) => hits.slice(from, to).map(rowOf),
  };
}

const countOf = async (words: string, fullText: FullText): Promise<number> =>
  (await fullText.matcher.answer({ terms: queryTerms(words, pageLanguage()) })).matches.length;

/** The query without its filler, in the order typed. */
function gistOf(query: string, { medicines, subjectWords, words, phrases }: Understood): string {
  const names = medicines.flatMap(({ typed, narrowedBy }) => [typed, narrowedBy]);
  return distinct([...names, ...subjectWords, ...words, ...phrases])
    .sort((a, b) => query.indexOf(a) - query.indexOf(b))
    .join(' ');
}

const droppedFrom = (query: string, kept: string): string[] => {
  const typedIn = (words: string): string[] => clausesOf(words, pageLanguage()).map(({ typed }) => typed);
  const bare = (word: string): string => word.replace(/^\p{P}+|\p{P}+$/gu, '');
  const stays = typedIn(kept).map(bare);
  return typedIn(query)
    .map(bare)
    .filter((word) => !stays.includes(word));
};

/** `onEmergency` is called as soon as the question is known to be about taking too much. */
export async function findResults(
  { query, ...limits }: Limits & { query: string },
  fullText: FullText,
  t: Translate,
  onEmergency: () => void,
): Promise<Results> {
  const list = (listed: Partial<Listed>): Promise<Results> =>
    listDocuments({ ...limits, query, words: query, ...listed }, fullText, t);
  if (limits.in === 'overdose') onEmergency();
  if (!query) return list({});
  const hasLimits = Boolean(limits.in || limits.not || Object.keys(limits.filters).length);
  const isWord = async (typed: string): Promise<boolean> => (await countOf(`"${typed}"`, fullText)) > 0;
  const [understood, negated] = await Promise.all([understandQuery(query, { isWord }), findNegation(query)]);
  const negation = understood.exclusions ? negated : undefined;
  const isLimited = hasLimits || Boolean(negation);
  const coded = isLimited ? [] : await findCode(query);
  if (coded.length) return codeResults(coded, t);
  if (understood.subjects.includes('overdose')) onEmergency();

  if (isLimited) {
    // An offer by name has passed no test of its sections or ingredients.
    const isUnchecked = limits.in || limits.not || limits.filters.without;
    const names = isUnchecked ? [] : await (negation ? namesThatSay : findNames)(query);
    // "I am" in "I am allergic to lactose" is nothing that a document must have.
    const words = negation?.isAllergy ? gistOf(query, understood) : (negation?.rest ?? query);
    const exact = await list({ words, names, excluded: negation?.excluded });
    // Under limits every word counts, so only filler is given up.
    const gist = gistOf(words, understood);
    const dropped = droppedFrom(words, gist);
    if (exact.count() || exact.list?.unchecked || !gist || !dropped.length) return exact;
    const relaxed = await list({ words: gist, names, excluded: negation?.excluded, dropped });
    return relaxed.count() ? relaxed : exact;
  }

  const { medicines, subjects, words, phrases, kind } = understood;
  const gist = gistOf(query, understood) || query;
  const asksMore = medicines.length > 1 || Boolean(kind) || subjects.length + words.length + phrases.length > 0;
  if (asksMore && medicines.some(({ documents }) => documents.length)) {
    const hasWords = !subjects.length && (medicines.length > 1 || words.length + phrases.length > 0);
    return medicineAnswers(understood, hasWords ? await list({ words: gist, isUnranked: true }) : undefined, t);
  }

  const [named] = medicines;
  const names = await findNames(named ? `${named.typed} ${named.narrowedBy}` : gist);
  const exact = await list({ words: gist, names });
  if (named || exact.list?.hasCandidates) return exact;
  const join = (clauses: { typed: string }[]): string => clauses.map(({ typed }) => typed).join(' ');
  const kept = await relax(clausesOf(gist, pageLanguage()), (clauses) => countOf(join(clauses), fullText));
  return kept ? list({ words: join(kept), names, dropped: droppedFrom(gist, join(kept)) }) : exact;
}
