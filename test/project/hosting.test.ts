import { expect, it } from 'vitest';
import { parseHeaders } from '../../src/project/hosting/header-rules.js';
import { headersFile, lastingPaths } from '../../src/project/hosting/headers.js';
import { hostWarnings } from '../../src/project/hosting/limits.js';

it("does not cache a folder for ever once it holds a publisher's own files", () => {
  const cachingOf = (publicFiles) =>
    parseHeaders(headersFile('/', lastingPaths(undefined, [], publicFiles)))('/media/logo.png').get('cache-control') ??
    '';
  expect([cachingOf([]), cachingOf(['media/logo.png'])].map((value) => value.includes('immutable'))).toEqual([
    true,
    false,
  ]);
});

it("warns at each host's limits, and not below them", () => {
  const files = (count, bytes) => new Map(Array.from({ length: count }, (_, index) => [`fhir/Bundle/${index}`, bytes]));
  expect([
    hostWarnings('cloudflare', files(20_000, 1)),
    hostWarnings('netlify', files(54_000, 1e6)),
    hostWarnings('github-pages', files(1000, 1e6)),
  ]).toEqual([[], [], []]);
  expect(hostWarnings('cloudflare', files(20_001, 1))).toEqual([expect.stringContaining('20,001 files')]);
  expect(hostWarnings('netlify', files(54_001, 1))).toEqual([expect.stringContaining('fhir/Bundle/ has 54,001')]);
  expect(hostWarnings('github-pages', files(1100, 1e6))).toEqual([expect.stringContaining('1,050 MiB')]);
});
