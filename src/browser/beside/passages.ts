// Cuts two translations into the passages that are set against each other.
import type { Part as OutlinePart } from '../text/outline.js';
import { headingNumber } from './heading-number.js';
import { counterparts, type Part, type Row, rowsOf } from './pairs.js';

/** A part, with the subheadings after it that are not set against anything themselves. */
export interface Passage extends Part {
  parts: [OutlinePart, ...OutlinePart[]];
}

const addedBy = ({ subjects, parent }: OutlinePart): string[] =>
  subjects.filter((own) => !parent?.subjects.includes(own));

/** None where a neighbour shares one: "Pregnancy and breast-feeding" is no counterpart of "Breast-feeding" alone. */
function soleSubjectsOf(part: OutlinePart, outline: OutlinePart[]): string | undefined {
  const own = addedBy(part);
  const neighbours = outline.filter((other) => other !== part && other.parent === part.parent);
  return neighbours.flatMap(addedBy).some((subject) => own.includes(subject)) ? undefined : own.sort().join(' ');
}

/** Each section starts a passage, and so does each subheading that `isCut` agrees to. */
function passagesOf(outline: OutlinePart[], isCut: (subheading: OutlinePart) => boolean): Passage[] {
  const passages = new Map<OutlinePart | undefined, Passage>();
  const around = (part?: OutlinePart): Passage | undefined => part && (passages.get(part) ?? around(part.parent));
  let last: Passage | undefined;
  for (const part of outline) {
    const { element, isSubheading, title, parent, nodes } = part;
    // Cut from an unpaired subheading, a dose could be set against that for another use.
    if (isSubheading && last && !(isCut(part) && (!parent?.isSubheading || passages.has(parent))))
      last.parts.push(part);
    else if (nodes.length || element.querySelector(':scope > :not(section)')) {
      last = {
        parts: [part],
        parent: around(parent),
        code: element.dataset.code,
        number: isSubheading ? undefined : headingNumber(title),
        about: soleSubjectsOf(part, outline),
      };
      passages.set(part, last);
    }
  }
  return [...passages.values()];
}

/** Translations differ in which lines are bold, so a subheading gets a row only where it has a counterpart. */
export function pairedPassages(first: OutlinePart[], second: OutlinePart[]): Row<Passage>[] {
  const sides = (isCut: (part: OutlinePart) => boolean): [Passage[], Passage[]] => [
    passagesOf(first, isCut),
    passagesOf(second, isCut),
  ];
  const all = sides(() => true);
  const found = counterparts(...all);
  const paired = new Set(all.flat().flatMap((passage) => (found.has(passage) ? passage.parts[0] : [])));
  return rowsOf(...sides((part) => paired.has(part)));
}
