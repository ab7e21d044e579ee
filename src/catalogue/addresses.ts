// Publishing rule 4. An address is made only from what the document's own file says, so other files cannot move it.
import { groupBy } from '../shared/collections.js';
import { digestOf } from '../shared/hash.js';
import { baseLanguage } from '../shared/languages.js';
import { nameKey, slugOf } from '../shared/text.js';
import { hasPage, type Lineage, type Version, type Warn } from './model.js';

/** A readable slug, made unique by a short hash of what identifies the thing. */
export function slugWithHash(name: string, ...identity: unknown[]): string {
  return [slugOf(name), digestOf(...identity).slice(0, 8)].filter(Boolean).join('-');
}

const identityOf = ({ identifier, productKeys, title, language, kind }: Version): unknown[] => [
  identifier ?? [productKeys, title],
  language,
  kind,
];

/** Where a document is while this version, with the name that it gives the medicine, is the newest. */
export function documentPath(version: Version): string {
  return `${baseLanguage(version.language)}/${version.kind}/${slugWithHash(version.name, identityOf(version), nameKey(version.name))}/`;
}

function versionPath(version: Version): string {
  const name = slugOf(version.version ?? version.date?.slice(0, 10) ?? '', 20);
  return `${documentPath(version)}v/${slugWithHash(name, version.versionIdentifier, version.version ?? version.date)}/`;
}

/** The first claimant keeps a path; the others get one that their content makes unique. */
function settleCollisions<T>(
  items: T[],
  pathOf: (item: T) => string,
  versionOf: (item: T) => Version,
  warn: Warn,
): Map<T, string> {
  const paths = new Map<T, string>();
  for (const [path, [first, ...others]] of groupBy(items, pathOf)) {
    if (!first) continue;
    paths.set(first, path);
    for (const other of others) {
      const version = versionOf(other);
      paths.set(other, `${path.slice(0, -1)}-${version.fingerprint.slice(0, 8)}/`);
      warn(
        version,
        'publish-address-collision',
        `${versionOf(first).file} claims the same address, so this document gets one that will change with its text.`,
        'Give each document its own Bundle.identifier, and each version its own Composition.identifier.',
      );
    }
  }
  return paths;
}

/** Turns ordered versions into lineages with addresses. A document with nothing to show has none. */
export function addressLineages(groups: Version[][], warn: Warn): Lineage[] {
  const lineages = groups.flatMap((versions): Lineage[] => {
    const published = versions.filter(hasPage);
    const latest = published.at(-1);
    if (!latest) return [];
    const current = published.find(({ state }) => state === 'current');
    const permalinkKey = digestOf(identityOf(latest)).slice(0, 12);
    return [
      {
        versions,
        published,
        current,
        latest,
        language: latest.language,
        kind: latest.kind,
        path: documentPath(latest),
        permalinkKey,
        delisted: false,
      },
    ];
  });
  const currentFirst = lineages.toSorted((a, b) => Number(!a.current) - Number(!b.current));
  for (const [lineage, path] of settleCollisions(
    currentFirst,
    (item) => item.path,
    (item) => item.latest,
    warn,
  ))
    lineage.path = path;
  const published = lineages.flatMap((lineage) => lineage.published);
  for (const [version, path] of settleCollisions(published, versionPath, (item) => item, warn))
    version.path = version.permanentPath = path;
  for (const { current, path } of lineages) if (current) current.path = path;
  return lineages;
}
