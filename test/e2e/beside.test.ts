import { expect, it } from 'vitest';
import { open } from '../support/browser.js';
import { sharedSite } from '../support/sites.js';

const site = sharedSite('sample at /medicines/');
const pathOf = (file) => site.urlOf(file).slice(site.home.length);
const SMPC = 'veltarin/smpc.en.json';
const LEAFLET = 'veltarin/leaflet.en.v5.json';

async function beside(topic, paths, options?) {
  const query = new URLSearchParams([['in', topic], ...paths.map((path) => ['d', path])]);
  const page = await open(`${site.home}en/beside/?${query}`, options);
  await page.locator('.beside-topic').waitFor();
  return { page, columns: page.locator('.beside-columns > article') };
}

it("shows a topic in the documents' own words, and switches it", async () => {
  const { page, columns } = await beside('side-effects', [SMPC, LEAFLET, 'pyrelle/leaflet.ar.json'].map(pathOf));
  const original = await open(site.urlOf(SMPC));
  const section = original.locator('section', { has: original.locator('> .section-heading', { hasText: /^4\.8/ }) });
  const words = (within) => within.locator(':is(p, td, th, li):not(.table-links *)').allTextContents();
  expect(await words(columns.first().locator('.narrative > section'))).toEqual(await words(section));
  expect(await columns.first().locator('table').count()).toBeGreaterThan(0);
  expect(await columns.nth(2).locator('.narrative').getAttribute('dir')).toBe('rtl');
  expect(await page.locator('.beside-columns a[href^="#"]').count()).toBe(0);

  await page.getByLabel('Topic').selectOption('storage');
  expect(await columns.first().locator('.title').first().textContent()).toMatch(/^6\.4/);
  expect(new URL(page.url()).searchParams.get('in')).toBe('storage');
});

it('says that a document is superseded or withdrawn, or has no such section', async () => {
  const files = ['veltarin/leaflet.en.v1.json', 'somnalex/leaflet.en.v2.json', LEAFLET];
  const beforeLoad = (page) =>
    page.route(site.urlOf(LEAFLET), async (route) =>
      route.fulfill({
        body: (await (await route.fetch()).text()).replace(/ data-(subjects|may-cover)=/g, ' data-other-$1='),
      }),
    );
  const { columns } = await beside('dosage', files.map(pathOf), { beforeLoad });
  const [old, withdrawn, without] = await columns.allTextContents();
  expect(old).toContain('has been superseded');
  expect(withdrawn).toContain('has been withdrawn');
  expect(without).toMatch(/No section on “Dosage”.*proves nothing/);
});

it('follows redirect pages, and shows nothing but documents of this site', async () => {
  const redirect = [...site.project.files().keys()].find(
    (file) => /^en\/.*veltarin.*index\.html$/.test(file) && site.project.text(`dist/${file}`).includes('"refresh"'),
  );
  const paths = [redirect.replace('index.html', ''), 'en/search/', '../outside/', 'catalogue.json', pathOf(SMPC)];
  const { page, columns } = await beside('no-topic', paths);
  const [first, ...others] = await columns.allTextContents();
  expect(first).toContain('Veltarin');
  expect(others).toEqual(Array(3).fill(expect.stringContaining('No document could be loaded')));
  expect(page.requests.filter((url) => /outside|catalogue\.json/.test(new URL(url).pathname))).toEqual([]);
  expect(await page.locator('.beside-status').textContent()).toContain('first four');
});

const PYRELLE = 'pyrelle/leaflet.en.json';
const titlesIn = (page) =>
  page
    .locator('.pair')
    .evaluateAll((rows) =>
      rows.map((row) => [...row.children].map((side) => side.querySelector('.title')?.textContent)),
    );

it('leads from a document to two languages, section against section, with nothing left out', async () => {
  const page = await open(site.urlOf(PYRELLE));
  const headings = await page.locator('.narrative .title').allTextContents();
  await page.getByRole('link', { name: 'Two languages side by side' }).click();
  await page.getByLabel('Second language').selectOption({ label: 'Deutsch' });
  await page.locator('.pair .narrative[lang=de]').first().waitFor();
  await page.reload();
  await page.locator('.pair .narrative[lang=de]').first().waitFor();
  expect(await page.locator('.pair > :first-child .title').allTextContents()).toEqual(headings);
  expect(await titlesIn(page)).toContainEqual([
    expect.stringMatching(/^4.*side effects/),
    expect.stringMatching(/^4.*Nebenwirkungen/),
  ]);
  expect(await page.locator('.beside-pairs').textContent()).not.toContain('not listed as translations');
});

it('says that a section has no counterpart, that dates differ, and that documents are unrelated', async () => {
  const page = await open(`${site.home}en/beside/?d=${pathOf(LEAFLET)}&with=${pathOf('pyrelle/leaflet.de.json')}`);
  await page.locator('.pair').first().waitFor();
  expect(await page.locator('.beside-pairs > .notice').allTextContents()).toEqual([
    expect.stringContaining('not listed as translations'),
    expect.stringContaining('different dates'),
  ]);
  expect(await page.locator('.pair', { hasText: 'Sudden kidney problems' }).textContent()).toContain(
    'No matching section',
  );
});
