// An address is made only from what the document's own file says, so other files cannot move it.
import { cached, distinct, indexBy, sortBy } from '../shared/collections.js';
import { digest, digestOf } from '../shared/hash.js';
import { baseLanguage } from '../shared/languages.js';
import { nameKey, slugOf } from '../shared/text.js';
import { transliterate } from '../shared/transliterate.js';
import { hasPage, type Lineage, type Version, type Warn } from './model.js';

export const readableSlug = (name: string, maxLength?: number): string => slugOf(transliterate(name), maxLength);

/** A readable slug, made unique by a short hash of what identifies the thing. */
export function slugWithHash(name: string, ...identity: unknown[]): string {
  return [readableSlug(name), digestOf(...identity).slice(0, 8)].filter(Boolean).join('-');
}

const identityOf = ({ identifier, productKeys, title, language, kind }: Version): unknown[] => [
  identifier ?? [productKeys, title],
  language,
  kind,
];

// Each is asked for many times, and hashed from what never changes in a version.
const documentPaths = new WeakMap<Version, string>();
const permalinkKeys = new WeakMap<Version, [string, string]>();

/** Where a document is while this version, with the name that it gives the medicine, is the newest. */
export function documentPath(version: Version): string {
  return cached(
    documentPaths,
    version,
    () =>
      `${baseLanguage(version.language)}/${version.kind}/${slugWithHash(version.name, identityOf(version), nameKey(version.name))}/`,
  );
}

/** A key from the identifier alone, and a narrower one for when other documents have come to share that. */
export function permalinkKeysOf(version: Version): [wide: string, narrow: string] {
  return cached(permalinkKeys, version, () => {
    const wide = digestOf(identityOf(version)).slice(0, 12);
    return [wide, `${wide}-${digestOf(version.facts.productIds, version.productKeys).slice(0, 6)}`];
  });
}

/** A version as it was addressed while its language tag was believed. */
export function asTagged(version: Version): Version {
  const { language, name = version.name, productKeys = version.productKeys } = version.mistagged ?? version;
  return version.mistagged ? { ...version, language, name, productKeys } : version;
}

/** An address that was recorded under a wrong language belongs to the texts that are in that language. */
const ownRecordedPath = ({ recorded, language }: Version): string | undefined =>
  recorded?.documentPath?.startsWith(`${baseLanguage(language)}/`) ? recorded.documentPath : undefined;

export function versionPath(version: Version): string {
  const name = readableSlug(version.version ?? version.date?.slice(0, 10) ?? '', 20);
  return `${documentPath(version)}v/${slugWithHash(name, version.versionIdentifier, version.version ?? version.date)}/`;
}

interface Claim {
  path: string;
  /** The version that a suffix is made from. */
  version: Version;
  /** The archive says that the path is its own. */
  isRecorded: boolean;
  take(path: string): void;
}

/** Between equal claims. A project that release 0.1.0 may have published keeps the order that it had then. */
const tieBreak = ({ released, sourceDigest }: Version): string => (released ? '' : sourceDigest);

/** Recorded claims come first, then the others in order. One that comes too late gets a path that its source makes unique. */
function settle(claims: Claim[], warn: Warn, reserved = new Map<string, Version[]>()): void {
  const holders = new Map<string, Version>();
  for (const { path, version, take } of sortBy(claims, ({ isRecorded }) => String(Number(!isRecorded)))) {
    const owners = reserved.get(path) ?? [];
    const holder = holders.get(path) ?? (owners.includes(version) ? undefined : owners[0]);
    let given = path;
    for (let suffix = version.sourceDigest; holder && (given === path || holders.has(given)); suffix = digest(suffix))
      given = `${path.slice(0, -1)}-${suffix.slice(0, 8)}/`;
    holders.set(given, version);
    take(given);
    if (holder && !holder.archived)
      warn(
        version,
        'publish-address-collision',
        `${holder.file} claims the same address, so this document gets one that is made from this text.`,
        'Give each document its own Bundle.identifier, and each version its own Composition.identifier.',
      );
  }
}

/** A document keeps the address that was recorded for it until its name changes, even under a new identifier. */
function recordedPath({ published, latest }: Lineage): string | undefined {
  const isNamedAlike = ({ name }: Version): boolean => nameKey(name) === nameKey(latest.name);
  return [latest, ...published.toReversed()].filter(isNamedAlike).map(ownRecordedPath).find(Boolean);
}

/** Turns ordered versions into lineages with addresses. A document with nothing to show has none. */
export function addressLineages(groups: Version[][], warn: Warn): Lineage[] {
  const lineages = groups.flatMap((versions): Lineage[] => {
    const published = versions.filter(hasPage);
    const current = published.find(({ state }) => state === 'current');
    const latest = current ?? published.at(-1);
    if (!latest) return [];
    return [
      {
        versions,
        published,
        current,
        latest,
        language: latest.language,
        kind: latest.kind,
        path: documentPath(latest),
        permalinkKey: permalinkKeysOf(latest)[0],
        delisted: false,
      },
    ];
  });
  // The document that has been here longest keeps the address.
  const firstOf = ({ published, latest }: Lineage): Version => published[0] ?? latest;
  const bySeniority = sortBy(
    lineages,
    (own) => `${Number(!own.current)} ${own.published[0]?.date}\n${tieBreak(firstOf(own))}`,
  );
  const formerOwners = indexBy(lineages, ({ published }) =>
    distinct(published.flatMap((own) => (own.recorded ? [ownRecordedPath(own), documentPath(own)] : []))),
  );
  settle(
    bySeniority.map((lineage) => ({
      path: recordedPath(lineage) ?? lineage.path,
      version: firstOf(lineage),
      isRecorded: Boolean(recordedPath(lineage)),
      take: (path) => (lineage.path = path),
    })),
    warn,
    new Map([...formerOwners].map(([path, owners]) => [path, owners.map(firstOf)])),
  );
  settle(
    sortBy(
      lineages.flatMap(({ published }) => published),
      tieBreak,
    ).map((version) => ({
      path: version.recorded?.permanentPath ?? versionPath(version),
      version,
      isRecorded: Boolean(version.recorded),
      take: (path) => (version.path = version.permanentPath = path),
    })),
    warn,
  );
  for (const { current, path } of lineages) if (current) current.path = path;
  return lineages;
}
