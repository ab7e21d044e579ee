import pluralize from 'pluralize';
import type { Fact, PackLevel, Term, Tie, Value } from '../../epi/product/model.js';
import { lookUp } from '../../shared/collections.js';
import { baseLanguage } from '../../shared/languages.js';
import { escapeMarkup } from '../../shared/text.js';
import type { StringKey } from '../strings.js';
import type { Ui } from '../ui.js';
import { elementLabel, roleLabel, telling } from './product-words.js';

export const say = (ui: Ui, key: StringKey): string => escapeMarkup(ui.t(key));

/** Text from a document, isolated so that its direction and language are its own. */
export function own(text: string, ui: Ui, term: Term = lookUp(ui.terms, text) ?? {}): string {
  const language = term.language ?? (ui.language === ui.pageLanguage ? undefined : ui.pageLanguage);
  if (term.isCode)
    return say(ui, 'product.code').replace('{code}', () => `<bdi translate="no">${escapeMarkup(text)}</bdi>`);
  return `<bdi${language === undefined ? '' : ` lang="${language}"`}>${escapeMarkup(term.text ?? text)}</bdi>`;
}

/** The role of an ingredient or an organisation, in our own words unless the page already has it in its language. */
export function roleHtml(role: string, ui: Ui): string {
  const { text, isCode } = lookUp(ui.terms, role) ?? {};
  const label = !text && (isCode || baseLanguage(ui.language) !== 'en') && roleLabel(role);
  return label ? say(ui, label) : own(role, ui);
}

/** "2 blisters" in English. Other languages get "2 × Blister", which needs no grammar. */
function countedHtml({ count, name }: PackLevel, isFirst: boolean, ui: Ui): string {
  if (name && lookUp(ui.terms, name))
    return (count && !(isFirst && count === '1') ? `${escapeMarkup(count)} × ` : '') + own(name, ui);
  const isEnglish = baseLanguage(ui.pageLanguage) === 'en';
  const noun =
    name && isEnglish && !(isFirst && (count ?? '1') === '1')
      ? name.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase())
      : name;
  if (!count || !noun || (isFirst && count === '1')) return escapeMarkup(noun ?? count ?? '');
  return escapeMarkup(
    isEnglish && /^[a-z -]+$/.test(noun) && !/ (in|for|with|and|of) /.test(noun)
      ? `${count} ${pluralize(noun, Number(count))}`
      : `${count} × ${noun}`,
  );
}

function packLevelHtml(level: PackLevel, ui: Ui, isFirst = true): string {
  const items = countedHtml(level, isFirst, ui);
  const isBare = ({ count, contents }: PackLevel): boolean => !count && !contents.length;
  const bare = level.contents
    .filter((part) => isBare(part) && part.name !== level.name)
    .map((part) => countedHtml(part, false, ui));
  const inner = level.contents.filter((part) => !isBare(part)).map((part) => packLevelHtml(part, ui, false));
  const contents =
    inner.length > 1 ? inner.map((text) => (text.includes(', ') ? `(${text})` : text)).join(' + ') : inner[0];
  const named = items && level.each && level.count ? say(ui, 'product.each').replace('{items}', () => items) : items;
  return [bare.length ? `${named} (${bare.join(', ')})`.trim() : named, contents].filter(Boolean).join(', ');
}

function periodText({ start, end }: NonNullable<Value['period']>, ui: Ui): string {
  if (start && end) return `${ui.date(start)} – ${ui.date(end)}`;
  return ui.t(start ? 'product.from' : 'product.until', { date: ui.date(start ?? end ?? '') });
}

function contentHtml({ text, term, html, href, image, file, missing }: Value, ui: Ui): string {
  const label = text ? own(text, ui, term) : '';
  if (html) return `<div lang="${ui.pageLanguage}">${html}</div>`;
  if (missing)
    return `<span class="figure-missing"><strong>${escapeMarkup(ui.t('figure.missing'))}</strong> ${label}</span>`;
  if (file)
    return `<a href="${ui.mediaUrl(file)}" download>${escapeMarkup(ui.t('product.pdf'))}${label && `: ${label}`}</a>`;
  if (image) {
    return `<img class="figure" src="${ui.mediaUrl(image.name)}" alt="${escapeMarkup(text ?? ui.t('figure'))}" width="${image.width}" height="${image.height}" loading="lazy">`;
  }
  return href ? `<a href="${escapeMarkup(href)}">${label}</a>` : label;
}

/** Links back to where the text speaks of something. */
export function tieHtml(tie: Tie | undefined, ui: Ui): string {
  if (!tie) return '';
  const links = tie.text.map(
    ({ anchor, title }) => `<a href="#${anchor}">${title ? own(title, ui) : say(ui, 'document.sectionLink')}</a>`,
  );
  return `<div class="tie muted"${tie.id ? ` id="${tie.id}"` : ''}>${say(ui, 'product.inText')}: ${links.join('; ')}</div>`;
}

/** Rows within a cell or a statement, one on each line. */
export function linesHtml(facts: Fact[] | undefined, ui: Ui): string {
  const lines = telling(facts ?? []).map(
    (fact) => `<div><span class="muted">${factLabelHtml(fact, ui)}:</span> ${factValuesHtml(fact, ui)}</div>`,
  );
  return lines.length ? `<div class="lines">${lines.join('')}</div>` : '';
}

export const foldHtml = (content: string, ui: Ui): string =>
  content && `<details class="more"><summary>${say(ui, 'product.more')}</summary>${content}</details>`;

export function valueHtml(value: Value, ui: Ui): string {
  const { note, flag, date, period, pack, undescribed, outOfUse, facts, more, tie } = value;
  const parts = [
    contentHtml(value, ui),
    pack &&
      `<bdi${ui.language === ui.pageLanguage ? '' : ` lang="${ui.pageLanguage}"`}>${packLevelHtml(pack, ui)}</bdi>`,
    escapeMarkup(
      [flag !== undefined && ui.t(flag ? 'yes' : 'no'), date && ui.date(date), period && periodText(period, ui)]
        .filter(Boolean)
        .join(', '),
    ),
    undescribed && `<span class="tag caution">${say(ui, 'product.undescribed')}</span>`,
    outOfUse && `<span class="tag caution">${say(ui, 'product.outOfUse')}</span>`,
  ];
  return [
    parts.filter(Boolean).join(value.image ? '<br>' : ', '),
    note ? ` <span class="muted">(${own(note, ui)})</span>` : '',
    linesHtml(facts, ui),
    foldHtml(linesHtml(more, ui), ui),
    tieHtml(tie, ui),
  ].join('');
}

export function valuesHtml(values: Value[], ui: Ui): string {
  const all = values.map((value) => valueHtml(value, ui));
  return all.length > 1 ? `<ul>${all.map((html) => `<li>${html}</li>`).join('')}</ul>` : (all[0] ?? '');
}

function factValuesHtml({ key, of, values }: Fact, ui: Ui): string {
  // Here a code is what the reader expects.
  if (['code', 'identifier', 'authorisationNumber', 'atc'].includes(key))
    return valuesHtml(
      values.map((value) => (value.text && /\d/.test(value.text) ? { ...value, term: {} } : value)),
      ui,
    );
  const isRole =
    (key === 'role' || of === 'Basis') &&
    values.every(({ text, ...rest }) => text && !Object.values(rest).some(Boolean));
  return isRole ? values.map(({ text = '' }) => roleHtml(text, ui)).join(', ') : valuesHtml(values, ui);
}

export function factLabelHtml({ key, of }: Pick<Fact, 'key' | 'of'>, ui: Ui): string {
  const label = baseLanguage(ui.language) !== 'en' && elementLabel({ key, of });
  if (label) return say(ui, label);
  if (key === 'element' && of) return `<bdi lang="en">${escapeMarkup(of)}</bdi>`;
  return key === 'property' && of ? own(of, ui) : escapeMarkup(ui.t(`fact.${key}`)) + (of ? ` (${own(of, ui)})` : '');
}

export const rowHtml = (label: string, content: string): string =>
  `<tr><th scope="row">${label}</th><td>${content}</td></tr>`;

export function factsHtml(all: Fact[], ui: Ui, caption?: string, moreRows = ''): string {
  const facts = telling(all);
  if (!facts.length && !moreRows) return caption ? `<p class="caption">${own(caption, ui)}</p>` : '';
  const rows = facts.map((fact) => rowHtml(factLabelHtml(fact, ui), factValuesHtml(fact, ui)));
  return `<table class="facts">${caption ? `<caption>${own(caption, ui)}</caption>` : ''}<tbody>${rows.join('')}${moreRows}</tbody></table>`;
}
