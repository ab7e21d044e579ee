import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { parseResource } from '../../src/fhir/parse.js';
import { Validator } from '../../src/validate/validator.js';
import { CORE, demanding, errorsOf, OWN, patient, structure, withProfiles } from './support.js';

const base = new Validator({ guide: 'none' });
const slicedBy = (...paths) => ({
  slicing: { discriminator: paths.map((path) => ({ type: 'value', path })), rules: 'open' },
});

describe('the encoding of XML', () => {
  const xml = (declared) =>
    `${declared ? `<?xml version="1.0" encoding="${declared}"?>` : ''}<List xmlns="http://hl7.org/fhir"><title value="5 µg"/></List>`;
  const findingsOf = (bytes, title?) => {
    const found = [];
    expect(parseResource(bytes, ({ severity, rule }) => found.push(`${severity} ${rule}`))?.resource.title).toBe(title);
    return found;
  };

  it.each([
    ['utf-8', 'ISO-8859-1'],
    ['utf-8', 'UTF-16'],
    ['utf-16', ''],
    ['utf-16be', 'UTF-8'],
    ['windows-1252', 'windows-1252'],
    ['windows-1252', 'UTF-8'],
    ['windows-1252', ''],
  ])('is an error, but is read, as %s that declares "%s"', (encoding, declared) =>
    expect(findingsOf(iconv.encode(xml(declared), encoding), '5 µg')).toEqual(['error publish-encoding']),
  );

  it.each([xml(''), xml('utf-8'), `\ufeff${xml('UTF-8')}`])('is right in %s', (text) =>
    expect(findingsOf(Buffer.from(text), '5 µg')).toEqual([]),
  );

  it('is not judged in a file that is not FHIR', () =>
    expect(findingsOf(iconv.encode('<notes/>', 'utf-16'))).toEqual([]));
});

describe('reslices', () => {
  const resliced = (element, slice) =>
    demanding(
      ['identifier', element],
      ['identifier', { sliceName: 'pack', ...slice }],
      ['identifier.system', { fixedUri: 'urn:pack' }],
      ['identifier', { sliceName: 'pack/now', max: '1' }],
      ['identifier.use', { fixedCode: 'official' }],
      ['identifier', { sliceName: 'pack/before' }],
      ['identifier.use', { fixedCode: 'old' }],
    );
  const used = (...uses) => patient({ identifier: uses.map((use) => ({ system: 'urn:pack', use })) });

  it("are told apart by their element's discriminators", () => {
    const validator = resliced(slicedBy('system', 'use'), {});
    expect(errorsOf(used('official', 'old', 'temp'), validator)).toEqual([]);
    expect(errorsOf(used('official', 'official'), validator)).toEqual(['slice identifier']);
  });

  it('are an error when nothing tells them apart', () =>
    expect(errorsOf(used('official'), resliced(slicedBy('system'), {}))).toEqual(['slice identifier[0]']));

  it('are reported when only their slice tells them apart', () =>
    expect(errorsOf(used('old'), resliced(slicedBy('system'), slicedBy('use')))).toEqual(['reslice identifier[0]']));
});

describe('an invariant about a slice', () => {
  const rule = (expression) => ({ constraint: [{ key: 'own-1', severity: 'error', human: 'Holds', expression }] });
  const sliced = (root, element = {}) =>
    demanding(
      ['', root],
      ['name', { ...slicedBy('use'), ...element }],
      ['name', { sliceName: 'legal' }],
      ['name.use', { fixedCode: 'official' }],
    );
  const named = (legal) =>
    patient({
      name: [
        { use: 'nickname', text: 'A' },
        { use: 'official', ...legal },
      ],
    });

  it.each([
    [sliced(rule("name.slice(%profile, 'legal').all(family.exists())")), 'own-1'],
    [sliced(rule(`name.slice('${OWN}p', 'legal').family.exists()`)), 'own-1'],
    [sliced({}, rule("slice(%profile, 'legal').all(family.exists())")), 'own-1 name[1]'],
  ])('holds for its members alone (%#)', (validator, error) => {
    expect(errorsOf(named({ family: 'B' }), validator)).toEqual([]);
    expect(errorsOf(named({ text: 'B' }), validator)).toEqual([error]);
  });

  it.each(["%profile, 'other'", "'urn:absent', 'legal'"])('is unchecked for slice(%s)', (slice) =>
    expect(sliced(rule(`name.slice(${slice}).exists()`)).validate(named({})).unchecked).toEqual({
      'Invariant own-1': 1,
    }),
  );
});

describe("a reference's targets", () => {
  const referring = (name, targetProfile, more = {}) =>
    structure(
      name,
      'Patient',
      [{ path: 'Patient.generalPractitioner', type: [{ code: 'Reference', targetProfile }] }],
      {
        resourceType: 'StructureDefinition',
        name: 'Own',
        status: 'draft',
        kind: 'resource',
        abstract: false,
        derivation: 'constraint',
        ...more,
      },
    );
  const derived = (...targets) => referring('derived', targets, { baseDefinition: `${OWN}parent` });
  const imposes = [{ url: `${CORE}structuredefinition-imposeProfile`, valueCanonical: `${OWN}clinic` }];
  const loaded = [
    referring('parent', [`${OWN}clinic`]),
    structure('clinic', 'Organization', []),
    structure('ward', 'Organization', [], { baseDefinition: `${OWN}clinic` }),
    structure('surgery', 'Organization', [], { extension: imposes }),
    structure('shop', 'Organization', []),
  ];

  it.each([
    [derived(`${OWN}clinic|2`, `${OWN}ward`, `${OWN}surgery`, `${OWN}absent`), false],
    [derived(`${OWN}shop`), true],
    [derived(`${CORE}Organization`), true],
    [referring('plain', [`${OWN}shop`, `${CORE}Practitioner`]), false],
    [referring('plain', [`${CORE}Device`]), true],
  ])('may only be narrowed by a profile (%#)', (profile, isWider) =>
    expect(errorsOf(profile, withProfiles(...loaded)).filter((error) => error.startsWith('profile'))).toEqual(
      isWider ? ['profile differential.element[0].type[0].targetProfile'] : [],
    ),
  );

  it('stay those of the base profile', () => {
    const validator = withProfiles(derived(`${OWN}ward`, `${CORE}Practitioner`), ...loaded);
    const seeing = (resourceType, more = {}) =>
      patient({ contained: [{ resourceType, id: 'a', ...more }], generalPractitioner: [{ reference: '#a' }] });
    expect(errorsOf(seeing('Organization', { name: 'A' }), validator)).toEqual([]);
    expect(errorsOf(seeing('Practitioner'), validator)).toEqual(['reference-target generalPractitioner[0]']);
  });

  it('are only suggested by an address, in FHIR alone', () => {
    const managed = (more) => patient({ managingOrganization: { reference: 'Device/1', ...more } });
    expect(errorsOf(managed({}), base)).toEqual([]);
    expect(errorsOf(managed({}), base, 'warning')).toContain('reference-target managingOrganization');
    expect(errorsOf(managed({ type: 'Device' }), base)).toEqual(['reference-target managingOrganization']);
  });

  it('do not include a namesake of another type in a collection', () => {
    const id = (n) => `11111111-2222-4333-8444-00000000000${n}`;
    const entry = [patient({ managingOrganization: { reference: `Organization/${id(1)}` } }), patient({})].map(
      (resource, n) => ({ fullUrl: `urn:uuid:${id(n)}`, resource }),
    );
    expect(errorsOf({ resourceType: 'Bundle', type: 'collection', entry }, base)).toEqual([]);
  });
});

describe('an extension without a definition', () => {
  const holding = (url) =>
    patient({
      contained: [{ resourceType: 'Organization', id: 'o', name: 'O', extension: [{ url, valueString: 'x' }] }],
      managingOrganization: { reference: '#o' },
    });

  it.each(['https://agency.test/flag', `${CORE}no-such-thing`, 'https://example.org.test/flag'])(
    'is an error in FHIR alone: %s',
    (url) => {
      expect(errorsOf(holding(url), base)).toEqual(['extension contained[0].extension[0].url']);
      expect(errorsOf(holding(url))).toEqual([]);
    },
  );

  it.each([`${OWN}flag`, `${CORE}originalText`, 'http://hl7.org/fhir/4.0/StructureDefinition/extension-Basic.code'])(
    'is unchecked: %s',
    (url) => {
      expect(errorsOf(holding(url), base)).toEqual([]);
      expect(base.validate(holding(url)).unchecked).toHaveProperty([`Extension ${url}`]);
    },
  );
});
