import { expect, it } from 'vitest';
import { sharedTab } from '../support/browser.js';
import { epi, section } from '../support/fixtures.js';
import { hitsOn, servedSite } from '../support/sites.js';

const leaflet = (name, usedFor, effects = 'Headache.') =>
  epi({
    name,
    sections: [
      section(`1. What ${name} is and what it is used for`, `<p>${usedFor}</p>`),
      section('4. Possible side effects', `<p>${effects}</p>`),
    ],
  });

const site = servedSite(
  {
    'a.json': leaflet('Abrolan', 'It treats pain.', 'Gout. '.repeat(70)),
    // The postings give these two the same weight, so only Pagefind can put the later one first.
    'b.json': leaflet('Belmira', `It treats ${'swelling, stiffness, fever, aches, '.repeat(30)} and gout.`),
    'z.json': leaflet('Zorvan', 'It treats gout.'),
    'c.json': leaflet('Celestine', 'It treats goitre.'),
    'd.json': leaflet('Celestinal', 'It treats colds.'),
  },
  { base: '/for/' },
);

const visit = sharedTab();
const search = (query) => visit(`${site.home}en/search/?q=${query}`);

it('puts the medicine that is most plainly for a condition first, and a mention last', async () => {
  expect(await hitsOn(await search('gout'))).toEqual(['Zorvan', 'Belmira', 'Abrolan']);
});

it('does not take a word for another that starts the same', async () => {
  expect(await hitsOn(await search('goitrogenic'))).toEqual([]);
});

it('keeps look-alike names apart, and does not download Pagefind for a name', async () => {
  const page = await search('celestine');
  expect(await hitsOn(page)).toEqual(['Celestine']);
  expect(page.requests.filter((url) => url.includes('pagefind.js'))).toEqual([]);
});
