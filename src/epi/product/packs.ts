import { shownNumber } from '../../fhir/numbers.js';
import { conceptText, quantityText } from '../../fhir/text.js';
import type {
  Identifier,
  PackagedProductDefinition,
  PackagedProductDefinitionPackaging as Packaging,
} from '../../fhir/types.js';
import { distinct } from '../../shared/collections.js';
import { gtin14 } from '../../shared/gtin.js';
import { shorten } from '../../shared/text.js';
import { concepts, facts, identifiers, markdown, marketing, noted } from './facts.js';
import { propertyFacts } from './forms.js';
import type { PackCard, PackLevel } from './model.js';
import type { Source } from './source.js';

const GS1_SYSTEMS = /^(https?:\/\/(www\.)?gs1\.org\/gtin\/?|urn:oid:(2\.51\.1\.1|1\.3\.160))$/;

const levelsOf = (packaging: Packaging | undefined): Packaging[] =>
  packaging ? [packaging, ...(packaging.packaging ?? []).flatMap(levelsOf)] : [];

export const packIdentifiers = (pack: PackagedProductDefinition): Identifier[] =>
  [pack, ...levelsOf(pack.packaging)].flatMap(({ identifier = [] }) => identifier);

export function gtinsOf(pack: PackagedProductDefinition, source: Source): string[] {
  const claimed = packIdentifiers(pack).filter(
    ({ system = '' }) => GS1_SYSTEMS.test(system) || source.options.gtinSystems.includes(system),
  );
  return distinct(
    claimed.map(({ value = '' }) => {
      const gtin = gtin14(value);
      const message = `"${shorten(value, 40)}" is not a GTIN of 8 to 14 digits with a right check digit, so the pack cannot be looked up by it.`;
      if (!gtin)
        source.reportOn(pack)({
          severity: 'warning',
          rule: 'publish-gtin',
          message,
          hint: 'Copy the number from under the barcode.',
        });
      return gtin;
    }),
  );
}

function describe(
  packaging: Packaging,
  pack: PackagedProductDefinition,
  source: Source,
  inSeveral: boolean,
): PackLevel {
  const isSeveral = inSeveral || (packaging.quantity ?? 1) > 1;
  const items = (packaging.containedItem ?? []).map(({ item, amount }): PackLevel => {
    const made = source.index.resolveAs('ManufacturedItemDefinition', item?.reference, pack);
    const name =
      conceptText(made?.unitOfPresentation) ?? conceptText(made?.manufacturedDoseForm) ?? source.concept(item, pack);
    const unit = amount?.unit ?? amount?.code;
    if (!unit || unit === '1')
      return { count: amount && shownNumber(amount, 'value'), name, each: isSeveral, contents: [] };
    // "100 ml" needs no noun, unless the container holds several things.
    const which = (packaging.containedItem?.length ?? 0) > 1 || !made ? source.concept(item, pack) : undefined;
    return {
      count: [quantityText(amount), which && `(${which})`].filter(Boolean).join(' '),
      each: isSeveral,
      contents: [],
    };
  });
  return {
    count: shownNumber(packaging, 'quantity'),
    name: conceptText(packaging.type),
    each: inSeveral,
    contents: [...(packaging.packaging ?? []).map((inner) => describe(inner, pack, source, isSeveral)), ...items],
  };
}

const saysSomething = ({ name, count, contents }: PackLevel): boolean =>
  Boolean(name ?? count) || contents.some(saysSomething);

export async function packCard(pack: PackagedProductDefinition, source: Source): Promise<PackCard> {
  const levels = levelsOf(pack.packaging);
  const contents = pack.packaging && describe(pack.packaging, pack, source, false);
  const rows = facts({
    contents: contents && saysSomething(contents) && { pack: contents },
    quantity: pack.containedItemQuantity?.map((quantity) => quantityText(quantity)),
    description: markdown(pack.description),
  });
  for (const level of levels) {
    const of = levels.length > 1 ? conceptText(level.type) : undefined;
    const storage = level.shelfLifeStorage ?? [];
    rows.push(
      ...facts(
        {
          material: concepts(level.material, level.alternateMaterial),
          shelfLife: storage.map((item) => ({
            text: quantityText(item.periodDuration, source.language) ?? item.periodString,
            note: conceptText(item.type),
          })),
          storage: storage.flatMap((item) =>
            concepts(item.specialPrecautionsForStorage).map((text) => ({
              text,
              note: storage.length > 1 ? conceptText(item.type) : undefined,
            })),
          ),
        },
        of,
      ),
      ...(await propertyFacts(level.property, pack, source, of)),
    );
  }
  rows.push(
    ...facts({
      type: concepts(pack.type),
      status: { text: conceptText(pack.status), date: pack.statusDate },
      legalStatus: pack.legalStatusOfSupply?.map(({ code, jurisdiction }) =>
        noted(conceptText(code), conceptText(jurisdiction)),
      ),
      marketingStatus: marketing(pack.marketingStatus),
      manufacturer: [pack, ...levels].map(({ manufacturer }) => source.organisations(manufacturer, pack)),
      identifier: identifiers(packIdentifiers(pack)),
      artwork: await source.documents(pack.attachedDocument, pack),
    }),
    ...(await propertyFacts(pack.characteristic, pack, source)),
  );
  return { title: source.nameOf(pack), facts: rows, gtins: gtinsOf(pack, source) };
}
