// Fetches what it takes to understand a query.
import type { NameEntry } from '../../search/names.js';
import type { Names } from '../../search/question/medicines.js';
import type { Understood } from '../../search/question/model.js';
import { understand } from '../../search/question/understand.js';
import { type Vocabulary, vocabularyOf } from '../../search/question/wording.js';
import { once } from '../../shared/collections.js';
import { loadWording } from '../../site/query-wording/questions.js';
import { fetchJson, pageLanguage } from '../dom.js';
import { hitsFor, loadDirectory } from '../suggestions/lookup.js';
import { findNegation } from './negated-query.js';

const loadVocabulary = once(async (): Promise<Vocabulary> => vocabularyOf(await loadWording(pageLanguage())));

/** `isWord` says whether the documents' text has a word, which is then never taken for a misspelt name. */
export async function understandQuery(
  query: string,
  options: Partial<Pick<Names, 'isWord' | 'hitsFor'>> = {},
): Promise<Understood> {
  const [vocabulary, directory, negation] = await Promise.all([loadVocabulary(), loadDirectory(), findNegation(query)]);
  const names: Names = { language: pageLanguage(), directory, entriesIn: fetchJson<NameEntry[]>, hitsFor, ...options };
  return understand(query, vocabulary, names, negation);
}
