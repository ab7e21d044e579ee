import { cached, sortBy } from '../shared/collections.js';
import { baseLanguage, digestOf, oldSlug, releasedKey, slugOf } from './helpers.js';
import { oldHistories } from './history.js';
import type { OldDocument, OldVersion } from './model.js';

const identityOf = ({ identifier, productKeys, title, language, kind }: OldVersion): unknown[] => [
  identifier ?? [productKeys, title],
  language,
  kind,
];

export const oldPermalinkKey = (version: OldVersion): string => digestOf(identityOf(version)).slice(0, 12);

const paths = new WeakMap<OldVersion, string>();

export const oldDocumentPath = (version: OldVersion): string =>
  cached(
    paths,
    version,
    () =>
      `${baseLanguage(version.language)}/${version.kind}/${oldSlug(version.name, identityOf(version), releasedKey(version.name))}/`,
  );

function versionPath(own: OldVersion): string {
  const { version, date, versionIdentifier } = own;
  const name = slugOf(version ?? date?.slice(0, 10) ?? '', 20);
  return `${oldDocumentPath(own)}v/${oldSlug(name, versionIdentifier, version ?? date)}/`;
}

export function oldDocuments(all: OldVersion[]): OldDocument[] {
  const histories = oldHistories(all);
  const links = histories.flat().flatMap(({ parents }) => parents);
  const retracted = new Set(links.filter(({ type }) => type === 'retracts').map(({ version }) => version));
  const documents = histories.flatMap((versions): OldDocument[] => {
    const published = versions.filter(({ rejected }) => !rejected);
    const latest = published.at(-1);
    if (!latest) return [];
    const isCurrent = latest === versions.at(-1) && latest.approval === 'approved' && !retracted.has(latest);
    const { language, kind } = latest;
    return [{ versions, published, latest, isCurrent, isOffered: isCurrent, language, kind, path: '' }];
  });
  const taken = new Set<string>();
  function claim(path: string, { fingerprint }: OldVersion): string {
    if (taken.has(path)) return `${path.slice(0, -1)}-${fingerprint.slice(0, 8)}/`;
    taken.add(path);
    return path;
  }
  for (const document of documents.toSorted((a, b) => Number(b.isCurrent) - Number(a.isCurrent)))
    document.path = claim(oldDocumentPath(document.latest), document.latest);
  for (const version of documents.flatMap(({ published }) => published))
    version.permanentPath = claim(versionPath(version), version);
  return sortBy(documents, ({ path }) => path);
}
