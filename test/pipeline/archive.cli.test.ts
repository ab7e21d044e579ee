import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import { epi } from '../support/fixtures.js';
import { Project } from '../support/project.js';

it('records only on request and after success, and forgets for good', async () => {
  const project = new Project({ 'a.json': epi({ html: 'zqfirst' }), 'broken.json': '{' }, { archive: 'archive' });
  expect((await project.run('build', '--record')).status).toBe(1);
  await project.build('--keep-going');
  expect(existsSync(project.path('archive'))).toBe(false);

  project.remove('content/broken.json');
  const [first] = (await project.build('--record')).documents;
  project.write('content/a.json', epi({ version: '2', html: 'zqsecond' }));
  const { documents } = await project.build('--record');
  expect(documents.find(({ archived }) => archived)).toMatchObject({ state: 'superseded', url: first.permanentUrl });
  expect(project.page(first.permanentUrl)).toContain('zqfirst');
  expect((await project.run('validate', '--explain', 'a.json')).stdout).toContain(
    'Supersedes version 1 (in the archive',
  );

  expect((await project.run('forget', first.permanentUrl)).stdout).toContain(`no longer have it:\n  /en/leaflet/`);
  await project.build();
  expect([project.filesWith('zqfirst'), JSON.stringify(project.snapshot('archive')).includes('zqfirst')]).toEqual([
    [],
    false,
  ]);
});

it('refuses --record without an archive', async () => {
  const { status, stderr } = await new Project({ 'a.json': epi() }).run('build', '--record');
  expect([status, stderr]).toEqual([2, expect.stringContaining('--record needs an archive')]);
});
