// What has become of each version's products: which documents carry them on, and which have none.
import { distinct, preferring } from '../shared/collections.js';
import { differInStrength, mayBeRenamed } from './identity/evidence.js';
import type { Products } from './identity/products.js';
import { type Fate, hasPage, isOffered, type Lineage, type Product, type Version } from './model.js';
import { successorsOf } from './versions.js';

/** The products of `old` that none of the texts covers, even allowing for a new name. */
function uncovered(old: Version, texts: Version[], products: Products): Product[] {
  const spare = texts
    .flatMap((text) => text.products)
    .filter((product) => !product.aside && !products.covers(old, product));
  // One product for one, at the same strength: the publisher's link says that it is the same, whatever its identifiers.
  const isOneForOne = old.products.length === 1 && spare.length === 1;
  const missing = old.products.filter(
    (product) => !product.aside && !texts.some((text) => products.covers(text, product)),
  );
  const dropped: Product[] = [];
  for (const product of missing) {
    const renamed = spare.findIndex(({ traits }) =>
      isOneForOne ? !differInStrength(product.traits, traits) : mayBeRenamed(product.traits, traits),
    );
    // A new name stands for one old product only.
    if (renamed < 0) dropped.push(product);
    else spare.splice(renamed, 1);
  }
  return dropped;
}

export function fatesOf(
  families: Version[][],
  lineageOf: Map<Version, Lineage>,
  products: Products,
): Map<Version, Fate> {
  const fateOf = (version: Version, family: Version[]): Fate => {
    const own = lineageOf.get(version);
    const carriers = distinct([own, ...successorsOf(version, family).map((later) => lineageOf.get(later))]);
    const kept = version.products.filter(({ aside }) => !aside).length;
    // A half of a split that has none of this version's products is nothing to its readers.
    const concerned = carriers.filter(({ latest }) => uncovered(version, [latest], products).length < kept);
    const heirs = concerned.length ? concerned : carriers;
    // Beside a half that is in force, a withdrawn one covers nothing.
    const texts = preferring(heirs, isOffered).map(({ latest }) => latest);
    return { heirs, dropped: uncovered(version, texts, products) };
  };
  return new Map(
    families.flatMap((family) => family.filter(hasPage).map((version) => [version, fateOf(version, family)] as const)),
  );
}
