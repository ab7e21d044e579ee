import { dateText } from '../../shared/dates.js';
import type { BesideSubject } from '../../site/beside-subjects.js';
import type { Translate } from '../../site/strings.js';
import { create } from '../dom.js';
import { languageNames } from '../strings.js';
import { isAbout, type Part, partsAbove, partsBelow, partsCovering, trailOf } from '../text/outline.js';
import { copyOf, startHeadingsAt } from './extract.js';
import type { LoadedDocument } from './load.js';

export const fullName = ({ name, distinction }: LoadedDocument): HTMLElement =>
  create('bdi', {}, distinction ? `${name} (${distinction})` : name);

export function headOf(source: LoadedDocument, place: string, t: Translate): Node[] {
  const { url, kind, language, date, monitoring, notices } = source;
  const heading = create('h2', {}, create('a', { href: url + place, lang: language }, fullName(source)));
  if (monitoring)
    heading.append(create('span', { class: 'triangle', role: 'img', 'aria-label': monitoring, title: monitoring }));
  const about = [t(`kind.${kind}`), languageNames([language]), date && dateText(date, document.body.lang)];
  return [heading, create('p', { class: 'muted' }, about.filter(Boolean).join(' · ')), ...notices];
}

/** Whether a document has text that is known to be on a subject. */
export const hasTextOn = ({ outline }: LoadedDocument, subject: BesideSubject): boolean =>
  outline.some((part) => isAbout(part, subject) && !part.isEmpty);

/** All that one document may say on a subject, under its name and any notice about its state. */
export function documentColumn(source: LoadedDocument, subject: BesideSubject, id: string, t: Translate): HTMLElement {
  const { outline } = source;
  const shown = partsCovering(outline, subject);
  const tops = shown.filter(({ parent }) => !parent || !shown.includes(parent));
  const start = shown.find((part) => isAbout(part, subject)) ?? tops[0];
  const column = create('article', { id }, ...headOf(source, start ? `#${start.element.id}` : '', t));
  // A subheading that may only continue the one before it is shown too, but is no chapter.
  const isChapter = (part: Part): boolean => !part.isSubheading || !partsAbove(part, outline).length;
  const isWidened = tops.some((part) => !isAbout(part, subject) && !part.isEmpty && isChapter(part));
  const note = isWidened ? 'beside.wholeChapter' : !hasTextOn(source, subject) && 'beside.noSection';
  if (note) column.append(create('p', { class: 'notice' }, t(note, { topic: t(`topic.${subject}`) })));
  if (!tops.length) return column;
  const text = create('div', { class: 'narrative', lang: source.language, dir: source.text.dir });
  let lastTrail = '';
  for (const top of tops) {
    const section = copyOf(source, [top, ...partsBelow(top, outline)], `${id}-`);
    startHeadingsAt(3, section);
    const under = trailOf(partsAbove(top, outline));
    if (under && under !== lastTrail) text.append(create('p', { class: 'beside-trail' }, under));
    lastTrail = under;
    text.append(section);
  }
  column.append(text);
  return column;
}

export const missingColumn = (path: string, id: string, t: Translate): HTMLElement =>
  create(
    'article',
    { id },
    create(
      'div',
      { class: 'notice danger' },
      create('p', {}, t('beside.unavailable')),
      create('code', { dir: 'ltr' }, path),
    ),
  );
