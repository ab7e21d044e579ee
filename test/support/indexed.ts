import { documentTerms } from '../../src/search/document-terms.js';
import { exclusionsOf } from '../../src/search/exclusions.js';
import { facetValues } from '../../src/search/facets.js';
import { groupFiles } from '../../src/search/group-files.js';
import { planIndexes } from '../../src/search/index-plan.js';
import { Matcher } from '../../src/search/matcher.js';
import { queryTerms } from '../../src/search/query.js';
import { withoutIngredient } from '../../src/search/without-ingredient.js';

/** Indexes documents of one language in memory, and gives a function that answers with their positions. */
export function indexed(documents, groupTerms?) {
  const terms = documents.map(documentTerms);
  const searchables = documents.map(({ summary }, position) => ({
    hit: { path: String(position), name: String(position), kind: summary.kind, language: summary.language },
    names: summary.name.split(' ', 1),
    medicine: String(position),
    substances: [],
    indicationsBlob: '',
    termsBlob: String(position),
    termCount: terms[position].terms.length,
    topics: terms[position].searchable,
    facets: {
      kind: [],
      form: [],
      route: [],
      atc: [],
      ingredient: summary.facts.ingredients,
      complete: summary.facts.ingredientsComplete ? ['yes'] : [],
    },
  }));
  const [{ language, groups }] = planIndexes(searchables, '', groupTerms);
  const files = new Map(
    groups.flatMap((group) =>
      [...groupFiles(group, (blob) => terms[blob])].map(([name, bytes]) => [group.path + name, bytes]),
    ),
  );
  const matcher = new Matcher(
    groups.map(({ path }) => path),
    async (path) => files.get(path),
  );
  return async (query, { topic = undefined, not = '', without = '' } = {}) => {
    const { matches, unsearchable } = await matcher.answer({
      terms: queryTerms(query, language),
      topic,
      not: exclusionsOf(not, language),
      without: without ? withoutIngredient(without, facetValues(searchables), language) : undefined,
    });
    const found = await Promise.all(matches.map(async (match) => Number((await matcher.hitOf(match)).path)));
    return { found: found.sort((a, b) => a - b), unsearchable, groups: groups.length };
  };
}
