import { expect, it } from 'vitest';
import { review } from '../../src/pipeline/review.js';
import { covering, gtin } from '../support/products.js';
import { Publisher } from '../support/publisher.js';

async function reviewed(recorded, files) {
  const publisher = new Publisher();
  await publisher.push(recorded);
  publisher.put(files);
  return review(publisher.options, publisher.workers);
}
const insulo = (name, packs, options = {}) => covering({ name, id: 'template', packs }, options);
const linked = { links: [['replaces', '1']] };

it.each([
  ['another form under the same identifiers', 'Insulo pen', [2], {}, true],
  ['another form that names it as replaced', 'Insulo pen', [2], linked, true],
  ['a copy that kept the code', 'Otherol vial', [1], {}, true],
  ['a new name with a link and the code', 'Novo vial', [1], linked, false],
  ['a version that no longer lists the code', 'Insulo vial', [2], {}, false],
])('says whether a pack opens another product after %s', async (_, name, codes, more, isListed) => {
  const { packs } = await reviewed(
    { 'a.json': insulo('Insulo vial', [1]) },
    { 'a.json': insulo(name, codes, { version: '2', ...more }) },
  );
  expect(packs.filter((pack) => pack.gtin === gtin(1))).toMatchObject(
    isListed ? [{ outcome: 'other', alarming: true }] : [],
  );
});

it.each([
  ['the latest by date', { version: '2', date: '2025-06-01' }, { events: ['outranked'], alarming: true }],
  ['an old one', { version: '2', date: '2024-06-01' }, { events: ['history'], alarming: false }],
])('says whether a file that arrives superseded needs attention: %s', async (_, options, expected) => {
  const slip = { 'a.json': insulo('Insulo', [], { version: '11' }) };
  const { documents } = await reviewed(slip, { ...slip, 'b.json': insulo('Insulo', [], options) });
  expect(documents).toMatchObject([expected]);
});
