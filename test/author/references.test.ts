import { describe, expect, it } from 'vitest';
import { localTarget } from '../../src/fhir/local-reference.js';
import { epi } from '../support/fixtures.js';
import { Publisher } from '../support/publisher.js';
import { author, company, parameters, put, step, transaction } from './support.js';

const start = () => author(new Publisher({ archive: undefined }));
const resourcesOf = ({ json }, mode?) =>
  (json.entry ?? []).filter(({ search }) => search?.mode === mode).map(({ resource }) => resource);
const idsOf = (answer, mode?) => resourcesOf(answer, mode).map(({ id }) => id);
const product = (productName, more = {}) => ({
  resourceType: 'MedicinalProductDefinition',
  name: [{ productName }],
  ...more,
});
const warning = (subject) => ({ resourceType: 'ClinicalUseDefinition', type: 'warning', subject: [subject] });
const leaflet = (subject, more = {}) => ({ ...epi({}).entry[0].resource, subject: [subject], ...more });
const PRODUCT = 'MedicinalProductDefinition/p';

it.each([
  ['List/a', 'List/a'],
  [' List/a/_history/2 ', 'List/a'],
  ['HTTP://LOCALHOST:8080/fhir/List/a', 'List/a'],
  ['/fhir/List/a#inner', 'List/a'],
  ['http://127.0.0.1:8081/fhir/List/a', undefined],
  ['http://127.0.0.1:8080/fhir2/List/a', undefined],
  ['https://example.org/fhir/List/a', undefined],
  ['#a', undefined],
])('reads the reference %j', (reference, address) => {
  expect(localTarget(reference, 'http://127.0.0.1:8080/fhir/')?.address).toBe(address);
});

it('finds a reference in each spelling, and never takes another server’s for its own', async () => {
  const { send, url } = await start();
  const identifier = { system: 'https://example.org/products', value: '7' };
  const spellings = {
    a: PRODUCT,
    b: `${url}/${PRODUCT}`,
    c: `${PRODUCT}/_history/1`,
    d: `${url.replace('127.0.0.1', 'localhost')}/${PRODUCT}/_history/1`,
    foreign: `https://example.org/fhir/${PRODUCT}`,
    longer: `${PRODUCT}2`,
  };
  await send(
    'POST',
    '',
    transaction(
      put('p', product('Old')),
      put('l', leaflet({ reference: `${url}/${PRODUCT}` })),
      put('logical', warning({ identifier })),
      ...Object.entries(spellings).map(([id, reference]) => put(id, warning({ reference }))),
    ),
  );
  await send('PUT', PRODUCT, product('New', { id: 'p', identifier: [identifier] }));
  const own = ['a', 'b', 'c', 'd'];
  for (const query of [
    `subject=${PRODUCT}`,
    'subject=p',
    `subject=${url}/${PRODUCT}`,
    'subject:MedicinalProductDefinition.name=new',
  ])
    expect(idsOf(await send('GET', `ClinicalUseDefinition?${query}`), 'match'), query).toEqual(own);
  expect(idsOf(await send('GET', `ClinicalUseDefinition?subject=${PRODUCT}/_history/1`), 'match')).toEqual(['c', 'd']);
  const back = await send('GET', 'MedicinalProductDefinition?_revinclude=ClinicalUseDefinition:subject');
  expect(idsOf(back, 'include').sort()).toEqual(own);
  for (const [id, names] of Object.entries({ b: ['New'], d: ['Old'], foreign: [] })) {
    const answer = await send('GET', `ClinicalUseDefinition?_id=${id}&_include=ClinicalUseDefinition:subject`);
    expect(resourcesOf(answer, 'include').map(({ name }) => name[0].productName)).toEqual(names);
  }
  const doubtful = await send('GET', 'Composition/l/$document');
  expect([doubtful.status, doubtful.text]).toEqual([422, expect.stringContaining(spellings.foreign)]);
  await send('PUT', 'ClinicalUseDefinition/foreign', {
    ...warning({ reference: `${spellings.foreign}2` }),
    id: 'foreign',
  });
  expect(idsOf(await send('GET', 'Composition/l/$document'))).toEqual(['l', 'p', ...own, 'logical']);

  const { text: stored, json } = await send('GET', 'Composition/l/$document?persist=true');
  expect(stored).not.toContain(`:${new URL(url).port}/`);
  expect(json.meta.profile).toEqual([expect.stringMatching(/bundle.*epi/i)]);
  for (const { resource } of json.entry.slice(0, -1).filter((entry) => entry.resource.subject))
    expect(resource.subject[0].reference).toBe(json.entry[1].fullUrl);

  await send('PUT', 'ClinicalUseDefinition/moved', {
    ...warning({ reference: `http://127.0.0.1:1/fhir/${PRODUCT}` }),
    id: 'moved',
  });
  expect((await send('GET', 'Composition/l/$document')).status).toBe(422);
});

describe('a transaction', () => {
  it('rewrites links by the type of their element', async () => {
    const { send } = await start();
    const url = 'https://example.org/fhir/CodeSystem/colours';
    const div = (link) => `<div xmlns="http://www.w3.org/1999/xhtml"><a href="${link}">href="${url}"</a></div>`;
    const extension = (link) => [
      { url, valueUri: `${link}#red` },
      { url, valueCanonical: url },
      { url, valueString: url },
      { url, valueCoding: { system: url, code: 'red' } },
      { url, valueReference: { reference: `${link}/_history/${link === url ? 9 : 1}` } },
    ];
    const linking = (link) => ({ text: { status: 'generated', div: div(link) }, extension: extension(link) });
    const { json } = await send(
      'POST',
      '',
      transaction(
        step(
          'POST',
          'CodeSystem',
          { resourceType: 'CodeSystem', url, status: 'active', content: 'complete' },
          { fullUrl: url },
        ),
        step('POST', 'Organization', company('Acme', linking(url))),
      ),
    );
    const [codes, acme] = json.entry.map(({ resource }) => resource);
    const expected = linking(`CodeSystem/${codes.id}`);
    expect([codes.url, acme.text, acme.extension]).toEqual([url, expected.text, expected.extension]);
  });

  it.each([false, true])(
    'resolves conditional references against its own writes (reversed: %s)',
    async (isReversed) => {
      const { send } = await start();
      const reference = 'Organization?name=parent';
      await send('POST', '', transaction(put('old', company('Parent')), put('patched', company('Other'))));
      const patch = JSON.stringify([{ op: 'add', path: '/partOf', value: { reference } }]);
      const entries = [
        put('child', company('Child', { partOf: { reference } })),
        put('old', company('Renamed')),
        put('new', company('Parent')),
        step('PATCH', 'Organization/patched', {
          resourceType: 'Binary',
          contentType: 'application/json-patch+json',
          data: btoa(patch),
        }),
      ];
      await send('POST', '', transaction(...(isReversed ? entries.reverse() : entries)));
      expect(idsOf(await send('GET', 'Organization?partof=Organization/new'), 'match')).toEqual(['child', 'patched']);
      const twins = transaction(put('x', company('X', { partOf: { reference } })), put('twin', company('Parent')));
      expect((await send('POST', '', twins)).status).toBe(412);
      expect((await send('GET', 'Organization/twin')).status).toBe(404);
    },
  );
});

it.each([
  'Organization?_sort=_lastUpdated&',
  'Organization?_sort=-_lastUpdated&',
  'Organization?name=todo&',
  '?_type=Organization,List&_tag=todo&',
])('visits each match of %s once while they are updated', async (query) => {
  const { send, url } = await start();
  const ids = [...'abcdefg'];
  const meta = { tag: [{ code: 'todo' }] };
  await send('POST', '', transaction(...ids.map((id) => put(id, company('Todo', { meta })))));
  const seen = [];
  for (let next = `${query}_count=2`; next;) {
    const page = await send('GET', next);
    for (const id of idsOf(page, 'match')) {
      seen.push(id);
      await send('PATCH', `Organization/${id}`, [{ op: 'replace', path: '/name', value: 'Done' }]);
      await send('POST', `Organization/${id}/$meta-delete`, parameters({ name: 'meta', valueMeta: meta }));
    }
    next = page.json.link
      .find(({ relation }) => relation === 'next')
      ?.url.slice(url.length)
      .replace(/^\//, '');
  }
  expect(seen.sort()).toEqual(ids);
  expect((await send('GET', 'Organization?_offset=2&_snapshot=forgotten')).status).toBe(410);
});

it('expands a value set without the codes that its code system lacks, and says so', async () => {
  const { send } = await start();
  const system = 'https://example.org/shapes';
  const concept = [{ code: 'round' }, { code: 'square' }];
  await send(
    'POST',
    '',
    transaction(
      put('c', {
        resourceType: 'CodeSystem',
        url: system,
        status: 'active',
        content: 'complete',
        concept: concept.slice(0, 1),
      }),
      put('v', {
        resourceType: 'ValueSet',
        url: `${system}-all`,
        status: 'active',
        compose: { include: [{ system, concept }] },
      }),
    ),
  );
  const { expansion } = (await send('GET', 'ValueSet/v/$expand')).json;
  expect(expansion.contains.map(({ code }) => code)).toEqual(['round']);
  expect(expansion.parameter[0].valueString).toContain('square');
  const { json } = await send('GET', `ValueSet/v/$validate-code?system=${system}&code=square`);
  expect(json.parameter[0].valueBoolean).toBe(false);
});
