import { expect, it } from 'vitest';
import { open } from '../support/browser.js';
import { epi } from '../support/fixtures.js';
import { servedSite } from '../support/sites.js';

const twin = (html) => epi({ name: 'Βελόξ', language: 'el', html });
const site = servedSite(
  { 'a.json': twin('<p>Ένα.</p>'), 'b.json': twin('<p>Δύο.</p>'), 'c.json': epi({ name: 'Other' }) },
  { base: '/medicines/' },
);

it('offers the documents that share the stem of a lost suffix, under a released name too', async () => {
  const twins = [site.urlOf('a.json'), site.urlOf('b.json')].sort((a, b) => a.length - b.length);
  const stem = twins[0].slice(0, -1);
  for (const lost of [`${stem}-0badc0de/history/`, `${stem.replace('velox-', '')}-0badc0de/`]) {
    const page = await open(lost);
    await expect
      .poll(() => page.locator('[data-documents] a').evaluateAll((links) => links.map(({ href }) => href).sort()))
      .toEqual(twins.toSorted());
    expect(await page.locator('[data-documents] .hit-place').first().textContent()).toBe('Package leaflet');
  }
});
