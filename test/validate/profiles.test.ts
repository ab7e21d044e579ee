import { describe, expect, it } from 'vitest';
import { Validator } from '../../src/validate/validator.js';
import { concept, entry, epi, identifier, ref } from '../support/fixtures.js';
import { sampleJson } from '../support/sample.js';
import { errorsOf } from './support.js';

describe('the guide', () => {
  it('is inferred from what a file claims, unless one is chosen', () => {
    expect(new Validator().validate(epi()).guide).toBe('1.0.0');
    expect(new Validator().validate(sampleJson('veltarin/list.json')).guide).toBe('1.1.0');
    expect(errorsOf(epi(), new Validator({ guide: '1.1.0' }))).toEqual(
      expect.arrayContaining(['required meta', 'slice entry', 'required entry[0].resource.text']),
    );
  });

  it('types the slices of a property', () => {
    const color = concept('Color', 'color', 'http://terminology.hl7.org/CodeSystem/medicationknowledge-characteristic');
    const item = {
      resourceType: 'ManufacturedItemDefinition',
      meta: {
        profile: [
          'http://hl7.org/fhir/uv/emedicinal-product-info/StructureDefinition/ManufacturedItemDefinition-uv-epi',
        ],
      },
      identifier: [identifier('i')],
      status: 'active',
      manufacturedDoseForm: concept('Tablet'),
      property: [
        { type: color, valueBoolean: true },
        { type: concept('Other'), valueBoolean: true },
      ],
    };
    expect(errorsOf(item)).toEqual(['type property[0].valueBoolean']);
  });

  it('binds the type of a List, and limits its extensions', () => {
    const list = sampleJson('veltarin/list.json');
    list.code.coding[0].code = 'other';
    list.extension.push(list.entry[0].extension[0], list.extension[0]);
    expect(errorsOf(list).sort()).toEqual([
      'binding code',
      `extension extension[${list.extension.length - 2}]`,
      'slice extension',
    ]);
  });

  it('warns of what the Type 2 checklist asks for', () => {
    const bundle = sampleJson('glucorin/leaflet.en.json');
    const index = bundle.entry.findIndex(({ resource }) => resource.resourceType === 'MedicinalProductDefinition');
    delete bundle.entry[index].resource.marketingStatus;
    expect(errorsOf(bundle, undefined, 'warning')).toContain(`type2-marketing-status entry[${index}].resource`);
  });

  it('only warns of the two 1.0.0 rules that later builds dropped', () => {
    const pack = entry('pack', {
      resourceType: 'PackagedProductDefinition',
      name: 'Box',
      packageFor: [ref('product')],
      packaging: { quantity: 1 },
    });
    const licence = entry('licence', {
      resourceType: 'RegulatedAuthorization',
      identifier: [identifier('l')],
      subject: [ref('pack')],
      holder: { display: 'A' },
    });
    const bundle = epi({ entries: [pack, licence] });
    expect(errorsOf(bundle)).toEqual([]);
    expect(errorsOf(bundle, undefined, 'warning')).toEqual(
      expect.arrayContaining([
        'epi-packaging-identifier entry[2].resource.packaging',
        'epi-authorisation-subject entry[3].resource',
      ]),
    );
  });
});

describe('an SPL establishment', () => {
  const role = (code) => [concept(code, code, 'http://hl7.org/fhir/us/spl/CodeSystem/codesystem-organizationTypes')];
  const operation = (code) => ({
    resourceType: 'HealthcareService',
    providedBy: { reference: '#' },
    type: [concept(code)],
  });
  const partner = (code) => [
    { resourceType: 'Organization', id: code, name: code, type: role(code) },
    {
      resourceType: 'OrganizationAffiliation',
      organization: { reference: '#' },
      participatingOrganization: { reference: `#${code}` },
    },
  ];
  const establishment = (country, contained, duns = '123456789') => ({
    resourceType: 'Organization',
    meta: { profile: ['http://hl7.org/fhir/us/spl/StructureDefinition/EstablishmentOrganization'] },
    contained,
    identifier: [{ system: 'urn:oid:1.3.6.1.4.1.519.1', value: duns }],
    type: role('Establishment'),
    name: 'Plant',
    contact: [
      {
        name: [{ text: 'Desk' }],
        telecom: [
          { system: 'phone', value: '+1-555-555-0100' },
          { system: 'email', value: 'desk@example.org' },
        ],
        address: { country, state: 'NY', postalCode: '10001' },
      },
    ],
  });

  it.each([
    [establishment('USA', [operation('make'), operation('pack')]), []],
    [establishment('DEU', [operation('make'), ...partner('USAgent'), ...partner('Importer')]), []],
    [establishment('DEU', [operation('make'), ...partner('Importer')]), ['spl-6.1.4.1']],
    [establishment('USA', [operation('make'), ...partner('USAgent')]), ['spl-6.1.4.3']],
    [establishment('USA', [operation('make'), ...partner('Importer')]), ['spl-6.1.5.3']],
    [establishment('USA', [operation('make'), operation('make')]), ['spl-5.1.5.6']],
    [establishment('USA', [operation('make')], '12345678X'), ['spl-2.1.5.2 identifier[0]']],
    [
      establishment('USA', [operation('make'), { resourceType: 'Location', managingOrganization: { reference: '#' } }]),
      ['slice contained[1]'],
    ],
  ])('follows the descriptions of its rules (%#)', (resource, errors) => expect(errorsOf(resource)).toEqual(errors));
});
