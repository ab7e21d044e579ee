import { createServer } from 'node:http';
import { describe, expect, it, onTestFinished } from 'vitest';
import { div, entry, envelope, epi, identifier, list, narrativeOnly, ref } from '../support/fixtures.js';
import { Project } from '../support/project.js';
import { servedSite } from '../support/sites.js';
import { errorsOf } from '../validate/support.js';

const GUID = '0a1b2c3d-0000-4000-8000-00000000abcd';
const dialect = narrativeOnly({
  name: 'Dialectol',
  html: '<p>5&nbsp;mg<br>daily</p>',
  composition: { subject: undefined, resourceType: 0, status: 0, language: 24 },
});
dialect.entry[0].fullUrl = GUID;
const content = {
  'envelope.json': envelope(
    list('Testol', ['a', { item: { identifier: identifier('b'), display: 'zzdraft label' } }], {
      text: { status: 'generated', div: div('zzdraft text') },
    }),
    epi({ id: 'a' }),
    epi({ id: 'b', kind: 'smpc', status: 'preliminary', html: 'zzdraft' }),
  ),
  'secret.json': envelope(list('zzdraft medicine', ['c']), epi({ id: 'c', status: 'preliminary' })),
  'namesake.json': epi({
    id: 'a',
    name: 'Unrelated',
    composition: { title: 'Leaflet', subject: [ref('product'), ref('own')] },
    entries: [entry('own', list('Products', []))],
  }),
  'dialect.json': dialect,
};

describe('the static files', () => {
  const site = servedSite(content, {}, '--deploy-to', 'cloudflare', '--edge-function');
  const { project } = site;
  const read = (file) => JSON.parse(project.text(`dist/fhir/${file}`));
  const lines = (type) =>
    project
      .text(`dist/fhir/bulk/${type}/all.ndjson`)
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));

  it('hold nothing of a draft, nor of what a List says of one', () => {
    expect(project.filesWith('zzdraft')).toEqual([]);
    expect(lines('List').map(({ title, entry }) => [title, entry.length])).toEqual([['Testol', 1]]);
  });

  it('give each document its own id, and the same bytes in bulk', () => {
    expect(read('bulk/manifest.json').output.map(({ type, count }) => [type, count])).toEqual([
      ['Bundle', 3],
      ['List', 1],
    ]);
    for (const bundle of lines('Bundle')) expect(read(`Bundle/${bundle.id}`)).toEqual(bundle);
    expect(read('metadata').rest[0].resource.flatMap(({ interaction }) => interaction)).toEqual([
      { code: 'read' },
      { code: 'read' },
    ]);
  });

  it("find a document by its medicine's name, and resolve its own List without counting it", async () => {
    const json = async (path) => (await fetch(`${site.home}fhir/${path}`)).json();
    const [{ resource }] = (await json('Bundle?_tag:code-text=unrel')).entry;
    const { subject } = await json(`Composition/${resource.id}`);
    expect([(await json(subject[1].reference)).title, (await json('List')).total]).toEqual(['Products', 1]);
  });

  it('serve a dialect as valid R5', () => {
    const served = lines('Bundle').find(({ language }) => language === 'es');
    expect([errorsOf(served), served.entry[0].fullUrl]).toEqual([[], `urn:uuid:${GUID}`]);
  });

  it("answer through Cloudflare's worker", async () => {
    const { default: worker } = await import(
      `data:text/javascript,${encodeURIComponent(project.text('dist/_worker.js'))}`
    );
    const files = project.files();
    const ASSETS = {
      fetch: async ({ pathname }) =>
        new Response(files.get(pathname.slice(1)), { status: files.has(pathname.slice(1)) ? 200 : 404 }),
    };
    const ask = (path) => worker.fetch(new Request(`http://localhost/fhir/${path}`), { ASSETS });
    expect([
      (await (await ask('Composition?title=dialectol')).json()).entry.length,
      (await ask('Bundle/00')).status,
    ]).toEqual([1, 404]);
  });
});

it("answers through Netlify's function, which steps aside for its own fetches", async () => {
  const project = new Project(content, { deployTo: 'netlify', edgeFunction: true });
  await project.build();
  const { default: edge, config } = await import(
    `data:text/javascript,${encodeURIComponent(project.text('.netlify/v1/edge-functions/epi-catalogue-fhir.js'))}`
  );
  const files = project.files();
  const host = createServer(async ({ url, headers }, response) => {
    const answer = await edge(new Request(`http://${headers.host}${url}`, { headers }));
    response.end(answer ? await answer.text() : files.get(url.slice(1)));
  });
  await new Promise((listening) => host.listen(0, '127.0.0.1', listening));
  onTestFinished(() => void host.close());
  const { entry } = await (await fetch(`http://127.0.0.1:${host.address().port}/fhir/List?_include=List:item`)).json();
  expect([config.path, entry.map(({ resource }) => resource.resourceType)]).toEqual([
    ['/fhir', '/fhir/*'],
    ['List', 'Bundle'],
  ]);
});

it('keeps ids as versions and other files arrive, and shows a rebuild at once', async () => {
  const project = new Project({ 'a.json': epi({ id: 'x' }) });
  await project.build();
  const home = await project.serve();
  const json = async (path) => (await fetch(`${home}fhir/${path}`)).json();
  const [{ resource: first }] = (await json('Bundle')).entry;
  project.write('content/b.json', epi({ id: 'x', name: 'Renamed', version: '2', links: [['replaces', '1']] }));
  project.write(
    'content/0.json',
    epi({ id: 'x', name: 'Another', composition: { identifier: [identifier('another')] } }),
  );
  await project.build();
  expect((await json('Bundle?composition.title=renamed')).entry[0].resource.id).toBe(first.id);
  expect((await json(`Bundle/${first.id}/_history/${first.meta.versionId}`)).entry).toEqual(first.entry);
});
