import { expect, it } from 'vitest';
import { open } from '../support/browser.js';
import { epi } from '../support/fixtures.js';
import { servedSite } from '../support/sites.js';

const site = servedSite({ 'lorvex.json': epi({ name: 'Lorvex' }) });

it.each([
  ['I forgot my lorv', 'I forgot my Lorvex'],
  ['is lorvex safe when pregnant', 'is Lorvex safe when pregnant'],
])('suggests the medicine in "%s", and keeps the question', async (typed, asked) => {
  const page = await open(site.urlOf('lorvex.json'));
  await page.getByRole('combobox', { name: 'Search for a medicine' }).fill(typed);
  await page.getByRole('option', { name: /^Lorvex/ }).click();
  await expect.poll(() => new URL(page.url()).searchParams.get('q')).toBe(asked);
});
