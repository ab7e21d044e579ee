import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { DEFINITION_TYPES } from '../../src/api/model.js';
import { everyElement } from '../api/every-element.js';
import { Project, REPOSITORY } from '../support/project.js';
import { COMMON, STORED, SYSTEM_INTERACTIONS, TYPES } from './advanced-server.js';
import { author, put, transaction } from './support.js';

const [, table] = readFileSync(`${REPOSITORY}/docs/reference/api.md`, 'utf8').split('and we leave out');
const LEFT_OUT = [...table.matchAll(/`([A-Z]\w+[?:][\w-]+|\$[\w-]+)`/g)].map(([, name]) => name);

const listed = (type, key) =>
  [COMMON[key], TYPES[type].stored && STORED[key], TYPES[type][key]].flatMap((names) =>
    names ? names.split(/\s+/) : [],
  );
const linesOf = (key) => Object.keys(TYPES).flatMap((type) => listed(type, key).map((name) => [type, name]));

const ZEBRA = { system: 'http://example.org/s', code: 'zebra' };
const urlOf = (type, id) => `http://example.org/${type}-${id}`;
const REQUIRED = {
  Bundle: { type: 'collection' },
  List: { status: 'retired', mode: 'working' },
  Composition: { status: 'preliminary', title: 'Plain' },
};
const bare = (type) => ({ resourceType: type, ...REQUIRED[type] });

/** Every element has a known value, and every reference leads to the `hit` of one type. */
function full(type, id, target = 'Device') {
  const reference = `${target}/hit`;
  const canonical = DEFINITION_TYPES.includes(target) ? urlOf(target, 'hit') : reference;
  const resource = everyElement(type, { Reference: { reference }, canonical });
  const more = {
    Bundle: { type: 'searchset', entry: undefined, link: undefined },
    Composition: { status: 'final' },
    List: { status: 'current', entry: [{ item: { reference } }] },
    ValueSet: { compose: { include: [{ system: ZEBRA.system, concept: [{ code: 'zebra' }] }] } },
  };
  return {
    ...resource,
    ...more[type],
    language: 'fr',
    ...(DEFINITION_TYPES.includes(type) && {
      url: urlOf(type, id),
      useContext: [
        { code: ZEBRA, valueCodeableConcept: { coding: [ZEBRA] } },
        { code: ZEBRA, valueRange: { low: { ...ZEBRA, value: 5 }, high: { ...ZEBRA, value: 9 } } },
      ],
    }),
    ...(resource.relatedArtifact && {
      relatedArtifact: ['derived-from', 'predecessor'].map((kind) => ({ type: kind, resource: canonical })),
    }),
  };
}

/** The types that each `Source:parameter` may lead to. */
const TARGETS = new Map([['MedicinalProductDefinition:master-file', ['DocumentReference']]]);
for (const [type, name] of linesOf('revinclude')) TARGETS.set(name, [...(TARGETS.get(name) ?? []), type]);

const VALUES = {
  token: ['zebra', 'okapi'],
  string: ['zebra', 'okapi'],
  date: ['2031-05', '2032'],
  reference: ['Device/hit', 'Device/bare'],
  uri: ['http://example.org/zebra/1', 'http://example.org/zebra'],
  quantity: ['7.5||zebra', '75||zebra'],
};
const OWN_VALUES = {
  _id: ['hit', 'okapi'],
  _language: ['fr', 'de'],
  _lastUpdated: ['gt2020', 'lt2020'],
  _profile: ['Device/hit', 'Device/bare'],
  _filter: ['_tag eq zebra', '_tag eq okapi'],
  phonetic: ['sebra strype', 'sebra okapi'],
  'section-text': ['stripe', 'okapi'],
  'section-code-text': ['zebra$stripe', 'okapi$stripe'],
  'context-quantity': ['gt8||zebra', 'gt9||zebra'],
  'context-type-quantity': ['zebra$lt6', 'okapi$lt6'],
  'context-type-value': ['zebra$zebra', 'zebra$okapi'],
  ...Object.fromEntries(
    ['active', 'experimental', 'instance', 'OperationDefinition?system', 'OperationDefinition?type'].map((name) => [
      name,
      ['true', 'false'],
    ]),
  ),
  version: ['Zébra stripe', 'okapi'],
  'PackagedProductDefinition?name': ['Zébra stripe', 'okapi'],
  'ManufacturedItemDefinition?name': ['Zébra stripe', 'okapi'],
  'Bundle?type': ['searchset', 'batch'],
  'Composition?status': ['final', 'amended'],
  'List?status': ['current', 'entered-in-error'],
  'CodeSystem?system': [urlOf('CodeSystem', 'hit'), urlOf('CodeSystem', 'bare')],
  'ValueSet?reference': [ZEBRA.system, 'http://example.org/t'],
  'ValueSet?code': [`${ZEBRA.system}|zebra`, 'http://example.org/t|zebra'],
};

it(
  "does all that the guide's Advanced server lists, but for what the docs leave out",
  { timeout: 120_000 },
  async () => {
    const { send } = await author(new Project());
    const sources = [...TARGETS].flatMap(([name, targets]) =>
      targets.map((target) => `${name.split(':')[0]} ${target}`),
    );
    const stored = await send(
      'POST',
      '',
      transaction(
        ...[...Object.keys(TYPES), 'DocumentReference'].flatMap((type) => [
          put('hit', full(type, 'hit')),
          put('bare', bare(type)),
        ]),
        ...[...new Set(sources)]
          .map((pair) => pair.split(' '))
          .filter(([source]) => source in TYPES && source !== 'Bundle')
          .map(([source, target]) => put(`to-${target}`, full(source, `to-${target}`, target))),
        put('to-Composition', { ...bare('Bundle'), entry: [{ resource: { ...bare('Composition'), title: 'Inner' } }] }),
      ),
    );
    expect(stored.status, stored.text.slice(0, 2000)).toBe(200);

    const found = async (type, query, mode = 'match') => {
      const { json } = await send('GET', `${type}?${new URLSearchParams(query)}`, undefined, {
        prefer: 'handling=strict',
      });
      if (json.issue) return ['refused'];
      return (json.entry ?? [])
        .filter(({ search }) => search.mode === mode)
        .map(({ resource }) => `${resource.resourceType}/${resource.id}`);
    };
    const [inner] = await found('Composition', { title: 'inner' });
    const [rest] = (await send('GET', 'metadata')).json.rest;
    const claimsOf = (type) => rest.resource.find((own) => own.type === type);
    const [failed, tried] = [new Set(), {}];
    const note = (kind, line, works) => {
      tried[kind] = (tried[kind] ?? 0) + 1;
      if (!works) failed.add(line);
    };

    for (const [type, name] of linesOf('search')) {
      const line = `${type}?${name}`;
      const kind = claimsOf(type).searchParam.find((own) => own.name === name)?.type;
      let [key, id, [yes, no] = []] = [name, 'hit', OWN_VALUES[line] ?? OWN_VALUES[name] ?? VALUES[kind]];
      if (name === '_has') [key, yes, no] = ['_has:Composition:entry:title', 'zebra', 'plain'];
      if (name === 'url' && type !== 'Composition') [yes, no] = [urlOf(type, 'hit'), urlOf(type, 'bare')];
      if (name === 'product')
        [id, yes, no] = ['to-MedicinalProductDefinition', 'MedicinalProductDefinition/hit', 'bare'];
      if (type === 'Bundle' && kind === 'reference') [id, yes] = ['to-Composition', inner];
      // These two have no narrative.
      if (name === '_text' && ['Binary', 'Bundle'].includes(type)) yes = 'NOT zebra';
      const among = name === '_lastUpdated' || yes === 'NOT zebra' ? id : `${id},bare`;
      const matching = async (value) =>
        String(
          await found(type, [
            [key, value],
            ['_id', among],
          ]),
        );
      note('search', line, kind && (await matching(yes)) === `${type}/${id}` && !(await matching(no)));
    }

    const targetOf = (type, target) => (type === 'Bundle' ? inner : `${target}/hit`);
    const includes = async (type, _include, target) =>
      claimsOf(type).searchInclude?.includes(_include) &&
      (await found(type, { _id: `to-${target}`, _include }, 'include')).includes(targetOf(type, target)) &&
      !(await found(type, { _id: 'bare', _include }, 'include')).length;
    for (const [type, code] of linesOf('include'))
      note('include', `${type}:${code}`, await includes(type, `${type}:${code}`, TARGETS.get(`${type}:${code}`)?.[0]));
    for (const type of Object.keys(TYPES)) {
      const [, [target] = []] = [...TARGETS].find(([name]) => name.startsWith(`${type}:`)) ?? [];
      const alone = async () => !(await found(type, { _id: 'hit', _include: '*' }, 'include')).length;
      // A type that refers to nothing includes nothing.
      note('include', `${type}:*`, await (target ? includes(type, '*', target) : alone()));
    }
    for (const [type, _revinclude] of linesOf('revinclude')) {
      const [source] = _revinclude.split(':');
      const added = (_id) => found(type, { _id, _revinclude }, 'include');
      const works =
        claimsOf(type).searchRevInclude.includes(_revinclude) &&
        (await added(targetOf(source, type).split('/')[1])).includes(`${source}/to-${type}`) &&
        !(await added('bare')).length;
      note('revinclude', _revinclude, works);
    }

    // claims.test.ts tries every interaction and operation that is claimed.
    for (const [type, code] of linesOf('interactions'))
      note(
        'interactions',
        `${type} ${code}`,
        claimsOf(type).interaction.some((own) => own.code === code),
      );
    for (const [type, name] of linesOf('operations'))
      note(
        'operations',
        `$${name}`,
        claimsOf(type).operation.some((own) => own.name === name),
      );
    expect(rest.interaction.map(({ code }) => code)).toEqual(expect.arrayContaining(SYSTEM_INTERACTIONS));

    expect([...failed].sort()).toEqual(LEFT_OUT.toSorted());
    expect(tried).toMatchObject({ search: 267 + 127 });
  },
);
