import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, beforeEach, expect, it, vi } from 'vitest';
import { finishedSite } from '../../src/pipeline/finished-site.js';
import { deploy } from '../../src/project/deploy/deploy.js';
import { parseTarget } from '../../src/project/deploy/target.js';
import { headersFile, lastingPaths } from '../../src/project/hosting/headers.js';
import { markerFor } from '../../src/store/output.js';
import { Project, REPOSITORY } from '../support/project.js';
import { startStorage } from '../support/storage.js';

let storage, prefix;
let count = 0;
beforeAll(async () => {
  storage = await startStorage();
  for (const [name, value] of Object.entries<string>(storage.env)) vi.stubEnv(name, value);
});
beforeEach(() => {
  prefix = `p${++count}`;
  storage.intercept = () => undefined;
});
afterAll(async () => {
  vi.unstubAllEnvs();
  await storage.stop();
});

function site(files = {}, base = '/') {
  const project = new Project();
  const fixed = { '.epi-catalogue': markerFor(base), _headers: headersFile(base, lastingPaths(undefined, [], [])) };
  for (const [path, text] of Object.entries({ ...fixed, 'index.html': 'Home', '404.html': 'Lost', ...files }))
    if (text !== undefined) project.write(`dist/${path}`, text);
  return project;
}
const progress = { note() {}, start: () => ({ advance() {}, finish() {} }) };
async function publish(project, options = {}) {
  storage.log.length = 0;
  const target = parseTarget(`s3://site/${prefix}`);
  return deploy(finishedSite(project.path('dist')), target, { progress, keepMinutes: 60, ...options });
}
const writes = () => storage.log.filter((line) => /^(PUT|DELETE) (?!\.epi-deploy)/.test(line));
const object = (path, init?) => storage.fetch(`${prefix}/${path}`, init);
async function text(path) {
  const response = await object(path);
  return response.ok ? response.text() : undefined;
}

it('gives each file its headers, and uploads again only for changed bytes or headers', async () => {
  const files = { 'fhir/Bundle/a.xml': '{}', 'assets/a.css': 'a', 'é +#.txt': 'odd' };
  await publish(site(files));
  const headers = async (path) => {
    const response = await object(path, { method: 'HEAD' });
    return `${response.headers.get('content-type')} | ${response.headers.get('cache-control')}`;
  };
  expect(await headers('fhir/Bundle/a.xml')).toMatch(/^application\/fhir\+json.*max-age=0/);
  expect(await headers('assets/a.css')).toMatch(/^text\/css; charset=utf-8.*immutable/);
  expect([await text(encodeURIComponent('é +#.txt')), await text('_headers')]).toEqual(['odd', undefined]);
  expect([(await publish(site(files))).purge, writes()]).toEqual([[], []]);
  const _headers = `${headersFile('/', lastingPaths(undefined, [], []))}\n/\n  Cache-Control: no-store\n`;
  expect((await publish(site({ ...files, _headers }))).purge).toEqual(['/', '/index.html']);
  expect([writes(), await headers('index.html')]).toEqual([['PUT index.html'], 'text/html; charset=utf-8 | no-store']);
  await object('assets/a.css', { method: 'DELETE' });
  await publish(site({ ...files, _headers }), { verify: true });
  expect(writes()).toEqual(['PUT assets/a.css']);
});

it('goes from parts to pages to deletions, and keeps old parts unless they may hold a withdrawn text', async () => {
  await object('theirs.txt', { method: 'PUT', body: 'Theirs' });
  await publish(site({ 'a/index.html': 'A', 'assets/1.css': '1', 'media/1.png': '1' }));
  await publish(site({ 'a/index.html': 'A' }));
  expect(writes()).toEqual([]);
  const next = site({ 'index.html': 'New', 'b/index.html': 'B', 'media/2.png': '2' });
  await publish(next, { dryRun: true });
  expect(storage.log).toEqual(['GET .epi-deploy/record.json.gz']);
  await publish(next);
  expect(writes().join()).toBe(
    'PUT media/2.png,PUT b/index.html,PUT index.html,DELETE a/index.html,DELETE media/1.png',
  );
  await publish(next, { keepMinutes: 0 });
  expect([writes(), await text('theirs.txt')]).toEqual([['DELETE assets/1.css'], 'Theirs']);
});

it('retries dropped connections, and resumes after a failure with all that is to purge', async () => {
  const seen = new Set();
  storage.intercept = (line) => line.startsWith('PUT') && !seen.has(line) && seen.add(line) && 'lose answer';
  await publish(site());
  const next = site({ 'index.html': 'New', 'a.txt': 'A', 'b.txt': 'B' });
  storage.intercept = (line) => line === 'PUT b.txt' && 'drop';
  await expect(publish(next)).rejects.toThrow(/Cannot upload s3:.*b\.txt/);
  expect(await text('index.html')).toBe('Home');
  storage.intercept = () => undefined;
  expect((await publish(next)).purge).toEqual(['/a.txt', '/b.txt', '/', '/index.html']);
  expect(writes()).toEqual(['PUT b.txt', 'PUT index.html']);
});

it('rolls back what a killed command did, and spares a file that it only meant to write', async () => {
  const first = site({ 'old.txt': 'Old' });
  await publish(first);
  const command = (project) =>
    spawn(process.execPath, [`${REPOSITORY}/bin/epi-catalogue.js`, 'deploy', `s3://site/${prefix}`], {
      cwd: project.root,
      env: storage.env,
    });
  const killed = command(site({ 'old.txt': 'Old', 'new.txt': 'New', 'a/index.html': 'A' }));
  storage.intercept = (line) => line === 'PUT a/index.html' && killed.kill('SIGKILL') && 'drop';
  await once(killed, 'exit');
  expect(await text('new.txt')).toBe('New');
  await object('a/index.html', { method: 'PUT', body: 'Theirs' });
  const output = (await command(first).stdout.toArray()).join('');
  expect(output).toMatch(/Uploaded 0 files and deleted 1; 3 unchanged[^]*\n {2}\/new\.txt/);
  expect([await text('new.txt'), await text('a/index.html')]).toEqual([undefined, 'Theirs']);
});

it('takes over an abandoned lock, and refuses while another deploy runs', async () => {
  await object('.epi-deploy/lock.json', { method: 'PUT', body: '{"run":"elsewhere"}' });
  await publish(site(), { leaseMs: 120 });
  let second;
  storage.intercept = async (line) => {
    if (line === 'PUT a.txt') second = await publish(site({ 'b.txt': 'B' }), { leaseMs: 6000 }).catch(String);
  };
  await publish(site({ 'a.txt': 'A' }), { leaseMs: 1200 });
  expect([second, await text('b.txt')]).toEqual([expect.stringContaining('Another deploy'), undefined]);
});

it('changes nothing for a wrong folder, destination or record', async () => {
  const refuses = async (project, message) => {
    await expect(publish(project)).rejects.toThrow(message);
    expect(writes()).toEqual([]);
  };
  for (const address of ['bucket', 's3://', 's3://key:secret@a/b', 's3://a/../b'])
    expect(() => parseTarget(address)).toThrow('must look like');
  await refuses(new Project(), 'no built site');
  await refuses(site({ '404.html': undefined }), 'no 404.html');
  await refuses(site({ '.epi-catalogue': '' }), 'damaged');
  await refuses(site({ 'index.html': '<img alt="" src="/media/a.png">' }), 'media/a.png');
  await refuses(site({}, '/epi/'), 'built for /epi/');
  await publish(site(Object.fromEntries([...'abcdefghijk'].map((name) => [`${name}.html`, name]))));
  await refuses(site({}, `/${prefix}/`), 'the one in the bucket for /');
  await refuses(site(), 'delete 11 of the 13 pages');
  expect((await publish(site(), { force: true })).deletions).toHaveLength(11);
  await object('.epi-deploy/record.json.gz', { method: 'PUT', body: gzipSync('{"format":2}') });
  await refuses(site(), 'newer epi-catalogue');
  await object('.epi-deploy/record.json.gz', { method: 'PUT', body: 'Broken' });
  await refuses(site(), 'damaged');
});
