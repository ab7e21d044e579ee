import { expect, it } from 'vitest';
import { SEARCHED_TYPES } from '../../src/api/model.js';
import { entry, epi, identifier, ref } from '../support/fixtures.js';
import { servedSite } from '../support/sites.js';
import { everyElement } from './every-element.js';

const [composition, ...products] = SEARCHED_TYPES.slice(2).map((type) => everyElement(type));
const ratio = { numerator: { value: 7.5, code: 'zebra' }, denominator: { value: 2, code: 'mL' } };
products
  .find(({ resourceType }) => resourceType === 'Ingredient')
  .substance.strength.push({ presentationRatio: ratio, concentrationRatio: ratio });
Object.assign(
  products.find(({ resourceType }) => resourceType === 'DocumentReference'),
  {
    status: 'current',
    docStatus: 'final',
    content: [
      {
        attachment: {
          contentType: 'zebra',
          language: 'zebra',
          url: 'http://example.org/zebra/1',
          creation: '2031-05-06',
        },
        profile: [
          { valueCoding: { code: 'zebra' } },
          { valueUri: 'http://example.org/zebra/1' },
          { valueCanonical: 'Device/zebra' },
        ],
      },
    ],
  },
);
const bundle = {
  ...everyElement('Bundle'),
  type: 'document',
  language: 'en',
  entry: [{ ...composition, status: 'final', language: 'en' }, ...products].map((resource) =>
    entry(resource.resourceType, resource),
  ),
};
const list = { ...everyElement('List'), status: 'current', entry: [{ item: { identifier: bundle.identifier } }] };
// Something that refers to each type, for _has.
const pointer = epi({
  name: 'Pointer',
  entries: products.map((resource) => entry(`pointed ${resource.resourceType}`, resource)),
  identifier: identifier('pointer'),
});
pointer.entry[0].resource.section[0].entry = pointer.entry.map(({ fullUrl }) => ({ reference: fullUrl }));
pointer.entry.push(entry('use', { resourceType: 'ClinicalUseDefinition', type: 'warning', subject: [ref('product')] }));
const CONTENT = { 'bundle.json': bundle, 'list.json': list, 'pointer.json': pointer };
const site = servedSite(CONTENT);

const headers = { prefer: 'handling=strict', accept: 'application/fhir+json' };
const get = (path) => fetch(`${site.home}fhir/${path}`, { headers });
const json = async (path) => (await get(path)).json();

const HITS = {
  token: 'zebra',
  string: 'zebra',
  date: '2031-05',
  reference: 'Device/zebra',
  uri: 'http://example.org/zebra/1',
  quantity: '7.5||zebra',
  composite: '7.5||zebra$2||mL',
  special: 'zebra',
};
const MISSES = {
  ...Object.fromEntries(Object.keys(HITS).map((type) => [type, 'okapi'])),
  date: '2032',
  quantity: '75||zebra',
  composite: '2$7.5',
};

it('finds a hit and a miss for every parameter in the indexes of a build', async () => {
  const [{ resource: claims }] = (await json('metadata')).rest;
  const [{ resource: own }] = (await json('Bundle?identifier=zebra')).entry;
  const [{ resource: inner }] = (await json('Composition?_tag=zebra')).entry;
  const given = {
    'Bundle _list': (await json(`List?item=Bundle/${own.id}`)).entry[0].resource.id,
    'Composition section-code-text': 'zebra$stripe',
    'Bundle type': 'document',
    'Bundle _language': 'en',
    'Composition _language': 'en',
    'Composition status': 'final',
    'DocumentReference status': 'current',
    'DocumentReference doc-status': 'final',
    'DocumentReference relationship': 'zebra$Device/zebra',
    'List status': 'current',
    'Organization active': 'true',
    'Bundle composition': inner.id,
    'Bundle example-constraint': `Composition/${inner.id}`,
    'List item': `Bundle/${own.id}`,
    'ClinicalUseDefinition product': (await json('MedicinalProductDefinition?name=pointer')).entry[0].resource.id,
    'Composition version': 'Zébra stripe',
    'PackagedProductDefinition name': 'Zébra stripe',
    'ManufacturedItemDefinition name': 'Zébra stripe',
  };
  const wrong = [];
  let tried = 0;
  for (const { type, searchParam = [] } of claims.filter(({ type }) => SEARCHED_TYPES.includes(type))) {
    const [{ resource: first }] = (await json(`${type}?_tag=zebra`)).entry;
    for (const { name, type: kind } of searchParam) {
      // Nothing here refers to the List, and a Binary has no narrative.
      if (name === '_has' && type === 'List') continue;
      if (name === '_text' && type === 'Binary') continue;
      let [key, hit] = [name, name === '_id' ? first.id : (given[`${type} ${name}`] ?? HITS[kind])];
      if (name === '_has')
        [key, hit] =
          type === 'Bundle' ? ['_has:List:item:title', 'zebra'] : ['_has:Composition:entry:title', 'pointer'];
      if (name === '_filter') hit = '_tag eq zebra';
      const miss = name === '_filter' ? '_tag eq okapi' : MISSES[kind];
      const totals = [];
      for (const value of [hit, miss])
        totals.push((await json(`${type}?${new URLSearchParams({ [key]: value, _summary: 'count' })}`)).total);
      if (!(totals[0] > 0) || totals[1] !== 0) wrong.push(`${type}?${key}=${hit}: ${totals}`);
      tried++;
    }
  }
  expect(wrong).toEqual([]);
  expect(tried).toBeGreaterThan(200);
});

const total = async (type, query) => {
  const response = await fetch(`${site.home}fhir/${type}?${new URLSearchParams(query)}`);
  return response.ok ? (await response.json()).total : response.status;
};

it.each([
  ['title eq "zebra STRIPE"', 1],
  ['title eq zebra', 0],
  ['title sw zeb and title ew ipe and title co "a s"', 1],
  ['title pr true or title eq x and title eq y', 0],
  ['title pr true or (title eq x and title eq y)', 2],
  ['not(title sw zeb)', 1],
  ['date po 2031-05 and date ge 2031 and status eq FINAL', 1],
  ['status ne final', 0],
  ['subject[name pr true].name sw pointer', 1],
  ['subject re Device/zebra', 1],
  ['section-code-text eq code$zebra,text$stripe', 1],
  ...[
    'title',
    'title eq',
    'title xx a',
    '(title eq a',
    'title eq a b',
    'title eq "a',
    'colour eq red',
    'date sw 2',
    'status in x',
    'subject.colour eq a',
  ].map((bad) => [bad, 400]),
])('answers the filter %s with %i', async (_filter, expected) => {
  expect(await total('Composition', { _filter })).toBe(expected);
});

it.each([
  ['stripe NOT okapi', 1],
  ['stripe NOT zebra', 0],
  ['okapi AND zebra OR stripe', 1],
  ['okapi AND (zebra OR stripe)', 0],
  ['okapi,stripe', 1],
  ['"zebra stripe"', 1],
  ['"stripe zebra"', 0],
  ['zebra NOT "stripe zebra"', 1],
  ...['zebra AND', '(zebra', 'zebra)', '"zebra'].map((bad) => [bad, 400]),
])('answers the words %s with %i', async (words, expected) => {
  for (const name of ['_text', '_content', 'section-text'])
    expect([name, await total('Composition', { title: 'zebra', [name]: words })]).toEqual([name, expected]);
});

it('refuses a named query, and follows _has in a filter', async () => {
  expect(await total('Bundle', { _query: 'foo' })).toBe(400);
  expect(await total('Bundle', { _filter: '_has:List:item:title sw zebra' })).toBe(1);
});

it.each(['_summary=true', '_elements=title', '_elements=text,entry'])(
  'gives the same %s in a search as in a read',
  async (query) => {
    for (const type of ['Bundle', 'Composition', 'Bundle'])
      for (const { resource } of (await json(`${type}?${query}`)).entry)
        expect(resource).toEqual(await json(`${type}/${resource.id}?${query}`));
  },
);

it('does every interaction and inclusion that metadata claims', async () => {
  for (const { type, interaction, searchInclude = [], searchRevInclude = [] } of (await json('metadata')).rest[0]
    .resource) {
    const [
      {
        resource: { id, meta },
      },
    ] = (await json(type)).entry;
    const paths = {
      read: `${type}/${id}`,
      vread: `${type}/${id}/_history/${meta.versionId}`,
      'history-instance': `${type}/${id}/_history`,
      'history-type': `${type}/_history`,
      'search-type': type,
    };
    const all = [
      ...interaction.map(({ code }) => paths[code]),
      ...searchInclude.map((name) => `${type}?_include=${name}`),
      ...searchRevInclude.map((name) => `${type}?_revinclude=${name}`),
    ];
    for (const path of all) expect([path, (await get(path)).status]).toEqual([path, 200]);
  }
});
