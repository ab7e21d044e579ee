import { expect, it } from 'vitest';
import { sharedTab } from '../support/browser.js';
import { covering, gtin, relating } from '../support/products.js';
import { catalogueOf } from '../support/read.js';
import { hitsOn, servedSite } from '../support/sites.js';

const later = { version: '2', date: '2025-06-01' };
const [low, high, top] = [5, 10, 20].map((dose) => ({ name: `Velo ${dose} mg`, packs: [dose] }));
const all = covering([low, high, top]);
const old = covering({ name: 'Oldol', id: 'p' }, { id: 'old' });
const content = {
  'all.json': all,
  'low.json': covering(low, { ...later, ...relating('replaces', all) }),
  'high.json': covering(high, { ...later, id: 'high', ...relating('replaces', all) }),
  'old.json': old,
  'old-es.json': covering({ name: 'Oldol', id: 'p' }, { id: 'old', language: 'es' }),
  'new.json': covering({ name: 'Newol', id: 'p' }, { ...later, id: 'new', ...relating('replaces', old) }),
  'alpha.json': covering({ name: 'Generol', id: 'a' }, { id: 'a' }),
  'beta.json': covering({ name: 'Generol', id: 'b' }, { id: 'b', holder: 'Beta AG' }),
};
const site = servedSite(content, { identity: { names: { 'missing.json': 'Name' } } });
const visit = sharedTab();
const arrivesAt = async (path, url) => {
  const page = await visit(site.home + path);
  await page.waitForURL(url);
  return page;
};

it('puts the choice to the reader of a leaflet that was split, and names what was dropped', async () => {
  const [before] = (await catalogueOf({ all })).lineages;
  const page = await arrivesAt(before.path, site.urlOf('all.json'));
  expect(await page.locator('[data-state] .entry-name').allInnerTexts()).toEqual(
    expect.arrayContaining(['Velo 5 mg', 'Velo 10 mg']),
  );
  expect(await page.locator('[data-state]').innerText()).toMatch(/no current text here.*Velo 20 mg/s);
});

it("warns before offering anything for a dropped product's pack, scanned or typed", async () => {
  const page = await visit(`${site.home}en/search/?q=${gtin(20)}`);
  await hitsOn(page);
  await page.locator('[data-results] a').click();
  await page.waitForURL(`${site.home}01/${gtin(20)}/`);
  expect(await page.locator('main').innerText()).toMatch(/no longer does.*has been superseded/s);
});

it("keeps a medicine's address and a permalink through a new name and identifier", async () => {
  const before = await catalogueOf({ old });
  const key = before.lineages[0].permalinkKey;
  await arrivesAt(`id/${key.slice(0, 2)}/#${key}`, site.urlOf('new.json'));
  const page = await visit(`${site.home}en/medicines/${before.medicines[0].slug}/`);
  await page.getByRole('heading', { level: 1, name: 'Newol' }).waitFor();

  const unknown = await visit(`${site.home}id/${key.slice(0, 2)}/#${key.slice(0, 2)}0000000000`);
  expect(await unknown.locator('h1').innerText()).toBe('Page not found');
  expect(await unknown.locator('.choices a:visible').count()).toBe(0);
});

it('sends the reader of a late translation to the newer text', async () => {
  const page = await visit(site.urlOf('old-es.json'));
  await page.getByRole('link', { name: /Leer el texto más reciente/ }).click();
  await page.waitForURL(site.urlOf('new.json'));
});

it('tells namesakes apart in the index and in hits', async () => {
  const names = ['Generol (Alpha Ltd)', 'Generol (Beta AG)'];
  expect((await hitsOn(await visit(`${site.home}en/search/?q=generol`))).sort()).toEqual(names);
  expect(await (await visit(`${site.home}en/medicines/`)).locator('.entry-name').allInnerTexts()).toEqual(
    expect.arrayContaining(names),
  );
});

it('explains a document, and places a setting that matches nothing', async () => {
  const { stdout } = await site.project.run('validate', '--explain', 'content/all.json');
  expect(stdout).toMatch(/State: superseded.*\(low\.json\): relatesTo links them.*No successor covers "Velo 20 mg"/s);
  expect(stdout).toContain(`${gtin(10)} opens high.json`);
  expect((await site.project.run('validate', '--explain', 'content/al.json')).stderr).toContain(
    'Did you mean "content/all.json"?',
  );
  expect(JSON.parse(site.project.text('report.json')).findings).toContainEqual(
    expect.objectContaining({ rule: 'publish-identity-setting', file: 'epi-catalogue.config.json', line: 4 }),
  );
});
