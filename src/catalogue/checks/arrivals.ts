// An update that readers will not get, although it looks like the latest.
import type { Rulings } from '../identity/rulings.js';
import type { Catalogue, Lineage, Version, Warn } from '../model.js';
import { compareDates, compareNaturally } from '../order.js';
import { labelOf } from './versions.js';

const looksLater = (a: Version, b: Version): boolean =>
  compareDates(a.date ?? '', b.date ?? '') > 0 ||
  Boolean(a.version && b.version && compareNaturally(a.version, b.version) > 0);

/** The approved files that were superseded as they arrived, after the first record, yet are the latest by date or label. */
export const outrankedIn = ({ published, latest }: Lineage): Version[] =>
  published.filter(
    (version) =>
      (version.arrived ?? 0) >= Math.max(2, latest.arrived ?? 0) &&
      !version.archived &&
      version.approval === 'approved' &&
      version.state === 'superseded' &&
      looksLater(version, latest),
  );

export function checkArrivals(catalogue: Catalogue, rulings: Rulings, warn: Warn): void {
  for (const lineage of catalogue.lineages)
    for (const version of outrankedIn(lineage))
      warn(
        version,
        'publish-arrived-superseded',
        `This version is the latest by its date or label, but ${labelOf(lineage.latest)} supersedes it, so readers do not get it.`,
        rulings.earlier.get(lineage.latest)?.includes(version)
          ? 'The setting identity.versions lists it as the older one. Correct that list if it is the newer.'
          : `Correct the label, date or relatesTo that is wrong. If this one is newer, add ${rulings.settingFor('versions', lineage.latest, version)} to the settings.`,
      );
}
