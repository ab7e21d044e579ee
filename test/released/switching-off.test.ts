import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadSettings } from '../../src/project/settings.js';
import { writeStarter } from '../../src/project/starter.js';
import { stemsOf } from '../../src/search/stems.js';
import { bytesOf, epi, ingredients, list } from '../support/fixtures.js';
import { Publisher, siteOf } from '../support/publisher.js';

const greek = (more = {}) => epi({ name: 'Βελόξ ٥ mg', language: 'el', entries: ingredients('Ιβουπροφαίνη'), ...more });
const unidentified = epi({ name: 'Lorvex ٢ mg' });
delete unidentified.identifier;
const content = {
  'a.json': greek({ id: 'a' }),
  'b.json': unidentified,
  'c.json': list('Παυσίπονα ٣', ['a'], { type: 'medicinal-product-group' }),
};
const rivals = { 'a.json': epi({ html: '<p>One.</p>' }), 'b.json': epi({ html: '<p>Two.</p>' }) };

const ranOldRelease = ({ catalogue, site }) => [
  catalogue.versions.some(({ released }) => released),
  Boolean(site.earlierKeys),
];
const keysOf = ({ site }) => site.views.flatMap(({ targets = [] }) => targets.map(({ id }) => id));
const onlyIn = (some, others) => some.filter((item) => !others.includes(item));

describe('the old release', () => {
  it('does nothing for a project that needs none of it', async () => {
    const fresh = await new Publisher({ earlierAddresses: false }).push(content);
    expect(ranOldRelease(fresh)).toEqual([false, false]);
    expect([...fresh.site.redirects.keys()].sort()).toEqual(
      fresh.catalogue.versions.map(({ permanentPath }) => permanentPath).sort(),
    );
    expect(fresh.site.served.aliases).toEqual([]);
  });

  it('is needed unless init has started from nothing', () => {
    const [empty, filled] = [new Publisher().root, new Publisher().root];
    mkdirSync(join(filled, 'content'));
    writeFileSync(join(filled, 'content/a.json'), bytesOf(epi()));
    expect(loadSettings(empty).earlierAddresses).toBe(true);
    for (const root of [empty, filled]) writeStarter(root, undefined);
    expect([empty, filled].map((root) => loadSettings(root).earlierAddresses)).toEqual([false, true]);
  });

  it('stops once the archive holds its addresses, keys and ids, and the site stays the same', async () => {
    const fresh = await new Publisher({ earlierAddresses: false }).preview(content);
    const publisher = new Publisher();
    const first = await publisher.push(content);
    expect(onlyIn([...first.site.redirects.keys()], [...fresh.site.redirects.keys()])).not.toEqual([]);
    expect(onlyIn(keysOf(first), keysOf(fresh))).not.toEqual([]);
    expect(first.site.served.lists[0].id).not.toBe(fresh.site.served.lists[0].id);

    const second = await publisher.push();
    expect([first, second].map(ranOldRelease)).toEqual([
      [true, true],
      [false, false],
    ]);
    expect(siteOf(second)).toEqual(siteOf(first));
    expect(existsSync(join(publisher.archive, 'records/000002.json'))).toBe(false);
  });

  it('leaves an old version address with its version, and an old document address with the newest', async () => {
    const publisher = new Publisher();
    const first = await publisher.push({ 'a.json': greek() });
    const [document, version] = [...first.site.redirects.keys()]
      .filter((path) => /^el\/leaflet\/(?!velox)/.test(path))
      .sort();
    const next = await publisher.push({ 'a.json': greek({ version: '2', html: '<p>New.</p>' }) });
    expect(next.textAt(document)).toContain('New.');
    expect(next.at(version).path).toBe(first.catalogue.versions[0].permanentPath);
  });

  it('goes on while a file that it may have published cannot be read', async () => {
    const publisher = new Publisher();
    await publisher.push({ ...content, 'broken.json': '{ "resourceType": "Bundle", ' });
    expect(ranOldRelease(await publisher.push(content))).toEqual([true, true]);
    expect(readFileSync(join(publisher.archive, 'records/000002.json'), 'utf8')).toContain('"releases"');
  });
});

describe('a suffix', () => {
  it('comes from the source, and the released one leads to the same text', async () => {
    const built = await new Publisher().preview(rivals);
    const { path, latest } = built.catalogue.lineages.toSorted((a, b) => b.path.length - a.path.length)[0];
    const [stem] = stemsOf(path);
    expect(path).toBe(`${stem.slice(0, -1)}-${latest.sourceDigest.slice(0, 8)}/`);
    expect(built.at(`${stem.slice(0, -1)}-${latest.fingerprint.slice(0, 8)}/`).path).toBe(path);
  });

  it.each([
    ['en/leaflet/velo-0123abcd-89abcdef/v/2-00000000/', 'en/leaflet/velo-0123abcd/'],
    ['el/smpc/0123abcd-89abcdef', 'el/smpc/0123abcd/'],
    ['en/leaflet/velo-0123abcd/v/2-00000000-11111111/', 'en/leaflet/velo-0123abcd/'],
    ['en/leaflet/velo/', undefined],
  ])('is taken off %s', (path, stem) => expect(stemsOf(path)[0]).toBe(stem));
});
