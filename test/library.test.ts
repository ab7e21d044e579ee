import { expect, it } from 'vitest';
import { readEpi, validateEpi } from '../src/index.js';
import { epi } from './support/fixtures.js';

it('reads a document from text', async () => {
  expect((await readEpi(JSON.stringify(epi({ status: 'preliminary' })))).documents).toMatchObject([
    { name: 'Testol 5 mg', approval: 'withheld', sections: [{ html: '<p>Take one tablet.</p>' }] },
  ]);
});

it('validates, and gives a finding for what is no ePI at all', async () => {
  expect(await validateEpi(JSON.stringify(epi({ timestamp: undefined })))).toContainEqual(
    expect.objectContaining({ rule: 'bdl-10', severity: 'error' }),
  );
  expect(await validateEpi(new Uint8Array([123]))).toMatchObject([{ severity: 'blocking', line: 1 }]);
});
