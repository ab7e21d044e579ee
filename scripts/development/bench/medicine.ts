// The structured data of one invented medicine.
import { digestOf } from '../../../src/shared/hash.js';
import { capital, inventWord, Random } from './prose.js';

type Json = Record<string, unknown>;

const PROFILES = 'http://hl7.org/fhir/uv/emedicinal-product-info/StructureDefinition/';
const FORMS = [
  'film-coated tablets',
  'hard capsules',
  'oral solution',
  'solution for injection',
  'cream',
  'eye drops',
  'inhalation powder',
];

export const uuid = (...seed: unknown[]): string =>
  `urn:uuid:${digestOf(...seed).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')}`;
export const identifier = (...seed: unknown[]): Json => ({ system: 'urn:ietf:rfc:3986', value: uuid(...seed) });
export const concept = (
  display: string,
  code = digestOf(display).slice(0, 9),
  system = 'https://example.org/codes',
): Json => ({ coding: [{ system, code, display }] });
export const metaFor = (type: string, more = {}): Json => ({ ...more, profile: [`${PROFILES}${type}-uv-epi`] });

/** The same number always gives the same name, so that medicines share substances and companies as real ones do. */
const nameOf = (family: number, number: number, ending = ''): string =>
  capital(inventWord(new Random(family * 1e6 + number), 3) + ending);

function gtinOf(medicine: number, pack: number): string {
  const digits = `952${String(medicine * 10 + pack).padStart(9, '0')}`;
  return (
    digits +
    ((10 - ([...digits].reduce((sum, digit, index) => sum + Number(digit) * (index % 2 ? 3 : 1), 0) % 10)) % 10)
  );
}

export interface InventedMedicine {
  brand: string;
  name: string;
  author: Json;
  subject: Json;
  entries: Json[];
}

export function inventMedicine(number: number, random: Random): InventedMedicine {
  const brand = nameOf(1, number, random.pick(['x', 'l', 'n', 'ra', 'vo']));
  const [strength, form] = [random.pick([1, 2.5, 5, 10, 20, 50, 100, 500]), random.pick(FORMS)];
  const name = `${brand} ${strength} mg ${form}`;
  const substance = Math.floor(1500 * random.next() ** 2);
  const atc = new Random(substance);
  const company = `${nameOf(2, Math.floor(300 * random.next() ** 2))} Pharma`;
  const to = (part: string): Json => ({ reference: uuid(number, part) });
  const entry = (part: string, resourceType: string, resource: Json): Json => ({
    fullUrl: uuid(number, part),
    resource: { resourceType, meta: metaFor(resourceType), identifier: [identifier(number, part, 'id')], ...resource },
  });
  const active = concept('Active', 'active', 'http://hl7.org/fhir/publication-status');
  const ingredient = (text: string, role: string, more = {}): Json =>
    entry(text, 'Ingredient', {
      identifier: identifier(number, text),
      status: 'active',
      for: [to('item')],
      role: concept(role),
      substance: { code: { concept: concept(text) }, ...more },
    });
  const entries = [
    entry('product', 'MedicinalProductDefinition', {
      type: concept('Medicinal product'),
      status: active,
      combinedPharmaceuticalDoseForm: concept(capital(form)),
      legalStatusOfSupply: concept('Subject to medical prescription'),
      classification: [
        concept(
          nameOf(3, substance, 'ine'),
          `${atc.pick('ABCDGHJLMNPRSV')}0${atc.between(1, 9)}A${atc.pick('ABCD')}0${atc.between(1, 9)}`,
          'http://www.whocc.no/atc',
        ),
      ],
      name: [
        {
          productName: name,
          type: concept('Full name'),
          part: [
            { part: brand, type: concept('Invented name part') },
            { part: `${strength} mg`, type: concept('Strength part') },
          ],
        },
      ],
    }),
    entry('company', 'Organization', {
      active: true,
      type: [concept('Marketing authorisation holder')],
      name: company,
      contact: [{ address: { line: ['1 Example Street'], city: 'Exampleton', country: 'XA' } }],
    }),
    entry('licence', 'RegulatedAuthorization', {
      identifier: [{ system: 'https://example.org/licences', value: `XA/1/25/${number}/001` }],
      subject: [to('product')],
      type: concept('Marketing authorisation'),
      status: active,
      holder: to('company'),
    }),
    entry('item', 'ManufacturedItemDefinition', {
      status: 'active',
      manufacturedDoseForm: concept(capital(form)),
      unitOfPresentation: concept('Unit'),
      manufacturer: [to('company')],
    }),
    entry('form', 'AdministrableProductDefinition', {
      status: 'active',
      formOf: [to('product')],
      administrableDoseForm: concept(capital(form)),
      producedFrom: [to('item')],
      routeOfAdministration: [{ code: concept(random.pick(['Oral use', 'Cutaneous use', 'Subcutaneous use'])) }],
    }),
    ...random.times(1, 2, (pack) =>
      entry(`pack ${pack}`, 'PackagedProductDefinition', {
        name: `${name}, pack of ${28 * (pack + 1)}`,
        packageFor: [to('product')],
        status: active,
        packaging: {
          identifier: [{ system: 'https://www.gs1.org/gtin', value: gtinOf(number, pack) }],
          type: concept('Carton'),
          quantity: 1,
          packaging: [
            {
              type: concept('Blister'),
              quantity: 2 * (pack + 1),
              containedItem: [{ item: { reference: to('item') }, amount: { value: 14 } }],
            },
          ],
        },
      }),
    ),
    ingredient(nameOf(3, substance, 'ine'), 'Active', {
      strength: [
        { presentationQuantity: { value: strength, unit: 'mg', system: 'http://unitsofmeasure.org', code: 'mg' } },
      ],
    }),
    ...random.times(3, 8, (index) => ingredient(nameOf(4, index * 50 + random.between(0, 49), 'ose'), 'Excipient')),
  ];
  return { brand, name, author: to('company'), subject: to('product'), entries };
}
