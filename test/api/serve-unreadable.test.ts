import { symlinkSync } from 'node:fs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { MANIFEST_PATH } from '../../src/api/model.js';
import { serveSite } from '../../src/serve/serve.js';
import { MARKER } from '../../src/store/output.js';
import { Project } from '../support/project.js';

it('tells a file that serve cannot read from one that is not there, and logs it', async () => {
  const project = new Project();
  project.write(`dist/${MARKER}`, { base: '/' });
  project.write('dist/404.html', 'Not found');
  project.write(`dist/fhir/${MANIFEST_PATH}`, {
    shards: [{ path: 'index/', types: ['Bundle'] }],
    history: 'history.json',
  });
  project.write('dist/fhir/history.json', '[]');
  project.write('dist/fhir/Bundle/other', '');
  // A link to itself cannot be read, even by root.
  for (const file of ['page.txt', 'fhir/Bundle/abc'])
    symlinkSync(project.path('dist', file), project.path('dist', file));
  const server = await serveSite(project.path('dist'), { host: '127.0.0.1', port: 0 });
  const log = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  onTestFinished(() => (log.mockRestore(), server.stop()));
  const statuses = [];
  for (const path of ['none.txt', 'a%00b', '404.html/x', 'fhir/Bundle/def', 'page.txt', 'fhir/Bundle/abc'])
    statuses.push((await fetch(server.url + path)).status);
  expect(statuses).toEqual([404, 404, 404, 404, 503, 500]);
  expect(log.mock.calls.flat()).toEqual([expect.stringMatching(/503.*ELOOP/), expect.stringContaining('ELOOP')]);
});
