// Every key that a version has had goes on leading to what became of that version.
import { cached, distinct, preferring, sortBy } from '../shared/collections.js';
import { asTagged, permalinkKeysOf } from './addresses.js';
import type { Catalogue, Version } from './model.js';

/** What a reader of this version should see now. Where a product has lost its text, that is the old text and its warning. */
export function destinationsOf({ fates }: Pick<Catalogue, 'fates'>, version: Version): Version[] {
  const { heirs = [], dropped = [] } = fates.get(version) ?? {};
  return distinct([...heirs.map(({ latest }) => latest), dropped.length > 0 && version]);
}

export const recordedKeysOf = ({ recorded }: Version): string[] =>
  distinct([recorded?.permalink, ...(recorded?.laterPermalinks ?? [])]);

/** A key that a version had only by a wrong language tag leads to it while no text in that language has the key. */
export const rightfulHolders = (key: string, versions: Version[]): Version[] =>
  preferring(versions, (version) => !version.mistagged || permalinkKeysOf(version).includes(key));

/** The versions that each key stands for. */
export function permalinksOf({ lineages }: Pick<Catalogue, 'lineages'>): Map<string, Version[]> {
  const byKey = new Map<string, Version[]>();
  for (const version of lineages.flatMap(({ published }) => published))
    for (const key of distinct([
      ...permalinkKeysOf(version),
      ...permalinkKeysOf(asTagged(version)),
      ...recordedKeysOf(version),
    ]))
      cached(byKey, key, () => []).push(version);
  // A version may have been taken back for having another medicine's identifier.
  return new Map(
    sortBy(byKey, ([key]) => key).map(([key, all]) => [
      key,
      preferring(rightfulHolders(key, all), ({ undone }) => !undone),
    ]),
  );
}

/** A document shows the narrower key when the wide one would make its readers choose. */
export function narrowPermalinks(catalogue: Pick<Catalogue, 'lineages' | 'fates'>): void {
  const byKey = permalinksOf(catalogue);
  for (const lineage of catalogue.lineages) {
    const leadsTo = byKey.get(lineage.permalinkKey)?.flatMap((version) => destinationsOf(catalogue, version));
    if (leadsTo?.some((version) => version !== lineage.latest))
      lineage.permalinkKey = permalinkKeysOf(lineage.latest)[1];
  }
}
