// Publishing rules 2 and 3: which documents are versions of each other, and which is current.
import { compareText, connected, distinct, groupBy } from '../shared/collections.js';
import { ancestorsOf, counts, linkVersions } from './links.js';
import { sameProduct, type Version, type Warn } from './model.js';
import { compareLabels, compareNaturally } from './order.js';

/** Links outrank labels, except within a cycle, where they say nothing. */
function compareVersions(a: Version, b: Version): number {
  return Number(ancestorsOf(a).has(b)) - Number(ancestorsOf(b).has(a)) || compareLabels(a, b);
}

const descendsFrom = (a: Version, b: Version): boolean => ancestorsOf(a).has(b) && !ancestorsOf(b).has(a);

/** By content first, so that file names decide nothing that a reader can see. */
const byContent = (a: Version, b: Version): number =>
  compareText(a.fingerprint, b.fingerprint) ||
  Number(a.rejected) - Number(b.rejected) ||
  compareText(b.lastUpdated ?? '', a.lastUpdated ?? '') ||
  compareText(a.stored?.fhir.blob ?? '', b.stored?.fhir.blob ?? '') ||
  compareText(a.file, b.file) ||
  a.index - b.index;

function withoutDuplicates(versions: Version[]): Version[] {
  return [...groupBy(versions.toSorted(byContent), ({ fingerprint }) => fingerprint).values()].flatMap(
    ([kept, ...copies]) => {
      if (!kept) return [];
      for (const copy of copies) if (counts(copy) && !copy.rejected) copy.state = 'duplicate';
      kept.aliases = distinct([kept, ...copies].flatMap(({ aliases }) => aliases));
      return [kept];
    },
  );
}

/** Labels alone may not give a total order, so the newest is picked again and again among those with no descendant. */
function oldestFirst(versions: Version[]): Version[] {
  const rest = new Set(versions);
  const ordered: Version[] = [];
  while (rest.size) {
    const remaining = [...rest];
    const hasDescendant = new Set(
      remaining.flatMap((version) =>
        version.parents.map((link) => link.version).filter((parent) => descendsFrom(version, parent)),
      ),
    );
    const newest = remaining
      .filter((version) => !hasDescendant.has(version))
      .reduce((a, b) => (compareVersions(b, a) > 0 ? b : a));
    rest.delete(newest);
    ordered.unshift(newest);
  }
  return ordered;
}

const documentKey = ({ identifier, language, kind }: Version): string => `${identifier} ${language} ${kind}`;

function* versionPairs(versions: Version[]): Generator<[Version, Version]> {
  for (const version of versions) for (const link of version.parents) yield [version, link.version];
  const identified = versions.filter(({ identifier }) => identifier);
  const byProduct = groupBy(
    identified.flatMap((version) => version.productKeys.map((key) => ({ version, key }))),
    ({ version, key }) => `${documentKey(version)} ${key}`,
  );
  for (const group of byProduct.values()) {
    for (const [index, { version: a }] of group.entries())
      for (const { version: b } of group.slice(0, index)) if (compareLabels(a, b)) yield [a, b];
  }
}

/** A version that ties with the newest is not hidden by it: it stands as a document of its own. */
function splitTies(ordered: Version[]): Version[][] {
  const newest = ordered.at(-1);
  const tied = ordered.filter(
    (version) => newest && version !== newest && !compareVersions(version, newest) && !ancestorsOf(newest).has(version),
  );
  return [ordered.filter((version) => !tied.includes(version)), ...tied.map((version) => [version])];
}

function assignStates(ordered: Version[], retracted: Set<Version>): void {
  ordered.forEach((version, position) => {
    const later = ordered.slice(position + 1);
    if (version.rejected) version.state = 'rejected';
    else if (retracted.has(version)) version.state = 'withdrawn';
    else if (version.approval === 'deprecated')
      version.state = later.some(({ approval }) => approval === 'approved') ? 'superseded' : 'withdrawn';
    else version.state = later.length ? 'superseded' : 'current';
  });
}

const label = ({ version, date, file }: Version): string =>
  version ? `version ${version} (${file})` : `the version of ${date} (${file})`;

function checkLineage(ordered: Version[], warn: Warn): void {
  const newest = ordered.at(-1);
  for (const [position, version] of ordered.entries()) {
    if (ancestorsOf(version).has(version)) {
      warn(
        version,
        'publish-version-cycle',
        'relatesTo leads in a circle back to this version, so number and date decide the order.',
        'Make each version point to earlier ones only.',
      );
    }
    const twin = ordered
      .slice(0, position)
      .find(
        (other) =>
          other.version &&
          version.version &&
          !compareNaturally(other.version, version.version) &&
          other.textDigest !== version.textDigest,
      );
    if (twin)
      warn(
        version,
        'publish-version-reused',
        `This text differs from ${label(twin)}, but has the same version number.`,
        'Give every change of text a new Composition.version.',
      );
    if (!newest || version === newest || version.approval !== 'approved' || ancestorsOf(newest).has(version)) continue;
    const isBranchTip = !ordered.some((other) => ancestorsOf(other).has(version));
    if (isBranchTip && [...ancestorsOf(version)].some((ancestor) => ancestorsOf(newest).has(ancestor))) {
      warn(
        newest,
        'publish-parallel-approval',
        `This version was approved in parallel with ${label(version)}, whose changes it may lack.`,
        'Publish a version that merges the two, with relatesTo naming both.',
      );
    }
  }
}

function warnOfSharedIdentifiers(lineages: Version[][], warn: Warn): void {
  const newest = lineages.flatMap((ordered) => ordered.slice(-1)).filter(({ identifier }) => identifier);
  for (const group of groupBy(newest, documentKey).values()) {
    for (const version of group) {
      const other = group.find((candidate) => candidate !== version);
      if (!other) continue;
      const isReused =
        version.version &&
        version.version === other.version &&
        sameProduct(version, other) &&
        version.textDigest !== other.textDigest;
      if (isReused)
        warn(
          version,
          'publish-version-reused',
          `This text differs from ${label(other)}, but has the same version number.`,
          'Give every change of text a new Composition.version.',
        );
      const reason = sameProduct(version, other) ? 'nothing says which is newer' : 'does not name the same product';
      warn(
        version,
        'publish-shared-identifier',
        `${other.file} has the same Bundle.identifier, but ${reason}. Both are published.`,
        'Link versions with relatesTo, and give each other document its own identifier.',
      );
    }
  }
}

/** Gives every version its state, and returns each document's versions, oldest first. */
export function resolveVersions(all: Version[], warn: Warn): Version[][] {
  const versions = withoutDuplicates(all);
  linkVersions(versions, warn);
  const counted = versions.filter(counts);
  const retracted = new Set(
    counted.flatMap(({ parents }) => parents.filter(({ type }) => type === 'retracts').map(({ version }) => version)),
  );
  const lineages = connected(counted, versionPairs(counted)).flatMap((group) => splitTies(oldestFirst(group)));
  for (const ordered of lineages) {
    assignStates(ordered, retracted);
    checkLineage(ordered, warn);
  }
  warnOfSharedIdentifiers(lineages, warn);
  return lineages;
}
