import { expect, it } from 'vitest';
import { epi } from '../support/fixtures.js';
import { Project } from '../support/project.js';
import { author, parameters, put, step, transaction } from './support.js';

const url = 'https://example.org/own';
const SAMPLES = {
  Bundle: { type: 'collection' },
  List: { status: 'current', mode: 'working' },
  Composition: { ...epi().entry[0].resource, subject: undefined },
  CodeSystem: { url, status: 'draft', content: 'complete', concept: [{ code: 'x' }] },
  ValueSet: { url: `${url}-set`, status: 'draft', compose: { include: [{ system: url }] } },
};
const tagged = parameters({ name: 'meta', valueMeta: { tag: [{ system: url, code: 'seen' }] } });
const patch = [{ op: 'add', path: '/language', value: 'fr' }];

/** Each check starts with a resource of its own at version 1. */
function checksOf({ send, total }, type, id) {
  const [at, where] = [`${type}/${id}`, `${type}?_id=${id}`];
  const body = { resourceType: type, ...SAMPLES[type], id };
  const json = async (...request) => (await send(...request)).json;
  const status = async (...request) => (await send(...request)).status;
  const tags = async () => (await json('GET', `${at}/$meta`)).parameter[0].valueMeta.tag;
  const deletes = (path) => async () => {
    await send('DELETE', path);
    expect([await status('GET', at), await status('GET', `${at}/_history/2`), await total(where)]).toEqual([
      410, 410, 0,
    ]);
    expect((await json('GET', `${at}/_history`)).entry.map(({ request }) => request.method)).toEqual([
      'DELETE',
      'POST',
    ]);
  };
  const updates = (path) => async () => expect((await json('PUT', path, body)).meta.versionId).toBe('2');
  const patches = (path) => async () => expect(await json('PATCH', path, patch)).toMatchObject({ id, language: 'fr' });
  const listed = (path) => async () => expect((await send('GET', path)).text).toContain(`/${at}"`);
  const bundled = (kind) => async () => {
    const { entry } = await json('POST', '', { ...transaction(put(id, body), step('GET', at)), type: kind });
    expect(entry[1].resource.meta.versionId).toBe('2');
  };
  return {
    start: async () => expect(await status('PUT', at, body)).toBe(201),
    read: async () => expect((await json('GET', at)).id).toBe(id),
    vread: async () => (await updates(at)(), expect((await json('GET', `${at}/_history/1`)).meta.versionId).toBe('1')),
    create: async () => expect((await json('POST', type, body)).id).toMatch(/^[0-9a-f-]{36}$/),
    update: updates(at),
    patch: patches(at),
    delete: deletes(at),
    conditionalCreate: async () =>
      expect((await json('POST', type, body, { 'if-none-exist': `_id=${id}` })).id).toBe(id),
    conditionalRead: async () => expect(await status('GET', at, undefined, { 'if-none-match': 'W/"1"' })).toBe(304),
    conditionalUpdate: updates(where),
    conditionalPatch: patches(where),
    conditionalDelete: deletes(where),
    'history-instance': listed(`${at}/_history`),
    'history-type': listed(`${type}/_history`),
    'history-system': listed('_history'),
    'search-type': listed(where),
    'search-system': listed(`?_id=${id}`),
    batch: bundled('batch'),
    transaction: bundled('transaction'),
    $validate: async () =>
      expect((await send('POST', `${type}/$validate`, { ...body, colour: 'red' })).text).toContain('colour'),
    $meta: async () => expect((await json('GET', `${at}/$meta`)).parameter[0].valueMeta.versionId).toBe('1'),
    async '$meta-add'() {
      await send('POST', `${at}/$meta-add`, tagged);
      expect([await tags(), await total(`${at}/_history`)]).toEqual([[{ system: url, code: 'seen' }], 1]);
    },
    async '$meta-delete'() {
      for (const name of ['add', 'delete']) expect(await status('POST', `${at}/$meta-${name}`, tagged)).toBe(200);
      expect(await tags()).toBeUndefined();
    },
    async $expunge() {
      await updates(at)();
      await send('POST', `${at}/$expunge`, parameters({ name: 'expungePreviousVersions', valueBoolean: true }));
      expect([await status('GET', `${at}/_history/1`), await status('GET', at)]).toEqual([404, 200]);
    },
    $document: async () => expect((await json('GET', `${at}/$document`)).entry[0].resource.id).toBe(id),
    $expand: async () => expect((await json('GET', `${at}/$expand`)).expansion.contains).toMatchObject([{ code: 'x' }]),
    '$validate-code': async () =>
      expect((await json('GET', `${at}/$validate-code?code=x`)).parameter[0].valueBoolean).toBe(true),
  };
}

it('does everything that its metadata claims', { timeout: 120_000 }, async () => {
  const server = await author(new Project());
  const [rest] = (await server.client.capabilityStatement()).rest;
  expect(rest.resource).toHaveLength(19);
  let count = 0;
  for (const claimed of [...rest.resource, { ...rest, type: 'Organization' }]) {
    const claims = [
      ...claimed.interaction.map(({ code }) => code),
      ...claimed.operation.map(({ name }) => `$${name}`),
      ...Object.keys(claimed).filter((key) => key.startsWith('conditional')),
    ];
    if (!claimed.mode)
      expect(claims).toEqual(
        expect.arrayContaining(['patch', 'history-type', '$meta', '$expunge', 'conditionalDelete']),
      );
    for (const claim of claims) {
      const checks = checksOf(server, claimed.type, `id-${count++}`);
      await checks.start();
      await checks[claim]().catch((error) => {
        throw new Error(`${claimed.type} ${claim}: ${error.message}`, { cause: error });
      });
    }
  }
});
