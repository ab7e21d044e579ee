import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, expect, it } from 'vitest';
import { prepareZXingModule, readBarcodes, writeBarcode } from 'zxing-wasm/full';
import { open, sharedTab } from '../support/browser.js';
import { epi, pack } from '../support/fixtures.js';
import { servedSite } from '../support/sites.js';

prepareZXingModule({
  overrides: { wasmBinary: readFileSync(createRequire(import.meta.url).resolve('zxing-wasm/full/zxing_full.wasm')) },
});

const [GTIN, SHARED, DISCONTINUED, WITHDRAWN] = [
  '09521234567899',
  '09521234000006',
  '00000095212340',
  '09521234000013',
];
const content = {
  'en1.json': epi({ name: 'Packol', entries: [pack('95212340', 'urn:oid:2.51.1.1')] }),
  'en2.json': epi({ name: 'Packol', version: '2', html: '<p>New.</p>', entries: [pack('9521234567899')] }),
  'de.json': epi({ name: 'Packol', language: 'de' }),
  'smpc.json': epi({ name: 'Packol', kind: 'smpc', entries: [pack(GTIN)] }),
  'a.json': epi({ name: 'Alphol', entries: [pack(SHARED)] }),
  'b.json': epi({ name: 'Betol', language: 'de', entries: [pack(SHARED, 'https://example.org/ean')] }),
  'ntin.json': epi({ name: 'Deutol', language: 'de', entries: [pack('04150037528643')] }),
  'pzn.json': epi({ name: 'Nurol', language: 'de', entries: [pack('13832707', 'http://fhir.de/CodeSystem/ifa/pzn')] }),
  'old.json': epi({ name: 'Viejol', status: 'deprecated', entries: [pack('8470006543214')] }),
  'gone.json': epi({ name: 'Gonol', status: 'deprecated', entries: [pack(WITHDRAWN)] }),
};

const settings = { gtinSystems: ['https://example.org/ean'] };

const visit = sharedTab();

async function scan(site, text, format, options = '') {
  const { symbol } = await writeBarcode(text, { format, options });
  const page = await visit(`${site.home}de/`);
  await page.evaluate(
    ({ width, height, data }) => {
      const [wide, high] = height === width ? [8, 8] : [3, Math.ceil(120 / height)];
      const context = Object.assign(document.createElement('canvas'), { width: 960, height: 480 }).getContext('2d');
      setInterval(() => {
        context.fillStyle = '#fff';
        context.fillRect(0, 0, 960, 480);
        context.fillStyle = '#000';
        data.forEach(
          (light, index) =>
            light || context.fillRect(80 + wide * (index % width), 80 + high * Math.floor(index / width), wide, high),
        );
      }, 50);
      navigator.mediaDevices.getUserMedia = async () => context.canvas.captureStream();
    },
    { width: symbol.width, height: symbol.height, data: [...symbol.data] },
  );
  expect(page.requests.filter((url) => url.endsWith('.wasm'))).toEqual([]);
  await page.locator('[data-scan]').click();
  return page;
}

const leaks = (page) => page.requests.filter((url) => /SERIAL7|BATCH7/.test(url));
const expiryOn = (page) => page.locator('[data-expired]').textContent();

async function expectQrCode(site, home) {
  const page = await open(site.urlOf('en2.json'), { colorScheme: 'dark' });
  const [code] = await readBarcodes(await page.locator('.qr svg').screenshot());
  expect(code.text).toBe(`${home}01/${GTIN}`);
  expect((await fetch(`${site.home}01/${GTIN}`)).status).toBe(200);
}

describe('pack codes on a site that does not know its address', () => {
  const site = servedSite(content, settings);

  it('draws the QR code in the browser', () => expectQrCode(site, site.home));
});

describe('pack codes under a base', () => {
  const base = '/medicines/';
  const site = servedSite(content, { ...settings, base, site: 'https://example.org' });
  const choicesOn = (page) => page.locator('.choices a').evaluateAll((links) => links.map(({ href }) => href));

  it.each([
    [`${GTIN}/`, 'en-GB', 'en2.json'],
    [GTIN, 'de-AT', 'de.json'],
    [`${DISCONTINUED}/`, 'en', 'en2.json'],
    [`${GTIN}/10/AB1/21/999?17=600131`, 'de', 'de.json'],
    ['9521234567899', 'en', 'en2.json'],
  ])('opens %s for a reader of %s', async (path, locale, file) => {
    const page = await open(`${site.home}01/${path}`, { locale });
    await expect.poll(() => page.url(), { timeout: 20_000 }).toBe(site.urlOf(file));
  });

  it.each([{ javaScriptEnabled: false }, { locale: 'fi' }])('lists the leaflets with %o', async (options) => {
    expect(await choicesOn(await open(`${site.home}01/${GTIN}/`, options))).toEqual([
      site.urlOf('en2.json'),
      site.urlOf('de.json'),
    ]);
  });

  it('never chooses between two medicines, nor opens a withdrawn leaflet', async () => {
    const shared = await open(`${site.home}01/${SHARED}/`, { locale: 'en' });
    expect([await choicesOn(shared), await shared.locator('.notice').textContent()]).toEqual([
      [site.urlOf('b.json'), site.urlOf('a.json')],
      expect.stringContaining('more than one'),
    ]);
    expect(await (await visit(`${site.home}01/${WITHDRAWN}/`)).locator('main').textContent()).toMatch(
      /has been withdrawn.*Gonol/s,
    );
  });

  it('explains an unknown code, and offers names for a dead address', async () => {
    await (await visit(`${site.home}01/09521234000020/10/X`)).getByText('No current leaflet was found').waitFor();
    const page = await visit(`${site.home}en/leaflet/packol-old-12345678/`);
    expect(await page.locator('[data-names] a').first().getAttribute('href')).toContain(`${base}en/medicines/packol-`);
  });

  it("draws a QR code that reads as the pack's Digital Link", () => expectQrCode(site, `https://example.org${base}`));

  it.each([
    ['DataMatrix', `(01)${GTIN}(10)BATCH7(17)200200(21)SERIAL7`, 'gs1,forceSquare', 'de.json', '?17=200229'],
    [
      'DataMatrix',
      '[)>\x1e06\x1d9N110375286414\x1d1TBATCH7\x1dD200100\x1e\x04',
      'forceSquare',
      'ntin.json',
      '?17=200131',
    ],
    ['DataBarLtd', GTIN, '', 'de.json', ''],
  ])('scans %s %j, and loads the decoder only then', async (format, text, options, file, query) => {
    const page = await scan(site, text, format, options);
    await page.waitForURL(site.urlOf(file) + query);
    if (query) expect(await expiryOn(page)).toMatch(/abgelaufen.*2020/);
    expect(leaks(page)).toEqual([]);
  });

  it('says that a code is of no use', async () => {
    await (await scan(site, 'https://example.org/offer', 'QRCode')).getByText('Ein Code wurde gelesen').waitFor();
  });

  it("keeps a link's expiry date through a choice, and drops its batch and serial", async () => {
    const page = await visit(`${site.home}01/${SHARED}/10/BATCH7?21=SERIAL7&17=200100`);
    await page.waitForURL(`${site.home}01/${SHARED}/?17=200131`);
    await page.locator('[data-expired] ~ .choices a[hreflang=en]').click();
    await page.waitForURL(`${site.urlOf('a.json')}?17=200131`);
    expect([await expiryOn(page), leaks(page).length]).toEqual([expect.stringContaining('January 31, 2020'), 1]);
  });

  it('takes typed codes with their labels, as cautiously as scanned ones', async () => {
    const page = await visit(`${site.home}de/`);
    for (const [typed, address] of [
      [`PC: ${GTIN} SN: SERIAL7 Lot: BATCH7 EXP: 01/2020`, `${site.urlOf('de.json')}?17=200131`],
      ['٠٣٧٥٢٨٦٤', site.urlOf('ntin.json')],
      ['C.N. 654321.4', `${site.home}01/08470006543214/`],
      ['(01)04150138327077(21)SERIAL7', site.urlOf('pzn.json')],
    ]) {
      await page.locator('#ui-query').fill(typed);
      await page.keyboard.press('Enter');
      await page.locator(`[data-results] a[href="${address.slice(new URL(address).origin.length)}"]`).waitFor();
      expect(page.url()).not.toMatch(/SERIAL7|BATCH7/);
    }
    expect(leaks(page)).toEqual([]);
  });

  it('offers, and does not open, a leaflet that gives only the code inside an NTIN', async () => {
    const page = await visit(`${site.home}01/04150138327077`);
    expect(await page.locator('main .hits a').evaluate(({ href }) => href)).toBe(site.urlOf('pzn.json'));
  });

  it('says what to do when the camera is refused', async () => {
    const page = await visit(site.home);
    await page.evaluate(() => void (navigator.mediaDevices.getUserMedia = () => Promise.reject(new Error('refused'))));
    await page.getByRole('button', { name: 'Scan the pack' }).click();
    await expect.poll(() => page.getByRole('dialog').textContent(), { timeout: 20_000 }).toContain('Type the number');
  });
});
