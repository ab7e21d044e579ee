// The addresses, permalink keys and FHIR ids that release 0.1.0 gave the same content, so that they go on answering.
// This folder is frozen, faults included. Only src/pipeline/old-release.ts loads it.
import type { Catalogue } from '../catalogue/model.js';
import type { EarlierSite } from '../site/plan/planning.js';
import { releasedAddresses } from './addresses.js';
import { releasedCatalogue, releasedPermalinks } from './catalogue.js';
import { releasedIds } from './ids.js';
import { releasedPages } from './pages.js';
import { withOldSuffixes } from './suffixes.js';

export { naming } from './naming/names.js';

/** The catalogue's files must have been read with `naming`. */
export function siteOf(catalogue: Catalogue): EarlierSite {
  const old = releasedCatalogue(catalogue);
  return {
    ids: { ...releasedIds(old, catalogue), formerPath: withOldSuffixes(catalogue) },
    permalinks: releasedPermalinks(old),
    addresses: (planning) => releasedAddresses(releasedPages(old, planning.mainLanguage), planning),
  };
}
