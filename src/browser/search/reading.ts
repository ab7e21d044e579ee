// Where one document speaks to a question, and what it was not found to have.
import type { Subject } from '../../epi/topics.js';
import type { Clause } from '../../search/query.js';
import { distinct, distinctBy } from '../../shared/collections.js';
import type { Translate } from '../../site/strings.js';
import { excerptIn, openingOf, placeOf } from '../text/excerpt.js';
import { finderOf, parsePage } from '../text/occurrences.js';
import { isAbout, outlineOf, type Part, partsBelow, pathTo } from '../text/outline.js';
import type { Reading } from './hits.js';

export interface Asked {
  subjects: Subject[];
  clauses: Clause[];
  /** Shown where they stand, but not missed: a leaflet seldom calls another medicine by its brand. */
  partners: Clause[];
  /** Words for the first subject, for a document that has no heading on it. */
  subjectClauses: Clause[];
}

const MOST_OTHERS = 3;

export const subjectName = (subject: Subject, t: Translate): string =>
  t(subject === 'missed-dose' ? 'answer.missed-dose' : `topic.${subject}`);

/** Where each stretch on the subject begins. A chapter of its own comes before a mention in another. */
function placesOn(subject: Subject, outline: Part[]): Part[] {
  const places = outline.filter(
    (part) => isAbout(part, subject) && !part.isEmpty && !(part.parent && isAbout(part.parent, subject)),
  );
  const isMention = ({ parent }: Part): number => Number(Boolean(parent?.subjects.length));
  return places.sort((a, b) => isMention(a) - isMention(b));
}

export const hasTextOn = (html: string, subject: Subject): boolean =>
  placesOn(subject, outlineOf(parsePage(html))).length > 0;

export function readFor(html: string, language: string, asked: Asked, t: Translate): Reading {
  const { subjects } = asked;
  const clauses = [...asked.clauses, ...asked.partners];
  const [subject] = subjects;
  const outline = outlineOf(parsePage(html));
  const find = finderOf({ clauses, language });
  const found = new Map(outline.map((part) => [part, clauses.length ? find(part) : []]));
  const has = (parts: Part[], clause: Clause): boolean =>
    clause.terms.every((term) => parts.some((part) => found.get(part)?.some((own) => own.term === term)));
  const present = clauses.filter((clause) => has(outline, clause));
  const missing = asked.clauses.filter((clause) => !present.includes(clause)).map(({ typed }) => typed);
  const cautions = missing.length
    ? [`${t('search.notInDocument', { words: missing.join(', ') })} ${t('search.noProof')}`]
    : [];
  const passage = (parts: Part[], wanted: Clause[]): Reading['excerpt'] =>
    wanted.length ? excerptIn(parts, outline, { clauses: wanted, language }) : undefined;
  if (!subject) return { excerpt: passage(outline, present), cautions };

  const withinAll = (tops: Part[]): Part[] => tops.flatMap((top) => [top, ...partsBelow(top, outline)]);
  const places = placesOn(subject, outline);
  // "How much for my child" is answered under the dose, where that has a heading on children.
  const onAll = withinAll(places).find((part) => !part.isEmpty && subjects.every((own) => isAbout(part, own)));
  const first = onAll ?? places[0];
  const chapter = outline.find(({ mayCover, isEmpty }) => mayCover.includes(subject) && !isEmpty);
  const bareHeading = outline.find((part) => isAbout(part, subject));
  const inPlaces = present.filter((clause) => has(withinAll(places), clause));
  // "If you stop taking it" answers better than an earlier sentence that has "stop".
  const isHeadedBy = (part: Part, { terms }: Clause): boolean =>
    terms.every((term) => found.get(part)?.some((own) => own.term === term && part.heading?.contains(own.node)));
  const headed = places
    .flatMap((top) => partsBelow(top, outline))
    .filter((part) => !part.isEmpty && inPlaces.every((clause) => isHeadedBy(part, clause)));
  const excerpt = first
    ? (passage(headed.length ? headed : withinAll(places), inPlaces) ?? openingOf(first, outline))
    : bareHeading
      ? { ...placeOf(bareHeading, outline), content: [] }
      : (passage(outline, asked.subjectClauses) ?? (chapter && openingOf(chapter, outline)));
  if (!first) cautions.unshift(t('beside.noSection', { topic: subjectName(subject, t) }));

  const shown = outline.find(({ element }) => element.id === excerpt?.anchor);
  const elsewhere = passage(
    outline,
    present.filter((clause) => !inPlaces.includes(clause)),
  );
  const others = distinct([...places, ...subjects.slice(1).flatMap((own) => placesOn(own, outline).slice(0, 1))])
    .filter((part) => !shown || !pathTo(shown).includes(part))
    .map((part) => placeOf(part, outline));
  return {
    excerpt,
    cautions,
    others: distinctBy([...(elsewhere ? [elsewhere] : []), ...others], ({ anchor }) => anchor)
      .filter(({ anchor, headings }) => headings && anchor !== excerpt?.anchor)
      .slice(0, MOST_OTHERS),
  };
}
