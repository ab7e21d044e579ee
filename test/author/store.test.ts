import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Table } from '../../src/api/publish/table.js';
import { importFrom } from '../../src/import/import.js';
import { epi } from '../support/fixtures.js';
import { Project } from '../support/project.js';
import { Publisher } from '../support/publisher.js';
import { author, company, parameters, put, step, TOKEN, transaction } from './support.js';

const text = (version, more = {}) => ({ ...epi({ version, html: `<p>Text ${version}</p>`, ...more }), id: 'a' });

/** Lets the second pass after which the server looks at the folder again. */
function pause() {
  const later = Date.now() + 2000;
  const clock = vi.spyOn(Date, 'now').mockReturnValue(later);
  onTestFinished(() => clock.mockRestore());
}

/** Does to the content folder what git does on a switch of branches. */
function switchTo(project, files) {
  for (const file of project.files('content').keys()) if (file.endsWith('.json')) project.remove(`content/${file}`);
  for (const [file, bytes] of files) if (file.endsWith('.json')) project.write(`content/${file}`, bytes.toString());
}

function importer(url) {
  const publisher = new Publisher({ archive: undefined });
  const run = () => importFrom(url, `${publisher.root}/content`, { token: TOKEN, onRetry() {}, onResource() {} });
  async function current() {
    expect((await run()).failures).toEqual([]);
    expect((await run()).written).toBe(0);
    const { documents, textAt } = await publisher.preview();
    return documents.filter(({ state }) => state === 'current').map(({ url }) => /Text (\w+)/.exec(textAt(url))[1]);
  }
  return { run, current };
}

it('gives an edited file a new ETag, also across a restart, and import takes the edit', async () => {
  const file = (version) => ({ ...text(version), meta: { versionId: '7', lastUpdated: '2025-01-01T00:00:00Z' } });
  const project = new Project({ 'a.json': file('2') });
  const { send, url, stop } = await author(project);
  const { current } = importer(url);
  expect(await current()).toEqual(['2']);
  const known = { 'if-none-match': 'W/"7"' };
  expect((await send('GET', 'Bundle/a', undefined, known)).status).toBe(304);
  project.write('content/a.json', file('1'));
  pause();
  expect((await send('GET', 'Bundle/a', undefined, known)).headers.get('etag')).toBe('W/"8"');
  expect(await current()).toEqual(['1']);
  await stop();
  project.write('content/a.json', file('3'));
  expect((await (await author(project)).send('GET', 'Bundle/a')).headers.get('etag')).toBe('W/"9"');
});

it('does not use a version number again on another branch', async () => {
  const project = new Project();
  const { send, url } = await author(project);
  const { current } = importer(url);
  await send('PUT', 'Bundle/a', text('1'));
  const start = project.files('content');
  await send('PUT', 'Bundle/a', text('2'));
  const left = project.files('content');
  expect(await current()).toEqual(['2']);
  switchTo(project, start);
  expect(await current()).toEqual(['1']);
  await send('PUT', 'Bundle/a', text('5'));
  expect((await send('GET', 'Bundle/a', undefined, { 'if-none-match': 'W/"2"' })).status).toBe(200);
  expect((await send('PUT', 'Bundle/a', text('6'), { 'if-match': 'W/"2"' })).status).toBe(412);
  expect(await current()).toEqual(['5']);
  switchTo(project, left);
  expect(await current()).toEqual(['2']);
});

it('answers in full when a number has stood for another text or other labels', async () => {
  const [here, elsewhere] = [new Project(), new Project()];
  const { send } = await author(here);
  await send('PUT', 'Organization/o', company('Here', { id: 'o' }));
  await (await author(elsewhere)).send('PUT', 'Organization/o', company('Elsewhere', { id: 'o' }));
  const read = (id) => send('GET', `Organization/${id}`, undefined, { 'if-none-match': 'W/"1"' });
  expect((await read('o')).status).toBe(304);
  switchTo(here, elsewhere.files('content'));
  expect((await read('o')).json.name).toBe('Elsewhere');
  await send('PUT', 'Organization/p', company('P', { id: 'p' }));
  await send('POST', 'Organization/p/$meta-add', parameters({ name: 'meta', valueMeta: { tag: [{ code: 'x' }] } }));
  expect((await read('p')).json.meta.tag).toEqual([{ code: 'x' }]);
});

it.each([
  ['2 DELETE 1', ['1']],
  ['2 import DELETE 1', ['1']],
  ['2 DELETE draft', []],
  ['1 2 1', ['1']],
  ['1 import 2 import 1', ['1']],
  ['1 import 2 1 draft', ['1']],
  ['2 1 draft', ['1']],
])('imports what the server would publish after %s', async (steps, expected) => {
  const { send, url } = await author(new Project());
  const { run, current } = importer(url);
  for (const own of steps.split(' '))
    if (own === 'import') await run();
    else if (own === 'DELETE') await send('DELETE', 'Bundle/a');
    else await send('PUT', 'Bundle/a', own === 'draft' ? text('9', { status: 'preliminary' }) : text(own));
  expect(await current()).toEqual(expected);
  expect((await run()).gone).toHaveLength(Number(steps.includes('import DELETE')));
});

it('goes on when git clean takes its lock, or the whole folder', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout'], shouldAdvanceTime: true });
  onTestFinished(() => void vi.useRealTimers());
  const project = new Project();
  const { send, total } = await author(project);
  await send('PUT', 'Organization/o', company('O', { id: 'o' }));
  for (const name of ['.lock', '.lock.owner', '.lock.token']) project.remove(`content/fhir-store/${name}`);
  project.remove('.cache');
  // The lock is looked at every five seconds, and its loss was an uncaught error.
  await vi.advanceTimersByTimeAsync(5100);
  vi.useRealTimers();
  expect(await total('Organization')).toBe(1);
  await expect(author(project)).rejects.toThrow('Another authoring server');
  project.remove('content');
  expect(await total('Organization')).toBe(0);
  expect((await send('POST', 'Organization', company('New'))).status).toBe(201);
});

it('opens as many files for a read, and indexes as much for conditional references, in a larger store', async () => {
  async function costs(size) {
    const project = new Project();
    const { send } = await author(project);
    for (let n = 0; n < size; n++) await send('PUT', `Organization/o${n}`, company(`N${n}.`, { id: `o${n}` }));
    await send('GET', 'Organization?name=N1.');
    pause();
    const spies = ['readFileSync', 'readdirSync', 'statSync'].map((name) => vi.spyOn(fs, name));
    const indexed = vi.spyOn(Table.prototype, 'add');
    syncBuiltinESMExports();
    expect((await send('GET', 'Organization/o1')).status).toBe(200);
    const source = { reference: 'Organization?name=N1.' };
    const list = { resourceType: 'List', status: 'current', mode: 'working', source };
    const steps = [1, 2, 3].map(() => step('POST', 'List', list));
    expect((await send('POST', '', transaction(...steps))).status).toBe(200);
    const touched = spies.map(
      ({ mock }) => mock.calls.filter(([path]) => String(path).startsWith(project.root)).length,
    );
    const counts = [...touched, indexed.mock.calls.length];
    vi.restoreAllMocks();
    syncBuiltinESMExports();
    return counts;
  }
  expect(await costs(12)).toEqual(await costs(2));
});

it('opens a store in format 1, as released, and changes none of it', async () => {
  const at = (day) => `2025-03-0${day}T09:00:00.000Z`;
  const [a, b] = ['Bundle/a_ca978112ca1bbdca', 'Organization/b_3e23e8160039594a'];
  const bundle = (version, more = {}) => ({
    ...text(`${version}`),
    meta: { versionId: `${version}`, lastUpdated: at(version), ...more },
  });
  const ofA = (action, version, name) => ({
    action,
    type: 'Bundle',
    id: 'a',
    version,
    lastUpdated: at(version),
    ...(name && { file: `${a}/${name}.json`, content: true }),
  });
  const ofB = (action, version, file?) => ({
    action,
    type: 'Organization',
    id: 'b',
    version,
    lastUpdated: at(version),
    file,
  });
  const commits = [
    [ofA('create', 1, '1'), ofB('create', 1, `${b}/1.json`)],
    [ofA('update', 2, '2'), ofB('delete', 2)],
    [ofA('relabel', 2, '2.3')],
    [ofA('expunge', 1, '')],
  ];
  const files = {
    ...Object.fromEntries(commits.map((changes, n) => [`commits/0000000${n + 1}.json`, { format: 1, changes }])),
    '.gitignore': '.lock*\n.pending.json\n',
    [`${a}/2.json`]: bundle(2),
    [`${a}/2.3.json`]: bundle(2, { tag: [{ code: 'checked' }] }),
    [`${b}/1.json`]: company('B', { id: 'b', meta: { versionId: '1', lastUpdated: at(1) } }),
  };
  const project = new Project(
    Object.fromEntries(Object.entries(files).map(([file, data]) => [`fhir-store/${file}`, data])),
  );
  const before = project.snapshot('content');
  const first = await author(project);
  const { json, headers } = await first.send('GET', 'Bundle/a');
  expect([json.meta.tag, headers.get('etag')]).toEqual([[{ code: 'checked' }], 'W/"2"']);
  const paths = ['Bundle/a/_history/1', 'Organization/b', 'Organization/b/_history/1'];
  expect(await Promise.all(paths.map(async (path) => (await first.send('GET', path)).status))).toEqual([404, 410, 200]);
  await first.stop();
  expect(project.snapshot('content')).toEqual(before);
  await (await author(project)).send('POST', '', transaction(put('a', text('3'))));
  expect(project.snapshot('content')).toMatchObject(before);
  expect(JSON.parse(project.text('content/fhir-store/commits/00000005.json')).changes[0].file).toBe(`${a}/3.json`);
});
