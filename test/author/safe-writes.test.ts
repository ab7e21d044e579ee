import { expect, test } from 'vitest';
import { createFhirHandler } from '../../src/api/server/handler.js';
import { storeOver } from '../../src/serve/author/live.js';
import { Project } from '../support/project.js';
import { author, company, parameters, put, step, transaction } from './support.js';

const security = [{ system: 'http://terminology.hl7.org/CodeSystem/v3-Confidentiality', code: 'R' }];
const tag = [{ system: 'https://example.org/flow', code: 'seen' }];
const acme = company('Acme', { id: 'o', identifier: [{ value: 'a1' }], alias: ['A'] });
const at = 'Organization/o';
const FHIR = { 'content-type': 'application/fhir+json' };

async function withAcme() {
  const server = await author(new Project());
  await server.send('PUT', at, acme);
  return server;
}

test('only $meta-delete removes a label or a tag', async () => {
  const { send } = await withAcme();
  const labels = parameters({ name: 'meta', valueMeta: { security, tag } });
  await send('POST', `${at}/$meta-add`, labels);
  const first = await send('PUT', at, acme, { 'if-match': 'W/"1"', prefer: 'return=OperationOutcome' });
  expect(first.text).toContain('$meta-delete');
  await send('PATCH', at, [{ op: 'remove', path: '/meta' }]);
  await send('POST', '', transaction(put('o', { ...acme, meta: { tag } })));
  expect((await send('GET', at)).json.meta).toMatchObject({ versionId: '4', security, tag });
  await send('POST', `${at}/$meta-delete`, labels);
  expect(Object.keys((await send('PUT', at, acme)).json.meta)).toEqual(['versionId', 'lastUpdated']);
});

test('a condition that constrains nothing is refused in every interaction', async () => {
  const { send, total } = await withAcme();
  const idle = ['', 'name=%20', 'identifier=|', 'name=x,%20', 'name=,', 'name:contains=%CC%81', '_id:missing=false'];
  for (const query of [...idle, '_filter=name sw " "']) {
    const where = `Organization?${query}`;
    const answers = [
      await send('DELETE', where),
      await send('PUT', where, company('B')),
      await send('PATCH', where, []),
      await send('POST', 'Organization', company('B'), { 'if-none-exist': query }),
      await send('POST', '', transaction(put('b', company('B', { partOf: { reference: where } })))),
    ];
    expect(
      answers.map(({ status }) => status),
      query,
    ).toEqual(Array(5).fill(400));
  }
  expect(await total('Organization?name=Acme')).toBe(1);
});

test('a conditional delete takes every match, and no more', async () => {
  const { send, total } = await withAcme();
  await send('POST', '', transaction(put('a', company('Twin')), put('b', company('Twin'))));
  const where = 'Organization?name=Twin';
  expect((await send('DELETE', where, undefined, { 'if-match': 'W/"1"' })).status).toBe(412);
  expect((await send('POST', '', transaction(step('DELETE', where), put('b', company('B'))))).status).toBe(400);
  expect((await send('DELETE', where)).text).toContain('2 resources were deleted');
  expect([await total(where), await total('Organization')]).toEqual([0, 1]);
});

test('a summary cannot be written back', async () => {
  const { send } = await withAcme();
  const { json } = await send('GET', `${at}?_elements=name`);
  const collection = { resourceType: 'Bundle', type: 'collection', entry: [{ resource: json }] };
  for (const [method, path, body] of [
    ['PUT', at, json],
    ['POST', '', transaction(put('o', json))],
    ['POST', 'Bundle', collection],
  ])
    expect(await send(method, path, body)).toMatchObject({ status: 422, text: expect.stringContaining('SUBSETTED') });
  expect((await send('GET', at)).json.alias).toEqual(['A']);
});

test('a JSON Patch keeps the digits of every decimal', async () => {
  const { send } = await withAcme();
  const digits = async (patch) => (await send('PATCH', at, `[${patch}]`)).text.match(/(?<="valueDecimal":)[\d.]+/g);
  const [first, second] = [0, 1].map((index) => `"/extension/${index}/valueDecimal"`);
  expect(await digits('{"op":"add","path":"/extension","value":[{"url":"urn:x:a","valueDecimal":1.50}]}')).toEqual([
    '1.50',
  ]);
  expect(await digits('{"op":"copy","from":"/extension/0","path":"/extension/-"}')).toEqual(['1.50', '1.50']);
  expect(
    await digits(`{"op":"test","path":${first},"value":1.5},{"op":"replace","path":${first},"value":1.5}`),
  ).toEqual(['1.5', '1.50']);
  expect(await digits(`{"op":"copy","from":${second},"path":${first}}`)).toEqual(['1.50', '1.50']);
});

test('a FHIRPath Patch works alone and in a transaction', async () => {
  const { send } = await withAcme();
  const rename = (valueString) =>
    parameters({
      name: 'operation',
      part: [
        { name: 'type', valueCode: 'replace' },
        { name: 'path', valueString: 'Organization.name' },
        { name: 'value', valueString },
      ],
    });
  expect((await send('PATCH', at, rename('B'), FHIR)).json.name).toBe('B');
  await send('POST', '', transaction(step('PATCH', at, rename('C'))));
  expect((await send('GET', at)).json.name).toBe('C');
  expect((await send('PATCH', at, acme, FHIR)).status).toBe(400);
  expect((await send('PATCH', at, '<diff/>', { 'content-type': 'application/xml-patch+xml' })).status).toBe(415);
});

test('media types are heeded', async () => {
  const { send } = await withAcme();
  const status = async (type) => (await send('POST', 'Organization', acme, { 'content-type': type })).status;
  for (const type of ['text/csv', 'application/fhir+json; fhirVersion=4.0']) expect(await status(type)).toBe(415);
  for (const type of ['application/json', 'application/fhir+json;fhirVersion=5.0'])
    expect(await status(type)).toBe(201);
  expect((await send('GET', at, undefined, { accept: 'application/fhir+json; fhirVersion=4.0' })).status).toBe(406);
  const type = 'text/plain; charset=ISO-8859-7';
  await send('PUT', 'Binary/b', 'abc', { 'content-type': type });
  expect((await send('GET', 'Binary/b', undefined, { accept: '*/*' })).headers.get('content-type')).toBe(type);
});

test('a read in a batch has an etag, and a search is as strict as the client asks', async () => {
  const { send } = await withAcme();
  const known = { request: { method: 'GET', url: at, ifNoneMatch: 'W/"1"' } };
  const batch = {
    ...transaction(step('GET', at), known, step('GET', 'Organization?x=1'), step('DELETE', 'Organization?x=1')),
    type: 'batch',
  };
  const responses = async (headers?) =>
    (await send('POST', '', batch, headers)).json.entry.map(({ response }) => response);
  const lenient = await responses();
  expect(lenient[0].etag).toBe('W/"1"');
  expect(lenient.map(({ status }) => parseInt(status))).toEqual([200, 304, 200, 400]);
  expect((await responses({ prefer: 'handling=strict' }))[2].status).toMatch(/^400/);
});

test('the public API turns the operations that write away with 405', async () => {
  const handle = createFhirHandler({ open: () => ({ store: storeOver(new Map()) }) });
  const status = async (path) =>
    (await handle(new Request(`http://localhost/fhir/${path}`, { method: 'POST' }), async () => undefined)).status;
  const paths = ['Bundle/a/$meta-add', 'Bundle/a/_history/1/$meta-delete', '$expunge', '$other'];
  expect(await Promise.all(paths.map(status))).toEqual([405, 405, 405, 404]);
});
