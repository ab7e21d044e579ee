// Which words to give up when no document has them all. Shared with the browser.
import type { Clause } from './query.js';

const MOST_CLAUSES = 12;
const hasNumber = (clause?: Clause): boolean => /\p{N}/u.test(clause?.typed ?? '');
const isQuoted = ({ typed }: Clause): boolean => /^["“”„«»「」＂]/.test(typed);

/**
 * The clauses to keep so that something is found, or nothing if there are none. Words that no document has go first,
 * then the commonest, which say least. A number, the unit after it and whatever is quoted always stay.
 */
export async function relax(
  clauses: Clause[],
  count: (kept: Clause[]) => Promise<number>,
): Promise<Clause[] | undefined> {
  if (clauses.length < 2 || clauses.length > MOST_CLAUSES) return undefined;
  const isUnit = (index: number): boolean => /\p{N}$/u.test(clauses[index - 1]?.typed ?? '');
  const loose = clauses.filter((clause, index) => !hasNumber(clause) && !isQuoted(clause) && !isUnit(index));
  const counted = await Promise.all(loose.map(async (clause) => ({ clause, documents: await count([clause]) })));
  let kept = clauses.filter((own) => !counted.some(({ clause, documents }) => clause === own && !documents));
  if (!kept.length) return undefined;
  if (await count(kept)) return kept;
  const commonestFirst = counted
    .filter(({ documents }) => documents)
    .sort((a, b) => b.documents - a.documents)
    .map(({ clause }) => clause);
  for (const [index, commonest] of commonestFirst.entries()) {
    for (const dropped of commonestFirst.slice(index)) {
      const rest = kept.filter((clause) => clause !== dropped);
      if (rest.length && (await count(rest))) return rest;
    }
    kept = kept.filter((clause) => clause !== commonest);
  }
  return undefined;
}
