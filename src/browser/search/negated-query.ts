// A query such as "lactose free", for the search page and its suggestions alike.
import type { Suggestion } from '../../search/names.js';
import { type Negation, negationIn, type NegationWording } from '../../search/negation.js';
import { lookUp } from '../../shared/collections.js';
import { nameKey } from '../../shared/text.js';
import WORDINGS from '../../site/query-wording/negation.json' with { type: 'json' };
import { pageLanguage } from '../dom.js';
import { findNames } from '../suggestions/lookup.js';

export async function findNegation(query: string): Promise<Negation | undefined> {
  const language = pageLanguage();
  const own = lookUp<NegationWording>(WORDINGS, language.replace(/^n[no]$/, 'nb')) ?? WORDINGS.en;
  // Readers of every language write "lactose free".
  const wordings = [own, { before: WORDINGS.en.before, after: WORDINGS.en.after }];
  // The excipients' names are downloaded only if they could matter.
  if (!negationIn(query, wordings, () => true)) return undefined;
  const { isIngredientWord } = await import('../../search/without-ingredient.js');
  return negationIn(query, wordings, (word) => isIngredientWord(word, language));
}

/** A medicine may be called "… Sugar Free". No other name is offered, as none has been checked for the ingredient. */
export const namesThatSay = async (query: string): Promise<Suggestion[]> =>
  (await findNames(query)).filter(({ entry }) => nameKey(entry.name).includes(nameKey(query)));
