import { describe, expect, it } from 'vitest';
import { productsHtml } from '../../src/site/html/products.js';
import { concept, entry, epi, identifier, narrativeOnly, ref } from '../support/fixtures.js';
import { inspectHtml, read, readOne, rulesOf } from '../support/read.js';
import { sampleBytes } from '../support/sample.js';
import { uiIn } from '../support/ui.js';

const htmlOf = async (content) => productsHtml((await readOne(content)).body.products, uiIn());
const textOf = async (content) => inspectHtml((await htmlOf(content)).replace(/<(td|th|li|h\d|br)/g, ' $&')).text;
const ingredient = (name, role, more = {}) =>
  entry(name, {
    resourceType: 'Ingredient',
    for: [ref('product')],
    role: concept(role),
    substance: { code: { concept: { text: name } }, ...more },
  });
const pack = (name, more) => entry(name, { resourceType: 'PackagedProductDefinition', name, ...more });
const groupsOf = async (...entries) => (await readOne(epi({ entries }))).body.products.groups;

describe('the sample', () => {
  it.each([
    [
      'veltarin/smpc.en.json',
      [
        'Box, 2 blisters, 14 tablets each',
        'lactose monohydrate Allergen',
        '36 months',
        'B01AF91',
        'Download PDF',
        'Contraindications',
        'Corvanta Pharma Ltd',
      ],
    ],
    ['glucorin/leaflet.en.json', ['2.50 mg']],
  ])('%s shows its data, with no gaps', async (file, phrases) => {
    const text = await textOf(sampleBytes(file));
    for (const phrase of phrases) expect(text).toContain(phrase);
    expect(await htmlOf(sampleBytes(file))).not.toMatch(/undefined|\[object|<\/th><td><\/td><\/tr>/);
  });
});

it('puts actives first, with every form of strength', async () => {
  const mg = (value) => ({ value, unit: 'mg' });
  const strength = [
    { presentationRatioRange: { lowNumerator: mg(1), highNumerator: mg(2), denominator: { value: 5, code: 'mL' } } },
    {
      concentrationQuantity: { ...mg(3), comparator: '<=' },
      referenceStrength: [{ substance: { concept: { text: 'base' } }, strengthQuantity: mg(2.7) }],
    },
    { textPresentation: 'a trace' },
  ];
  expect(
    await textOf(epi({ entries: [ingredient('starch', 'Inactive'), ingredient('salt', 'Active', { strength })] })),
  ).toMatch(/salt Active 1 mg – 2 mg \/ 5 mL ≤ 3 mg a trace Equivalent to base 2.7 mg starch Inactive/);
});

it('links by every kind of reference, and never by guessing', async () => {
  const groups = await groupsOf(
    pack('by url', { packageFor: [ref('product')] }),
    pack('by identifier', { packageFor: [{ identifier: identifier('product Testol 5 mg') }] }),
    pack('no link', {}),
    pack('dead link', { packageFor: [{ reference: 'MedicinalProductDefinition/other' }] }),
  );
  expect(groups.map(({ scope, packs }) => [scope, packs.map(({ title }) => title)])).toEqual([
    ['product', ['by url', 'by identifier']],
    ['unlinked', ['no link', 'dead link']],
  ]);
  const byId = epi({
    product: { id: 'p' },
    entries: [pack('by id', { packageFor: [{ reference: 'https://elsewhere.example/MedicinalProductDefinition/p' }] })],
  });
  expect((await readOne(byId)).body.products.groups.map(({ scope }) => scope)).toEqual(['product']);
});

it('orders side effects by frequency', async () => {
  const effect = (name, frequency) =>
    entry(name, {
      resourceType: 'ClinicalUseDefinition',
      subject: [ref('product')],
      undesirableEffect: {
        symptomConditionEffect: { concept: { text: name } },
        frequencyOfOccurrence: frequency && concept(frequency),
      },
    });
  const [{ clinical }] = await groupsOf(
    effect('a', 'Very rare'),
    effect('b'),
    effect('c', 'Uncommon'),
    effect('d', 'Very common'),
    effect('e', 'Common'),
  );
  expect(clinical.effects.map(({ frequency }) => frequency)).toEqual([
    'Very common',
    'Common',
    'Uncommon',
    'Very rare',
    undefined,
  ]);
});

it.each([
  ['Black triangle warning', true],
  ['Not subject to additional monitoring', false],
  ['No', false],
])('reads "%s" as monitored: %s', async (display, monitored) => {
  expect(
    (await readOne(epi({ product: { additionalMonitoringIndicator: concept(display) } }))).summary.facts.monitored,
  ).toBe(monitored);
});

it('renders Markdown without markup of its own', async () => {
  const html = await htmlOf(
    epi({
      product: {
        description: '**Shake** <img src=x onerror=run()> [a](javascript:run()) ![b](https://other.example/b.png)',
      },
    }),
  );
  expect(html).toContain('<strong>Shake</strong> &lt;img');
  expect(html).not.toMatch(/<img|href="javascript/);
});

it("shows an establishment's operations and partners as part of it", async () => {
  const contained = [
    { resourceType: 'HealthcareService', type: [concept('Manufacture')] },
    { resourceType: 'Organization', name: 'Agent Co', type: [concept('US Agent', 'USAgent')] },
  ];
  expect(
    await textOf(epi({ entries: [entry('plant', { resourceType: 'Organization', name: 'Plant', contained })] })),
  ).toMatch(/Plant Business operations Manufacture US agent Agent Co$/);
});

it('takes GTINs from known systems only, with the check digit verified', async () => {
  const codes = [
    ['https://www.gs1.org/gtin', '95200002'],
    ['urn:oid:2.51.1.1', '9521234010013'],
    ['urn:own', '9521234010012'],
    ['urn:other', '9521234010029'],
  ];
  const file = await read(
    epi({ entries: [pack('box', { identifier: codes.map(([system, value]) => ({ system, value })) })] }),
    { gtinSystems: ['urn:own'] },
  );
  expect(file.documents[0]!.summary.facts.gtins).toEqual(['00000095200002', '09521234010012']);
  expect(rulesOf(file)).toEqual(['publish-gtin']);
});

it('has no tables for a Type 1 document', async () => {
  expect((await readOne(narrativeOnly({}))).body.products.groups).toEqual([]);
});
