import { type QueryTerm } from '../../search/query.js';
import { distinct } from '../../shared/collections.js';
import { create } from '../dom.js';
import { finderOf, parsePage, type Sought } from './occurrences.js';
import { isAbout, outlineOf, type Part, partsAbove, partsBelow, partsCovering, trailOf } from './outline.js';
import { draw, type Piece, piecesOf } from './passage.js';

export interface Excerpt {
  anchor: string;
  /** Its own heading, after those above it. */
  headings: string;
  content: Node[];
}

const CHARACTERS_BEFORE = 80;
const CHARACTERS_AFTER = 170;
const OPENING = { least: 160, most: 420 };

/** Reaches out from a piece by some characters, then on to a space, so that no number is parted from its exponent. */
function reach(pieces: Piece[], from: number, step: 1 | -1, characters: number): number {
  let [index, length] = [from, 0];
  while (
    pieces[index + step] &&
    (length < characters || (length < 2 * characters && !/\s/.test(pieces[index]?.text ?? '')))
  ) {
    index += step;
    length += pieces[index]?.text.length ?? 0;
  }
  return index;
}

function render(pieces: Piece[], centre: number): Node[] {
  const [first, last] = [reach(pieces, centre, -1, CHARACTERS_BEFORE), reach(pieces, centre, 1, CHARACTERS_AFTER)];
  const nodes = draw(pieces.slice(first, last + 1));
  return [new Text(first > 0 ? '…' : ''), ...nodes, new Text(last < pieces.length - 1 ? '…' : '')];
}

/** The passage where most of the terms stand close together, or else the first text. */
function bestIn(parts: Part[], sought: Sought): { part: Part; pieces: Piece[]; centre: number } | undefined {
  const terms = sought.clauses.flatMap((clause) => clause.terms);
  const find = finderOf(sought);
  let best: ReturnType<typeof bestIn>;
  let bestScore = -1;
  const read = parts.map((part) => {
    const own = find(part);
    const inTitle = distinct(own.filter(({ node }) => part.heading?.contains(node)).map(({ term }) => term));
    return { part, inTitle, pieces: piecesOf(part, own) };
  });
  const found = read.flatMap(({ pieces }) => pieces.flatMap((piece) => piece.terms));
  // When terms stand apart, the rarer one says more about where to read.
  const weights = new Map(terms.map((term) => [term, 1 + 1 / (2 + found.filter((other) => other === term).length)]));
  const weigh = (present: QueryTerm[]): number =>
    [...new Set(present)].reduce((sum, term) => sum + (weights.get(term) ?? 0), 0);
  for (const { part, inTitle, pieces } of read) {
    const consider = (centre: number): void => {
      const near = (count: number): QueryTerm[] => pieces.slice(centre, centre + count).flatMap((piece) => piece.terms);
      const score =
        4 * weigh([...inTitle, ...near(40)]) +
        new Set(near(2 * terms.length)).size +
        (inTitle.length === terms.length ? 2 * terms.length : 0);
      if (score > bestScore) [best, bestScore] = [{ part, pieces, centre }, score];
    };
    pieces.forEach((piece, index) => piece.terms.length && consider(index));
    if (inTitle.length && !pieces.some((piece) => piece.terms.length)) consider(0);
    if (!terms.length && pieces.some(({ text }) => text.trim())) consider(0);
  }
  return best;
}

export const placeOf = (part: Part, outline: Part[]): Omit<Excerpt, 'content'> => ({
  anchor: part.element.id,
  headings: trailOf([...partsAbove(part, outline), part]),
});

/** The best passage among some parts of an outline. */
export function excerptIn(parts: Part[], outline: Part[], sought: Sought): Excerpt | undefined {
  const best = bestIn(parts, sought);
  return best && { ...placeOf(best.part, outline), content: render(best.pieces, best.centre) };
}

/** How a part begins, with the headings within it. It runs on to the end of a sentence, as half of one can mislead. */
export function openingOf(top: Part, outline: Part[]): Excerpt {
  const pieces = [top, ...partsBelow(top, outline)].flatMap((part): Piece[] => {
    const heading = { text: `${part.title} `, whole: create('strong', {}, `${part.title} `), within: [], terms: [] };
    return [...(part !== top && part.title ? [heading] : []), ...piecesOf(part, [])];
  });
  const [least, most] = [reach(pieces, 0, 1, OPENING.least), reach(pieces, 0, 1, OPENING.most)];
  const endsSentence = ({ text, whole }: Piece, index: number): boolean =>
    !whole && /[.!?](\s|$)|。/.test(text) && !/^[\p{Ll}\p{N}]/u.test(pieces[index + 1]?.text ?? '');
  const stop = pieces.findIndex((piece, index) => index >= least && index < most && endsSentence(piece, index));
  const end = (stop < 0 ? most : stop) + 1;
  const goesOn = pieces.slice(end).some(({ text }) => /[^\s·]/.test(text));
  return { ...placeOf(top, outline), content: [...draw(pieces.slice(0, end)), new Text(goesOn ? ' …' : '')] };
}

/** Looks in the parts of a page that are known to be on the topic, and then in those that may be. */
export function findExcerpt(html: string, sought: Sought): Excerpt | undefined {
  const outline = outlineOf(parsePage(html));
  const covering = partsCovering(outline, sought.topic);
  const known = covering.filter((part) => isAbout(part, sought.topic) && !part.isEmpty);
  return excerptIn(known, outline, sought) ?? excerptIn(covering, outline, sought);
}
