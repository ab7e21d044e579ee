import { expect, it } from 'vitest';
import { epi, identifier } from '../support/fixtures.js';
import { Project } from '../support/project.js';
import { author, company, put, transaction } from './support.js';

async function holding(resources) {
  const server = await author(new Project());
  const steps = Object.entries(resources).map(([id, resource]) => put(id, resource));
  const { status, text } = await server.send('POST', '', transaction(...steps));
  expect(status, text).toBe(200);
  const ids = async (path) =>
    ((await server.send('GET', path, undefined, { prefer: 'handling=strict' })).json.entry ?? []).map(
      ({ resource }) => resource.id,
    );
  return { ...server, ids };
}

it('follows the entries of a List that give an identifier, whichever was written first', async () => {
  const named = (name) => epi({ name, identifier: identifier(name) });
  const entry = [
    { item: { identifier: identifier('one') } },
    { item: { identifier: identifier('two') }, deleted: true },
  ];
  const { ids, send } = await holding({
    all: { resourceType: 'List', status: 'current', mode: 'changes', title: 'All', entry },
    two: named('two'),
    three: named('three'),
  });
  expect(await ids('Bundle?_list=all')).toEqual([]);
  await send('PUT', 'Bundle/one', { ...named('one'), id: 'one' });
  expect(await ids('Bundle?_list=all')).toEqual(['one']);
  expect([await ids('List?item=Bundle/one'), await ids('List?item=Bundle/three')]).toEqual([['all'], []]);
  expect(await ids('List?_include=List:item')).toEqual(['all', 'one', 'two']);
  expect(await ids('Bundle?_has:List:item:title=all')).toEqual(['one', 'two']);
});

it('stores pack artwork, finds it, and puts it in a document', async () => {
  const artwork = (more) => ({
    resourceType: 'DocumentReference',
    status: 'current',
    content: [{ attachment: { contentType: 'image/png', url: 'https://example.org/carton.png' } }],
    ...more,
  });
  const { ids, send } = await holding({
    old: artwork({ status: 'superseded' }),
    carton: artwork({
      relatesTo: [{ code: { coding: [{ code: 'replaces' }] }, target: { reference: 'DocumentReference/old' } }],
    }),
    product: {
      resourceType: 'MedicinalProductDefinition',
      name: [{ productName: 'Boxed' }],
      attachedDocument: [{ reference: 'DocumentReference/carton' }],
    },
    leaflet: { ...epi().entry[0].resource, subject: [{ reference: 'MedicinalProductDefinition/product' }] },
  });
  expect(await ids('DocumentReference?status=current&contenttype=image/png')).toEqual(['carton']);
  expect(await ids('DocumentReference?relationship=replaces$DocumentReference/old')).toEqual(['carton']);
  expect(await ids('DocumentReference?relationship=appends$DocumentReference/old')).toEqual([]);
  expect((await send('GET', 'Composition/leaflet/$document')).json.entry.map(({ resource }) => resource.id)).toContain(
    'carton',
  );
});

it('finds a company by sound, and another alphabet by its spelling', async () => {
  const { ids } = await holding({ a: company('Schmidt Pharma'), b: company('Φάρμα'), c: company('Ωμέγα') });
  const asked = ['farma smith', 'φαρμα', 'jones', '-'].map((name) => ids(`Organization?phonetic=${name}`));
  expect(await Promise.all(asked)).toEqual([['a'], ['b'], [], []]);
});

it('searches built-in and written definitions as one', async () => {
  const url = 'https://example.org/colours';
  const system = (more) => ({ resourceType: 'CodeSystem', status: 'draft', content: 'complete', ...more });
  const { ids, send } = await holding({
    v1: system({ url, version: '1', concept: [{ code: 'red', concept: [{ code: 'crimson' }] }] }),
    v2: system({ url, version: '2' }),
    pinned: system({ supplements: `${url}|1` }),
    core: system({ supplements: 'http://hl7.org/fhir/publication-status', meta: { tag: [{ code: 'ours' }] } }),
    'list-mode': system({ title: 'Mine' }),
  });
  expect(await ids(`CodeSystem?code=${url}|crimson`)).toEqual(['v1']);
  expect(await ids(`CodeSystem?supplements=${url}&_include=CodeSystem:supplements`)).toEqual(['pinned', 'v1']);
  expect(await ids('CodeSystem?_id=core&_include=CodeSystem:supplements')).toEqual(['core', 'publication-status']);
  expect(await ids('CodeSystem?code=http://hl7.org/fhir/list-mode|working')).toEqual([]);
  expect((await send('GET', 'CodeSystem/$meta')).text).toMatch(/ours[^]*SUBSETTED/);
  expect((await send('GET', 'CodeSystem/publication-status/$meta')).text).toContain('SUBSETTED');
  const updated = await send('PUT', `CodeSystem?url=${url}&version=2`, system({ url, version: '2', title: 'New' }));
  expect([updated.status, updated.json.id]).toEqual([200, 'v2']);
});
