// The lines of a narrative, each with how it is set.
import { toLine, toText } from '../../narrative/reading.js';
import { hasTag, type SafeElement, type SafeNode } from '../../narrative/tree.js';
import { headingLevelOf, isParagraph, piecesOf } from './blocks.js';
import type { Place } from './model.js';

export interface Line {
  place: Place;
  nodes: SafeNode[];
  block: SafeElement;
  /** As `toText` reads it. */
  plain: string;
  /** To show. Empty for a table, a list or a box, and only the start of a line too long for a heading. */
  text: string;
  /** The lower, the more it stands out. */
  weight: number;
}

/** Real headings weigh their level, which is always less. */
export const WEIGHT = { boldUnderlined: 101, bold: 102, underlined: 103, boldItalic: 104, plain: 105 };

const LONG_LINE = 300;
const WORDS = /[\p{L}\p{N}]/u;
/** A typed number is often left out of the emphasis. */
const LETTERS = /\p{L}/u;

const isAllIn = (tag: string, nodes: SafeNode[]): boolean =>
  nodes.every((node) =>
    typeof node === 'string' ? !LETTERS.test(node) : node.tag === tag || isAllIn(tag, node.children),
  );

function weightOf(nodes: SafeNode[]): number {
  const isUnderlined = isAllIn('u', nodes);
  if (!isAllIn('strong', nodes)) return isUnderlined ? WEIGHT.underlined : WEIGHT.plain;
  return isUnderlined ? WEIGHT.boldUnderlined : isAllIn('em', nodes) ? WEIGHT.boldItalic : WEIGHT.bold;
}

const isEmphasised = (piece: SafeNode): boolean => weightOf([piece]) < WEIGHT.plain;
export const startsSmall = (text: string): boolean => /^\p{Ll}+(?!\p{L})/u.test(text);

type Span = [from: number, to: number];

/** Between line breaks, but for a break that only wraps an emphasised line. */
function spansOf(pieces: SafeNode[]): Span[] {
  const spans: Span[] = [];
  let from = 0;
  for (let to = 0; to <= pieces.length; to++) {
    if (to < pieces.length && !hasTag(pieces[to], 'br')) continue;
    const last = spans.at(-1);
    if (last && startsSmall(toLine(pieces.slice(from, to))) && pieces.slice(last[0], to).every(isEmphasised))
      last[1] = to;
    else spans.push([from, to]);
    from = to + 1;
  }
  return spans;
}

/** Converters lose the breaks around a heading. It is then an emphasised run between two sentences. */
function cutAtRunIns(pieces: SafeNode[], [from, to]: Span, isKnown: (text: string) => boolean): Span[] {
  const textOf = (start: number, end: number): string => toLine(pieces.slice(start, end));
  // A cut where the source has no gap would part what the approved text joins.
  const hasGapAt = (at: number): boolean =>
    /\s$/.test(toText(pieces.slice(from, at))) || /^\s/.test(toText(pieces.slice(at, to)));
  const emphasised = pieces.slice(from, to).map(isEmphasised);
  for (let start = from; start < to; start++) {
    if (!emphasised[start - from] || !WORDS.test(textOf(start, start + 1))) continue;
    let end = start;
    while (emphasised[end - from]) end++;
    const run = textOf(start, end);
    if ((start === from && end === to) || !isKnown(run)) {
      start = end;
      continue;
    }
    const [before, after] = [textOf(from, start), textOf(end, to)];
    // After "see section 3." comes that section's title, and no heading.
    const startsSentence = !LETTERS.test(before) || (/[.!?。]$/.test(before) && !/\s\d{1,2}(\.\d+)*\.$/.test(before));
    // A capital may also be the medicine's name, with which the sentence goes on.
    const endsThere = !after || /[:：]$/.test(run) || /^\p{Lu}[^\s,:]*\s+[^\s,:]+\s/u.test(after);
    const first = LETTERS.test(before) ? start : from;
    const standsApart = (first === from || hasGapAt(first)) && (!after || hasGapAt(end));
    if (startsSentence && endsThere && standsApart && (first > from || after))
      return [[from, first], [first, end], ...cutAtRunIns(pieces, [end, to], isKnown)];
    start = end;
  }
  return [[from, to]];
}

/** `isKnown` tells a heading of the template, which alone is cut out of a longer line. */
export function linesOf(blocks: SafeElement[], isKnown: (text: string) => boolean): Line[] {
  return blocks.flatMap((block, index): Line[] => {
    if (!isParagraph(block))
      return [
        {
          place: { block: index, from: 0, to: 0 },
          nodes: [block],
          block,
          plain: toText([block]),
          text: '',
          weight: WEIGHT.plain,
        },
      ];
    const pieces = piecesOf(block.children);
    const level = headingLevelOf(block);
    const spans: Span[] = level
      ? [[0, pieces.length]]
      : spansOf(pieces).flatMap((span) => cutAtRunIns(pieces, span, isKnown));
    return spans.map(([from, to]) => {
      const nodes = pieces.slice(from, to);
      const plain = toText(nodes);
      const isLong = !level && plain.trim().length > LONG_LINE;
      const text = isLong ? plain.trim().slice(0, LONG_LINE) : toLine(nodes);
      return { place: { block: index, from, to }, nodes, block, plain, text, weight: level ?? weightOf(nodes) };
    });
  });
}
