// The order of a search's hits. Pagefind ranks the medicines that are for the words; the postings confirm each one.
import type { Match, Matcher } from './matcher.js';
import type { Hit } from './model.js';

/** A medicine that Pagefind found. Asking for its address costs a download. */
export type Candidate = () => Promise<string>;

export type RankedHit = Hit & Pick<Match, 'standing' | 'subjects'>;

const AT_ONCE = 5;
/** After so many medicines that the postings do not confirm, Pagefind is answering another question. */
const MOST_REFUSED = 10;

/**
 * Pagefind stems words, and shortens those that it lacks, so it may offer a look-alike or an unrelated medicine.
 * It therefore only orders `matches`: it adds none, and those that it does not find follow by their weight.
 */
async function* confirmed(
  matcher: Matcher,
  matches: Match[],
  candidates: () => Promise<Candidate[]>,
): AsyncGenerator<Match, undefined> {
  const left = new Set(matches);
  const found = await candidates();
  for (let [at, refused] = [0, 0]; at < found.length && left.size && refused < MOST_REFUSED; at += AT_ONCE) {
    const batch = found.slice(at, at + AT_ONCE).map(async (urlOf) => matcher.ofMedicine(await urlOf(), matches));
    for (const own of await Promise.all(batch)) {
      if (!own.length) refused++;
      yield* own.filter((match) => left.delete(match));
    }
  }
  yield* left;
}

/** Gives a function from a place among the matches to its hit, which downloads only what that place needs. */
export function rankedHits(
  matcher: Matcher,
  matches: Match[],
  candidates: () => Promise<Candidate[]>,
): (place: number) => Promise<RankedHit | undefined> {
  const indicated = matches.filter(({ standing }) => standing === 'for');
  const first = matches.findIndex(({ standing }) => standing === 'for');
  let source = confirmed(matcher, indicated, candidates);
  let ordered: Promise<Match | undefined>[] = [];
  const matchAt = async (place: number): Promise<Match | undefined> => {
    if (indicated.length < 2 || matches[place]?.standing !== 'for') return matches[place];
    const used = source;
    while (ordered.length <= place - first)
      ordered.push(
        used.next().then(
          ({ value }) => value,
          (error: unknown) => {
            // A failed download is not remembered, so that a retry can succeed.
            if (source === used) [source, ordered] = [confirmed(matcher, indicated, candidates), []];
            throw error;
          },
        ),
      );
    return (await Promise.all(ordered.slice(0, place - first + 1))).at(-1);
  };
  return async (place) => {
    const match = await matchAt(place);
    return match && { ...(await matcher.hitOf(match)), standing: match.standing, subjects: match.subjects };
  };
}
