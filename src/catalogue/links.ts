import { identifierNames } from '../epi/identity.js';
import type { Relation, RelationType } from '../epi/model.js';
import { cached, distinctBy, indexBy } from '../shared/collections.js';
import { shorten } from '../shared/text.js';
import { sameProduct, type Version, type Warn } from './model.js';
import { compareLabels } from './order.js';

type Link = Version['parents'][number];

/** Approved now or once. Only these versions decide what is current. */
export const counts = ({ approval }: Version): boolean => approval === 'approved' || approval === 'deprecated';

/**
 * Real files reuse identifiers, and `derived-from` may name another product's text. So across Bundle identifiers
 * a link holds only when it puts an end to a version of the same product.
 */
function mayFollow(later: Version, earlier: Version, type: RelationType): boolean {
  if (later === earlier || later.language !== earlier.language || later.kind !== earlier.kind) return false;
  return later.identifier === earlier.identifier || (type !== 'derived-from' && sameProduct(later, earlier));
}

function directLinks(versions: Version[], warn: Warn): Map<Version, Link[]> {
  const byAlias = indexBy(versions, ({ aliases }) => aliases);
  const byIdentifier = indexBy(versions, ({ identifier }) => identifierNames(identifier));

  function resolve(version: Version, { type, targets }: Relation): Version[] {
    for (const index of [byAlias, byIdentifier]) {
      for (const target of targets) {
        const found = (index.get(target) ?? []).filter((other) => mayFollow(version, other, type));
        const isExact = found.length === 1 && index === byAlias && !version.aliases.includes(target);
        if (isExact) return found;
        // A name that several documents share can only mean earlier versions of this product.
        const earlier = found.filter((other) => sameProduct(version, other) && compareLabels(other, version) < 0);
        if (earlier.length) return earlier;
      }
    }
    if (
      counts(version) &&
      !targets.some((target) => byAlias.get(target)?.some((other) => other !== version) && type === 'derived-from')
    ) {
      const message = `This version ${type === 'derived-from' ? 'is derived from' : type} "${shorten(targets[0] ?? '', 120)}", which is not among this document's versions.`;
      warn(
        version,
        'publish-missing-version',
        message,
        'Add that version, or correct relatesTo.resourceReference.identifier.',
      );
    }
    return [];
  }

  return new Map(
    versions.map((version) => [
      version,
      version.relations.flatMap((relation) =>
        resolve(version, relation).map((earlier) => ({ type: relation.type, version: earlier })),
      ),
    ]),
  );
}

/** Sets each version's `parents`, following `relatesTo` through any number of drafts. */
export function linkVersions(versions: Version[], warn: Warn): void {
  const links = directLinks(versions, warn);
  for (const version of versions.filter(counts)) {
    const found: Link[] = [];
    const seen = new Set<Version>();
    const queue = [...(links.get(version) ?? [])];
    for (const link of queue) {
      if (counts(link.version)) found.push(link);
      else if (!seen.has(link.version)) {
        seen.add(link.version);
        // A draft's retraction was never approved, so it withdraws nothing.
        queue.push(
          ...(links.get(link.version) ?? []).map((next): Link =>
            next.type === 'retracts' ? { ...next, type: 'derived-from' } : next,
          ),
        );
      }
    }
    const retractionsFirst = found.toSorted((a, b) => Number(b.type === 'retracts') - Number(a.type === 'retracts'));
    version.parents = distinctBy(retractionsFirst, (link) => link.version).filter((link) => link.version !== version);
  }
}

const ancestorSets = new WeakMap<Version, Set<Version>>();

/** Every version that this one descends from. In a cycle, that includes itself. */
export function ancestorsOf(version: Version): Set<Version> {
  return cached(ancestorSets, version, () => {
    const ancestors = new Set(version.parents.map((link) => link.version));
    for (const ancestor of ancestors) for (const link of ancestor.parents) ancestors.add(link.version);
    return ancestors;
  });
}
