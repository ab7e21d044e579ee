import { describe, expect, it } from 'vitest';
import { envelope, epi } from '../support/fixtures.js';
import { covering } from '../support/products.js';
import { Publisher, siteOf } from '../support/publisher.js';

/** Records each content in turn, and checks that a second build changes neither the site nor the archive. */
async function pushed(publisher, ...contents) {
  let built;
  for (const files of contents) {
    built = await publisher.push(files);
    const recorded = publisher.archived();
    expect(siteOf(await publisher.push())).toEqual(siteOf(built));
    expect(publisher.archived()).toEqual(recorded);
  }
  return built;
}
const under = (identity, ...contents) => pushed(new Publisher({ identity }), ...contents);
const currentIn = ({ catalogue }) =>
  catalogue.lineages
    .flatMap(({ current }) => (current ? `${current.givenName ?? current.name} ${current.version}` : []))
    .sort();
const complaintsIn = ({ findings }) => findings.filter(({ rule }) => rule === 'publish-identity-setting');

// Made from one template, so they share both identifiers.
const device = (name, pack, version, more) =>
  covering(
    { name, id: 'template', packs: [pack] },
    { version, composition: { identifier: [{ value: `${name} ${version}` }] }, ...more },
  );
const vial = device('Insulo vial', 1, '1');
const pen = (version, more = {}) => device('Insulo pen', 2, version, { date: '2025-02-01', ...more });
const draft = { status: 'preliminary' };

describe('separate', () => {
  const identity = { separate: [['pen.json', 'vial.json']] };
  const start = { 'pen.json': pen('1'), 'vial.json': vial };
  const beside = (file, bundle) => ({ [file]: bundle, 'vial.json': vial });

  it.each([
    ['overwrites', [beside('pen.json', pen('2')), beside('pen.json', pen('3'))]],
    ['a draft', [beside('pen.json', pen('2', draft)), beside('pen.json', pen('3'))]],
    ['a rename, then an overwrite', [beside('new.json', pen('1')), beside('new.json', pen('3'))]],
    ['a rename and an overwrite at once', [beside('new.json', pen('3'))]],
    [
      'a swap',
      [
        { 'pen.json': vial, 'vial.json': pen('1') },
        { 'pen.json': vial, 'vial.json': pen('3') },
      ],
    ],
  ])('lasts through %s', async (_, contents) => {
    const built = await under(identity, start, ...contents);
    expect(currentIn(built)).toEqual(['Insulo pen 3', 'Insulo vial 1']);
    expect(built.catalogue.medicines).toHaveLength(2);
    expect(complaintsIn(built)).toEqual([]);
  });

  it('lasts by index in an envelope', async () => {
    const contents = ['1', '2'].map((version) => ({ 'all.json': envelope(vial, pen(version)) }));
    const built = await under({ separate: [['all.json#0', 'all.json#1']] }, ...contents);
    expect(currentIn(built)).toEqual(['Insulo pen 2', 'Insulo vial 1']);
  });

  it('reaches what the file held before the setting was written', async () => {
    const publisher = new Publisher();
    await pushed(publisher, start, beside('pen.json', pen('2')));
    publisher.settings = { identity };
    expect(currentIn(await pushed(publisher, beside('pen.json', pen('2'))))).toEqual(['Insulo pen 2', 'Insulo vial 1']);
  });
});

describe('versions', () => {
  const identity = { versions: [['old.json', 'new.json']] };
  const newol = (version, more = {}) => epi({ name: 'Newol', version, ...more });
  const beside = (file, bundle) => ({ [file]: bundle, 'old.json': epi({ name: 'Oldol' }) });
  const start = beside('new.json', newol('1'));

  it.each([
    ['a draft', [beside('new.json', newol('2', draft))], 'Newol 1'],
    ['a rename, then an overwrite', [beside('x.json', newol('1')), beside('x.json', newol('2'))], 'Newol 2'],
  ])('lasts through %s', async (_, contents, current) => {
    expect(currentIn(await under(identity, start, ...contents))).toEqual([current]);
  });

  it("does not make an unrelated medicine that takes the file the old one's successor", async () => {
    const built = await under(identity, start, {
      ...beside('new.json', epi({ name: 'Otherol' })),
      'x.json': newol('1'),
    });
    expect(currentIn(built)).toEqual(['Newol 1', 'Otherol 1']);
    expect(built.catalogue.medicines).toHaveLength(2);
    expect(complaintsIn(built)).toMatchObject([{ message: expect.stringContaining('now holds another document') }]);
  });

  it('warns of an update that it makes superseded', async () => {
    const built = await under(identity, start, { ...start, 'old.json': epi({ name: 'Oldol', version: '2' }) });
    expect(built.findings.filter(({ rule }) => rule === 'publish-arrived-superseded')).toMatchObject([
      { file: 'old.json', hint: expect.stringContaining('identity.versions') },
    ]);
  });
});

describe('names and medicines', () => {
  const [alpha, beta] = [epi({ name: 'Alphol' }), epi({ name: 'Betol' })];

  it('follow a rename and an overwrite', async () => {
    const built = await under(
      { names: { 'a.json': 'Given' }, medicines: [{ documents: ['a.json', 'b.json'] }] },
      { 'a.json': alpha, 'b.json': beta },
      { 'c.json': alpha, 'b.json': beta },
      { 'c.json': epi({ name: 'Alphol', version: '2' }), 'b.json': beta },
    );
    expect(currentIn(built)).toEqual(['Betol 1', 'Given 2']);
    expect(built.catalogue.medicines).toHaveLength(1);
  });

  it('pass to another medicine in the file only when the setting changes', async () => {
    const publisher = new Publisher({ identity: { names: { 'a.json': 'Given' } } });
    const moved = { 'a.json': beta, 'c.json': alpha };
    const built = await pushed(publisher, { 'a.json': alpha }, moved);
    expect(built.catalogue.versions.map(({ givenName }) => givenName)).toEqual([undefined, 'Given']);
    publisher.settings = { identity: { names: { 'a.json': 'Changed' } } };
    expect(currentIn(await pushed(publisher, moved))).toEqual(['Alphol 1', 'Changed 1']);
  });
});

it('keeps every permalink when the default language changes', async () => {
  const bundle = epi({ html: '<p>5 mg</p>' });
  delete bundle.language;
  delete bundle.entry[0].resource.language;
  const publisher = new Publisher();
  const keys = [];
  let built;
  for (const defaultLanguage of ['en', 'de', 'fr']) {
    publisher.settings = { defaultLanguage };
    built = await pushed(publisher, { 'a.json': bundle });
    keys.push(built.catalogue.lineages[0].permalinkKey);
  }
  const served = built.site.views.flatMap((view) =>
    view.type === 'permalinks' ? view.targets.map(({ id }) => id) : [],
  );
  expect(new Set(keys).size).toBe(3);
  expect(served).toEqual(expect.arrayContaining(keys));
});
