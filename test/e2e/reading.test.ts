import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { open, sharedTab } from '../support/browser.js';
import { sharedSite } from '../support/sites.js';

describe('the sample site under a base', () => {
  const base = '/medicines/';
  const site = sharedSite(`sample at ${base}`);
  const { project, urlOf } = site;
  const visit = sharedTab();

  it('leads from the home page through search to a section', async () => {
    const page = await visit(site.home);
    await page.locator('#ui-query').fill('half-life');
    await page.keyboard.press('Enter');
    await page.locator('[data-results] a').first().click();
    await page.waitForURL(/smpc.*#./);
    expect(await page.locator('section:target').textContent()).toContain('half-life');
  });

  it('reads fully without JavaScript', async () => {
    const page = await open(urlOf('veltarin/smpc.en.json'), { javaScriptEnabled: false });
    await page.locator('.contents').getByRole('link', { name: /^4\.8/ }).click();
    expect(await page.locator(':target .title').first().textContent()).toMatch(/^4\.8/);
    const link = await page.getByRole('link', { name: /Download this document/ }).getAttribute('href');
    expect(await (await fetch(new URL(link, site.home))).json()).toMatchObject({ type: 'document' });
  });

  it('scrolls wide tables, not the page, on a phone', async () => {
    const page = await visit(urlOf('veltarin/smpc.en.json'), { viewport: { width: 320, height: 640 } });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    expect(
      await page.locator('.table-scroll').evaluateAll((all) => all.some((box) => box.scrollWidth > box.clientWidth)),
    ).toBe(true);
  });

  it('leads from a substance to its medicine, and on to a translation', async () => {
    const page = await visit(site.home);
    for (const name of ['Active substances', 'pyrelamol', 'Pyrelle'])
      await page.getByRole('link', { name, exact: true }).click();
    await page.locator('.cards a[hreflang=en]').click();
    expect(await page.locator('link[rel=alternate][hreflang]').count()).toBe(4);
    await page.locator('.relatives a[hreflang=ar]').click();
    await page.waitForURL(urlOf('pyrelle/leaflet.ar.json'));
    expect(await page.locator('body').evaluate((body) => [body.lang, getComputedStyle(body).direction])).toEqual([
      'ar',
      'rtl',
    ]);
  });

  it('offers only current documents in collections and in catalogue.json', async () => {
    const page = await visit(`${site.home}en/collections/`);
    await page.locator('.entries a', { hasText: 'Aldoria' }).click();
    expect(await page.locator('.entry-name').allTextContents()).toEqual([
      'Aerolune',
      'Dermovia',
      'Glucorin',
      'Pyrelle',
      'Veltarin',
    ]);
    const { medicines } = await (await fetch(`${site.home}catalogue.json`)).json();
    expect(medicines.flatMap((medicine) => medicine.documents.map(({ url }) => new URL(url).pathname)).sort()).toEqual(
      site.documents
        .filter(({ state }) => state === 'current')
        .map(({ url }) => url)
        .sort(),
    );
  });

  it('leads from a changed section to its comparison, and on to the history', async () => {
    const page = await visit(urlOf('veltarin/leaflet.en.v5.json'));
    await page.locator('.change-mark').first().click();
    await page.waitForURL(/since-4/);
    expect(await page.locator(':target ins').first().textContent()).toContain('Start of added text');
    expect(await page.locator('details.unchanged:not([open])').count()).toBeGreaterThan(0);
    await page.getByRole('link', { name: 'Version history' }).click();
    await page.waitForURL(/history/);
    expect(await page.locator('.history .entry-name').allInnerTexts()).toEqual([
      'Version 5',
      'Version 4',
      'Version 3',
      'Version 1',
    ]);
    expect(await page.locator('svg[role=img] > path').count()).toBe(4);
    expect(project.filesWith('are being assessed')).toEqual([]);
  });

  it('has a well-formed feed that names changed sections and withdrawals', async () => {
    const page = await visit(`${site.home}en/updates/`);
    const entries = await page.evaluate(async () => {
      const feed = new DOMParser().parseFromString(await (await fetch('feed.xml')).text(), 'application/xml');
      return [...feed.querySelectorAll('feed > entry')].map(
        (item) => `${item.querySelector('title').textContent} ${item.querySelector('summary').textContent}`,
      );
    });
    expect(entries).toEqual(
      expect.arrayContaining([
        expect.stringMatching(/^Changed: Veltarin.*Sudden kidney problems/),
        expect.stringMatching(/^Withdrawn: Somnalex/),
      ]),
    );
  });

  it('links a reference to its section, and enlarges a figure', async () => {
    const page = await visit(urlOf('veltarin/smpc.en.json'));
    await page
      .locator('.narrative p a', { hasText: /^4\.4$/ })
      .first()
      .click();
    expect(await page.locator(':target .title').first().textContent()).toMatch(/^4\.4/);
    const figure = page.getByRole('button', { name: /^Enlarge figure/ }).first();
    await figure.press('Enter');
    expect((await page.locator('dialog img').boundingBox()).width).toBeGreaterThan((await figure.boundingBox()).width);
    await page.keyboard.press('Escape');
    expect(await figure.evaluate((button) => button === document.activeElement)).toBe(true);
  });

  it('prints the version, date, address and reporting link, without the navigation', async () => {
    const page = await visit(urlOf('veltarin/leaflet.en.v5.json'));
    expect(
      await page.locator('.notice').getByRole('link', { name: 'Reporting of side effects' }).getAttribute('href'),
    ).toBe('https://example.org/report');
    await page.emulateMedia({ media: 'print' });
    const text = await page.locator('body').innerText();
    expect(text).toMatch(/Version\s+5\s+Date\s+20 October 2025/);
    expect(text).toContain(`https://example.org${new URL(page.url()).pathname}`);
    expect(await page.locator(':is(.masthead, .panel, .reading-bar, .actions):visible').count()).toBe(0);
  });

  it('describes current pages to search engines, and no others', async () => {
    const sitemap = await (await fetch(`${site.home}sitemap.xml`)).text();
    for (const { url, state } of site.documents.filter((row) => row.url)) {
      const html = project.page(url, base);
      expect(html).toContain(`<link rel="canonical" href="https://example.org${url}">`);
      expect(html).toContain('<meta name="description"');
      expect([sitemap.includes(`${url}<`), html.includes('"@type":"Drug"'), !html.includes('noindex')]).toEqual(
        Array(3).fill(state === 'current'),
      );
    }
    const page = await visit(urlOf('veltarin/smpc.en.json'));
    expect(JSON.parse(await page.locator('script[type="application/ld+json"]').textContent())).toMatchObject({
      code: [{ codeValue: 'B01AF91' }],
    });
  });

  it('loads at most 15 KB each of script and style for a leaflet, and sets no cookie', async () => {
    const page = await open(urlOf('veltarin/leaflet.en.v5.json'));
    await page.waitForLoadState('networkidle');
    const files = project.files();
    for (const extension of ['.js', '.css']) {
      const sizes = page.requests
        .filter((url) => url.endsWith(extension))
        .map((url) => gzipSync(files.get(url.slice(site.home.length))).length);
      expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(15_000);
    }
    expect(await page.context().cookies()).toEqual([]);
  });

  it('follows a permalink to the current version', async () => {
    const page = await visit(urlOf('veltarin/leaflet.en.v1.json'));
    await page.getByRole('link', { name: 'Permanent link to the current version' }).click();
    await page.waitForURL(urlOf('veltarin/leaflet.en.v5.json'));
    expect(await page.locator('[data-state]').count()).toBe(0);
  });
});
