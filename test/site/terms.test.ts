import { describe, expect, it } from 'vitest';
import { designationsOf } from '../../src/fhir/designations.js';
import { productsHtml } from '../../src/site/html/products.js';
import { placeInWords } from '../../src/site/plan/translations.js';
import { entry, epi, ref } from '../support/fixtures.js';
import { catalogueOf, read } from '../support/read.js';
import { uiIn } from '../support/ui.js';

const system = 'https://terms.example/routes';
const coded = (code, display?) => ({ coding: [{ system, code, display }] });
const designations = [
  designationsOf([
    {
      url: system,
      language: 'en',
      concept: [
        { code: '701', display: 'Nasal use', designation: [{ language: 'es', value: 'Vía nasal' }] },
        { code: '702', display: 'Ocular use' },
      ],
    },
  ]),
];
const given = (code, more = {}) =>
  entry('form', {
    resourceType: 'AdministrableProductDefinition',
    formOf: [ref('product')],
    routeOfAdministration: [{ code, ...more }],
  });
const documentOf = async (entries, options = { designations }) =>
  (await read(epi({ language: 'es', entries }), { ...options, givenLanguages: { '': 'es' } })).documents[0];
const htmlOf = async (...entries) => productsHtml((await documentOf(entries)).body.products, uiIn('es'));

describe('coded values on a Spanish page', () => {
  it.each([
    [coded('701'), '<bdi>Vía nasal</bdi>'],
    [coded('701', 'Nasal use'), '<bdi>Vía nasal</bdi>'],
    [{ ...coded('701'), text: 'En una sola fosa nasal' }, '<bdi>En una sola fosa nasal</bdi>'],
    [coded('702'), '<bdi lang="en">Ocular use</bdi>'],
    [coded('703', 'Subcutaneous use'), '<bdi lang="en">Subcutaneous use</bdi>'],
    [coded('703', 'Vía ótica'), '<bdi>Vía ótica</bdi>'],
    [coded('703', 'Zum Einnehmen'), '<bdi lang="">Zum Einnehmen</bdi>'],
    [{ coding: [{ system: 'urn:iso:std:iso:3166', code: 'DK', display: 'Denmark' }] }, '<bdi>Dinamarca</bdi>'],
    [coded('703'), 'Código <bdi translate="no">703</bdi>'],
  ])('shows %j as %s', async (code, html) => {
    expect(await htmlOf(given(code))).toContain(html);
  });

  it('never gives an amount the name of a code', async () => {
    expect(await htmlOf(given(coded('701'), { maxSingleDose: { value: 701 } }))).not.toContain('Vía nasal');
  });

  it.each([coded('100000072082'), coded('x', 'Excipient')])('translates the role %j', async (role) => {
    const substance = { code: { concept: { text: 'talco' } } };
    const talc = entry('talc', { resourceType: 'Ingredient', for: [ref('product')], role, substance });
    expect(await htmlOf(talc)).toContain('<td>Excipiente</td>');
  });

  it('names humans only beside another species', async () => {
    const species = (...names) => given(coded('701'), { targetSpecies: names.map((text) => ({ code: { text } })) });
    expect(await htmlOf(species('Human'))).not.toContain('Human');
    expect(await htmlOf(species('Human', 'Cattle'))).toContain('Human');
  });

  it('leaves out identifiers that only machines read', async () => {
    const identifier = [{ value: 'ID_0A1B2C3D-1111-4222-8333-ABCDEF012345' }, { value: '481516' }];
    const html = await htmlOf(entry('box', { resourceType: 'PackagedProductDefinition', name: 'Caja', identifier }));
    expect(html).toContain('481516');
    expect(html).not.toContain('0A1B2C3D');
  });

  it('keeps the fingerprint, whatever CodeSystems there are', async () => {
    const [named, bare] = [await documentOf([given(coded('701'))]), await documentOf([given(coded('701'))], {})];
    expect(named.summary.facts.terms).toEqual({ 701: { text: 'Vía nasal' } });
    expect(named.summary.fingerprint).toBe(bare.summary.fingerprint);
  });
});

it('numbers namesakes that nothing else tells apart, in their language', async () => {
  const twin = (id) => epi({ id, language: 'da', html: `<p>${id}</p>` });
  const { lineages } = await catalogueOf({ a: twin('a'), b: twin('b') }, { placeInWords: placeInWords({}) });
  expect(lineages.map(({ distinction }) => distinction).sort()).toEqual(['1 af 2', '2 af 2']);
});
