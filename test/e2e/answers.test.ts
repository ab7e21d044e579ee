import { expect, it } from 'vitest';
import { sharedTab } from '../support/browser.js';
import { epi, section } from '../support/fixtures.js';
import { hitsOn, servedSite } from '../support/sites.js';

const leaflet = (name, use, effects) =>
  epi({
    name,
    sections: [
      section(`1. What ${name} is and what it is used for`, `<p>It treats ${use}.</p>`),
      section(
        `3. How to take ${name}`,
        `<p>One a day.</p><h3>If you take more ${name} than you should</h3><p>Go to hospital.</p>` +
          `<h3>If you forget to take ${name}</h3><p>Wait for the next one. Never take two.</p>`,
      ),
      section('4. Possible side effects', `<p>${effects}</p>`),
    ],
  });

const site = servedSite(
  {
    'zorvan.json': leaflet('Zorvan', 'migraine', 'Hiccups.'),
    'smpc.json': epi({ name: 'Zorvan', kind: 'smpc', sections: [section('4.9 Overdose', '<p>Give charcoal.</p>')] }),
    'belmix.json': leaflet('Belmix', 'gout', 'Migraine, migraine with aura, and lasting migraine.'),
    'short.json': epi({ name: 'Tovira 1 mg', html: '<p>Little.</p>' }),
    'full.json': leaflet('Tovira 2 mg', 'acne', 'Thirst.'),
    'low.json': leaflet('Quentra 5 mg', 'asthma', 'Cough.'),
    'high.json': leaflet('Quentra 20 mg', 'asthma', 'Cough.'),
  },
  { emergencyLines: { en: { text: 'Call <now>:', phone: '+44 20 0000' }, de: { text: 'Giftnotruf' } } },
);

const visit = sharedTab();

async function ask(q) {
  const page = await visit(`${site.home}en/search/?${new URLSearchParams({ q })}`);
  await hitsOn(page);
  return page;
}
const firstHit = (page) => page.locator('[data-results] li').first();

it('opens the leaflet at the heading, and shows how the passage starts', async () => {
  const page = await ask('I forgot a dose of Zorvan');
  expect(await firstHit(page).innerText()).toMatch(/Package leaflet.*Wait for the next one\. Never take two\./s);
  expect(await page.locator('[data-emergency]').isVisible()).toBe(false);
  await page.locator('[data-names] a, [data-results] a').first().click();
  expect(await page.locator(':target').innerText()).toContain('If you forget to take Zorvan');
});

it('shows the emergency line of this language, and the SmPC first only when asked', async () => {
  const page = await ask('I took too much Zorvan');
  expect(await page.getByRole('alert').innerText()).toBe('Call <now>: +44 20 0000');
  expect(await page.getByRole('alert').getByRole('link').getAttribute('href')).toBe('tel:+44200000');
  expect(await firstHit(page).innerText()).toContain('Go to hospital.');
  expect(await firstHit(await ask('Zorvan SmPC overdose')).innerText()).toContain('Give charcoal.');
});

it('leaves the choice between strengths to the reader', async () => {
  const page = await ask('Quentra side effects');
  expect((await hitsOn(page)).sort()).toEqual(['Quentra 20 mg', 'Quentra 5 mg']);
  expect(await page.locator('[data-notes]').innerText()).toContain('on your pack');
});

it('puts a leaflet that has the heading before one that lacks it', async () =>
  expect(await hitsOn(await ask('Tovira missed dose'))).toEqual(['Tovira 2 mg', 'Tovira 1 mg']));

it('still offers a leaflet that lacks the words or the heading, and says that this proves nothing', async () => {
  expect(await firstHit(await ask('Belmix grapefruit')).innerText()).toMatch(
    /Belmix.*Not found.*grapefruit.*no proof/s,
  );
  expect(await firstHit(await ask('can I drive on Belmix')).innerText()).toMatch(/Belmix.*proves nothing/s);
});

it('lists what is for a condition apart from what mentions it', async () => {
  const page = await ask('medicine for migraine');
  expect(await page.locator('[data-results] :is(h2, .entry-name)').allTextContents()).toEqual([
    'Found in the name or in what it is used for',
    'Zorvan',
    'Only mentioned in the text',
    'Belmix',
  ]);
  expect(await page.locator('[data-notes]').innerText()).toContain('not a recommendation');
});

it('offers two medicines side by side', async () => {
  const page = await ask('Zorvan Belmix');
  await page.locator('[data-names] a').first().click();
  await expect.poll(() => page.locator('.beside-jumps').innerText()).toMatch(/Zorvan.*Belmix/s);
});

it('keeps ticks through a new search and a new page, with no section chosen', async () => {
  const page = await ask('hiccups');
  await firstHit(page).getByRole('checkbox').check();
  await page.goto(`${site.home}en/search/?q=gout`);
  await firstHit(page).getByRole('checkbox').check();
  await page.getByRole('button', { name: 'Read side by side' }).click();
  await page.waitForURL(/beside\/\?d=[^&]*zorvan[^&]*&d=[^&]*belmix[^&]*$/);
});
