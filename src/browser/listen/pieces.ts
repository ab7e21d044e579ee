/** Some browsers fall silent in an utterance of more than about fifteen seconds. */
const LONGEST = 180;
/** Best first: after a sentence, a clause, a word. Never after a number, which belongs with its unit. */
const BREAKS = [
  /(?:^|\D)[.!?؟]\s+(?![\p{Ll}\d])|[。！？]/gu,
  /(?:^|\D)[,;:،]\s|[、，]/gu,
  /(?:^|\D)\s/gu,
  /\p{L}(?=\p{L})/gu,
];

/** Cuts text into utterances, losing nothing. */
export function piecesOf(text: string): string[] {
  const pieces: string[] = [];
  let rest = text;
  while (rest.length > LONGEST) {
    const start = rest;
    const ends = BREAKS.map((pattern) =>
      Array.from(start.slice(0, LONGEST + 1).matchAll(pattern), (found) => found.index + found[0].length).findLast(
        (end) => end <= LONGEST,
      ),
    );
    const end = ends.find(Boolean) ?? LONGEST;
    pieces.push(rest.slice(0, end));
    rest = rest.slice(end);
  }
  return [...pieces, rest];
}
