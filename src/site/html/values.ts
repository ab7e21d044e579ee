import pluralize from 'pluralize';
import type { Fact, PackLevel, Term, Tie, Value } from '../../epi/product/model.js';
import { lookUp } from '../../shared/collections.js';
import { baseLanguage } from '../../shared/languages.js';
import type { Ui } from '../ui.js';
import { type Content, filled, type Html, joined, markup, trusted } from './markup.js';
import { elementLabel, roleLabel, telling } from './product-words.js';

/** Text from a document, isolated so that its direction and language are its own. */
export function own(text: string, ui: Ui, term: Term = lookUp(ui.terms, text) ?? {}): Html {
  const language = term.language ?? (ui.language === ui.pageLanguage ? undefined : ui.pageLanguage);
  if (term.isCode) return filled(ui.t('product.code'), 'code', markup`<bdi translate="no">${text}</bdi>`);
  return markup`<bdi${language === undefined ? '' : markup` lang="${language}"`}>${term.text ?? text}</bdi>`;
}

/** The role of an ingredient or an organisation, in our own words unless the page already has it in its language. */
export function roleHtml(role: string, ui: Ui): Html {
  const { text, isCode } = lookUp(ui.terms, role) ?? {};
  const label = !text && (isCode || baseLanguage(ui.language) !== 'en') && roleLabel(role);
  return label ? markup`${ui.t(label)}` : own(role, ui);
}

/** "2 blisters" in English. Other languages get "2 × Blister", which needs no grammar. */
function countedHtml({ count, name }: PackLevel, isFirst: boolean, ui: Ui): Content {
  if (name && lookUp(ui.terms, name)) return joined([!(isFirst && count === '1') && count, own(name, ui)], ' × ');
  const isEnglish = baseLanguage(ui.pageLanguage) === 'en';
  const noun =
    name && isEnglish && !(isFirst && (count ?? '1') === '1')
      ? name.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase())
      : name;
  if (!count || !noun || (isFirst && count === '1')) return noun ?? count ?? '';
  return isEnglish && /^[a-z -]+$/.test(noun) && !/ (in|for|with|and|of) /.test(noun)
    ? `${count} ${pluralize(noun, Number(count))}`
    : `${count} × ${noun}`;
}

function packLevelHtml(level: PackLevel, ui: Ui, isFirst = true): Html {
  const items = countedHtml(level, isFirst, ui);
  const isBare = ({ count, contents }: PackLevel): boolean => !count && !contents.length;
  const bare = level.contents
    .filter((part) => isBare(part) && part.name !== level.name)
    .map((part) => countedHtml(part, false, ui));
  const inner = level.contents.filter((part) => !isBare(part)).map((part) => packLevelHtml(part, ui, false));
  const contents =
    inner.length > 1
      ? joined(
          inner.map((part) => (String(part).includes(', ') ? markup`(${part})` : part)),
          ' + ',
        )
      : inner[0];
  const named = items && level.each && level.count ? filled(ui.t('product.each'), 'items', items) : items;
  return joined([joined([named, bare.length > 0 && markup`(${joined(bare, ', ')})`], ' '), contents], ', ');
}

function periodText({ start, end }: NonNullable<Value['period']>, ui: Ui): string {
  if (start && end) return `${ui.date(start)} – ${ui.date(end)}`;
  return ui.t(start ? 'product.from' : 'product.until', { date: ui.date(start ?? end ?? '') });
}

function contentHtml({ text, term, html, href, image, file, missing }: Value, ui: Ui): Html {
  const label = text ? own(text, ui, term) : '';
  if (html) return markup`<div lang="${ui.pageLanguage}">${trusted(html)}</div>`;
  if (missing) return markup`<span class="figure-missing"><strong>${ui.t('figure.missing')}</strong> ${label}</span>`;
  if (file)
    return markup`<a href="${ui.mediaUrl(file)}" download>${ui.t('product.pdf')}${label && markup`: ${label}`}</a>`;
  if (image) {
    return markup`<img class="figure" src="${ui.mediaUrl(image.name)}" alt="${text ?? ui.t('figure')}" width="${image.width}" height="${image.height}" loading="lazy">`;
  }
  return href ? markup`<a href="${href}">${label}</a>` : label;
}

/** Links back to where the text speaks of something. */
export function tieHtml(tie: Tie | undefined, ui: Ui): Html {
  if (!tie) return '';
  const links = tie.text.map(
    ({ anchor, title }) => markup`<a href="#${anchor}">${title ? own(title, ui) : ui.t('document.sectionLink')}</a>`,
  );
  return markup`<div class="tie muted"${tie.id ? markup` id="${tie.id}"` : ''}>${ui.t('product.inText')}: ${joined(links, '; ')}</div>`;
}

/** Rows within a cell or a statement, one on each line. */
export function linesHtml(facts: Fact[] | undefined, ui: Ui): Html {
  const lines = telling(facts ?? []).map(
    (fact) => markup`<div><span class="muted">${factLabelHtml(fact, ui)}:</span> ${factValuesHtml(fact, ui)}</div>`,
  );
  return lines.length ? markup`<div class="lines">${lines}</div>` : '';
}

export const foldHtml = (content: Html, ui: Ui): Html =>
  content && markup`<details class="more"><summary>${ui.t('product.more')}</summary>${content}</details>`;

export function valueHtml(value: Value, ui: Ui): Html {
  const { note, flag, date, period, pack, undescribed, outOfUse, facts, more, tie } = value;
  const parts = [
    contentHtml(value, ui),
    pack &&
      markup`<bdi${ui.language === ui.pageLanguage ? '' : markup` lang="${ui.pageLanguage}"`}>${packLevelHtml(pack, ui)}</bdi>`,
    [flag !== undefined && ui.t(flag ? 'yes' : 'no'), date && ui.date(date), period && periodText(period, ui)]
      .filter(Boolean)
      .join(', '),
    undescribed && markup`<span class="tag caution">${ui.t('product.undescribed')}</span>`,
    outOfUse && markup`<span class="tag caution">${ui.t('product.outOfUse')}</span>`,
  ];
  return joined([
    joined(parts, value.image ? markup`<br>` : ', '),
    note ? markup` <span class="muted">(${own(note, ui)})</span>` : '',
    linesHtml(facts, ui),
    foldHtml(linesHtml(more, ui), ui),
    tieHtml(tie, ui),
  ]);
}

export function valuesHtml(values: Value[], ui: Ui): Html {
  const all = values.map((value) => valueHtml(value, ui));
  return all.length > 1 ? markup`<ul>${all.map((html) => markup`<li>${html}</li>`)}</ul>` : (all[0] ?? '');
}

function factValuesHtml({ key, of, values }: Fact, ui: Ui): Html {
  // Here a code is what the reader expects.
  if (['code', 'identifier', 'authorisationNumber', 'atc'].includes(key))
    return valuesHtml(
      values.map((value) => (value.text && /\d/.test(value.text) ? { ...value, term: {} } : value)),
      ui,
    );
  const isRole =
    (key === 'role' || of === 'Basis') &&
    values.every(({ text, ...rest }) => text && !Object.values(rest).some(Boolean));
  return isRole
    ? joined(
        values.map(({ text = '' }) => roleHtml(text, ui)),
        ', ',
      )
    : valuesHtml(values, ui);
}

export function factLabelHtml({ key, of }: Pick<Fact, 'key' | 'of'>, ui: Ui): Html {
  const label = baseLanguage(ui.language) !== 'en' && elementLabel({ key, of });
  if (label) return markup`${ui.t(label)}`;
  if (key === 'element' && of) return markup`<bdi lang="en">${of}</bdi>`;
  return key === 'property' && of ? own(of, ui) : joined([ui.t(`fact.${key}`), of && markup` (${own(of, ui)})`]);
}

export const rowHtml = (label: Content, content: Content): Html =>
  markup`<tr><th scope="row">${label}</th><td>${content}</td></tr>`;

export function factsHtml(all: Fact[], ui: Ui, caption?: string, moreRows: Html = ''): Html {
  const facts = telling(all);
  if (!facts.length && !moreRows) return caption ? markup`<p class="caption">${own(caption, ui)}</p>` : '';
  const rows = facts.map((fact) => rowHtml(factLabelHtml(fact, ui), factValuesHtml(fact, ui)));
  return markup`<table class="facts">${caption ? markup`<caption>${own(caption, ui)}</caption>` : ''}<tbody>${rows}${moreRows}</tbody></table>`;
}
