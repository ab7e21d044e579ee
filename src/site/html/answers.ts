import { ancestorsOf, type Part } from '../../epi/outline/model.js';
import { shorten } from '../../shared/text.js';

const ANSWERS = ['dosage', 'missed-dose', 'overdose', 'side-effects', 'pregnancy', 'storage'] as const;
const MAX_PLACES = 3;

export interface Answer {
  subject: (typeof ANSWERS)[number];
  id: string;
  /** Where a subject stands more than once: the document's own heading that tells this place from the others. */
  heading?: string;
}

/** Where each stretch of text on the subject begins. "Pregnancy" and then "Breast-feeding" are one stretch. */
function placesOf(subject: Answer['subject'], outline: Part[]): Part[] {
  const parentOf = ({ parent }: Part): Part | undefined => outline[parent ?? -1];
  const outermost = outline.filter(
    (part) => part.subjects.includes(subject) && !parentOf(part)?.subjects.includes(subject) && !part.isEmpty,
  );
  const continues = (part: Part, before?: Part): boolean =>
    before !== undefined &&
    before.parent === part.parent &&
    (subject === 'pregnancy' || Boolean(part.place)) &&
    before.title !== part.title &&
    outline
      .slice(outline.indexOf(before), outline.indexOf(part))
      .every(({ subjects, mayCover }) => subjects.includes(subject) || mayCover.includes(subject));
  const places = outermost.filter((part, index) => !continues(part, outermost[index - 1]));
  // A subject that has a chapter is not also offered where another chapter touches on it.
  const chapters = places.filter(({ place }) => !place);
  return chapters.length && !['missed-dose', 'overdose', 'pregnancy'].includes(subject) ? chapters : places;
}

/** Where a leaflet answers the commonest questions. Two places may be for two products, so neither is chosen. */
export function answersIn(outline: Part[]): Answer[] {
  return ANSWERS.flatMap((subject): Answer[] => {
    const places = placesOf(subject, outline);
    if (places.length < 2) return places.map(({ id }) => ({ subject, id }));
    const trails = places.map((part) => [part, ...ancestorsOf(part, outline)]);
    const headings = trails.map(
      (trail) =>
        trail.findLast(
          ({ title }) =>
            title && trails.every((other) => other === trail || other.every((part) => part.title !== title)),
        )?.title,
    );
    if (places.length <= MAX_PLACES && headings.every(Boolean))
      return places.map(({ id }, index) => ({ subject, id, heading: shorten(headings[index] ?? '', 60) }));
    const chapter = trails[0]?.find((part) => trails.every((trail) => trail.includes(part)));
    // The whole leaflet is no short cut.
    const isChapter =
      chapter &&
      (chapter.parent !== undefined || outline.some((part) => part !== chapter && part.parent === undefined));
    return isChapter ? [{ subject, id: chapter.id }] : [];
  });
}
