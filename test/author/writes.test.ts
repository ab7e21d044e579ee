import { get } from 'node:http';
import { expect, it } from 'vitest';
import { resourceToXml } from '../../src/fhir/write-xml.js';
import { envelope, epi, uuid } from '../support/fixtures.js';
import { Project } from '../support/project.js';
import { author, company, put, step, transaction } from './support.js';

it('asks for the token, and answers no other site', async () => {
  const { url, send } = await author(new Project());
  const metadata = await fetch(`${url}/metadata`);
  expect([metadata.status, metadata.headers.has('access-control-allow-origin')]).toEqual([200, false]);
  for (const authorization of ['', 'Bearer wrong'])
    for (const method of ['GET', 'POST']) {
      const { status, headers } = await send(method, 'Bundle', undefined, { authorization });
      expect([status, headers.get('www-authenticate')]).toEqual([401, 'Bearer']);
    }
  expect((await send('GET', 'Bundle', undefined, { origin: 'https://example.org' })).status).toBe(403);
  const named = await new Promise((resolve) => get(`${url}/metadata`, { headers: { host: 'example.org' } }, resolve));
  expect(named.resume().statusCode).toBe(403);
});

it('refuses what cannot be shown, and errors only when strict', async () => {
  const project = new Project();
  const { send, stop } = await author(project);
  const blocked = await send('POST', 'Bundle', epi({ status: 'perhaps' }));
  expect([blocked.status, blocked.json.issue.map(({ severity }) => severity)]).toEqual([
    422,
    expect.arrayContaining(['fatal']),
  ]);
  expect((await send('POST', 'Bundle', epi({ status: 'preliminary', html: '<p>' }))).status).toBe(422);
  for (const body of ['{', '[]', '<a/>', company('Wrong type')])
    expect((await send('POST', 'Bundle', body)).status).toBe(400);
  const faulty = company('Faulty', { colour: 'red' });
  const { status, text } = await send('POST', 'Organization', faulty, { prefer: 'return=OperationOutcome' });
  expect([status, text]).toEqual([201, expect.stringContaining('colour')]);
  await stop();
  const strict = await author(project, { strict: true });
  expect([(await strict.send('POST', 'Organization', faulty)).status, await strict.total('_history')]).toEqual([
    422, 1,
  ]);
});

it('gives each id a place of its own inside the store', async () => {
  const project = new Project();
  const { send } = await author(project);
  const ids = ['a', 'A', 'a.b', 'a-b', '...', 'con', 'x'.repeat(64)];
  for (const id of ids) await send('PUT', `Organization/${id}`, company(id, { id }));
  for (const id of ids) expect((await send('GET', `Organization/${id}`)).json.name).toBe(id);
  for (const id of ['..', 'a%2Fb', 'a\\b'])
    expect((await send('POST', '', transaction(put(id, company(id))))).status).toBe(400);
  const files = [...project.files('content/fhir-store/Organization').keys()];
  expect(new Set(files.map((file) => file.toLowerCase())).size).toBe(ids.length);
});

it('takes XML, raw Binaries and numbers as they were written', async () => {
  const { send } = await author(new Project());
  const xml = { 'content-type': 'application/fhir+xml', accept: 'application/fhir+xml' };
  expect((await send('POST', 'Organization', resourceToXml(company('Ex')), xml)).text).toContain('<name value="Ex"/>');
  const { status, text, headers } = await send('PUT', 'Binary/b', 'plain', {
    'content-type': 'text/plain',
    prefer: 'return=minimal',
  });
  expect([status, text, headers.get('location')]).toEqual([201, '', expect.stringMatching(/Binary\/b\/_history\/1$/)]);
  expect((await send('GET', 'Binary/b', undefined, { accept: '*/*' })).text).toBe('plain');
  await send(
    'PUT',
    'Organization/o',
    '{"resourceType":"Organization","id":"o","extension":[{"url":"urn:a:b","valueDecimal":1.50}]}',
  );
  expect((await send('PATCH', 'Organization/o', [{ op: 'add', path: '/name', value: 'N' }])).text).toContain('1.50');
  await send('PATCH', 'Organization/o', '[{"op":"replace","path":"/extension/0/valueDecimal","value":2.10}]');
  expect((await send('GET', 'Organization/o')).text).toContain('2.10');
  for (const failing of [
    { op: 'test', path: '/name', value: 'M' },
    { op: 'add', path: '/id', value: 'p' },
    { op: 'remove', path: '/x/y' },
  ])
    expect((await send('PATCH', 'Organization/o', [failing])).status).toBe(422);
});

it('never lets a vague condition pick a resource', async () => {
  const { send, total } = await author(new Project());
  await send('POST', '', transaction(put('a', company('Twin')), put('b', company('Twin'))));
  for (const query of ['', '?name=', '?nmae=Twin', '?_count=1'])
    expect((await send('DELETE', `Organization${query}`)).status).toBe(400);
  expect([(await send('PATCH', 'Organization?name=Twin', [])).status, await total('Organization')]).toEqual([412, 2]);
});

it('links the entries of a transaction, and undoes it whole where a batch goes on', async () => {
  const { send, total } = await author(new Project());
  const { json } = await send(
    'POST',
    '',
    transaction(
      step('GET', 'Organization?name=Child'),
      step('POST', 'Organization', company('Child', { partOf: { reference: uuid('parent') } })),
      step('POST', 'Organization', company('Parent'), { fullUrl: uuid('parent') }),
    ),
  );
  expect(json.entry[0].resource.entry[0].resource.partOf.reference).toBe(`Organization/${json.entry[2].resource.id}`);
  await send(
    'POST',
    '',
    transaction(put('c', company('Second', { partOf: { reference: 'Organization?name=Parent' } }))),
  );
  expect(await total('Organization?partof.name=Parent')).toBe(2);
  const again = {
    resource: company('Second'),
    request: { method: 'POST', url: 'Organization', ifNoneExist: 'name=Second' },
  };
  const replaced = await send('POST', '', transaction(again, step('DELETE', 'Organization/c')));
  expect(replaced.json.entry[0].response.status).toBe('201 Created');
  const failing = transaction(put('d', company('Kept')), put('e', epi({ status: 'perhaps' })));
  expect([(await send('POST', '', failing)).status, await total('Organization?name=Kept')]).toEqual([422, 0]);
  const batch = await send('POST', '', { ...failing, type: 'batch' });
  expect(batch.json.entry.map(({ response }) => parseInt(response.status))).toEqual([201, 422]);
  expect((await send('POST', '', transaction(put('c', company('X')), step('DELETE', 'Organization/c')))).status).toBe(
    400,
  );
});

it('serves files that were placed by hand and the resources in documents, and changes neither', async () => {
  const twin = (name) => ({ ...epi({ name }), id: 'twin' });
  const project = new Project({
    'a.json': { ...epi({ status: 'preliminary' }), id: 'mine' },
    'b.json': envelope(twin('B'), twin('C')),
  });
  const before = project.text('content/a.json');
  const { send, total } = await author(project);
  expect([await total('Bundle'), await total('Bundle?_text=tablet'), await total('Bundle?_id=twin')]).toEqual([
    3, 3, 0,
  ]);
  const { json } = await send('GET', 'Bundle/mine');
  for (const [method, body] of [['PUT', json], ['DELETE'], ['PATCH', []]])
    expect(await send(method, 'Bundle/mine', body)).toMatchObject({
      status: 409,
      text: expect.stringContaining('a.json'),
    });
  const { id } = (await send('GET', 'Composition?status=preliminary')).json.entry[0].resource;
  expect((await send('GET', `Composition/${id}/$document`)).json.id).toBe('mine');
  expect([(await send('DELETE', `Composition/${id}`)).status, project.text('content/a.json')]).toEqual([409, before]);
  project.remove('content/b.json');
  await expect.poll(() => total('Bundle'), { timeout: 10_000 }).toBe(1);
});
