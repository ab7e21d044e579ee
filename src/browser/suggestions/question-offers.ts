// Suggestions while a question is typed. Each completes a name in it and asks the question.
import { isNumber, type Suggestion } from '../../search/names.js';
import { distinctBy } from '../../shared/collections.js';
import { nameKey } from '../../shared/text.js';
import { searchPath } from '../../site/paths.js';
import type { Translate } from '../../site/strings.js';
import { pageLanguage, siteUrl } from '../dom.js';
import { understandQuery } from '../search/question.js';
import { findNames } from './lookup.js';
import { nameOffer, type Offer } from './offers.js';

const COMPLETES_FROM = 3;

/** Nothing if the query asks nothing beyond a name. */
export async function questionOffers(query: string, t: Translate): Promise<Offer[] | undefined> {
  // A suggestion shows no documents, so none are fetched.
  const { medicines, subjects, words } = await understandQuery(query, { hitsFor: async () => [] });
  const rest = [...medicines.flatMap(({ typed, narrowedBy }) => [typed, narrowedBy]), ...words].join(' ');
  const isOneName = !medicines.some(({ corrected }) => !corrected) || !words.some((word) => !isNumber(word));
  if (!subjects.length && isOneName && nameKey(rest).length === nameKey(query).length) return undefined;

  const offer = (typed: string, suggestion: Suggestion, name: string): Offer => {
    const at = query.lastIndexOf(typed);
    const q = at < 0 ? query : query.slice(0, at) + name + query.slice(at + typed.length);
    const href = `${siteUrl(searchPath(pageLanguage()))}?${new URLSearchParams({ q })}`;
    const own = nameOffer(suggestion, t);
    return { ...own, href, note: own.elsewhere || suggestion.entry.gone ? own.note : q };
  };
  const last = words.at(-1) ?? '';
  const begun = last.length >= COMPLETES_FROM && query.endsWith(last) ? await findNames(last) : [];
  const offers = [
    ...begun
      .filter(({ entry }) => nameKey(entry.name).startsWith(nameKey(last)))
      .map((suggestion) => offer(last, suggestion, suggestion.entry.name)),
    ...medicines.flatMap(({ typed, narrowedBy, entries, corrected }) =>
      entries.map((entry) => offer(typed, { entry, corrected }, narrowedBy && !corrected ? typed : entry.name)),
    ),
  ];
  return distinctBy(offers, ({ href }) => href);
}
