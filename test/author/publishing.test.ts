import { expect, it } from 'vitest';
import { checkContent } from '../../src/pipeline/content/check.js';
import { checkFitToPublish } from '../../src/pipeline/stages.js';
import { entry, epi, ingredients, LIFECYCLE, list, narrativeOnly } from '../support/fixtures.js';
import { Publisher } from '../support/publisher.js';
import { author, company, parameters, put, transaction } from './support.js';

const ARCHIVES = [
  ['with an archive', {}],
  ['without one', { archive: undefined }],
];
const publish = (publisher) => (!publisher.options.settings.archive ? publisher.preview() : publisher.push());
const currentTexts = ({ documents, textAt }) =>
  documents.filter(({ state }) => state === 'current').map(({ url }) => /Text \w+/.exec(textAt(url))[0]);
const text = (version, more = {}) => epi({ version, html: `<p>Text ${version}</p>`, ...more });

it.each([
  ['a new Bundle for each', true, {}],
  ['updates of one Bundle', false, { archive: undefined }],
])("publishes the guide's twelve stages, written as %s", async (_, isNew, settings) => {
  const publisher = new Publisher(settings);
  const { client } = await author(publisher);
  const shown = [];
  let id;
  for (const [version, status, links] of LIFECYCLE) {
    const body = text(version, { status, links });
    const saved = await (isNew || !id
      ? client.create({ resourceType: 'Bundle', body })
      : client.update({ resourceType: 'Bundle', id, body: { ...body, id } }));
    expect(saved.meta.versionId).toBe(isNew ? '1' : version);
    id = saved.id;
    const searchParams = { 'composition.version': version, 'composition.status': status };
    expect((await client.search({ resourceType: 'Bundle', searchParams })).entry[0].resource.id).toBe(id);
    const built = await publish(publisher);
    shown.push(currentTexts(built).join().slice(5));
    const approved = LIFECYCLE.slice(0, Number(version)).filter((stage) => stage[1] === 'final');
    expect([...built.site.served.bundles.keys()].map((own) => own.version)).toEqual(approved.map(([own]) => own));
  }
  expect(shown).toEqual(['', '', '', '4', '4', '4', '4', '4', '4', '10', '11', '12']);
});

it('lets an update win with the same labels or a new name, and warns of one that is unrelated', async () => {
  const publisher = new Publisher({ archive: undefined });
  const { send } = await author(publisher);
  const update = async (bundle) => (await send('PUT', 'Bundle/a', { ...bundle, id: 'a' }), publisher.preview());
  const plain = (word, more) => narrativeOnly({ id: 'same', html: `<p>Text ${word}</p>`, ...more });
  await update(plain('one'));
  expect(currentTexts(await update(plain('two')))).toEqual(['Text two']);
  expect(currentTexts(await update(plain('one')))).toEqual(['Text one']);
  expect(currentTexts(await update(plain('three', { name: 'Renamol 5 mg' })))).toEqual(['Text three']);
  const { findings } = await update(text('9', { name: 'Other 1 mg' }));
  expect(findings.map(({ rule }) => rule)).toContain('publish-unrelated-update');
});

it.each(ARCHIVES)('takes a deleted document off the site and brings no earlier text back, %s', async (_, settings) => {
  const publisher = new Publisher(settings);
  const { send } = await author(publisher);
  await send('POST', '', transaction(put('first', text('1')), put('second', text('2'))));
  await send('PUT', 'Bundle/second', { ...text('3'), id: 'second' });
  expect(currentTexts(await publish(publisher))).toEqual(['Text 3']);
  await send('DELETE', 'Bundle/second');
  const built = await publish(publisher);
  expect(currentTexts(built)).toEqual([]);
  expect(built.findings.map(({ rule }) => rule)).toContain('publish-removed');
  const last = built.catalogue.versions.find(({ version }) => version === '3');
  if (!publisher.options.settings.archive) expect(last.stored).toBeUndefined();
  else expect(last.removed).toBe(true);
  await send('DELETE', 'Bundle/first');
  const emptied = await publish(publisher);
  expect(currentTexts(emptied)).toEqual([]);
  expect(() => checkFitToPublish(emptied.content, publisher.options)).not.toThrow();
  await send('PUT', 'Bundle/second', { ...text('4'), id: 'second' });
  expect(currentTexts(await publish(publisher))).toEqual(['Text 4']);
});

it('says nothing of loose resources, and reads only the latest version of a List', async () => {
  const publisher = new Publisher({ archive: undefined });
  const { send } = await author(publisher);
  await send('POST', 'Organization', company('Loose'));
  expect((await publisher.preview()).findings).toEqual([]);
  expect((await checkContent(publisher.root, ['content'], publisher.options.settings)).report.findings).toEqual([]);
  for (const title of ['Old', 'New']) await send('PUT', 'List/l', { ...list(title, []), id: 'l' });
  expect((await publisher.preview()).catalogue.sourceLists.map(({ title }) => title)).toEqual(['New']);
});

it('shows withheld parts to authors only', async () => {
  const publisher = new Publisher({ archive: undefined });
  const { send, total } = await author(publisher);
  const security = [{ system: 'http://terminology.hl7.org/CodeSystem/v3-Confidentiality', code: 'R' }];
  const secret = entry('secret', company('Hidden Works', { meta: { security } }));
  const { json } = await send('POST', 'Bundle', text('1', { entries: [secret] }));
  expect((await send('GET', `Bundle/${json.id}`)).text).toContain('Hidden Works');
  expect(await total('Organization?name=hidden')).toBe(1);
  const [served] = (await publisher.preview()).site.served.bundles.values();
  expect(publisher.workers.cache.get(served.stored.fhir.blob).toString()).not.toContain('Hidden Works');
});

it('assembles a document from loose resources, and publishes it once it is persisted', async () => {
  const publisher = new Publisher({ archive: undefined });
  const { send } = await author(publisher);
  const whole = text('1', { entries: ingredients('Testium') });
  const entries = whole.entry.map((own) => ({ ...own, request: { method: 'POST', url: own.resource.resourceType } }));
  const { id } = (await send('POST', '', transaction(...entries))).json.entry[0].resource;
  const { json } = await send('GET', `Composition/${id}/$document`);
  expect(json.entry.map(({ resource }) => resource.resourceType)).toEqual(entries.map(({ request }) => request.url));
  expect(currentTexts(await publisher.preview())).toEqual([]);
  await send('GET', `Composition/${id}/$document?persist=true`);
  const built = await publisher.preview();
  expect([currentTexts(built), built.documents[0].medicine]).toEqual([['Text 1'], 'Testol 5 mg']);
  await send('DELETE', `MedicinalProductDefinition/${json.entry[1].resource.id}`);
  expect((await send('GET', `Composition/${id}/$document`)).status).toBe(422);
});

it('expunges earlier versions, but not the approved text under a draft', async () => {
  const publisher = new Publisher({ archive: undefined });
  const { send } = await author(publisher);
  for (const bundle of [text('1'), text('2'), text('3', { status: 'preliminary' })])
    await send('PUT', 'Bundle/a', { ...bundle, id: 'a' });
  expect((await send('POST', '$expunge?expungePreviousVersions=true')).json.parameter[0].valueInteger).toBe(1);
  expect(currentTexts(await publisher.preview())).toEqual(['Text 2']);
});

it.each(ARCHIVES)('keeps a text down through an update, until its label is deleted, %s', async (_, settings) => {
  const publisher = new Publisher(settings);
  const { send } = await author(publisher);
  const security = [{ system: 'http://terminology.hl7.org/CodeSystem/v3-Confidentiality', code: 'R' }];
  const label = parameters({ name: 'meta', valueMeta: { security } });
  const shown = [];
  for (const [method, path, body] of [
    ['PUT', '', { ...text('1'), id: 'a' }],
    ['POST', '/$meta-add', label],
    ['PUT', '', { ...text('1'), id: 'a' }],
    ['POST', '/$meta-delete', label],
    ['POST', '/$meta-add', label],
    ['PUT', '', { ...text('2'), id: 'a' }],
    ['POST', '/$meta-delete', label],
  ]) {
    await send(method, `Bundle/a${path}`, body);
    shown.push([...(await publish(publisher)).site.served.bundles.keys()].map(({ version }) => version).join());
  }
  expect(shown).toEqual(['1', '', '', '1', '', '', '2']);
});
