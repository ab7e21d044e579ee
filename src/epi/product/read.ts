import { identifierToken, type ResourceOf } from '../../fhir/references.js';
import type { Composition, FhirResource, MedicinalProductDefinition as Product } from '../../fhir/types.js';
import { distinct, distinctBy } from '../../shared/collections.js';
import { readClinical } from './clinical.js';
import { coverageOf } from './coverage.js';
import { furtherDetails, isTabled } from './details.js';
import { concepts, identifiers } from './facts.js';
import { administrableCard, itemCard } from './forms.js';
import { ingredientRow, substanceCard } from './ingredients.js';
import { looksOf } from './looks.js';
import type { Card, FactKey, IngredientRow, KeyFacts, ProductData, ProductGroup } from './model.js';
import { tellNamesakesApart } from './namesakes.js';
import { authorisationCard, isPartner, organisationCard } from './organisations.js';
import type { Ownership } from './ownership.js';
import { packCard, packIdentifiers } from './packs.js';
import { atcCodes, isMonitored, productFacts } from './product.js';
import type { Source } from './source.js';
import { termsFor } from './terms.js';

/** Shown once when they hold for every product. The rest is repeated, so that each strength reads whole. */
const SHAREABLE = new Set(['ClinicalUseDefinition', 'SubstanceDefinition', 'MedicationKnowledge']);

/** One after another, so that findings come in a fixed order. */
async function cards<T extends FhirResource, C extends Card>(
  resources: T[],
  read: (resource: T, source: Source) => C | Promise<C>,
  source: Source,
  isTied = true,
): Promise<C[]> {
  const all: C[] = [];
  for (const resource of resources) {
    const card = await read(resource, source);
    if (card.title ?? card.facts.length)
      all.push({ ...card, tie: isTied ? source.ties.take(resource, source.nameOf(resource)) : undefined });
  }
  return distinctBy(all, (card) => JSON.stringify(card));
}

async function readGroup(
  scope: ProductGroup['scope'],
  product: Product | undefined,
  members: FhirResource[],
  ownership: Ownership,
  source: Source,
): Promise<ProductGroup> {
  const all = <T extends FhirResource['resourceType']>(type: T): ResourceOf<T>[] =>
    members.filter((member): member is ResourceOf<T> => member.resourceType === type);
  const items = all('ManufacturedItemDefinition');
  const structured = all('Ingredient').flatMap((ingredient) => {
    const parts = ownership.itemsOf(ingredient).filter((item) => items.includes(item));
    return ingredientRow(
      ingredient,
      source,
      parts.length && parts.length < items.length
        ? distinct(parts.map((item) => source.nameOf(item))).join(', ')
        : undefined,
    ).map((row) => ({ ...row, tie: source.ties.take(ingredient, row.name) }));
  });
  const listed = concepts(
    product?.ingredient,
    ...[...items, ...all('AdministrableProductDefinition')].map(({ ingredient }) => ingredient),
  )
    .filter((name) => !structured.some((row) => row.name === name))
    .map((name): IngredientRow => ({ name, active: false, allergen: false, strengths: [], referenceStrengths: [] }));
  return {
    scope,
    name: source.nameOf(product),
    tie: source.ties.take(product, source.nameOf(product)),
    monitored: Boolean(product && isMonitored(product)),
    facts: product ? await productFacts(product, source) : [],
    ingredients: distinctBy([...structured, ...listed], (row) => JSON.stringify(row)).sort(
      (a, b) => Number(b.active) - Number(a.active),
    ),
    substances: (await cards(all('SubstanceDefinition'), substanceCard, source)).filter(
      ({ facts, tie }) => facts.length || tie || scope === 'unlinked',
    ),
    forms: [
      ...(await cards(items, itemCard, source)),
      ...(await cards(all('AdministrableProductDefinition'), administrableCard, source)),
    ],
    packs: await cards(all('PackagedProductDefinition'), packCard, source),
    authorisations: await cards(all('RegulatedAuthorization'), authorisationCard, source),
    clinical: readClinical(all('ClinicalUseDefinition'), all('MedicationKnowledge'), source),
    more: furtherDetails(members, source),
  };
}

const hasContent = ({
  facts,
  ingredients,
  substances,
  forms,
  packs,
  authorisations,
  clinical,
  more = [],
  tie,
}: ProductGroup): boolean =>
  Boolean(tie) ||
  [more, facts, ingredients, substances, forms, packs, authorisations, clinical.uses, clinical.effects].some(
    (part) => part.length,
  );

/** A document's structured data, one group for each product. */
export async function readProducts(source: Source): Promise<ProductData> {
  const { index, ownership } = source;
  const products = index.all('MedicinalProductDefinition');
  const isShared = (resource: FhirResource): boolean =>
    products.length > 1 && SHAREABLE.has(resource.resourceType) && ownership.of(resource).length === products.length;
  const groups: ProductGroup[] = [];
  for (const product of products) {
    groups.push(
      await readGroup(
        'product',
        product,
        index.resources.filter((resource) => ownership.of(resource).includes(product) && !isShared(resource)),
        ownership,
        source,
      ),
    );
  }
  tellNamesakesApart(groups);
  const unowned = index.resources.filter((resource) => !ownership.of(resource).length);
  groups.push(await readGroup('shared', undefined, index.resources.filter(isShared), ownership, source));
  groups.push(await readGroup('unlinked', undefined, unowned.filter(isTabled), ownership, source));
  const shown = groups.filter(hasContent);
  // Without a product there are no tables, and organisations are only named.
  const hasTables = shown.length > 0;
  return {
    groups: shown,
    organisations: await cards(
      index.all('Organization').filter((item) => !isPartner(item, source)),
      organisationCard,
      source,
      hasTables,
    ),
    more: hasTables
      ? furtherDetails(
          unowned.filter((resource) => !isTabled(resource)),
          source,
        )
      : undefined,
  };
}

export function keyFactsOf({ groups, terms }: ProductData, composition: Composition, source: Source): KeyFacts {
  const products = source.index.all('MedicinalProductDefinition');
  const rows = groups
    .flatMap((group) => [group, ...group.forms, ...group.packs, ...group.authorisations])
    .flatMap(({ facts }) => facts);
  const texts = (...keys: FactKey[]): string[] =>
    distinct(rows.filter(({ key }) => keys.includes(key)).flatMap(({ values }) => values.map(({ text }) => text)));
  const ingredients = groups.flatMap((group) => group.ingredients);
  const authors = distinct(
    composition.author?.map((author) => source.index.resolveAs('Organization', author, composition)?.name) ?? [],
  );
  // "Does not list lactose" would mislead if one of the document's products had no ingredients at all.
  const isComplete =
    groups.some(({ scope, ingredients: own }) => scope === 'unlinked' && own.length) ||
    groups.every(({ scope, ingredients: own }) => scope !== 'product' || own.length);
  const codes = [
    ...products.flatMap(({ identifier = [] }) => identifier),
    ...source.index.all('PackagedProductDefinition').flatMap(packIdentifiers),
  ];
  return {
    monitored: groups.some(({ monitored }) => monitored),
    productIds: distinct(products.flatMap(({ identifier = [] }) => identifier.map(identifierToken))),
    coverage: coverageOf(composition, source),
    substances: distinct(ingredients.filter(({ active }) => active).map(({ name }) => name)),
    ingredients: distinct(ingredients.map(({ name }) => name)),
    ingredientsComplete: isComplete && ingredients.some(({ active }) => !active),
    atc: distinctBy(products.flatMap(atcCodes), ({ code }) => code),
    holders: texts('holder').length ? texts('holder') : authors,
    forms:
      [texts('doseForm'), texts('manufacturedForm'), texts('administrableForm')].find((found) => found.length) ?? [],
    routes: texts('route'),
    legalStatuses: texts('legalStatus'),
    codes: distinct([...texts('authorisationNumber', 'code'), ...identifiers(codes).map(({ text }) => text)]),
    gtins: distinct(groups.flatMap(({ packs }) => packs.flatMap(({ gtins }) => gtins))),
    looks: looksOf(groups),
    terms: termsFor(texts('doseForm', 'manufacturedForm', 'administrableForm', 'route', 'legalStatus'), terms),
  };
}
