import type { Comparison, SectionChange } from '../../catalogue/compare/compare.js';
import type { ProductChange } from '../../catalogue/compare/products.js';
import type { Value } from '../../epi/product/model.js';
import { directionOf } from '../../shared/languages.js';
import { shorten } from '../../shared/text.js';
import type { Ui } from '../ui.js';
import { type Html, joined, markup, trusted } from './markup.js';
import { groupNameHtml } from './products.js';
import { narrativeHtml } from './sections.js';
import { own, valuesHtml } from './values.js';

/** Most screen readers pass over markup`<ins>` and markup`<del>` in silence, so each is framed by words that only they read. */
function announced(html: string, ui: Ui): Html {
  const words = (tag: string, edge: 'Start' | 'End'): Html =>
    markup`<span class="visually-hidden" lang="${ui.language}"> ${ui.t(`compare.${tag === 'ins' ? 'insertion' : 'deletion'}${edge}`)} </span>`;
  return trusted(
    html.replace(/<(\/?)(ins|del)>/g, (found, closing: string, tag: string) =>
      closing ? `${words(tag, 'End')}${found}` : `${found}${words(tag, 'Start')}`,
    ),
  );
}

function tagsHtml({ status, moved }: SectionChange, ui: Ui): Html {
  const names = moved && status !== 'moved' ? [status, 'moved' as const] : [status];
  return joined(
    names.map((name) => markup`<span class="tag ${name}">${ui.t(`compare.${name}`)}</span>`),
    ' ',
  );
}

const inDocument = (ui: Ui): Html => markup`lang="${ui.pageLanguage}" dir="${directionOf(ui.pageLanguage)}"`;

function changedSection(change: SectionChange, ui: Ui): Html {
  const under = change.under ? markup` <span class="muted">${own(change.under, ui)}</span>` : '';
  const title = announced(change.titleHtml, ui) || change.title || ui.t('compare.changed');
  return markup`<section id="${change.id}" class="change"><p class="change-label">${tagsHtml(change, ui)}${under}</p><h2 ${inDocument(ui)}>${title}</h2><div class="narrative" ${inDocument(ui)}>${announced(change.html, ui)}</div></section>`;
}

function unchangedSections(changes: SectionChange[], ui: Ui): Html {
  const [first, last] = [changes[0], changes.at(-1)].map((change) => own(shorten(change?.title ?? '', 60), ui));
  const content = changes.map(({ titleHtml, html }) => [
    titleHtml && markup`<h2>${trusted(titleHtml)}</h2>`,
    trusted(html),
  ]);
  return markup`<details class="unchanged"><summary>${ui.t('compare.unchanged')}: ${changes.length > 1 ? markup`${first} … ${last}` : first}</summary><div class="narrative" ${inDocument(ui)}>${content}</div></details>`;
}

function sectionsHtml(sections: SectionChange[], ui: Ui): Html {
  const runs: SectionChange[][] = [];
  for (const section of sections) {
    if (section.status === 'unchanged' && runs.at(-1)?.[0]?.status === 'unchanged') runs.at(-1)?.push(section);
    else runs.push([section]);
  }
  const parts = runs.map((run) =>
    run[0] && run[0].status !== 'unchanged' ? changedSection(run[0], ui) : unchangedSections(run, ui),
  );
  return trusted(narrativeHtml(joined(parts), ui));
}

export function productChangeLabel({ part, subject, fact }: ProductChange, ui: Ui): string {
  const label =
    fact && ui.t(fact.key === 'allergen' ? 'product.allergen' : `fact.${fact.key}`) + (fact.of ? ` (${fact.of})` : '');
  return [ui.t(`product.${part}`), subject, label].filter(Boolean).join(' › ');
}

function productChangesHtml(changes: ProductChange[], ui: Ui): Html {
  const cell = (values: Value[], tag: string): Html =>
    markup`<td>${values.length ? markup`<${tag}>${valuesHtml(values, ui)}</${tag}>` : markup`<span class="muted">${ui.t('compare.absent')}</span>`}</td>`;
  const rows = changes.map((change) => {
    const group = change.group ? markup`<br><span class="muted">${groupNameHtml(change.group, ui)}</span>` : '';
    return markup`<tr><th scope="row">${productChangeLabel(change, ui)}${group}</th>${cell(change.before, 'del')}${cell(change.after, 'ins')}</tr>`;
  });
  const head = (['item', 'before', 'after'] as const).map(
    (name) => markup`<th scope="col">${ui.t(`compare.${name}`)}</th>`,
  );
  return markup`<section id="ui-product-changes" class="product-changes"><h2>${ui.t('compare.product')}</h2><div class="table-scroll" tabindex="0"><table class="columns"><thead><tr>${head}</tr></thead><tbody>${rows}</tbody></table></div></section>`;
}

/** The list of what changed, then the changes in place. `prefix` keeps ids apart when a page holds several. */
export function comparisonHtml({ sections, products }: Comparison, ui: Ui, prefix = ''): string {
  const items = sections
    .filter(({ status }) => status !== 'unchanged')
    .map((change) => {
      const title = shorten(change.title, 160) || ui.t('compare.changed');
      return markup`<li><a href="#${change.id}">${own(change.under ? `${change.under} › ${title}` : title, ui)}</a> ${tagsHtml(change, ui)}</li>`;
    });
  const html = joined([
    markup`<div class="comparison"><h2>${ui.t('compare.sections')}</h2>`,
    items.length ? '' : markup`<p>${ui.t('compare.none')}</p>`,
    items.length || products.length
      ? markup`<ul class="link-list">${items}${products.length ? markup`<li><a href="#ui-product-changes">${ui.t('compare.product')}</a></li>` : ''}</ul>`
      : '',
    items.length
      ? markup`<p class="muted">${ui.t('compare.key')}: <span class="key-added">${ui.t('compare.added')}</span> <span class="key-removed">${ui.t('compare.removed')}</span></p>`
      : '',
    sectionsHtml(sections, ui),
    products.length ? productChangesHtml(products, ui) : '',
    markup`</div>`,
  ]).toString();
  return prefix ? html.replace(/<section id="|<a href="#/g, `$&${prefix}`) : html;
}
