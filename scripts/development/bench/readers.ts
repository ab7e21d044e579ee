// What the built site costs its readers and its API's clients.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium, type Page } from 'playwright-core';
import { PREFIX_FROM } from '../../../src/search/terms.js';
import { serveSite } from '../../../src/serve/serve.js';
import { distinctBy } from '../../../src/shared/collections.js';
import { fileOf } from '../../../src/site/paths.js';
import { findBrowser } from '../find-browser.js';
import type { Generated } from './generate.js';
import { vocabularyOf } from './prose.js';

const API_SEARCHES = 41;

/** Every response up to the end of `act`, page included, in KB as a host would compress it. */
async function downloaded(page: Page, dist: string, act: () => Promise<unknown>): Promise<number> {
  const paths: string[] = [];
  page.on('request', (request) => paths.push(new URL(request.url()).pathname.slice(1)));
  await act();
  return paths.reduce((sum, path) => sum + gzipSync(readFileSync(join(dist, fileOf(path)))).length, 0) / 1000;
}

/** Until the whole answer has arrived, on the second of two rounds. */
async function medianMilliseconds(urls: string[]): Promise<number> {
  const times: number[] = [];
  for (const url of [...urls, ...urls]) {
    const started = performance.now();
    const body = await (await fetch(url)).arrayBuffer();
    times.push(performance.now() - started);
    if (!(JSON.parse(Buffer.from(body).toString()) as { total?: number }).total)
      throw new Error(`${url} found nothing.`);
  }
  return times.slice(urls.length).sort((a, b) => a - b)[Math.floor(urls.length / 2)] ?? NaN;
}

/** The worst case: each has the longest postings that a word can have, and they lie in different files. */
const commonPrefixes = (words: string[]): string[] =>
  distinctBy(
    words.filter(({ length }) => length >= PREFIX_FROM).map((word) => word.slice(0, PREFIX_FROM)),
    (prefix) => prefix[0],
  ).slice(0, 3);

export async function measureReaders(dist: string, { brands, identifiers }: Generated): Promise<[string, string][]> {
  const server = await serveSite(dist, { host: '127.0.0.1', port: 0 });
  const browser = await chromium.launch(await findBrowser());
  const visit = async (act: (page: Page) => Promise<unknown>): Promise<string> => {
    const page = await browser.newPage({ viewport: { width: 375, height: 700 } });
    const kilobytes = await downloaded(page, dist, () => act(page));
    const isRanked = await page.evaluate(() =>
      performance.getEntriesByType('resource').some(({ name }) => name.endsWith('/pagefind.js')),
    );
    return `${kilobytes.toFixed(0)} KB${isRanked ? ', with Pagefind' : ''}`;
  };
  const search = (query: string): Promise<string> =>
    visit(async (page) => {
      await page.goto(`${server.url}en/search/?q=${query}`);
      await page.locator('.search-status', { hasText: /\d/ }).waitFor();
      await page.waitForLoadState('networkidle');
    });
  const some = (values: string[], path: string): string[] =>
    Array.from(
      { length: API_SEARCHES },
      (_, index) => `${server.url}fhir/${path}=${values[(index * 37) % values.length]}`,
    );
  const api = async (values: string[], path: string): Promise<[string, string]> => [
    `/fhir/${path}, median`,
    `${(await medianMilliseconds(some(values, path))).toFixed(1)} ms`,
  ];
  const [brand = '', words] = [brands[0], vocabularyOf('en')];
  try {
    const suggestion = await visit(async (page) => {
      await page.goto(`${server.url}en/`);
      await page.locator('#ui-query').fill(brand.slice(0, 4));
      await page.getByRole('option').first().waitFor();
    });
    return [
      ['Up to the first suggestion', suggestion],
      ['Up to the first hits for a name', await search(brand)],
      ['Up to the first hits for a condition', await search(`${words[900]}`)],
      ['The same for a condition of two words', await search(`${words[100]}+${words[120]}&in=indications`)],
      ['Up to the first hits for two common words', await search(`${words[320]}+${words[410]}`)],
      ['The same within a section', await search(`${words[320]}+${words[410]}&in=side-effects&not=${words[500]}`)],
      ['The same for three of the commonest prefixes', await search(commonPrefixes(words).join('+'))],
      ['The same for a phrase that is seldom there', await search(`"${words[30]}+${words[40]}+${words[50]}"`)],
      await api(identifiers, 'Bundle?identifier'),
      await api(brands, 'MedicinalProductDefinition?name'),
      await api(brands, 'Bundle?composition.title'),
    ];
  } finally {
    await browser.close();
    await server.stop();
  }
}
