import { symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { describe, expect, it } from 'vitest';
import { parseHeaders } from '../../src/project/hosting/header-rules.js';
import { epi } from '../support/fixtures.js';
import { Project } from '../support/project.js';
import { servedSite } from '../support/sites.js';

describe('serve', () => {
  const site = servedSite({ 'a.json': epi() }, { base: '/sub/', deployTo: 'cloudflare' });
  site.project.write('public/_headers', '/sub/en/*\n  X-Own: yes\n');
  site.project.write('secret.txt', 'zzsecret');
  const headersOf = async (path) => Object.fromEntries((await fetch(site.home + path)).headers);

  it("sends the policy and the publisher's own headers with a page, and lets it go stale at once", async () => {
    const headers = await headersOf('en/');
    expect(headers).toMatchObject({
      'x-content-type-options': 'nosniff',
      'x-own': 'yes',
      'cache-control': expect.stringContaining('max-age=0'),
    });
    expect(headers['content-security-policy']).toMatch(/script-src 'self' 'wasm-unsafe-eval';/);
    expect((await headersOf('assets/missing.js'))['cache-control']).not.toContain('immutable');
  });

  it('marks a file immutable only if its path has a hash', async () => {
    const immutable = [];
    for (const file of site.project.files('dist/sub').keys())
      if ((await headersOf(file))['cache-control'].includes('immutable')) immutable.push(file);
    expect(immutable.length).toBeGreaterThan(10);
    expect(immutable.filter((file) => !/[./][0-9a-f]{12,}[./]|\.[0-9A-Z]{8}\./.test(file))).toEqual([]);
  });

  it('gives FHIR files their media types, and CORS', async () => {
    expect(await headersOf('fhir/bulk/Bundle/all.ndjson')).toMatchObject({
      'content-type': 'application/fhir+ndjson',
      'access-control-allow-origin': '*',
    });
    expect(parseHeaders(site.project.text('dist/_headers'))('/sub/fhir/Bundle/1').get('content-type')).toContain(
      'application/fhir+json',
    );
  });

  it.each([
    '../secret.txt',
    '..%2fsecret.txt',
    '%2e%2e/secret.txt',
    '..%5csecret.txt',
    'fhir/index/../../../secret.txt',
    'link.txt',
    '.epi-catalogue',
    '%00',
    '%',
  ])('refuses %s', async (path) => {
    site.project.remove('dist/sub/link.txt');
    symlinkSync(site.project.path('secret.txt'), site.project.path('dist/sub/link.txt'));
    // Unlike fetch, this sends the path as it is written.
    const response = await new Promise((answered) => request(site.home, { path: `/sub/${path}` }, answered).end());
    expect([response.statusCode, Buffer.concat(await response.toArray()).includes('zzsecret')]).toEqual([404, false]);
  });

  it('says so when its port is taken', async () => {
    expect(await site.project.run('serve', '--port', new URL(site.home).port)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^Port \d+ is already in use\.\n.*--port/),
    });
  });
});

it('warns in the build of a file that the host would refuse', async () => {
  const project = new Project({ 'a.json': epi() });
  project.write('public/video.bin', Buffer.alloc(26 * 2 ** 20));
  expect(await project.run('build', '--deploy-to', 'cloudflare')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('video.bin is 26 MiB'),
  });
});
