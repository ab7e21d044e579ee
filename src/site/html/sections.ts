import type { ShownSection } from '../../epi/headings.js';
import type { Section } from '../../epi/model.js';
import type { Part } from '../../epi/outline/model.js';
import { present } from '../../narrative/present.js';
import { openingTag } from '../../narrative/tree.js';
import { groupBy } from '../../shared/collections.js';
import { shorten } from '../../shared/text.js';
import type { Ui } from '../ui.js';
import type { DocumentView } from '../views.js';
import { linkSections, numberedSections, type SectionFinder } from './cross-references.js';
import { type Html, joined, markup, trusted } from './markup.js';
import { linkOverview } from './overview.js';
import { markSubheadings, partAttributes, subheadingsBySection } from './subheadings.js';
import { own } from './values.js';

/** A title longer than this would fill a phone's screen at a chapter's size. */
const SENTENCE_LENGTH = 100;

/** Most documents wrap their real chapters in one root section. */
function chaptersOf(sections: Section[]): Section[] {
  const titled = sections.flatMap((section) => (section.title ? [section] : chaptersOf(section.sections)));
  const [only] = titled;
  return titled.length === 1 && only?.sections.some(({ title }) => title) ? chaptersOf(only.sections) : titled;
}

export const narrativeHtml = (html: Html, ui: Ui): string =>
  present(String(html), {
    mediaUrl: (name) => ui.mediaUrl(name),
    figure: ui.t('figure'),
    triangle: ui.t('monitoring.triangle'),
    missingFigure: ui.t('figure.missing'),
  });

/** Keeps each strength on one line with its unit. */
export const nameHtml = (name: string): string =>
  String(markup`${name}`).replace(
    /(?<![\d.,])\d[\d.,]{0,9} (?:[mµμ]?g|ml|mmol|I[UE]|UI|%)(?!\p{L})/gu,
    '<span class="strength">$&</span>',
  );

function headingHtml(level: number, content: Html | string): Html {
  return level > 6
    ? markup`<p role="heading" aria-level="${level}" class="title">${content}</p>`
    : markup`<h${level} class="title">${content}</h${level}>`;
}

/** Folded, so that the approved text stays the first thing to read. */
function tableLinksHtml(tables: Section['tables'], ui: Ui): Html {
  if (!tables) return '';
  const heading = ui.t('product.heading');
  const items = tables.map(
    ({ id, label }) => markup`<li><a href="#${id}">${label ? own(label, ui) : heading}</a></li>`,
  );
  return markup`<details class="table-links" lang="${ui.language}"><summary>${heading}</summary><ul>${items}</ul></details>`;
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
  const linkHtml = (id: string, title: string): Html => {
    const times = (timesSeen.get(title) ?? 0) + 1;
    timesSeen.set(title, times);
    const label = `${ui.t('document.sectionLink')}: ${title}${times > 1 ? ` (${times})` : ''}`;
    return markup`<a class="section-link" href="#${id}" aria-label="${label}" lang="${ui.language}"></a>`;
  };
  const changeMark = (id: string): Html =>
    changes?.sections.includes(id)
      ? markup`<a class="change-mark" href="${ui.url(changes.path)}#${id}" lang="${ui.language}" title="${ui.t('compare.link', { version: ui.versionName(changes.since) })}">${ui.t('compare.changed')}</a>`
      : '';
  const render = (
    { id, code, title, titleHtml, level, html, emptyReason, tables, sections: children }: ShownSection,
    find: SectionFinder,
  ): Html => {
    const rank = Math.min(3, level - chapterLevel + 1);
    const heading = title
      ? markup`<div class="section-heading rank-${Math.max(0, rank)}${title.length > SENTENCE_LENGTH ? ' sentence' : ''}">${headingHtml(level, titleHtml === undefined ? title : trusted(titleHtml))}${linkHtml(id, title)}${changeMark(id)}</div>`
      : '';
    const reason = emptyReason
      ? markup`<p class="muted"><span lang="${ui.language}">${ui.t('document.emptySection')}</span> (${own(emptyReason, ui)})</p>`
      : '';
    const part = parts.get(id);
    const attributes = { id, ...(part && partAttributes(part)), ...(code?.trim() && { 'data-code': code.trim() }) };
    return markup`${trusted(openingTag({ tag: 'section', attributes }))}${heading}${trusted(linkSections(html, find))}${reason}${tableLinksHtml(tables, ui)}${children.map((child) => render(child, find))}</section>`;
  };
  const overview = linkOverview(sections.map(marked));
  const everywhere = numberedSections(sections);
  // One document may hold several SmPCs, each under a root section, whose numbers mean their own sections.
  const finderFor = (root: Section): SectionFinder => {
    const within = numberedSections([root]);
    return (number) =>
      within.get(number) ?? everywhere.get(number) ?? (everywhere.size ? undefined : overview.find(number));
  };
  return narrativeHtml(joined(overview.sections.map((root) => render(root, finderFor(root)))), ui);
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
  const item = ({ id, title = '' }: Part, inner: Html = ''): Html =>
    markup`<li><a href="#${id}">${shorten(title, 110)}</a>${inner}</li>`;
  const items = chaptersUnder().map((chapter) => {
    const children = under(chapter)
      .filter(({ place, title = '' }) => !place || title.length <= SENTENCE_LENGTH)
      .map((child) => item(child));
    return item(chapter, children.length ? markup`<ol>${children}</ol>` : '');
  });
  return joined(items).toString();
}
