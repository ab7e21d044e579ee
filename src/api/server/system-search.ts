import type { Bundle } from '../../fhir/types.js';
import { distinct, distinctBy } from '../../shared/collections.js';
import { SEARCHED_TYPES } from '../model.js';
import type { Exchange } from './exchange.js';
import { badValue, quoted, Refusal } from './outcome.js';
import { answer, select } from './search.js';

/** A search of several types: each type's matches in turn, paged as one. */
export async function systemSearch(exchange: Exchange): Promise<Bundle> {
  const { query, base } = exchange;
  const lists = query
    .getAll('_type')
    .filter(Boolean)
    .map((list) => list.split(','));
  const unknown = lists.flat().find((type) => !SEARCHED_TYPES.includes(type));
  if (unknown !== undefined) throw badValue('_type', unknown, `some of ${SEARCHED_TYPES.join(', ')}`);
  const types = distinct(lists[0] ?? SEARCHED_TYPES).filter((type) => lists.every((list) => list.includes(type)));
  if (types.length > 1 && query.get('_sort'))
    throw new Refusal(400, 'not-supported', 'Only a search of one type can be sorted.');
  const own = new URLSearchParams(query);
  own.delete('_type');
  const parts = await Promise.all(types.map((type) => select(exchange.asking(own), type)));
  const used = new URLSearchParams();
  for (const [name, value] of query) {
    const lacking = types.filter((_, index) => !parts[index]?.used.has(name));
    if (name === '_type' || (!lacking.length && value)) used.append(name, value);
    // Ignoring it for some types would pass all of those off as matches.
    else if (value && lacking.length < types.length)
      throw new Refusal(400, 'not-supported', `${lacking[0]} has no parameter ${quoted(name)}. Narrow _type.`);
  }

  return answer(exchange, base.slice(0, -1), {
    addresses: parts.flatMap(({ addresses }) => addresses),
    inclusions: distinctBy(
      parts.flatMap(({ inclusions }) => inclusions),
      (inclusion) => JSON.stringify(inclusion),
    ),
    warnings: distinct(parts.flatMap(({ warnings }) => warnings)),
    used,
  });
}
