import { describe, expect, it } from 'vitest';
import { judgeFile } from '../../src/validate/judge.js';
import { Validator } from '../../src/validate/validator.js';
import { div, epi } from '../support/fixtures.js';
import { render, rulesOf } from '../support/read.js';
import { CORE, demanding, errorsOf, OWN, patient, structure, withProfiles } from './support.js';

const UCUM = 'http://unitsofmeasure.org';
const base = new Validator({ guide: 'none' });

const absent = { extension: [{ url: `${OWN}why`, valueCode: 'unknown' }] };
const invariant = (expression) => ({ constraint: [{ key: 'own-1', severity: 'error', human: 'Holds', expression }] });

describe('a profile', () => {
  it.each([
    [
      'birthDate',
      { minValueDate: '2000-01-01' },
      { birthDate: '2000' },
      { birthDate: '1999-12-31' },
      'range birthDate',
    ],
    [
      'multipleBirth[x]',
      { maxValueInteger: 3 },
      { multipleBirthInteger: 3 },
      { multipleBirthInteger: 4 },
      'range multipleBirthInteger',
    ],
    ['id', { extension: [{ url: `${CORE}regex`, valueString: 'a|b' }] }, { id: 'b' }, { id: 'ab' }, 'format id'],
    ['gender', { mustHaveValue: true }, { gender: 'other' }, { _gender: absent }, 'required gender'],
    [
      'gender.extension',
      { min: 1 },
      { gender: 'other', _gender: absent },
      { gender: 'other' },
      'required gender.extension',
    ],
    [
      'gender',
      invariant('extension.exists()'),
      { gender: 'other', _gender: absent },
      { gender: 'other' },
      'own-1 gender',
    ],
    ['', invariant("gender = 'other'"), { gender: 'other' }, { active: true }, 'own-1'],
  ])('constrains "%s" by %j', (path, rule, good, bad, error) => {
    const validator = demanding([path, rule]);
    expect(errorsOf(patient(good), validator)).toEqual([]);
    expect(errorsOf(patient(bad), validator)).toEqual([error]);
  });

  const slicedBy = (path, rules = 'open') => ({ slicing: { discriminator: [{ type: 'value', path }], rules } });
  const identified = (...identifier) => patient({ identifier });

  it('has its other slices checked when one cannot be told apart', () => {
    const validator = demanding(
      ['identifier', slicedBy('system', 'closed')],
      ['identifier', { sliceName: 'vague', min: 1 }],
      ['identifier', { sliceName: 'national', min: 1 }],
      ['identifier.system', { fixedUri: 'urn:national' }],
    );
    const { problems, unchecked } = validator.validate(identified({ system: 'urn:other' }));
    expect(problems.filter(({ rule }) => rule === 'slice').map(({ message }) => message)).toEqual([
      expect.stringContaining('"national"'),
    ]);
    expect(unchecked).toEqual({ 'Slice vague of identifier in p': 1 });
  });

  it('has its reslices counted within their slice', () => {
    const validator = demanding(
      ['identifier', slicedBy('system')],
      ['identifier', { sliceName: 'national', ...slicedBy('use') }],
      ['identifier.system', { fixedUri: 'urn:national' }],
      ['identifier', { sliceName: 'national/official', min: 1 }],
      ['identifier.use', { fixedCode: 'official' }],
    );
    expect(errorsOf(identified({ system: 'urn:national', use: 'official' }), validator)).toEqual([]);
    expect(
      errorsOf(identified({ system: 'urn:national' }, { system: 'urn:other', use: 'official' }), validator),
    ).toEqual(['slice identifier']);
  });

  it('reaches a resource through the type Resource', () => {
    const validator = withProfiles(
      structure('p', 'Patient', [{ path: 'Patient.contained', type: [{ code: 'Resource', profile: [`${OWN}o`] }] }]),
      structure('o', 'Organization', [{ path: 'Organization.alias', min: 1 }]),
    );
    const holder = patient({
      contained: [{ resourceType: 'Organization', id: 'o', name: 'O' }],
      managingOrganization: { reference: '#o' },
    });
    expect(errorsOf(holder, validator)).toEqual(['required contained[0].alias']);
  });

  it('has what is not applied listed as unchecked', () => {
    const validator = demanding(
      ['', { constraint: [{ key: 'own-2', severity: 'error', human: 'In words only' }] }],
      ['colour', { min: 1 }],
      ['gender', { extension: [{ url: `${CORE}obligation` }] }],
    );
    expect(Object.keys(validator.validate(patient({ gender: 'other' })).unchecked)).toEqual([
      'Invariant own-2 in p',
      'The rules of p for "colour", which Patient lacks',
      'The obligation rule in p',
    ]);
  });

  it('keeps an extension to the whole path of its context', () => {
    const context = [{ type: 'element', expression: 'Patient.contact.name' }];
    const validator = withProfiles(structure('why', 'Extension', [], { context }));
    expect(
      errorsOf(patient({ contact: [{ name: absent, telecom: [{ use: 'home' }] }], name: [absent] }), validator),
    ).toEqual(['extension name[0].extension[0]']);
  });
});

describe('base R5', () => {
  const narrated = (html) => patient({ id: 'p', text: { status: 'generated', div: div(html) } });
  const dose = (code) => ({
    resourceType: 'Parameters',
    parameter: [{ name: 'dose', valueQuantity: { value: 1, system: UCUM, code } }],
  });

  it.each([
    [patient({ name: [{ id: 'a', text: 'A' }], active: true, _active: { id: 'a' } }), ['duplicate-id _active.id']],
    [
      patient({ photo: [{ contentType: 'text/plain', data: 'YWJj', size: '4', hash: 'YWJj' }] }),
      ['attachment photo[0].size', 'attachment photo[0].hash'],
    ],
    [patient({ identifier: [{ system: 'national' }] }), ['format identifier[0].system']],
    [narrated('<a href="#end">a</a><a href="#Patient_p">b</a><p id="end">c</p>'), []],
    [narrated('<a href="#end">a</a>'), ['narrative-link text.div']],
    [narrated('<a href="https://example.org/{x}">a</a>'), ['narrative-link text.div']],
  ])('is applied in case %#', (resource, errors) => expect(errorsOf(resource, base)).toEqual(errors));

  it.each(['mg', '[iU]/mL', 'mg/{tablet}', '{puff}', '10*6/L'])('knows the unit %s', (code) =>
    expect(errorsOf(dose(code), base)).toEqual([]),
  );

  it.each(['mcg', 'IU', 'mg/5mL', 'milligram', 'constructor'])('refuses the unit %s', (code) =>
    expect(errorsOf(dose(code), base)).toEqual(['unknown-code parameter[0].valueQuantity.code']),
  );

  it('holds a vital sign to its profile', () => {
    const weight = {
      resourceType: 'Observation',
      status: 'final',
      code: { coding: [{ system: 'http://loinc.org', code: '29463-7' }] },
    };
    expect(errorsOf(weight, base)).toContain('required subject');
  });

  it.each([
    ['<active xmlns="urn:other" value="true"/>', 'xml-structure'],
    ['<name text="A"/>', 'xml-structure'],
    ['<name><text value="A&nbsp;B"/></name>', 'syntax'],
  ])('refuses the XML %s', (inner, rule) => {
    const file = judgeFile(Buffer.from(`<Patient xmlns="http://hl7.org/fhir">${inner}</Patient>`), base);
    expect(rulesOf(file, 'error')).toEqual([rule]);
  });
});

it('shows a notice, and neither figure, when two share an id', async () => {
  const figure = (width) => ({
    resourceType: 'Binary',
    id: 'fig',
    contentType: 'image/svg+xml',
    data: btoa(
      `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="9"><rect width="5" height="5"/></svg>`,
    ),
  });
  const html = '<p>Break it: <img src="#fig" alt="Tablet"/></p>';
  const composition = { contained: [figure(60), figure(70)] };
  expect((await render(html, { composition: { contained: [figure(60)] } })).html).toContain('<img');
  const shown = await render(html, { composition });
  expect(shown.html).toContain('figure-missing');
  expect(shown.media).toEqual([]);
  expect(errorsOf(JSON.parse(JSON.stringify(epi({ html, composition }))))).toEqual([
    'duplicate-id entry[0].resource.contained[1].id',
  ]);
});
