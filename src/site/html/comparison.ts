import type { Comparison, SectionChange } from '../../catalogue/compare/compare.js';
import type { ProductChange } from '../../catalogue/compare/products.js';
import type { Value } from '../../epi/product/model.js';
import { directionOf } from '../../shared/languages.js';
import { escapeMarkup, shorten } from '../../shared/text.js';
import type { Ui } from '../ui.js';
import { groupNameHtml } from './products.js';
import { narrativeHtml } from './sections.js';
import { own, say, valuesHtml } from './values.js';

/** Most screen readers pass over `<ins>` and `<del>` in silence, so each is framed by words that only they read. */
function announced(html: string, ui: Ui): string {
  const words = (tag: string, edge: 'Start' | 'End'): string =>
    `<span class="visually-hidden" lang="${ui.language}"> ${say(ui, `compare.${tag === 'ins' ? 'insertion' : 'deletion'}${edge}`)} </span>`;
  return html.replace(/<(\/?)(ins|del)>/g, (markup, closing: string, tag: string) =>
    closing ? words(tag, 'End') + markup : markup + words(tag, 'Start'),
  );
}

function tagsHtml({ status, moved }: SectionChange, ui: Ui): string {
  const names = moved && status !== 'moved' ? [status, 'moved' as const] : [status];
  return names.map((name) => `<span class="tag ${name}">${say(ui, `compare.${name}`)}</span>`).join(' ');
}

const inDocument = (ui: Ui): string => `lang="${ui.pageLanguage}" dir="${directionOf(ui.pageLanguage)}"`;

function changedSection(change: SectionChange, ui: Ui): string {
  const under = change.under ? ` <span class="muted">${own(change.under, ui)}</span>` : '';
  const title = announced(change.titleHtml, ui) || escapeMarkup(change.title) || say(ui, 'compare.changed');
  return `<section id="${change.id}" class="change"><p class="change-label">${tagsHtml(change, ui)}${under}</p><h2 ${inDocument(ui)}>${title}</h2><div class="narrative" ${inDocument(ui)}>${announced(change.html, ui)}</div></section>`;
}

function unchangedSections(changes: SectionChange[], ui: Ui): string {
  const [first, last] = [changes[0], changes.at(-1)].map((change) => own(shorten(change?.title ?? '', 60), ui));
  const content = changes.map(({ titleHtml, html }) => `${titleHtml && `<h2>${titleHtml}</h2>`}${html}`).join('');
  return `<details class="unchanged"><summary>${say(ui, 'compare.unchanged')}: ${changes.length > 1 ? `${first} … ${last}` : first}</summary><div class="narrative" ${inDocument(ui)}>${content}</div></details>`;
}

function sectionsHtml(sections: SectionChange[], ui: Ui): string {
  const runs: SectionChange[][] = [];
  for (const section of sections) {
    if (section.status === 'unchanged' && runs.at(-1)?.[0]?.status === 'unchanged') runs.at(-1)?.push(section);
    else runs.push([section]);
  }
  return narrativeHtml(
    runs
      .map((run) => (run[0] && run[0].status !== 'unchanged' ? changedSection(run[0], ui) : unchangedSections(run, ui)))
      .join(''),
    ui,
  );
}

export function productChangeLabel({ part, subject, fact }: ProductChange, ui: Ui): string {
  const label =
    fact && ui.t(fact.key === 'allergen' ? 'product.allergen' : `fact.${fact.key}`) + (fact.of ? ` (${fact.of})` : '');
  return [ui.t(`product.${part}`), subject, label].filter(Boolean).join(' › ');
}

function productChangesHtml(changes: ProductChange[], ui: Ui): string {
  const cell = (values: Value[], tag: string): string =>
    `<td>${values.length ? `<${tag}>${valuesHtml(values, ui)}</${tag}>` : `<span class="muted">${say(ui, 'compare.absent')}</span>`}</td>`;
  const rows = changes.map((change) => {
    const group = change.group ? `<br><span class="muted">${groupNameHtml(change.group, ui)}</span>` : '';
    return `<tr><th scope="row">${escapeMarkup(productChangeLabel(change, ui))}${group}</th>${cell(change.before, 'del')}${cell(change.after, 'ins')}</tr>`;
  });
  const head = (['item', 'before', 'after'] as const)
    .map((name) => `<th scope="col">${say(ui, `compare.${name}`)}</th>`)
    .join('');
  return `<section id="ui-product-changes" class="product-changes"><h2>${say(ui, 'compare.product')}</h2><div class="table-scroll" tabindex="0"><table class="columns"><thead><tr>${head}</tr></thead><tbody>${rows.join('')}</tbody></table></div></section>`;
}

/** The list of what changed, then the changes in place. `prefix` keeps ids apart when a page holds several. */
export function comparisonHtml({ sections, products }: Comparison, ui: Ui, prefix = ''): string {
  const items = sections
    .filter(({ status }) => status !== 'unchanged')
    .map((change) => {
      const title = shorten(change.title, 160) || ui.t('compare.changed');
      return `<li><a href="#${change.id}">${own(change.under ? `${change.under} › ${title}` : title, ui)}</a> ${tagsHtml(change, ui)}</li>`;
    });
  const html = [
    `<div class="comparison"><h2>${say(ui, 'compare.sections')}</h2>`,
    items.length ? '' : `<p>${say(ui, 'compare.none')}</p>`,
    items.length || products.length
      ? `<ul class="link-list">${items.join('')}${products.length ? `<li><a href="#ui-product-changes">${say(ui, 'compare.product')}</a></li>` : ''}</ul>`
      : '',
    items.length
      ? `<p class="muted">${say(ui, 'compare.key')}: <span class="key-added">${say(ui, 'compare.added')}</span> <span class="key-removed">${say(ui, 'compare.removed')}</span></p>`
      : '',
    sectionsHtml(sections, ui),
    products.length ? productChangesHtml(products, ui) : '',
    '</div>',
  ].join('');
  return prefix ? html.replace(/<section id="|<a href="#/g, `$&${prefix}`) : html;
}
