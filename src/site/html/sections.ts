// A long SmPC has hundreds of sections. Joining strings is many times quicker than a component for each.
import type { ShownSection } from '../../epi/headings.js';
import type { Section } from '../../epi/model.js';
import type { Part } from '../../epi/outline/model.js';
import { present } from '../../narrative/present.js';
import { openingTag } from '../../narrative/tree.js';
import { groupBy } from '../../shared/collections.js';
import { escapeMarkup, shorten } from '../../shared/text.js';
import type { Ui } from '../ui.js';
import type { DocumentView } from '../views.js';
import { linkSections, numberedSections, type SectionFinder } from './cross-references.js';
import { linkOverview } from './overview.js';
import { markSubheadings, partAttributes, subheadingsBySection } from './subheadings.js';
import { own, say } from './values.js';

/** A title longer than this would fill a phone's screen at a chapter's size. */
const SENTENCE_LENGTH = 100;

/** Most documents wrap their real chapters in one root section. */
function chaptersOf(sections: Section[]): Section[] {
  const titled = sections.flatMap((section) => (section.title ? [section] : chaptersOf(section.sections)));
  const [only] = titled;
  return titled.length === 1 && only?.sections.some(({ title }) => title) ? chaptersOf(only.sections) : titled;
}

export const narrativeHtml = (html: string, ui: Ui): string =>
  present(html, {
    mediaUrl: (name) => ui.mediaUrl(name),
    figure: ui.t('figure'),
    triangle: ui.t('monitoring.triangle'),
    missingFigure: ui.t('figure.missing'),
  });

/** Keeps each strength on one line with its unit. */
export const nameHtml = (name: string): string =>
  escapeMarkup(name).replace(
    /(?<![\d.,])\d[\d.,]{0,9} (?:[mµμ]?g|ml|mmol|I[UE]|UI|%)(?!\p{L})/gu,
    '<span class="strength">$&</span>',
  );

function headingHtml(level: number, attributes: string, content: string): string {
  return level > 6
    ? `<p role="heading" aria-level="${level}" ${attributes}>${content}</p>`
    : `<h${level} ${attributes}>${content}</h${level}>`;
}

/** Folded, so that the approved text stays the first thing to read. */
function tableLinksHtml(tables: Section['tables'], ui: Ui): string {
  if (!tables) return '';
  const heading = say(ui, 'product.heading');
  const items = tables.map(({ id, label }) => `<li><a href="#${id}">${label ? own(label, ui) : heading}</a></li>`);
  return `<details class="table-links" lang="${ui.language}"><summary>${heading}</summary><ul>${items.join('')}</ul></details>`;
}

export function sectionsHtml(
  sections: ShownSection[],
  ui: Ui,
  { outline = [], changes }: { outline?: Part[]; changes?: DocumentView['changes'] } = {},
): string {
  const parts = new Map(outline.map((part) => [part.id, part]));
  const subheadings = subheadingsBySection(outline);
  const marked = (section: ShownSection): ShownSection => ({
    ...section,
    html: markSubheadings(section.html, subheadings.get(section.id)),
    sections: section.sections.map(marked),
  });
  const chapterLevel = chaptersOf(sections)[0]?.level ?? 2;
  const timesSeen = new Map<string, number>();
  const linkHtml = (id: string, title: string): string => {
    const times = (timesSeen.get(title) ?? 0) + 1;
    timesSeen.set(title, times);
    const label = `${ui.t('document.sectionLink')}: ${title}${times > 1 ? ` (${times})` : ''}`;
    return `<a class="section-link" href="#${id}" aria-label="${escapeMarkup(label)}" lang="${ui.language}"></a>`;
  };
  const changeMark = (id: string): string =>
    changes?.sections.includes(id)
      ? `<a class="change-mark" href="${ui.url(changes.path)}#${id}" lang="${ui.language}" title="${escapeMarkup(ui.t('compare.link', { version: ui.versionName(changes.since) }))}">${escapeMarkup(ui.t('compare.changed'))}</a>`
      : '';
  const render = (
    { id, code, title, titleHtml, level, html, emptyReason, tables, sections: children }: ShownSection,
    find: SectionFinder,
  ): string => {
    const rank = Math.min(3, level - chapterLevel + 1);
    const heading = title
      ? `<div class="section-heading rank-${Math.max(0, rank)}${title.length > SENTENCE_LENGTH ? ' sentence' : ''}">${headingHtml(level, 'class="title"', titleHtml ?? escapeMarkup(title))}${linkHtml(id, title)}${changeMark(id)}</div>`
      : '';
    const reason = emptyReason
      ? `<p class="muted"><span lang="${ui.language}">${say(ui, 'document.emptySection')}</span> (${own(emptyReason, ui)})</p>`
      : '';
    const part = parts.get(id);
    const attributes = { id, ...(part && partAttributes(part)), ...(code?.trim() && { 'data-code': code.trim() }) };
    return `${openingTag({ tag: 'section', attributes })}${heading}${linkSections(html, find)}${reason}${tableLinksHtml(tables, ui)}${children.map((child) => render(child, find)).join('')}</section>`;
  };
  const overview = linkOverview(sections.map(marked));
  const everywhere = numberedSections(sections);
  // One document may hold several SmPCs, each under a root section, whose numbers mean their own sections.
  const finderFor = (root: Section): SectionFinder => {
    const within = numberedSections([root]);
    return (number) =>
      within.get(number) ?? everywhere.get(number) ?? (everywhere.size ? undefined : overview.find(number));
  };
  return narrativeHtml(overview.sections.map((root) => render(root, finderFor(root))).join(''), ui);
}

/** The chapters and their parts. */
export function contentsHtml(outline: Part[]): string {
  const byParent = groupBy(outline, ({ parent }) => outline[parent ?? -1]);
  const under = (part?: Part): Part[] =>
    (byParent.get(part) ?? []).flatMap((child) => (child.title ? [child] : under(child)));
  function chaptersUnder(part?: Part): Part[] {
    const all = under(part);
    // Beside sections, the subheadings of a root are those of the cover.
    const titled = all.some(({ place }) => !place) ? all.filter(({ place }) => !place) : all;
    const [only, other] = titled;
    const isRoot = only && !other && under(only).some(({ place, title = '' }) => !place || /^\d/.test(title));
    return isRoot ? chaptersUnder(only) : titled;
  }
  const item = ({ id, title = '' }: Part, inner = ''): string =>
    `<li><a href="#${id}">${escapeMarkup(shorten(title, 110))}</a>${inner}</li>`;
  return chaptersUnder()
    .map((chapter) => {
      const children = under(chapter)
        .filter(({ place, title = '' }) => !place || title.length <= SENTENCE_LENGTH)
        .map((child) => item(child));
      return item(chapter, children.length ? `<ol>${children.join('')}</ol>` : '');
    })
    .join('');
}
