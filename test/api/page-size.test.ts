import { expect, it, vi } from 'vitest';
import { createFhirHandler } from '../../src/api/server/handler.js';

const BASE = 'https://example.org/fhir/';
const sizes = [300, 450, 20, 1400, 5, 600, 600, 10];
const ids = sizes.map((_, index) => `a${index}`);
const documentOf = (id, kilobytes) =>
  `{"resourceType":"Bundle","id":"${id}","meta":{"versionId":"1"},"type":"document","entry":[{"resource":{"resourceType":"Composition","extension":[{"url":"urn:dose","valueDecimal":2.50}],"title":"${'x'.repeat(kilobytes * 1000)} µg"}}]}`;
const files = {
  'index/manifest.json': JSON.stringify({
    shards: [{ path: '', types: ['Bundle', 'Composition'] }],
    history: 'history',
  }),
  'Bundle.json': JSON.stringify({
    ids,
    columns: { composition: ids.map((id, row) => `\nComposition/${id}\t${row}`).join('') },
  }),
  'Composition.json': JSON.stringify({ ids, columns: {} }),
  history: JSON.stringify(ids.map((id) => ({ type: 'Bundle', id, versionId: '1', path: `Bundle/${id}`, first: true }))),
  ...Object.fromEntries(ids.map((id, index) => [`Bundle/${id}`, documentOf(id, sizes[index])])),
};
const ask = async (url, options?) =>
  (
    await createFhirHandler()(
      new Request(new URL(url, BASE), options),
      async (path) => files[path] && Buffer.from(files[path]),
    )
  ).text();

it.each([
  ['Bundle', 8],
  ['Bundle?_count=2', 8],
  ['Bundle?_include=Bundle:composition', 16],
  ['?_type=Bundle,Composition', 16],
  ['_history', 8],
  ['Composition/_history', 8],
])('bounds the pages of %s by size, and gives everything once', async (first, count) => {
  const seen = [];
  for (let url = first; url;) {
    const text = await ask(url);
    const { entry, link } = JSON.parse(text);
    if (entry.filter(({ search }) => search?.mode !== 'include').length > 1)
      expect(Buffer.byteLength(text)).toBeLessThan(1_010_000);
    seen.push(...entry.map(({ fullUrl }) => fullUrl));
    url = link.find(({ relation }) => relation === 'next')?.url;
  }
  expect([seen.length, new Set(seen).size]).toEqual([count, count]);
});

const batch = JSON.stringify({
  resourceType: 'Bundle',
  type: 'batch',
  entry: [{ request: { method: 'GET', url: 'Bundle/a0' } }],
});

it.each([['Bundle'], ['Bundle/a0'], ['Bundle/a0/_history'], ['', { method: 'POST', body: batch }]])(
  'answers "%s" with the stored text, unparsed',
  async (url, options?) => {
    const parse = vi.spyOn(JSON, 'parse');
    const text = await ask(url, options);
    const longest = Math.max(...parse.mock.calls.map(([json]) => json.length));
    parse.mockRestore();
    expect([text.includes(files['Bundle/a0']), longest < 2000]).toEqual([true, true]);
  },
);

it('parses the entries for the forms that need them', async () => {
  expect(await ask('Bundle?_id=a4&_format=xml')).toContain('<valueDecimal value="2.50"/>');
  expect(await ask('Bundle?_id=a4&_pretty=true')).toContain('"valueDecimal": 2.50');
});
