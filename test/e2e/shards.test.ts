import { expect, it } from 'vitest';
import { open } from '../support/browser.js';
import { epi } from '../support/fixtures.js';
import { hitsOn, servedSite } from '../support/sites.js';

const COUNT = 820;
const letters = (number) => [...String(number).padStart(3, '0')].map((digit) => 'bcdfghjklm'[digit]).join('');
// Enough documents for several threads and two shards.
const site = servedSite(
  Object.fromEntries(
    Array.from({ length: COUNT }, (_, number) => [
      `${number}.json`,
      epi({
        name: number % 100 ? `Name${letters(number)}` : `Family ${number}`,
        html: `<p>Family doctor. Only${letters(number)}. ${number % 200 === 1 ? 'Scattered' : ''}</p>`,
      }),
    ]),
  ),
  { base: '/big/' },
);

const search = (query) => open(`${site.home}en/search/?q=${query}`);
const shardsLoaded = (page) => page.requests.filter((url) => /parts.*pagefind-entry/.test(url)).length;

it('downloads only the shard that has a rare word, and none for nonsense', async () => {
  const [rare, nonsense] = [await search(`only${letters(777)}`), await search('doctor+zzzzz')];
  expect([await hitsOn(rare), shardsLoaded(rare), await hitsOn(nonsense), shardsLoaded(nonsense)]).toEqual([
    [`Name${letters(777)}`],
    1,
    [],
    0,
  ]);
});

it('stops at a full page for a common word, and says that there are more', async () => {
  const page = await search('doctor');
  expect([(await hitsOn(page)).length, shardsLoaded(page), await page.getByRole('status').textContent()]).toEqual([
    10,
    1,
    expect.stringMatching(/\d\+$/),
  ]);
});

it('gathers hits from every shard, with names before mentions', async () => {
  const scattered = await search('scattered');
  expect([(await hitsOn(scattered)).length, shardsLoaded(scattered)]).toEqual([5, 2]);
  expect((await hitsOn(await search('family'))).map((name) => name.startsWith('Family'))).toEqual([
    ...Array(9).fill(true),
    false,
  ]);
});
