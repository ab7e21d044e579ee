import { folded, splitAt } from '../../api/server/matchers.js';
import { quoted, Refusal } from '../../api/server/outcome.js';
import { RESULT_PARAMETERS } from '../../api/server/paging.js';

/** These shape an answer, and would make a condition match more or fewer than it says. */
const SHAPING = /^_(sort|include|revinclude)\b/;
/** Every resource has these. */
const ALWAYS_THERE = /^_(id|lastUpdated):missing$/;
export const FOR_THE_ANSWER = ['_format', '_pretty'];
const FILTER_WORD = /"(?:\\.|[^"\\])*"|[^\s()[\]"]+/g;

/** A search reads " " as the start of every name, and "|" as any identifier. A script with an empty variable sends both. */
const isBlank = (value: string): boolean => !/[\p{L}\p{N}]/u.test(folded(value));

function constrains(name: string, value: string): boolean {
  const parts =
    name === '_filter'
      ? (value.match(FILTER_WORD) ?? ['']).map((word) => word.replace(/\\(u[\da-f]{4}|.)/gi, ''))
      : splitAt(value, ',');
  const isShaping = SHAPING.test(name) || RESULT_PARAMETERS.includes(name);
  return !isShaping && !ALWAYS_THERE.test(name) && !parts.some(isBlank);
}

/** The parameters of a conditional create, update, patch, delete or reference. Each must narrow the search. */
export function termsOf(type: string, query: URLSearchParams): [string, string][] {
  const terms = [...query].filter(([name]) => !FOR_THE_ANSWER.includes(name));
  const idle = terms.find(([name, value]) => !constrains(name, value));
  if (terms.length && !idle) return terms;
  const cause = idle ? `${quoted(idle.join('='))} does not say which ${type} is meant. ` : '';
  throw new Refusal(
    400,
    'invalid',
    `${cause}Give an id, or a condition of search parameters with values, as in ${type}?identifier=x.`,
  );
}
