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
import { type Content, type Html, joined, markup } from './markup.js';
import { telling } from './product-words.js';
import { factsHtml, foldHtml, linesHtml, own, roleHtml, rowHtml, tieHtml, valueHtml, valuesHtml } from './values.js';

const part = (ui: Ui, key: StringKey, content: Html): Html => content && markup`<h4>${ui.t(key)}</h4>${content}`;
const tied = (html: Html, tie: Tie | undefined, ui: Ui): Html =>
  tie ? markup`<div${tie.id ? markup` id="${tie.id}"` : ''}>${html}${tieHtml({ text: tie.text }, ui)}</div>` : html;
const cardsHtml = (cards: Card[], ui: Ui): Html =>
  joined(cards.map(({ title, facts, tie }) => tied(factsHtml(facts, ui, title), tie, ui)));

/** A pack recurs in each of its medicine's documents. */
const shapes = new Map<string, ReturnType<typeof qrShape>>();

/** A QR code needs the site's address. Without one in the settings, the browser draws it. */
function qrHtml(gtin: string, ui: Ui): Html {
  const address = digitalLink(ui.fullUrl(packPath(gtin)));
  const shape = ui.context.site ? cached(shapes, address, () => qrShape(address)) : undefined;
  const svg = markup`<svg role="img" aria-label="${ui.t('pack.qr')}"${shape ? markup` viewBox="${shape.viewBox}"` : ''}><path${shape ? markup` d="${shape.path}"` : ''}></path></svg>`;
  return markup`<a class="qr" href="${ui.url(packPath(gtin))}">${svg}<span dir="ltr">${gtin}</span></a>`;
}

function packHtml({ title, facts, gtins, tie }: PackCard, ui: Ui): Html {
  const codes = joined(gtins.map((gtin) => qrHtml(gtin, ui)));
  return tied(factsHtml(facts, ui, title, codes && rowHtml(ui.t('pack.qr'), codes)), tie, ui);
}

function strengthHtml({ strengths, referenceStrengths }: IngredientRow, ui: Ui): Html {
  const equivalents = referenceStrengths.map(
    (text) => markup`<span class="muted">${ui.t('fact.referenceStrength')} ${own(text, ui)}</span>`,
  );
  return joined([...strengths.map((text) => own(text, ui)), ...equivalents], markup`<br>`);
}

const allergenHtml = ({ allergen }: IngredientRow, ui: Ui): Html =>
  allergen ? markup` <span class="tag caution">${ui.t('product.allergen')}</span>` : '';

/** An ingredient's role may be followed by its functions. */
const rolesHtml = (roles: string, ui: Ui): Html =>
  joined(
    (lookUp(ui.terms, roles) ? [roles] : roles.split(', ')).map((role) => roleHtml(role, ui)),
    ', ',
  );

const moreHtml = (cards: Card[], ui: Ui): Html =>
  foldHtml(
    cardsHtml(
      cards.filter(({ facts, tie }) => tie ?? telling(facts).length),
      ui,
    ),
    ui,
  );

function ingredientsHtml(rows: IngredientRow[], ui: Ui): Html {
  const columns = (
    [
      ['fact.role', ({ role }) => (role ? rolesHtml(role, ui) : '')],
      ['fact.strength', (row) => strengthHtml(row, ui)],
    ] satisfies [StringKey, (row: IngredientRow) => Html][]
  ).filter(([, cell]) => rows.some((row) => cell(row)));
  const name = (row: IngredientRow): Html =>
    joined([
      row.active ? markup`<strong>${own(row.name, ui)}</strong>` : own(row.name, ui),
      allergenHtml(row, ui),
      row.status && markup` <span class="muted">${valueHtml(row.status, ui)}</span>`,
      row.part && markup` <span class="muted">(${own(row.part, ui)})</span>`,
    ]);
  const head = ['fact.ingredient' as const, ...columns.map(([key]) => key)].map(
    (key) => markup`<th scope="col">${ui.t(key)}</th>`,
  );
  const body = rows.map(
    (row) =>
      markup`<tr><th scope="row">${tied(name(row), row.tie, ui)}</th>${columns.map(([, cell]) => markup`<td>${cell(row)}</td>`)}</tr>`,
  );
  return rows.length === 0
    ? ''
    : markup`<div class="table-scroll" tabindex="0"><table class="columns"><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}

const statementHtml = ({ summary, facts, tie }: Statement, ui: Ui): Html =>
  tied(joined([summary.map((value) => markup`<div>${valueHtml(value, ui)}</div>`), linesHtml(facts, ui)]), tie, ui);

const frequencyHtml = (frequency: string | undefined, ui: Ui): Content =>
  frequency ? own(frequency, ui) : ui.t('product.frequencyUnstated');

function clinicalHtml({ uses, effects }: Clinical, ui: Ui): Html {
  const lists = CLINICAL_KINDS.map((kind) => {
    const items = uses.filter((use) => use.kind === kind).map((use) => markup`<li>${statementHtml(use, ui)}</li>`);
    return part(ui, `product.${kind}`, items.length ? markup`<ul class="uses">${items}</ul>` : '');
  });
  const bands = effects.map((band) => rowHtml(frequencyHtml(band.frequency, ui), valuesHtml(band.effects, ui)));
  return joined([lists, part(ui, 'product.effects', factsHtml([], ui, undefined, joined(bands)))]);
}

export function groupNameHtml({ scope, name }: Pick<ProductGroup, 'scope' | 'name'>, ui: Ui): Content {
  return name ? own(name, ui) : ui.t(`product.${scope}`);
}

function groupHtml(group: ProductGroup, ui: Ui): Html {
  return joined([
    markup`<section class="product" data-scope="${group.scope}"><h3>${groupNameHtml(group, ui)}</h3>`,
    tieHtml(group.tie, ui),
    group.scope === 'unlinked' ? markup`<p class="muted">${ui.t('product.unlinkedNote')}</p>` : '',
    part(ui, 'product.ingredients', ingredientsHtml(group.ingredients, ui)),
    part(ui, 'product.forms', cardsHtml(group.forms, ui)),
    part(ui, 'product.packs', joined(group.packs.map((pack) => packHtml(pack, ui)))),
    clinicalHtml(group.clinical, ui),
    part(ui, 'product.product', factsHtml(group.facts, ui)),
    part(ui, 'product.substances', cardsHtml(group.substances, ui)),
    part(ui, 'product.authorisations', cardsHtml(group.authorisations, ui)),
    moreHtml(group.more ?? [], ui),
    markup`</section>`,
  ]);
}

/** The tables under a document's text. */
export function productsHtml({ groups, organisations, more = [], terms }: ProductData, page: Ui): string {
  const ui = page.withTerms(terms);
  return joined([
    markup`<section id="ui-products" class="products"><h2>${ui.t('product.heading')}</h2><p class="muted">${ui.t('product.note')}</p>`,
    ...groups.map((group) => groupHtml(group, ui)),
    organisations.length
      ? markup`<section class="product"><h3>${ui.t('product.organisations')}</h3>${cardsHtml(organisations, ui)}</section>`
      : '',
    moreHtml(more, ui),
    markup`</section>`,
  ]).toString();
}
