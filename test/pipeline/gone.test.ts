import { expect, it } from 'vitest';
import { GONE_RESOURCE, skippingGone } from '../../src/api/gone.js';
import { forget } from '../../src/pipeline/archive/forget.js';
import { epi } from '../support/fixtures.js';
import { Publisher } from '../support/publisher.js';

const meta = { security: [{ system: 'http://terminology.hl7.org/CodeSystem/v3-Confidentiality', code: 'R' }] };
const figure = (r) =>
  `<img alt="Tablet" src="data:image/svg+xml;base64,${btoa(`<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="${r}"/></svg>`)}"/>`;
const secret = epi({ name: 'Velo', html: figure(1) + figure(2) });
const other = { 'other.json': epi({ name: 'Otherol', html: figure(2) }) };

const figuresOf = ({ site }) => [...site.files.keys()].filter((path) => path.startsWith('media/'));
const bundlesOf = ({ site }) => [...site.served.bundles.values()].map(({ path }) => `fhir/${path}`);
const dataAt = ({ site }, path) => site.files.get(path)?.data;

it.each([
  ['taken down', { 'a.json': { ...secret, meta } }, false],
  ['taken down and forgotten', { 'a.json': { ...secret, meta } }, true],
  ['deleted and forgotten', {}, true],
])('puts a file in the place of all that a version had, once it is %s', async (_, content, isForgotten) => {
  const publisher = new Publisher();
  const first = await publisher.push({ 'a.json': secret, ...other });
  const between = await publisher.push({ ...content, ...other });
  if (isForgotten) await forget('a.json', false, publisher.options, publisher.workers);
  await publisher.push();
  const last = await publisher.push();

  const bundles = [...bundlesOf(first), ...bundlesOf(between)].filter((path) => !bundlesOf(last).includes(path));
  expect(new Set(bundles.map((path) => dataAt(last, path)))).toEqual(new Set([GONE_RESOURCE]));
  expect(bundlesOf(last).map((path) => dataAt(last, path))).toEqual([undefined]);
  // The other document still shows one of the two.
  expect(
    figuresOf(first)
      .map((path) => /data-gone="\/"/.test(dataAt(last, path)))
      .sort(),
  ).toEqual([false, true]);
  expect(first.site.views.filter(({ path }) => !last.at(path))).toEqual([]);
  const { url, permanentUrl } = first.documents.find(({ file }) => file === 'a.json');
  for (const path of [url, permanentUrl])
    expect(last.at(path)).toMatchObject(isForgotten ? { gone: true } : { type: 'unavailable' });

  expect((await publisher.push({ 'a.json': secret, ...other })).site.gone).not.toContain(url.slice(1));
});

it.each([
  ['cloudflare', GONE_RESOURCE],
  ['netlify', undefined],
])("replaces a deleted document's current Bundle only where it would linger: %s", async (deployTo, expected) => {
  const publisher = new Publisher({ deployTo });
  const [path] = bundlesOf(await publisher.push({ 'a.json': secret }));
  expect(dataAt(await publisher.push(other), path)).toBe(expected);
});

it.each([String, Buffer.from])('hides such a file from the handler, as text or as bytes', async (form) => {
  const read = (text) => skippingGone(async () => form(text))('Bundle/1');
  const sameLength = 'x'.repeat(GONE_RESOURCE.length);
  expect([await read(GONE_RESOURCE), await read(sameLength)]).toEqual([undefined, form(sameLength)]);
});
