import {
  type Card,
  type Clinical,
  CLINICAL_KINDS,
  type IngredientRow,
  type PackCard,
  type ProductData,
  type ProductGroup,
  type Statement,
  type Tie,
} from '../../epi/product/model.js';
import { cached, lookUp } from '../../shared/collections.js';
import { packPath } from '../paths.js';
import { digitalLink, qrShape } from '../qr.js';
import type { StringKey } from '../strings.js';
import type { Ui } from '../ui.js';
import { telling } from './product-words.js';
import {
  factsHtml,
  foldHtml,
  linesHtml,
  own,
  roleHtml,
  rowHtml,
  say,
  tieHtml,
  valueHtml,
  valuesHtml,
} from './values.js';

const part = (ui: Ui, key: StringKey, content: string): string => content && `<h4>${say(ui, key)}</h4>${content}`;
const tied = (html: string, tie: Tie | undefined, ui: Ui): string =>
  tie ? `<div${tie.id ? ` id="${tie.id}"` : ''}>${html}${tieHtml({ text: tie.text }, ui)}</div>` : html;
const cardsHtml = (cards: Card[], ui: Ui): string =>
  cards.map(({ title, facts, tie }) => tied(factsHtml(facts, ui, title), tie, ui)).join('');

/** A pack recurs in each of its medicine's documents. */
const shapes = new Map<string, ReturnType<typeof qrShape>>();

/** A QR code needs the site's address. Without one in the settings, the browser draws it. */
function qrHtml(gtin: string, ui: Ui): string {
  const address = digitalLink(ui.fullUrl(packPath(gtin)));
  const shape = ui.context.site ? cached(shapes, address, () => qrShape(address)) : undefined;
  const svg = `<svg role="img" aria-label="${say(ui, 'pack.qr')}"${shape ? ` viewBox="${shape.viewBox}"` : ''}><path${shape ? ` d="${shape.path}"` : ''}></path></svg>`;
  return `<a class="qr" href="${ui.url(packPath(gtin))}">${svg}<span dir="ltr">${gtin}</span></a>`;
}

function packHtml({ title, facts, gtins, tie }: PackCard, ui: Ui): string {
  const codes = gtins.map((gtin) => qrHtml(gtin, ui)).join('');
  return tied(factsHtml(facts, ui, title, codes && rowHtml(say(ui, 'pack.qr'), codes)), tie, ui);
}

function strengthHtml({ strengths, referenceStrengths }: IngredientRow, ui: Ui): string {
  const equivalents = referenceStrengths.map(
    (text) => `<span class="muted">${say(ui, 'fact.referenceStrength')} ${own(text, ui)}</span>`,
  );
  return [...strengths.map((text) => own(text, ui)), ...equivalents].join('<br>');
}

const allergenHtml = ({ allergen }: IngredientRow, ui: Ui): string =>
  allergen ? ` <span class="tag caution">${say(ui, 'product.allergen')}</span>` : '';

/** An ingredient's role may be followed by its functions. */
const rolesHtml = (roles: string, ui: Ui): string =>
  (lookUp(ui.terms, roles) ? [roles] : roles.split(', ')).map((role) => roleHtml(role, ui)).join(', ');

const moreHtml = (cards: Card[], ui: Ui): string =>
  foldHtml(
    cardsHtml(
      cards.filter(({ facts, tie }) => tie ?? telling(facts).length),
      ui,
    ),
    ui,
  );

function ingredientsHtml(rows: IngredientRow[], ui: Ui): string {
  const columns = (
    [
      ['fact.role', ({ role }) => (role ? rolesHtml(role, ui) : '')],
      ['fact.strength', (row) => strengthHtml(row, ui)],
    ] satisfies [StringKey, (row: IngredientRow) => string][]
  ).filter(([, cell]) => rows.some((row) => cell(row)));
  const name = (row: IngredientRow): string =>
    (row.active ? `<strong>${own(row.name, ui)}</strong>` : own(row.name, ui)) +
    allergenHtml(row, ui) +
    (row.status ? ` <span class="muted">${valueHtml(row.status, ui)}</span>` : '') +
    (row.part ? ` <span class="muted">(${own(row.part, ui)})</span>` : '');
  const head = ['fact.ingredient' as const, ...columns.map(([key]) => key)]
    .map((key) => `<th scope="col">${say(ui, key)}</th>`)
    .join('');
  const body = rows
    .map(
      (row) =>
        `<tr><th scope="row">${tied(name(row), row.tie, ui)}</th>${columns.map(([, cell]) => `<td>${cell(row)}</td>`).join('')}</tr>`,
    )
    .join('');
  return (
    body &&
    `<div class="table-scroll" tabindex="0"><table class="columns"><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`
  );
}

const statementHtml = ({ summary, facts, tie }: Statement, ui: Ui): string =>
  tied(summary.map((value) => `<div>${valueHtml(value, ui)}</div>`).join('') + linesHtml(facts, ui), tie, ui);

const frequencyHtml = (frequency: string | undefined, ui: Ui): string =>
  frequency ? own(frequency, ui) : say(ui, 'product.frequencyUnstated');

function clinicalHtml({ uses, effects }: Clinical, ui: Ui): string {
  const lists = CLINICAL_KINDS.map((kind) => {
    const items = uses
      .filter((use) => use.kind === kind)
      .map((use) => `<li>${statementHtml(use, ui)}</li>`)
      .join('');
    return part(ui, `product.${kind}`, items && `<ul class="uses">${items}</ul>`);
  });
  const bands = effects
    .map((band) => rowHtml(frequencyHtml(band.frequency, ui), valuesHtml(band.effects, ui)))
    .join('');
  return lists.join('') + part(ui, 'product.effects', factsHtml([], ui, undefined, bands));
}

export function groupNameHtml({ scope, name }: Pick<ProductGroup, 'scope' | 'name'>, ui: Ui): string {
  return name ? own(name, ui) : say(ui, `product.${scope}`);
}

function groupHtml(group: ProductGroup, ui: Ui): string {
  return [
    `<section class="product" data-scope="${group.scope}"><h3>${groupNameHtml(group, ui)}</h3>`,
    tieHtml(group.tie, ui),
    group.scope === 'unlinked' ? `<p class="muted">${say(ui, 'product.unlinkedNote')}</p>` : '',
    part(ui, 'product.ingredients', ingredientsHtml(group.ingredients, ui)),
    part(ui, 'product.forms', cardsHtml(group.forms, ui)),
    part(ui, 'product.packs', group.packs.map((pack) => packHtml(pack, ui)).join('')),
    clinicalHtml(group.clinical, ui),
    part(ui, 'product.product', factsHtml(group.facts, ui)),
    part(ui, 'product.substances', cardsHtml(group.substances, ui)),
    part(ui, 'product.authorisations', cardsHtml(group.authorisations, ui)),
    moreHtml(group.more ?? [], ui),
    '</section>',
  ].join('');
}

/** The tables under a document's text. */
export function productsHtml({ groups, organisations, more = [], terms }: ProductData, page: Ui): string {
  const ui = page.withTerms(terms);
  return [
    `<section id="ui-products" class="products"><h2>${say(ui, 'product.heading')}</h2><p class="muted">${say(ui, 'product.note')}</p>`,
    ...groups.map((group) => groupHtml(group, ui)),
    organisations.length
      ? `<section class="product"><h3>${say(ui, 'product.organisations')}</h3>${cardsHtml(organisations, ui)}</section>`
      : '',
    moreHtml(more, ui),
    '</section>',
  ].join('');
}
