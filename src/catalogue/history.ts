import { distinct } from '../shared/collections.js';
import type { Lineage, Version } from './model.js';

/** The version that readers saw before this one, then any others that it says it builds on. */
export function predecessorsOf({ published }: Lineage, version: Version): Version[] {
  const earlier = published.slice(0, published.indexOf(version));
  return distinct([
    earlier.at(-1),
    ...version.parents.map((link) => link.version).filter((parent) => earlier.includes(parent)),
  ]);
}

/** Every [old, new] pair that the site compares. */
export const comparedPairs = (lineages: Lineage[]): [Version, Version][] =>
  lineages.flatMap((lineage) =>
    lineage.published.flatMap((version) =>
      predecessorsOf(lineage, version).map((old): [Version, Version] => [old, version]),
    ),
  );
