import { expect, it } from 'vitest';
import { open, sharedTab } from '../support/browser.js';
import { sharedSite } from '../support/sites.js';

const visit = sharedTab();
const site = sharedSite('sample at /medicines/');
const LEAFLET = 'veltarin/leaflet.en.v5.json';

it('leads straight into the text of a current leaflet, without JavaScript', async () => {
  const page = await open(site.urlOf(LEAFLET), { javaScriptEnabled: false });
  expect(await page.locator('.answers a').count()).toBe(6);
  expect(await page.locator('.actions:visible').count()).toBe(0);
  await page.getByRole('link', { name: 'If you miss a dose' }).click();
  expect(await page.locator(':target .title').first().textContent()).toMatch(/forget/);
  for (const file of ['veltarin/leaflet.en.v1.json', 'somnalex/leaflet.en.v2.json', 'veltarin/smpc.en.json']) {
    await page.goto(site.urlOf(file));
    expect(await page.locator('.answers').count()).toBe(0);
  }
});

const PHONE = { width: 375, height: 667 };
const link = (page, name) => page.getByRole('link', { name, exact: true });
const isUncovered = (element) => {
  const { left, top, width } = element.getBoundingClientRect();
  return element.contains(document.elementFromPoint(left + width / 2, top + 8));
};

it.each([LEAFLET, 'pyrelle/leaflet.de.json', 'pyrelle/leaflet.ar.json'])(
  'shows the text of %s on the first screen, after few tabs',
  async (file) => {
    const page = await visit(site.urlOf(file), { viewport: PHONE });
    expect(await page.locator('article p').first().evaluate(isUncovered)).toBe(true);
    let tabs = 0;
    for (; !(await page.locator('article :focus').count()); tabs++) await page.keyboard.press('Tab');
    expect(tabs).toBeLessThan(16);
  },
);

it.each([true, false])('opens the contents from deep in the text, with JavaScript %s', async (javaScriptEnabled) => {
  const page = await open(site.urlOf(LEAFLET), { viewport: PHONE, javaScriptEnabled });
  await link(page, 'Side effects').click();
  const place = await page.evaluate('scrollY');
  await link(page, 'Contents').click();
  expect(await page.locator('article').isVisible()).toBe(false);
  await link(page, 'Close').click();
  await page.locator('article').waitFor();
  expect(await page.evaluate('scrollY')).toBe(place);
  await link(page, 'Contents').click();
  await page.locator('.contents').getByRole('link', { name: /^5\./ }).click();
  expect(await page.locator(':target .title').first().evaluate(isUncovered)).toBe(true);
});

it('closes a panel with Escape, and leaves it out of the history', async () => {
  const page = await open(site.urlOf(LEAFLET), { viewport: PHONE });
  await link(page, 'Contents').press('Enter');
  await page.keyboard.press('Escape');
  await expect.poll(() => page.evaluate('document.activeElement.hash')).toBe('#ui-contents');
  await page.keyboard.press('Enter');
  await page.locator('.contents li a').last().click();
  await page.goBack();
  expect(page.url()).toBe(site.urlOf(LEAFLET));
});

it('keeps the bar beside the text at 400% zoom', async () => {
  const page = await visit(site.urlOf(LEAFLET), { viewport: { width: 320, height: 256 } });
  await link(page, 'Side effects').click();
  const [text, bar] = [await page.locator('article').boundingBox(), await page.locator('.reading-bar').boundingBox()];
  expect([bar.y, bar.x + bar.width]).toEqual([0, 320]);
  expect(bar.x).toBeGreaterThanOrEqual(text.x + text.width);
});

it("keeps a wide table's header and first column in view, but no header over another's rows", async () => {
  const page = await visit(site.urlOf('veltarin/smpc.en.json'));
  const row = (cell) => `<tr>${`<td>${cell}</td>`.repeat(6)}</tr>`;
  const group = row('<strong>Kilograms</strong>') + row('Milligrams').repeat(40);
  const [plain, grouped] = await page.locator('article .table-scroll').all();
  await plain.locator('table').evaluate((table, html) => (table.innerHTML = html), group);
  await grouped.locator('table').evaluate((table, html) => (table.innerHTML = html), group + group);
  await page.setViewportSize(PHONE);
  await plain.locator('.pinned-row').first().waitFor();
  await plain.evaluate((box) => box.scrollTo(150, 400));
  const [box, head, first] = await Promise.all(
    [plain, plain.locator('td').nth(3), plain.locator('td').nth(90)].map((part) => part.boundingBox()),
  );
  expect(await plain.evaluate((box) => [box.scrollLeft, box.scrollTop])).toEqual([150, 400]);
  expect(Math.abs(head.y - box.y) + Math.abs(first.x - box.x)).toBeLessThan(2);
  expect(await grouped.locator('.pinned-row').count()).toBe(0);
});

it('names each section link, and brackets a fraction under a root', async () => {
  const page = await visit(site.urlOf('veltarin/smpc.en.json'));
  const names = await page.locator('.section-link').evaluateAll((links) => links.map(({ ariaLabel }) => ariaLabel));
  expect(names.length).toBeGreaterThan(20);
  expect(new Set(names).size).toBe(names.length);
  const sides = await page.locator('article').evaluate((article) => {
    article.innerHTML = '<math><msqrt><mfrac><mi>h</mi><mn>36</mn></mfrac></msqrt></math>';
    const { borderLeftStyle, borderRightStyle } = getComputedStyle(article.querySelector('mfrac'));
    return [borderLeftStyle, borderRightStyle];
  });
  expect(sides).toEqual(['solid', 'solid']);
});

it('labels the scan button on the home page', async () => {
  const page = await visit(site.home);
  expect((await page.locator('[data-scan]').innerText()).trim()).toBe('Scan the pack');
});

it('stores a text size once it is changed, and applies it before the body exists and in print', async () => {
  const page = await open(site.urlOf(LEAFLET));
  const size = () =>
    page
      .locator('.narrative p')
      .first()
      .evaluate((p) => parseFloat(getComputedStyle(p).fontSize));
  const usual = await size();
  expect(await page.evaluate('localStorage.length')).toBe(0);
  await page.getByLabel('Text size').selectOption('150');
  await page.addInitScript(() =>
    new MutationObserver(() => {
      if (document.body) window.firstSize ??= document.documentElement.dataset.textSize ?? 'none';
    }).observe(document, { childList: true, subtree: true }),
  );
  await page.reload();
  expect([await size(), await page.evaluate('firstSize')]).toEqual([usual * 1.5, '150']);
  expect(await page.getByLabel('Text size').inputValue()).toBe('150');
  await page.emulateMedia({ media: 'print' });
  expect(await size()).toBeCloseTo((16.5 * 96) / 72);
  await page.emulateMedia({ media: 'screen' });
  await page.getByLabel('Text size').selectOption('100');
  expect(await page.evaluate('localStorage.length')).toBe(0);
});
