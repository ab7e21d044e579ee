import { describe, expect, it, onTestFinished } from 'vitest';
import { workersFiles } from '../../src/project/hosting/cloudflare.js';
import { parseHeaders } from '../../src/project/hosting/header-rules.js';
import { headersFile, lastingPaths, PAGE_POLICY } from '../../src/project/hosting/headers.js';
import { mergeHeaders } from '../../src/project/hosting/merge-headers.js';
import { serveSite } from '../../src/serve/serve.js';
import { MARKER, markerFor } from '../../src/store/output.js';
import { epi } from '../support/fixtures.js';
import { plannedSite } from '../support/plan.js';
import { Project } from '../support/project.js';

describe.each(['cloudflare', 'cloudflare-workers', 'netlify'])("a publisher's headers on %s", (host) => {
  function merged(theirs) {
    const warnings = [];
    const text = mergeHeaders(headersFile('/', lastingPaths(undefined, [], [])), theirs, host, (problem) =>
      warnings.push(problem),
    );
    return { warnings, at: (path) => Object.fromEntries(parseHeaders(text, host !== 'netlify')(path)) };
  }

  it('add to ours and override them, one by one', () => {
    const { at, warnings } = merged(
      '# Ours\r\n/*\r\n  X-One: 1\r\n  cache-control: no-cache\r\n/en/*\n  Referrer-Policy: origin\n/*\n  X-Two: 2',
    );
    expect(at('/en/')).toMatchObject({
      'content-security-policy': PAGE_POLICY,
      'referrer-policy': 'origin',
      'x-one': '1',
      'x-two': '2',
    });
    expect([at('/assets/a.js')['cache-control'], warnings]).toEqual(['public, max-age=31536000, immutable', []]);
    expect(at('/media/a.svg')['content-security-policy']).not.toContain('script-src');
  });

  it.each(['/*', '/en/*'])('keep the policy under %s', (path) => {
    const added = merged(`${path}\n  Content-Security-Policy: frame-ancestors 'none'`);
    expect(added.at('/en/')['content-security-policy']).toBe(`${PAGE_POLICY}; frame-ancestors 'none'`);
    const removed = merged(`${path}\n  ! Content-Security-Policy\n  nonsense`);
    expect(removed.at('/en/')['content-security-policy']).toBe(PAGE_POLICY);
    expect(removed.warnings).toEqual([expect.stringContaining('line 3'), expect.stringContaining('is kept')]);
  });
});

it.each([
  [undefined, [200, 200, 200, 200], 'b', 'c'],
  ['github-pages', ['301 /sub/en/?q=1', 200, 200, 404], null, null],
  ['netlify', ['301 /sub/en/?q=1', 200, 200, '301 /sub/page'], 'b', 'c'],
  ['cloudflare', ['308 /sub/en/?q=1', '308 /sub/en/', '308 /sub/page', '308 /sub/page'], null, 'b, c'],
  ['cloudflare-workers', ['307 /sub/en/?q=1', '307 /sub/en/', '307 /sub/page', '307 /sub/page'], null, 'b, c'],
])('serves a site built for %s as that host does', async (host, answers, replaced, repeated) => {
  const project = new Project();
  for (const file of ['en/index.html', 'page.html', '404.html']) project.write(`dist/${file}`, file);
  project.write('dist/_headers', '/*\n  X-A: b\n/*\n  X-B: b\n/sub/en/*\n  X-B: c');
  project.write(`dist/${MARKER}`, markerFor('/sub/', host));
  const { url, stop } = await serveSite(project.path('dist'), { host: '127.0.0.1', port: 0 });
  onTestFinished(stop);
  const get = (path) => fetch(url + path, { redirect: 'manual' });
  const responses = await Promise.all(['en?q=1', 'en/index.html', 'page.html', 'page/'].map(get));
  expect(
    responses.map(({ status, headers }) => (headers.has('location') ? `${status} ${headers.get('location')}` : status)),
  ).toEqual(answers);
  const { headers } = await get('en/');
  expect([headers.get('x-a'), headers.get('x-b')]).toEqual([replaced, repeated]);
  const missing = await get('_headers');
  expect([missing.status, await missing.text()]).toEqual([404, '404.html']);
});

it("configures a Worker, with the publisher's own settings", () => {
  const configured = (hasFunction, own) =>
    JSON.parse(new Map(workersFiles(hasFunction, new Map([['wrangler.json', Buffer.from(own)]]))).get('wrangler.json'));
  expect(configured(false, '{}')).not.toHaveProperty('main');
  expect(configured(true, '{"workers_dev":false}')).toMatchObject({
    workers_dev: false,
    main: '_worker.js',
    assets: { binding: 'ASSETS', run_worker_first: expect.arrayContaining(['/fhir', '/fhir/*', '!/fhir/index/*']) },
  });
  expect(() => configured(false, '[')).toThrow('public/wrangler.json');
});

it.each(['cloudflare-workers', 'netlify'])('lets only files that exist be kept for good on %s', async (deployTo) => {
  const { textAt, context } = await plannedSite({ 'a.json': epi() }, { deployTo, base: '/sub/' });
  const cachingOf = (path) => parseHeaders(textAt('/sub/_headers'))(`/sub/${path}`).get('cache-control');
  expect([context.assets['site.css'], 'assets/missing.js', 'media/missing.png'].map(cachingOf)).toEqual([
    expect.stringContaining('immutable'),
    undefined,
    undefined,
  ]);
});

it("identifies a feed by the site's address, and its entries as before", async () => {
  const idsOf = async (settings) =>
    (await plannedSite({ 'a.json': epi() }, settings)).textAt('/en/updates/feed.xml').match(/(?<=<id>)[^<]+/g);
  const [, entry] = await idsOf({});
  expect(await idsOf({ site: 'https://example.org' })).toEqual(['https://example.org/en/updates/feed.xml', entry]);
});
