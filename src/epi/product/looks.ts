// Read from the finished tables, which must not change for it: fingerprints rest on them.
import { toLine } from '../../narrative/reading.js';
import { fromHtml } from '../../narrative/tree.js';
import { distinct, distinctBy } from '../../shared/collections.js';
import { nameKey, shorten } from '../../shared/text.js';
import type { Card, FactKey, Look, ProductGroup, Value } from './model.js';

/** Liquids have colours too, so a colour alone counts only for these forms. */
const SOLID_FORM = /tabl|[ck][aá]ps|g[eé]lule|compr[ie]|drag[eé]|錠|カプセル|قرص|أقراص|كبسول/i;
const LONGEST_TEXT = 200;

const valuesAt = ({ facts }: Pick<Card, 'facts'>, ...keys: FactKey[]): Value[] =>
  facts.filter(({ key }) => keys.includes(key)).flatMap(({ values }) => values);

/** The text of an attachment is its title, and says nothing of the tablet. */
const wordsIn = ({ text, html, image, file, href, missing }: Value): string | undefined =>
  (image ?? file ?? href ?? missing) ? undefined : shorten(html ? toLine(fromHtml(html)) : (text ?? ''), LONGEST_TEXT);

const textsAt = (card: Pick<Card, 'facts'>, ...keys: FactKey[]): string[] =>
  distinct(valuesAt(card, ...keys).map(wordsIn));

/** Nothing, when the product's items differ in strength and this one cannot be told among them. */
function strengthOf({ scope, ingredients }: ProductGroup, { title }: Card): string | undefined {
  const active = scope === 'product' ? ingredients.filter((row) => row.active) : [];
  const own = active.filter(({ part }) => !part || (title && `, ${part}, `.includes(`, ${title}, `)));
  if (active.some(({ part }) => part) && !own.some(({ part }) => part)) return undefined;
  return own.map(({ name, strengths }) => distinct([name, strengths[0]]).join(' ')).join(' + ') || undefined;
}

function lookOf(group: ProductGroup, card: Card): Look[] {
  const look: Look = {
    name: group.name ?? card.title,
    item: group.name && card.title !== group.name ? card.title : undefined,
    strength: strengthOf(group, card),
    imprint: textsAt(card, 'imprint').join(' / ') || undefined,
    colours: textsAt(card, 'colour'),
    shapes: textsAt(card, 'shape'),
    size: textsAt(card, 'size').join(', ') || undefined,
    picture: [...valuesAt(card, 'picture'), ...valuesAt(card, 'imprint')].find(({ image }) => image)?.image,
  };
  const forms = textsAt(card, 'manufacturedForm', 'administrableForm', 'unit');
  const isSolid = SOLID_FORM.test((forms.length ? forms : textsAt(group, 'doseForm')).join());
  return look.imprint || look.shapes.length || (look.colours.length && isSolid) ? [look] : [];
}

const traitsOf = ({ imprint, colours, shapes, size }: Look): string[] =>
  distinct([imprint, ...colours, ...shapes, size]).map(nameKey);

const isAdministrable = ({ facts }: Card): boolean =>
  facts.some(({ key }) => key === 'administrableForm' || key === 'route');

/** The form as taken counts only where the item itself is not described. */
function looksIn(group: ProductGroup): Look[] {
  const items = group.forms.filter((card) => !isAdministrable(card)).flatMap((card) => lookOf(group, card));
  return distinctBy(items.length ? items : group.forms.flatMap((card) => lookOf(group, card)), (look) =>
    [look.item, look.name, look.strength, ...traitsOf(look)].join('|'),
  );
}

/** What each tablet or capsule looks like. One that is linked to no product is left out if it only repeats one that is. */
export function looksOf(groups: ProductGroup[]): Look[] | undefined {
  const linked = groups.filter(({ scope }) => scope === 'product').flatMap(looksIn);
  const isRepeat = (look: Look): boolean =>
    !look.name && linked.some((other) => traitsOf(look).every((trait) => traitsOf(other).includes(trait)));
  const unlinked = groups.filter(({ scope }) => scope !== 'product').flatMap(looksIn);
  const looks = [...linked, ...unlinked.filter((look) => !isRepeat(look))];
  return looks.length ? looks : undefined;
}
