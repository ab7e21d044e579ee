import { allSections, type Section } from '../../epi/model.js';
import { fromHtml } from '../../narrative/tree.js';
import { distinct, indexBy, once } from '../../shared/collections.js';
import { nameKey } from '../../shared/text.js';
import { overlap } from './align.js';
import { blocksOf, tokensIn } from './blocks.js';
import type { Direction } from './direction.js';
import type { Block } from './model.js';
import { tokensOf, vocabularyOf } from './tokens.js';

/** A section on its own, without its subsections. */
export interface Part {
  section: Section;
  position: number;
  /** Its title, without the number. */
  heading: string;
  parent?: Part;
  blocks(): Block[];
  vocabulary(): Set<string>;
  headingVocabulary(): Set<string>;
}

/** A clue that many sections share says nothing, and would make pairing quadratic. */
const MAX_CANDIDATES = 40;
const MATCH = 1.5;

const NUMBERING = /^\s*(\d+(\.\d+)*\.?|[A-Za-z][.)]|[IVX]+\.)\s+/;
const headingOf = (section: Section): string => nameKey(section.title?.replace(NUMBERING, '') ?? '');

export function partsOf(sections: Section[], direction: Direction): Part[] {
  const parents = new Map<Section, Part>();
  return allSections(sections).map((section, position) => {
    const blocks = once(() => blocksOf(fromHtml(section.html), { direction, base: direction, lists: 0 }));
    const part = {
      section,
      position,
      heading: headingOf(section),
      parent: parents.get(section),
      blocks,
      vocabulary: once(() => vocabularyOf(tokensIn(blocks()))),
      headingVocabulary: once(() => vocabularyOf(tokensOf([headingOf(section)]))),
    };
    for (const child of section.sections) parents.set(child, part);
    return part;
  });
}

/** Similar texts are likely to share some of their longest words. */
const rareWords = (part: Part): string[] =>
  [...part.vocabulary()].sort((a, b) => b.length - a.length || (a < b ? -1 : 1)).slice(0, 8);

const cluesOf = (part: Part): string[] =>
  distinct([
    `id ${part.section.id}`,
    part.section.code && `code ${part.section.code}`,
    `title ${part.heading}`,
    `place ${part.parent?.heading}/${part.heading}`,
    ...rareWords(part),
  ]);

/** No one clue decides: ids are regenerated or positional, codes are misapplied, and titles repeat. */
function score(a: Part, b: Part): number {
  const title = a.heading === b.heading ? 1 : 0.8 * overlap(a.headingVocabulary(), b.headingVocabulary());
  const content =
    a.section.html === b.section.html ? (a.section.html ? 1 : 0.2) : overlap(a.vocabulary(), b.vocabulary());
  const code = a.section.code && a.section.code === b.section.code ? 1.5 : 0;
  return (
    2 * title +
    3 * content ** 2 +
    code +
    (a.section.id === b.section.id ? 1.5 : 0) +
    (a.parent?.heading === b.parent?.heading ? 0.3 : 0)
  );
}

/** The old counterpart of each new section that has one. */
export function matchSections(before: Part[], after: Part[]): Map<Part, Part> {
  const matches = new Map<Part, Part>();
  const taken = new Set<Part>();
  const match = (current: Part, old: Part | undefined): void => {
    if (!old || taken.has(old) || matches.has(current)) return;
    matches.set(current, old);
    taken.add(old);
  };
  const wholeOf = ({ parent, heading, section }: Part): string[] => [`${parent?.heading}\n${heading}\n${section.html}`];
  const identical = indexBy(before, wholeOf);
  for (const current of after) match(current, identical.get(wholeOf(current)[0] ?? '')?.shift());

  const byClue = indexBy(
    before.filter((old) => !taken.has(old)),
    cluesOf,
  );
  const candidates = after
    .filter((current) => !matches.has(current))
    .flatMap((current) => {
      const found = distinct(
        cluesOf(current)
          .map((clue) => byClue.get(clue) ?? [])
          .filter((group) => group.length <= MAX_CANDIDATES)
          .flat(),
      );
      return found.map((old) => ({
        current,
        old,
        score: score(old, current),
        distance: Math.abs(old.position - current.position),
      }));
    });
  for (const { current, old } of candidates
    .filter((pair) => pair.score >= MATCH)
    .sort((a, b) => b.score - a.score || a.distance - b.distance))
    match(current, old);
  return matches;
}
