import { distinct } from '../shared/collections.js';
import type { SectionChange } from './compare/compare.js';
import { isRetraction, pastOf } from './identity/succession.js';
import type { Lineage, Version } from './model.js';

/** The versions that readers saw before this one (several, after a merge), then any others that it says it builds on. */
export function predecessorsOf({ published }: Lineage, version: Version): Version[] {
  // A text that was taken down is compared with nothing.
  if (version.takenDown) return [];
  const past = published.filter((other) => !other.takenDown && pastOf(version).has(other));
  const texts = past.filter((other) => !isRetraction(other));
  return distinct([
    published.findLast(({ undoneFor, takenDown }) => undoneFor === version && !takenDown),
    ...texts.filter((old, position) => !texts.slice(position + 1).some((later) => pastOf(later).has(old))).reverse(),
    ...version.parents.map((link) => link.version).filter((parent) => past.includes(parent)),
  ]);
}

/** Every [old, new] pair that the site compares. */
export const comparedPairs = (lineages: Lineage[]): [Version, Version][] =>
  lineages.flatMap((lineage) =>
    lineage.published.flatMap((version) =>
      predecessorsOf(lineage, version).map((old): [Version, Version] => [old, version]),
    ),
  );

/** What pages other than the comparison's own need to know of it. */
export interface ComparisonSummary {
  /** The cached Comparison. */
  blob: string;
  changed: Pick<SectionChange, 'id' | 'title' | 'under' | 'status'>[];
  productsChanged: boolean;
}

export type Comparisons = (old: Version, current: Version) => ComparisonSummary | undefined;
