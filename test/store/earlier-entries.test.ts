import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { sha256 } from '../../src/shared/hash.js';
import { entryFile, recordFile, sealFile } from '../../src/store/archive/format.js';
import { epi } from '../support/fixtures.js';
import { Publisher } from '../support/publisher.js';

const entriesOf = (publisher) => Object.entries(publisher.archived()).filter(([file]) => file.startsWith('documents/'));

/** An archive whose one entry holds this narrative, as a release that kept it so would have left it. */
async function archivedWith(html) {
  const publisher = new Publisher();
  await publisher.push({ 'a.json': epi({ html: 'PLACE' }) });
  const [[file, text]] = entriesOf(publisher);
  const bytes = text.replace('PLACE', JSON.stringify(html).slice(1, -1));
  const record = publisher.archived()[recordFile(1)].replaceAll(sha256(text), sha256(bytes));
  rmSync(join(publisher.archive, file));
  const files = { [entryFile(sha256(bytes))]: bytes, [recordFile(1)]: record, [sealFile(1)]: sha256(record) };
  for (const [name, data] of Object.entries(files)) {
    mkdirSync(dirname(join(publisher.archive, name)), { recursive: true });
    writeFileSync(join(publisher.archive, name), data);
  }
  return publisher;
}

it.each([
  ['<p>Take one.<!-- ask Legal --></p>', '<p>Take one.<!-- ask Legal --></p>'],
  ['<p>Take 1\x1e2.</p>', '<div xmlns="http://www.w3.org/1999/xhtml"><p>Take 1\ufffd2.</p></div>'],
])('knows %j by the entry that an earlier release made', async (html, archived) => {
  const publisher = await archivedWith(archived);
  const before = entriesOf(publisher);
  const { documents, content } = await publisher.push({ 'a.json': epi({ html }) });
  expect(documents.map(({ state }) => state)).toEqual(['current']);
  expect(content.catalogue.questions).toEqual([]);
  expect(entriesOf(publisher)).toEqual(before);
});
