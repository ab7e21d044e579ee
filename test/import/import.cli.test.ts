import { describe, expect, it } from 'vitest';
import { envelope, epi, identifier, list, narrativeOnly } from '../support/fixtures.js';
import { Project } from '../support/project.js';
import { SAMPLE_SETTINGS, servedSite, sharedSite } from '../support/sites.js';
import { listOf, mock, page, served } from './mock.js';

const copies = (project) =>
  [...project.files('content').keys()]
    .filter((file) => !file.includes('/.'))
    .map((file) => file.replace(/^[^/]+\//, ''));
const pagesOf = (project) => Object.entries(project.snapshot()).filter(([file]) => file.endsWith('.html'));

describe('importing from our own server', () => {
  const agency = envelope(
    list('Agencol', [{ item: { reference: 'placeholder' } }]),
    narrativeOnly({ id: 'p', name: 'Prospecto', language: 'es' }),
    narrativeOnly({ id: 's', name: 'Agencol 5 mg', language: 'es', kind: 'smpc' }),
  );
  const retraction = [
    epi({ name: 'Backol' }),
    epi({ name: 'Backol', version: '2', status: 'deprecated', links: [['retracts', '1']] }),
  ];

  const sample = sharedSite('sample at /medicines/');
  const awkward = servedSite({
    'a.json': agency,
    'b.json': envelope(...retraction),
    'c.json': epi({ id: 'Backol', name: 'Namesake' }),
    'twins.json': envelope(
      epi({ name: 'Twinol' }),
      ...['x', 'y', 'z'].map((seed) => list('Twinol', ['Twinol'], { identifier: [identifier(seed)] })),
    ),
  });

  it.each([
    ['the sample', sample, { ...SAMPLE_SETTINGS, base: '/medicines/' }],
    ['envelopes, retractions and shared identifiers', awkward, {}],
  ])('gives the same pages for %s, and then has nothing to fetch', async (_, source, settings) => {
    const copy = new Project({}, settings);
    const url = `${source.home}fhir`;
    expect(await copy.run('import', url)).toMatchObject({ status: 0 });
    await copy.build();
    expect(pagesOf(copy)).toEqual(pagesOf(source.project));
    expect((await copy.run('import', url)).output).toMatch(/^0 files written/m);
  });

  it('follows a withdrawal, and a correction made in place', async () => {
    const [source, copy] = [
      new Project({ 'a.json': epi({ name: 'Aol' }), 'b.json': epi({ name: 'Bol' }) }),
      new Project(),
    ];
    await source.build();
    const url = `${await source.serve()}fhir`;
    await copy.run('import', url);
    source.write('content/a.json', epi({ name: 'Aol', status: 'deprecated' }));
    source.write('content/b.json', epi({ name: 'Bol', html: 'Corrected.' }));
    await source.build();
    await copy.run('import', url);
    const current = (await copy.build()).documents.filter(({ state }) => state === 'current');
    expect(current.map(({ url: address }) => copy.page(address).includes('Corrected.'))).toEqual([true]);
  });
});

it('survives throttling and dropped connections, and waits as long as it is told', async () => {
  const faults = ['throttle', 'drop', 'ok', 'cut', 'ok', 'busy'];
  const server = await mock(({ pathname, search, origin }, request, response) => {
    const fault = faults.shift();
    if (fault === 'throttle') return void response.writeHead(429, { 'retry-after': '1' }).end();
    if (fault === 'drop') return void request.socket.destroy();
    if (fault === 'cut')
      return void response
        .writeHead(200, { 'content-length': 999 })
        .write('{"resourceType":', () => request.socket.destroy());
    if (fault === 'busy') return 503;
    if (pathname === '/List') return page([listOf('Bundle/c')]);
    if (pathname === '/Bundle')
      return search.includes('page')
        ? page([served('../../b', { name: 'Bol' })], `${origin}/Bundle?page=2`)
        : page([served('a', { name: 'Aol' })], `${origin}/Bundle?page=2`);
    return pathname === '/Bundle/c' ? served('c', { name: 'Col' }) : 404;
  });
  const project = new Project();
  expect(await project.run('import', server.url)).toMatchObject({ status: 0 });
  expect(copies(project).map((file) => file.replace(/-.*/, ''))).toEqual([
    'Bundle/a',
    'Bundle/b',
    'Bundle/c',
    'List/l',
  ]);
  expect(server.requests[1].at - server.requests[0].at).toBeGreaterThan(950);
});

it.each([
  [[], 'authorization', 'Bearer s3cret'],
  [['--token-header', 'X-Key'], 'x-key', 's3cret'],
])('sends the token to one origin only (%j)', async (flags, header, value) => {
  const other = await mock(({ pathname }) => served(pathname.slice(-1), { name: pathname }));
  const server = await mock(({ pathname }, _request, response) =>
    pathname === '/List/l'
      ? listOf(`${other.url}/Bundle/a`, 'Bundle/b')
      : void response.writeHead(302, { location: other.url + pathname }).end(),
  );
  const project = new Project();
  const { output } = await project.spawn(['import', `${server.url}/List/l`, ...flags], {
    env: { EPI_CATALOGUE_TOKEN: 's3cret' },
  }).done;
  expect([server, other].map(({ requests }) => requests.map(({ headers }) => headers[header]))).toEqual([
    [value, value],
    [undefined, undefined],
  ]);
  expect(output + JSON.stringify(project.snapshot('content'))).not.toContain('s3cret');
});

it("takes EMA's shape, asks only for changes, and keeps the earlier text", async () => {
  let text = 'First';
  const server = await mock(({ pathname }, { headers }, response) => {
    if (pathname === '/api/List') return page([{ ...listOf('Bundle/a'), subject: { display: 'Testol' } }]);
    if (pathname !== '/api/Bundle/a') return 404;
    response.setHeader('etag', `"${text}"`);
    const composition = { resourceType: 0, status: 0, language: 0, version: undefined, identifier: undefined };
    return headers['if-none-match'] === `"${text}"` ? 304 : { ...narrativeOnly({ html: text, composition }), id: 'a' };
  });
  const project = new Project();
  for (const [next, written] of [
    ['First', '2 files'],
    ['First', '0 files'],
    ['Second', '1 file'],
  ]) {
    text = next;
    expect(await project.run('import', `${server.url}/api`)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`${written} written`),
    });
  }
  expect(server.requests.filter(({ headers }) => headers['if-none-match'])).toHaveLength(2);
  const { documents } = await project.build();
  expect(documents.map(({ state, url }) => `${state} ${/First|Second/.exec(project.page(url))}`).sort()).toEqual([
    'current Second',
    'superseded First',
  ]);
});

it('keeps what arrived, and says what did not or what has gone', async () => {
  let offered = [served('a', { name: 'Aol' })];
  const server = await mock(
    ({ pathname }) =>
      ({
        '/List': page(offered.length ? [listOf('Bundle/locked')] : [listOf()]),
        '/Bundle': page(offered),
        '/Bundle/locked': 403,
      })[pathname] ?? 404,
  );
  const project = new Project();
  expect(await project.run('import', server.url)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Bundle\/locked: status 403.*EPI_CATALOGUE_TOKEN/),
  });
  offered = [];
  expect((await project.run('import', server.url)).stderr).toContain('no longer offers Bundle/a-');
  expect(copies(project)).toHaveLength(2);
  expect((await project.run('import', 'example')).status).toBe(2);
});
