import { describe, expect, it } from 'vitest';
import { servedResources } from '../../src/api/publish/served.js';
import { storeResource } from '../../src/api/publish/stored.js';
import { createFhirHandler } from '../../src/api/server/handler.js';
import { buildCatalogue } from '../../src/catalogue/catalogue.js';
import { apiFiles } from '../../src/pipeline/api-files.js';
import { JOBS } from '../../src/pipeline/workers/jobs.js';
import { releasedCatalogue } from '../../src/released/catalogue.js';
import { siteOf } from '../../src/released/index.js';
import { releasedPages } from '../../src/released/pages.js';
import { digest } from '../../src/shared/hash.js';
import { planRecorded } from '../../src/site/plan/recorded.js';
import { bytesOf } from '../../src/store/site-files.js';
import { epi, ingredients } from '../support/fixtures.js';
import { readOne } from '../support/read.js';

const blobs = new Map();
const put = (data) => (blobs.set(digest(data), data), digest(data));

/** A catalogue regrouped by the settings: each document's files, oldest first, with names that may have been corrected. */
async function regrouped(files, groups, names = {}) {
  const summaries = [];
  for (const [file, content] of Object.entries(files)) {
    const { summary, bundle } = await readOne(content);
    const name = names[file] ?? summary.name;
    const stored = { fhir: storeResource(bundle(), { name }, put), searchValues: put('[]'), terms: put('') };
    const released = { name: summary.name, productKeys: summary.productKeys };
    summaries.push({ file, documents: [{ ...summary, name, released, stored }], lists: [] });
  }
  const identity = groups.length > 1 ? { separate: [groups.flat()] } : { versions: groups };
  const catalogue = buildCatalogue(summaries, { identity });
  return { ...catalogue, byFile: Object.fromEntries(catalogue.versions.map((version) => [version.file, version])) };
}

/** Where each released page of a type now leads. */
function redirects(catalogue) {
  const paths = [
    'en/',
    'en/search/',
    'en/medicines/',
    ...catalogue.versions.flatMap(({ path, permanentPath }) => [path, permanentPath]),
    ...catalogue.medicines.map(({ slug }) => `en/medicines/${slug}/`),
  ];
  const draft = {
    catalogue,
    views: paths.map((path) => ({ path })),
    files: new Map(),
    redirects: new Map(),
    settings: { base: '/', title: 'Site' },
    mainLanguage: 'en',
    languages: ['en'],
  };
  planRecorded(draft, siteOf(catalogue).addresses(draft));
  return (type) =>
    releasedPages(releasedCatalogue(catalogue), 'en')
      .filter((page) => page.type === type)
      .map(({ path }) => /url=\/([^"]*)/.exec(draft.files.get(`${path}index.html`)?.data ?? '')?.[1]);
}

async function apiOf(catalogue) {
  const served = servedResources(catalogue, siteOf(catalogue).ids);
  const cache = { put, get: (blob) => blobs.get(blob), getJson: (blob) => JSON.parse(blobs.get(blob)) };
  const workers = { threads: 1, used: new Set(), cached: async (job, input) => JOBS[job](cache, input) };
  const files = await apiFiles(served, { title: 'Site', base: '/', bulk: 'ndjson' }, workers);
  const read = async (path) =>
    files.has(`fhir/${path}`)
      ? bytesOf(files.get(`fhir/${path}`), { get: (blob) => Buffer.from(blobs.get(blob)) }).toString()
      : undefined;
  const handler = createFhirHandler();
  const get = async (path) => (await handler(new Request(`http://localhost/fhir/${path}`), read)).json();
  return { read, get, of: (file) => served.bundles.get(catalogue.byFile[file]) };
}

const oneDocument = {
  a: epi({ entries: ingredients('oldamide') }),
  b: epi({ version: '2', entries: ingredients('velotide') }),
};
const twoDocuments = { a: epi({ id: 'a', entries: ingredients('oldamide') }), b: epi({ id: 'b', version: '2' }) };

describe('released pages', () => {
  it('lead to each version’s own document after a split', async () => {
    const catalogue = await regrouped(oneDocument, [['a'], ['b']], { a: 'Testol 5 mg Acme', b: 'Testol 5 mg Zeta' });
    const b = catalogue.byFile.b.path;
    const [first, second] = catalogue.versions.map(({ permanentPath }) => permanentPath);
    const led = ['document', 'version', 'history', 'comparison'].map(redirects(catalogue));
    expect(led).toEqual([[b], [first, second], [b], [second]]);
  });

  it('let the reader choose when a medicine has split', async () => {
    const catalogue = await regrouped(twoDocuments, [['a'], ['b']], { a: 'Testol 2 mg', b: 'Testol 4 mg' });
    expect(redirects(catalogue)('medicine')).toEqual(['en/search/?q=Testol']);
  });

  it('lead to the one document, medicine or search after a merge', async () => {
    const catalogue = await regrouped(twoDocuments, [['a', 'b']]);
    const led = redirects(catalogue);
    expect(led('document').filter(Boolean)).toEqual([catalogue.byFile.b.path]);
    expect(releasedPages(releasedCatalogue(catalogue), 'en').find(({ type }) => type === 'medicine').path).toContain(
      catalogue.medicines[0].slug,
    );
    expect(led('topic')).toEqual(['en/search/?q=oldamide']);
  });

  it('keep the permalink key of a document that has been merged', async () => {
    const apart = await regrouped(twoDocuments, [['a'], ['b']]);
    const merged = await regrouped(twoDocuments, [['a', 'b']]);
    expect(siteOf(merged).permalinks.get(apart.lineageOf.get(apart.byFile.a).permalinkKey)).toEqual([merged.byFile.a]);
  });
});

describe('released FHIR ids', () => {
  it('both answer after a merge, and only one is listed', async () => {
    const before = await apiOf(await regrouped(twoDocuments, [['a'], ['b']]));
    const { get, read, of } = await apiOf(await regrouped(twoDocuments, [['a', 'b']]));
    const { id, meta } = before.of('b');
    expect(of('b').id).toBe(before.of('a').id);
    expect(JSON.parse(await read(`Bundle/${id}`))).toEqual({ ...(await get(of('b').path)), id });
    expect(await get(`Bundle/${id}/_history/${meta.versionId}`)).toMatchObject({ resourceType: 'Bundle', id });
    expect((await get(`Bundle/${id}/_history`)).entry.map(({ resource }) => resource.id)).toEqual([id, id]);
    expect((await get('_history')).total).toBe(2);
    expect((await read('bulk/Bundle/all.ndjson')).trim().split('\n')).toHaveLength(1);
  });

  it('stay with the first document after a split and a corrected name, and each old version can be read', async () => {
    const before = await apiOf(await regrouped(oneDocument, [['a', 'b']]));
    const { get, read, of } = await apiOf(await regrouped(oneDocument, [['a'], ['b']], { a: 'Testol 5 mg Acme' }));
    const { id } = before.of('a');
    expect([of('a').id === id, of('b').id === id]).toEqual([true, false]);
    expect((await get(`Bundle/${id}/_history`)).total).toBe(1);
    expect(await read(before.of('a').path)).toContain('Testol 5 mg Acme');
    for (const [file, version] of [
      ['a', '1'],
      ['b', '2'],
    ]) {
      const { versionId } = before.of(file).meta;
      const bundle = await get(`Bundle/${id}/_history/${versionId}`);
      expect([bundle.id, bundle.meta.versionId, bundle.entry[0].resource.version]).toEqual([id, versionId, version]);
    }
  });
});
