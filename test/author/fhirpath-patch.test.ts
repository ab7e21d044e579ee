import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseJson } from '../../src/fhir/json.js';
import { stringifyJson } from '../../src/fhir/numbers.js';
import { applyFhirPathPatch } from '../../src/serve/author/fhirpath-patch.js';
import { readBody } from '../../src/serve/author/gate.js';
import { company, parameters } from './support.js';

const CASES = new URL('../../../shared/spec/fhir-patch-tests.xml', import.meta.url);

test.skipIf(!existsSync(CASES))("HL7's cases", () => {
  // One case misspells an attribute.
  const text = readFileSync(CASES, 'utf8').replaceAll('<reference reference=', '<reference value=');
  const cases = [...text.matchAll(/<case name="(.*?)".*?<\/case>/gs)];
  expect(cases.length).toBeGreaterThan(30);
  // The cases indent their narrative as they please.
  const tidy = (resource) =>
    JSON.parse(JSON.stringify(resource), (key, value) =>
      key === 'div' ? value.replaceAll('&quot;', '"').replace(/\s+/g, '') : value,
    );
  for (const [xml, name] of cases) {
    const part = (tag) => readBody(Buffer.from(xml.split(new RegExp(`</?${tag}>`))[1].trim())).sent;
    const run = () => applyFhirPathPatch(part('input'), part('diff'));
    if (xml.includes('<error ')) expect(run, name).toThrow('Operation 1 failed');
    else expect.soft(tidy(run()), name).toEqual(tidy(part('output')));
  }
});

const operation = (type, path, parts = {}) => ({
  name: 'operation',
  part: Object.entries({ type: { valueCode: type }, path: { valueString: path }, ...parts }).map(([name, value]) => ({
    name,
    ...value,
  })),
});
const note = (valueString, url = 'urn:x:note') => ({ url, valueString });
const patched = (...operations) =>
  applyFhirPathPatch(
    company('Acme', {
      alias: ['A', 'B'],
      _alias: [null, { extension: [note('b')] }],
      extension: [note('x', 'urn:x:other'), note('y')],
    }),
    parameters(...operations),
  );

test("a primitive's extensions go where it goes, and can be patched", () => {
  const move = operation('move', 'Organization.alias', {
    source: { valueInteger: 1 },
    destination: { valueInteger: 0 },
  });
  expect(patched(move)).toMatchObject({ alias: ['B', 'A'], _alias: [{ extension: [note('b')] }, null] });
  expect(patched(operation('delete', 'Organization.alias[1].extension'))).not.toHaveProperty('_alias');
  const value = {
    part: [
      { name: 'url', valueUri: 'urn:x:note' },
      { name: 'value', valueString: 'n' },
    ],
  };
  expect(patched(operation('add', 'Organization.name', { name: { valueString: 'extension' }, value }))._name).toEqual({
    extension: [note('n')],
  });
});

test('a choice element changes its type, and a decimal keeps its digits', () => {
  const set = (digits) => {
    const replace = operation('replace', "Organization.extension('urn:x:note').value", { value: { valueDecimal: 7 } });
    return parseJson(JSON.stringify(replace).replace(':7', `:${digits}`));
  };
  expect(stringifyJson(patched(set('1.50')).extension)).toBe(
    '[{"url":"urn:x:other","valueString":"x"},{"url":"urn:x:note","valueDecimal":1.50}]',
  );
  expect(stringifyJson(patched(set('1.50'), set('1.5')))).toContain(':1.5}');
});

test.each([
  [operation('delete', 'Organization.alias'), '2 elements'],
  [operation('delete', 'Organization'), 'whole resource'],
  [operation('delete', "'text'"), 'not an element'],
  [operation('delete', 'Organization.('), 'Operation 1 failed'],
  [operation('replace', 'Organization.active', { value: { valueBoolean: true } }), 'Nothing is at'],
  [operation('replace', 'Organization.name', { value: { valueBoolean: true } }), 'takes string'],
  [operation('add', 'Organization', { name: { valueString: 'name' }, value: { valueString: 'B' } }), 'already'],
  [operation('add', 'Organization', { name: { valueString: 'nom' }, value: { valueString: 'B' } }), 'no element'],
  [operation('insert', 'Organization.alias', { index: { valueInteger: 3 }, value: { valueString: 'C' } }), '0 to 2'],
  [
    operation('insert', 'Organization.alias[1]', { index: { valueInteger: 0 }, value: { valueString: 'C' } }),
    'whole list',
  ],
  [operation('replace', 'Organization.name'), 'have the parts'],
  [operation('copy', 'Organization.name'), 'whose "type"'],
])('refuses what it cannot do exactly (%#)', (bad, message) => expect(() => patched(bad)).toThrow(message));
