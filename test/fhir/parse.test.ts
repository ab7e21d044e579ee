import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { parseJson } from '../../src/fhir/json.js';
import { stringifyJson } from '../../src/fhir/numbers.js';
import { parseResource } from '../../src/fhir/parse.js';
import { epi } from '../support/fixtures.js';
import { read, readOne } from '../support/read.js';

const parse = (text) => parseResource(Buffer.from(text), () => undefined)!.resource;
const xml = (type, inner) => `<${type} xmlns="http://hl7.org/fhir">${inner}</${type}>`;

describe('XML', () => {
  it('takes arrays, booleans and numbers from the definitions', () => {
    expect(
      parse(
        xml(
          'Organization',
          '<active value="true"/><name value="12"/><alias value="A"/><contact id="c"><telecom><rank value="2"/></telecom></contact>',
        ),
      ),
    ).toEqual({
      resourceType: 'Organization',
      active: true,
      name: '12',
      alias: ['A'],
      contact: [{ id: 'c', telecom: [{ rank: 2 }] }],
    });
  });

  it('pads primitive extensions with null', () => {
    const extension = '<extension url="urn:x"><valueCode value="y"/></extension>';
    expect(parse(xml('Organization', `<alias value="A"/><alias>${extension}</alias>`))).toEqual({
      resourceType: 'Organization',
      alias: ['A', null],
      _alias: [null, { extension: [{ url: 'urn:x', valueCode: 'y' }] }],
    });
  });

  it('keeps the spaces between inline elements, whatever the prefix', () => {
    const { text } = parse(
      xml(
        'List',
        '<text><h:div xmlns:h="http://www.w3.org/1999/xhtml"><h:b>Do</h:b> <h:i>not</h:i>&nbsp;&lt;</h:div></text>',
      ),
    );
    expect(text.div).toBe('<div xmlns="http://www.w3.org/1999/xhtml"><b>Do</b> <i>not</i>\u00a0&lt;</div>');
  });
});

describe('numbers', () => {
  it.each(['2.50', '0.10', '1e3', '100', '0.1234567890123456789'])('%s stays as written in both formats', (written) => {
    const json = `{"resourceType":"Observation","valueQuantity":{"value":${written}}}`;
    expect(stringifyJson(parse(json))).toBe(json);
    expect(stringifyJson(parse(xml('Observation', `<valueQuantity><value value="${written}"/></valueQuantity>`)))).toBe(
      json,
    );
  });

  it('leave JSON otherwise as JSON.parse reads it', () => {
    fc.assert(
      fc.property(
        fc.json().filter((text) => !text.includes('__proto__')),
        (text) => {
          expect(JSON.parse(stringifyJson(parseJson(text)))).toEqual(JSON.parse(text));
        },
      ),
    );
  });
});

describe('encodings', () => {
  const text = JSON.stringify(epi({ html: '<p>50 µg – día, 25 °C</p>' }), undefined, 2);
  it.each([
    ['a BOM', Buffer.from(`\ufeff${text}`)],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['UTF-16 LE', iconv.encode(text, 'utf-16le', { addBOM: true })],
    ['UTF-16 BE without a BOM', iconv.encode(text, 'utf-16be')],
    ['UTF-32', iconv.encode(text, 'utf-32le', { addBOM: true })],
    ['Windows-1252', iconv.encode(text, 'windows-1252')],
  ])('%s changes nothing', async (_, bytes) => {
    expect((await readOne(bytes)).body.sections[0]!.html).toBe('<p>50 µg – día, 25 °C</p>');
  });

  it('follows an XML declaration', () => {
    expect(
      parse(
        iconv.encode(
          `<?xml version="1.0" encoding="ISO-8859-2"?>${xml('List', '<title value="Łódź"/>')}`,
          'iso-8859-2',
        ),
      ).title,
    ).toBe('Łódź');
  });

  it('refuses to guess at mixed or non-Western code pages', async () => {
    const mixed = Buffer.concat([Buffer.from('{"a":"é",\n"b":"'), Buffer.from([0xb5]), Buffer.from('g"}')]);
    expect((await read(mixed)).findings).toMatchObject([{ severity: 'blocking', line: 2 }]);
    expect((await read(iconv.encode('{"a":"таблетка"}', 'windows-1251'))).findings).toMatchObject([
      { severity: 'blocking' },
    ]);
  });
});

describe('a broken file', () => {
  it.each([
    ['{\n"a": 1,\n}', 3, 'comma too many'],
    ['{\n"a": "cut', 2, 'ends too early'],
    ['{"a": 1,\n"a": 2}', 2, 'appears twice'],
    ['', 1, 'empty'],
    ['<Bundle xmlns="http://hl7.org/fhir">\n<type>\n</Bundle>', 3, 'close tag'],
    ['<Bundle/>', 1, 'namespace'],
    ['{\n<<<<<<< HEAD\n}', 2, 'merge conflict'],
    ['version https://git-lfs.github.com/spec/v1', 1, 'LFS'],
    ['<!DOCTYPE a [<!ENTITY x SYSTEM "file:///secret">]><a>&x;</a>', 1, 'entities'],
    ['['.repeat(5000), 1, 'nested'],
    ['<a>'.repeat(5000), 1, 'nested'],
  ])('gets its line and cause (%#)', async (text, line, cause) => {
    expect((await read(text)).findings).toMatchObject([
      { severity: 'blocking', line, message: expect.stringContaining(cause) },
    ]);
  });

  it('is told apart from one that is not an ePI', async () => {
    for (const text of ['{"name":"x"}', '<svg/>', '{"resourceType":"Patient"}']) {
      expect((await read(text)).findings).toMatchObject([{ severity: 'warning', rule: 'publish-skipped' }]);
    }
  });
});
