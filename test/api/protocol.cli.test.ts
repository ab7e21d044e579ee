import { expect, it } from 'vitest';
import { Validator } from '../../src/validate/validator.js';
import { sharedSite } from '../support/sites.js';
import { errorsOf } from '../validate/support.js';

const site = sharedSite('sample at /medicines/');
const get = (path, options?) =>
  fetch(`${site.home}fhir/${path}`, { headers: { accept: 'application/fhir+json' }, ...options });
const json = async (path, options?) => (await get(path, options)).json();
const post = (body) => ({ method: 'POST', body: JSON.stringify(body) });
const resources = ({ entry = [] }) => entry.map(({ resource }) => resource);
const bundle = (type, ...requests) =>
  post({ resourceType: 'Bundle', type, entry: requests.map(([method, url]) => ({ request: { method, url } })) });
const CORE = 'http://hl7.org/fhir/StructureDefinition/';
const validator = new Validator({ guide: 'none' });

it('does every interaction and operation that metadata claims', async () => {
  const [rest] = (await json('metadata')).rest;
  for (const { type = '', interaction, operation = [], versioning, searchParam = [] } of [rest, ...rest.resource]) {
    const [first] = resources(await json(versioning === 'no-version' ? type : `${type}/_history`.replace(/^\//, '')));
    // The sample has none of some types; claims.cli.test.ts reads all of them.
    if (!first) continue;
    const current = searchParam.length ? resources(await json(type))[0] : first;
    const at = `${type}/${current.id}`;
    const coded = `${type}/publication-status`;
    const checks = {
      read: [at, { id: current.id }],
      vread: [`${at}/_history/${current.meta.versionId}`, { id: current.id }],
      'history-instance': [`${at}/_history`, { type: 'history' }],
      'history-type': [`${type}/_history?_count=1`, { entry: [{ resource: { resourceType: type } }] }],
      'history-system': ['_history', { type: 'history' }],
      'search-type': [`${type}?_id=${current.id}`, { total: 1 }],
      'search-system': [`?_type=List,Bundle&_id=${current.id}`, { total: 1 }],
      batch: ['', { type: 'batch-response' }, bundle('batch', ['GET', 'List'])],
      transaction: ['', { type: 'transaction-response' }, bundle('transaction', ['GET', 'List'])],
      meta: type
        ? [`${at}/$meta`, { parameter: [{ valueMeta: current.meta }] }]
        : [
            '$meta',
            {
              parameter: [
                {
                  valueMeta: { tag: expect.arrayContaining([{ system: 'urn:epi-catalogue:state', code: 'current' }]) },
                },
              ],
            },
          ],
      document: [`${at}/$document`, { type: 'document', id: current.id }],
      validate: [
        `${type && `${type}/`}$validate`,
        { issue: expect.arrayContaining([expect.objectContaining({ code: 'informational' })]) },
        post(current),
      ],
      expand: [`${coded}/$expand?filter=retir`, { expansion: { contains: [{ code: 'retired' }] } }],
      'validate-code': [
        `${coded}/$validate-code?code=draft`,
        { parameter: [{ valueBoolean: true }, { valueString: 'Draft' }] },
      ],
    };
    for (const claim of [...interaction.map(({ code }) => code), ...operation.map(({ name }) => name)]) {
      const [path, expected, options] = checks[claim];
      expect(await json(path, options), `${type} ${claim}`).toMatchObject(expected);
    }
    if (versioning === 'no-version') expect(errorsOf(current, validator)).toEqual([]);
  }
});

it('searches definitions by what their compact form keeps', async () => {
  const hits = {
    'CodeSystem code': 'draft',
    'CodeSystem system': 'http://hl7.org/fhir/publication-status',
    'ValueSet reference': 'http://hl7.org/fhir/publication-status',
  };
  const claims = (await json('metadata')).rest[0].resource.filter(({ versioning }) => versioning === 'no-version');
  expect(claims).toHaveLength(5);
  for (const { type, searchParam } of claims) {
    const [first] = resources(await json(type));
    const kept = searchParam.filter(
      ({ name }) => hits[`${type} ${name}`] ?? ['_id', 'url', 'name', 'status'].includes(name),
    );
    expect(kept.length).toBeGreaterThan(3);
    for (const { name } of kept) {
      const found = async (value) => (await json(`${type}?${new URLSearchParams({ [name]: value })}`)).total > 0;
      expect(
        [await found(hits[`${type} ${name}`] ?? first[name.replace('_', '')]), await found('okapi')],
        `${type} ${name}`,
      ).toEqual([true, false]);
    }
  }
});

it('sorts history, finds the version of a day, and says what it ignores', async () => {
  const [{ id }] = resources(await json('Composition?title:contains=veltarin&type=100000155538'));
  const versions = resources(await json(`Composition/${id}/_history?_sort=_lastUpdated`));
  expect(versions.map(({ version }) => version)).toEqual(['1', '3', '4', '5']);
  const before = new Date(Date.parse(versions[2].meta.lastUpdated) - 1000).toISOString();
  expect(resources(await json(`Composition/${id}/_history?_at=${before}`))).toEqual([versions[1]]);
  expect((await json('Composition/_history')).total).toBe((await json('Bundle/_history')).total);
  expect((await json('_history?colour=red')).issues.issue[0].diagnostics).toContain('colour');
});

it('answers each entry of a batch, and fails a transaction as a whole', async () => {
  const requests = [
    ['GET', 'List?title=pyrelle'],
    ['GET', 'Bundle/0123'],
    ['DELETE', 'List/1'],
    ['GET', '../index.html'],
    ['POST', ''],
  ];
  const { entry } = await json('', bundle('batch', ...requests));
  expect([entry[0].resource.total, ...entry.map(({ response }) => response.status)]).toEqual([
    1,
    '200',
    '404',
    '405',
    '400',
    '400',
  ]);
  expect((await get('', bundle('transaction', ...requests))).status).toBe(404);
});

it('pages a search across types', async () => {
  const expected = [...resources(await json('List')), ...resources(await json('Composition'))];
  const found = [];
  let page = await json('_search', { method: 'POST', body: '_type=List,Composition&_count=4' });
  while (page) {
    found.push(...resources(page));
    const next = page.link.find(({ relation }) => relation === 'next');
    page = next && (await (await fetch(next.url)).json());
  }
  expect(found).toEqual(expected);
});

it.each([
  ['List/$validate', 400, 'The address is for List'],
  [`$validate?profile=${CORE}Organization`, 400, 'is a profile of Organization'],
  [`$validate?profile=${CORE}bmi`, 400, 'is a profile of Observation'],
  [`$validate?profile=${CORE}Bundle`, 200, 'Checked against'],
  [`$validate?profile=${CORE}batch-bundle`, 200, 'fixed-value|pattern-value'],
  ['$validate?mode=profile', 400, 'needs a profile'],
])('answers a collection at %s with %i', async (path, status, text) => {
  const response = await get(path, post({ resourceType: 'Bundle', type: 'collection' }));
  expect([response.status, await response.text()]).toEqual([status, expect.stringMatching(text)]);
});

it('validates a published resource, and refuses a code that is not in a set', async () => {
  const [{ id }] = resources(await json('List'));
  expect(await (await get(`List/${id}/$validate`)).text()).toContain('Checked against');
  expect((await json('ValueSet/publication-status/$validate-code?code=okapi')).parameter[0].valueBoolean).toBe(false);
});

it('indents on request, and shows a browser escaped text', async () => {
  const text = async (path, options?) => (await get(path, options)).text();
  const pretty = await text('Composition?_pretty=true');
  expect([pretty.includes('\n  "type"'), resources(JSON.parse(pretty))]).toEqual([
    true,
    resources(await json('Composition')),
  ]);
  expect(await text('Composition?_pretty=true&_format=xml')).toMatch(/\n {2}<entry>\n {4}<fullUrl[^]*\n<\/Bundle>$/);
  const page = await text('Composition?<script>=1', {
    headers: { accept: 'text/html,application/xml;q=0.9,*/*;q=0.8' },
  });
  expect(page).toMatch(/^<!doctype html>[^]*&lt;div[^]*&lt;script/);
  expect(page).not.toMatch(/<(div|script)/);
});
