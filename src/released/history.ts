import type { Relation } from '../epi/model.js';
import { cached, compareText, connected, distinct, distinctBy, groupBy, indexBy, once } from '../shared/collections.js';
import { compareDates, compareNaturally, identifierNames } from './helpers.js';
import type { OldVersion } from './model.js';

type Link = OldVersion['parents'][number];

const counts = ({ approval }: OldVersion): boolean => approval === 'approved' || approval === 'deprecated';
const sameProduct = (a: OldVersion, b: OldVersion): boolean => a.productKeys.some((key) => b.productKeys.includes(key));

function compareLabels(a: OldVersion, b: OldVersion): number {
  const by = (label: 'version' | 'date' | 'lastUpdated' | 'serverVersion', compare: typeof compareDates): number =>
    a[label] && b[label] ? compare(a[label], b[label]) : 0;
  const deprecation = Number(a.approval === 'deprecated') - Number(b.approval === 'deprecated');
  return (
    by('version', compareNaturally) ||
    by('date', compareDates) ||
    by('lastUpdated', compareDates) ||
    by('serverVersion', compareNaturally) ||
    (a.copy && a.copy.of === b.copy?.of ? a.copy.number - b.copy.number : 0) ||
    (a.versionIdentifier === b.versionIdentifier ? deprecation : 0)
  );
}

function withoutDuplicates(versions: OldVersion[]): OldVersion[] {
  const sorted = versions.toSorted(
    (a, b) =>
      compareText(a.fingerprint, b.fingerprint) ||
      Number(a.rejected) - Number(b.rejected) ||
      compareText(b.lastUpdated ?? '', a.lastUpdated ?? '') ||
      compareText(a.stored?.fhir.blob ?? '', b.stored?.fhir.blob ?? '') ||
      compareText(a.file, b.file) ||
      a.index - b.index,
  );
  return [...groupBy(sorted, ({ fingerprint }) => fingerprint).values()].flatMap((copies) =>
    copies.slice(0, 1).map((kept) => ({ ...kept, aliases: distinct(copies.flatMap(({ aliases }) => aliases)) })),
  );
}

function link(versions: OldVersion[]): void {
  const byAlias = once(() => indexBy(versions, ({ aliases }) => aliases));
  const byIdentifier = once(() => indexBy(versions, ({ identifier }) => identifierNames(identifier)));
  function resolve(version: OldVersion, { type, targets }: Relation): OldVersion[] {
    const mayFollow = (other: OldVersion): boolean =>
      other !== version &&
      other.language === version.language &&
      other.kind === version.kind &&
      (other.identifier === version.identifier || (type !== 'derived-from' && sameProduct(version, other)));
    for (const index of [byAlias, byIdentifier]) {
      for (const target of targets) {
        const found = (index().get(target) ?? []).filter(mayFollow);
        if (found.length === 1 && index === byAlias && !version.aliases.includes(target)) return found;
        const earlier = found.filter((other) => sameProduct(version, other) && compareLabels(other, version) < 0);
        if (earlier.length) return earlier;
      }
    }
    return [];
  }
  const linksOf = (from: OldVersion): Link[] =>
    from.relations.flatMap((relation) => resolve(from, relation).map((version) => ({ type: relation.type, version })));
  for (const version of versions.filter(counts)) {
    const seen = new Set<OldVersion>();
    const queue = linksOf(version);
    for (const { version: draft } of queue) {
      if (counts(draft) || seen.has(draft)) continue;
      seen.add(draft);
      queue.push(...linksOf(draft).map((next): Link => ({ ...next, type: 'derived-from' })));
    }
    const found = queue.filter((next) => counts(next.version) && next.version !== version);
    found.sort((a, b) => Number(b.type === 'retracts') - Number(a.type === 'retracts'));
    version.parents = distinctBy(found, (next) => next.version);
  }
}

const ancestorSets = new WeakMap<OldVersion, Set<OldVersion>>();
const follows = (later: OldVersion, earlier: OldVersion): boolean =>
  cached(ancestorSets, later, () => {
    const ancestors = new Set(later.parents.map(({ version }) => version));
    for (const ancestor of ancestors) for (const { version } of ancestor.parents) ancestors.add(version);
    return ancestors;
  }).has(earlier);

const compare = (a: OldVersion, b: OldVersion): number =>
  Number(follows(a, b)) - Number(follows(b, a)) || compareLabels(a, b);

/** Oldest first. A version that ties with the newest stands alone. */
function ordered(group: OldVersion[]): OldVersion[][] {
  const order: OldVersion[] = [];
  for (let rest = group; rest.length; rest = rest.filter((version) => version !== order[0])) {
    const older = new Set(
      rest.flatMap((own) => own.parents.map(({ version }) => version).filter((parent) => !follows(parent, own))),
    );
    order.unshift(rest.filter((version) => !older.has(version)).reduce((a, b) => (compare(b, a) > 0 ? b : a)));
  }
  const newest = order.at(-1);
  const tied = order.filter((own) => newest && own !== newest && !compare(own, newest) && !follows(newest, own));
  return [order.filter((version) => !tied.includes(version)), ...tied.map((version) => [version])];
}

function* pairs(versions: OldVersion[]): Generator<[OldVersion, OldVersion]> {
  for (const own of versions) for (const { version } of own.parents) yield [own, version];
  const byProduct = indexBy(versions, ({ identifier, language, kind, productKeys }) =>
    identifier ? productKeys.map((key) => `${identifier} ${language} ${kind} ${key}`) : [],
  );
  for (const group of byProduct.values())
    for (const [index, a] of group.entries())
      for (const b of group.slice(0, index)) if (compareLabels(a, b)) yield [a, b];
}

/** Each document's versions, oldest first. */
export function oldHistories(all: OldVersion[]): OldVersion[][] {
  const versions = withoutDuplicates(all);
  link(versions);
  const counted = versions.filter(counts);
  return connected(counted, pairs(counted)).flatMap(ordered);
}
