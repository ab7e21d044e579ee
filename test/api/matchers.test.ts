import { expect, it } from 'vitest';
import { MATCHERS } from '../../src/api/server/matchers.js';
import { spanOf } from '../../src/fhir/dates.js';

const DAY = spanOf('2025-03-10').map(String);
const MG = ['2.54', 'http://unitsofmeasure.org', 'mg', 'milligram'];
const TOKEN = ['urn:s', 'a|b', 'Film-coated tablet', 'urn:t', 'GTIN'];

it.each([
  [
    'date',
    DAY,
    '',
    [
      '2025',
      'ge2025-03-10',
      'le2025-03-10',
      'gt2025-03-10T12:00:00Z',
      'sa2025-03-09',
      'eb2025-04',
      'ne2024',
      'ap2025-03-20',
    ],
    ['2025-03-10T12:00:00Z', 'gt2025-03-10', 'lt2025-03', 'sa2025-03-10T12:00:00Z', 'ap2026'],
  ],
  [
    'date',
    spanOf('2025-03-10T23:30:00-02:00').map(String),
    '',
    ['2025-03-11', '2025-03-11T02:30:00 01:00'],
    ['2025-03-10'],
  ],
  [
    'quantity',
    MG,
    '',
    ['2.5', '3', 'gt2.5', 'le2.54', 'ap2.4', '2.5||milligram', '2.54|http://unitsofmeasure.org|mg'],
    ['25', '2.50', 'lt2.5', '2.5||g', 'ne2.5'],
  ],
  ['token', TOKEN, '', ['a\\|b', 'urn:s|a\\|b', 'urn:s|'], ['|a\\|b', 'A\\|B', 'urn:x|']],
  ['token', TOKEN, 'text', ['film', 'TABLET'], ['ilm']],
  ['token', TOKEN, 'of-type', ['urn:t|GTIN|a\\|b'], ['urn:t|EAN|a\\|b']],
  ['string', ['Éve  Ltd'], '', ['eve', 'EVE L'], ['ltd']],
  ['uri', ['http://a.org/b/c'], 'below', ['http://a.org/b', 'http://a.org/b/c'], ['http://a.org/b/cd', 'http://a.o']],
  ['uri', ['http://a.org/b'], 'above', ['http://a.org/b/c'], ['http://a.org/bc']],
  [
    'reference',
    ['Bundle/12/_history/3'],
    '',
    ['12', 'Bundle/12', 'http://here/fhir/Bundle/12'],
    ['1', 'List/12', 'http://there/Bundle/12'],
  ],
  ['reference', ['', 'urn:s', 'v'], 'identifier', ['v', 'urn:s|v'], ['urn:t|v']],
])('matches a %s %j with modifier "%s"', (type, fields, modifier, hits, misses) => {
  const matches = (value) =>
    MATCHERS[type].make({ name: 'x', value, modifier, base: 'http://here/fhir/' })({ fields, ids: [] });
  expect([...hits, ...misses].filter(matches)).toEqual(hits);
});
