import { expect, it } from 'vitest';
import { epi, section } from '../support/fixtures.js';
import { read } from '../support/read.js';

const xml = (inside, attributes = '') => `<Bundle xmlns="http://hl7.org/fhir"${attributes}>${inside}</Bundle>`;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

it.each([
  ['size', () => Buffer.alloc(65 * 2 ** 20, ' '), 'larger than 64 MB'],
  ['JSON depth', () => '['.repeat(100_000), 'nested more than'],
  ['XML depth', () => xml('<a>'.repeat(100_000)), 'nested more than'],
  ['narrative depth', () => epi({ html: '<b>'.repeat(100_000) }), 'nested more than'],
  ['values', () => `[${'0,'.repeat(1_000_001)}0]`, 'more than 1000000 values'],
  ['attributes', () => xml('', times(2000, (index) => ` a${index}=""`).join('')), '1000 attributes'],
  [
    'elements, over several narratives',
    () => epi({ sections: times(3, () => section('Dose', '<br/>'.repeat(340_000))) }),
    'more than 1000000 elements',
  ],
  [
    'entities',
    () => `<!DOCTYPE Bundle [<!ENTITY e SYSTEM "secret.txt">]>${xml('<id value="&e;"/>')}`,
    'declares XML entities',
  ],
])('refuses a file past the limit on %s', async (_, make, message) => {
  expect((await read(make())).findings).toContainEqual(
    expect.objectContaining({ severity: 'blocking', rule: 'publish-limit', message: expect.stringContaining(message) }),
  );
});
