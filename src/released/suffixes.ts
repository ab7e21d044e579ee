// The later 0.1.0 named documents as today's release does, but told colliding ones apart by their rendered text.
import { slugWithHash } from '../catalogue/addresses.js';
import type { Catalogue, Medicine } from '../catalogue/model.js';
import { distinct } from '../shared/collections.js';
import { nameKey } from '../shared/text.js';
import { medicinePath } from '../site/paths.js';
import type { Planning } from '../site/plan/planning.js';
import { digestOf } from './helpers.js';

type Rewrite = (text: string) => string;

/** Gives an address or a name with the suffixes that it had then. */
export function withOldSuffixes({ versions, memory }: Catalogue): Rewrite {
  // An archive has recorded those that were published.
  const published = memory?.records ? [] : versions.filter(({ permanentPath }) => permanentPath);
  const old = new Map(
    published.map(({ sourceDigest, fingerprint }) => [sourceDigest.slice(0, 8), fingerprint.slice(0, 8)]),
  );
  return (text) => text.replace(/(?<=[-(])[0-9a-f]{8}(?=[/)])/g, (suffix) => old.get(suffix) ?? suffix);
}

/** A namesake's slug comes from its first document's address, and a nameless medicine's from a suffix in its name. */
function oldSlugsOf({ slug, names, lineages, list }: Medicine, rewrite: Rewrite): string[] {
  const hashOf = (path: string | undefined): string => digestOf(list?.identifier, path).slice(0, 8);
  const isNamesake = slug.endsWith(hashOf(lineages[0]?.path));
  const oldNames = [...names.values()].filter((name) => rewrite(name) !== name).map(rewrite);
  const paths = isNamesake ? lineages.map(({ path }) => path).filter((path) => rewrite(path) !== path) : [];
  return distinct([
    ...paths.map((path) => slug.slice(0, -8) + hashOf(rewrite(path))),
    ...oldNames.map((name) => slugWithHash(name, undefined, nameKey(name))),
  ]);
}

export function suffixedAddresses({ catalogue, views, redirects }: Planning): [from: string, to: string][] {
  const rewrite = withOldSuffixes(catalogue);
  const documents = [...views.map(({ path }) => path), ...redirects.keys()].map((path): [string, string] => [
    rewrite(path),
    path,
  ]);
  const medicines = catalogue.medicines.flatMap((medicine) =>
    oldSlugsOf(medicine, rewrite).flatMap((old) =>
      [...medicine.names.keys()].map((language): [string, string] => [
        medicinePath(language, old),
        medicinePath(language, medicine.slug),
      ]),
    ),
  );
  return [...documents, ...medicines].filter(([from, to]) => from !== to);
}
