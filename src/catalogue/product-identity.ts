// When two documents are about one medicine. Real files share identifiers between unrelated products, and
// different companies share generic names, so neither is enough alone.
import { distinct, groupBy, indexBy } from '../shared/collections.js';
import { nameKey } from '../shared/text.js';
import { brandOf } from './lists.js';
import type { Lineage, Version } from './model.js';

type Pair = [Lineage, Lineage];

const chained = ([first, ...others]: Lineage[]): Pair[] => (first ? others.map((other) => [first, other]) : []);
const sharing = (lineages: Lineage[], keysOf: (version: Version) => string[]): Lineage[][] =>
  [...indexBy(lineages, ({ latest }) => keysOf(latest)).values()].filter((group) => group.length > 1);

const brandIn = ({ latest }: Lineage): string => brandOf(latest.name) ?? '';
const isLatin = (lineage: Lineage): boolean => /^[a-z\d]/.test(brandIn(lineage));

/** An exact name, unless the holders in one language differ. */
function byName(group: Lineage[]): Pair[] {
  const holderOf = ({ latest }: Lineage): string => latest.facts.holders.map(nameKey).sort().join();
  const isContested = [...groupBy(group, ({ language }) => language).values()].some(
    (same) => distinct(same.map(holderOf)).length > 1,
  );
  return isContested ? [...groupBy(group, holderOf).values()].flatMap(chained) : chained(group);
}

/** An identifier, with the same brand; or in another script, where brands cannot be compared. */
function byIdentifier(group: Lineage[]): Pair[] {
  const isReused =
    distinct(group.filter(isLatin).map(brandIn)).length > 1 ||
    [...groupBy(group, ({ language }) => language).values()].some((same) => distinct(same.map(brandIn)).length > 1);
  const brands = isReused ? [...groupBy(group, brandIn).values()] : [group];
  // Two products of one brand and language that share an identifier have only a placeholder in common.
  const isPlaceholder = (same: Lineage[]): boolean =>
    [...groupBy(same, ({ language, kind }) => `${language} ${kind}`).values()].some(
      (twins) => distinct(twins.map(({ latest }) => nameKey(latest.name))).length > 1,
    );
  return brands.filter((same) => !isPlaceholder(same)).flatMap(chained);
}

/** One envelope and brand, unless it is a mere batch: then it has several documents of one language and kind. */
const byEnvelope = (group: Lineage[]): Pair[] =>
  distinct(group.map(({ language, kind }) => `${language} ${kind}`)).length === group.length ? chained(group) : [];

export function identityPairs(lineages: Lineage[]): Pair[] {
  const named = lineages.filter(({ latest }) => latest.name);
  return [
    ...sharing(named, ({ productKeys }) => productKeys).flatMap(byName),
    ...sharing(named, ({ facts, identifier }) =>
      distinct([...facts.productIds, identifier && `document ${identifier}`]),
    ).flatMap(byIdentifier),
    ...sharing(named, ({ file, name }) => [`${file}\n${brandOf(name)}`]).flatMap(byEnvelope),
  ];
}
