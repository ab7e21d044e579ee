// Which resources the API has, and under which ids. Like addresses, ids follow from a document's own files.
import { documentPath } from '../../catalogue/addresses.js';
import { type Catalogue, isOffered, type Lineage, type ResolvedList, type Version } from '../../catalogue/model.js';
import type { StoredDocument, StoredResource } from '../../epi/model.js';
import { originTags } from '../../epi/origin.js';
import type { Meta } from '../../fhir/types.js';
import { cached, distinct, groupBy, sortBy } from '../../shared/collections.js';
import { baseLanguage } from '../../shared/languages.js';
import { metaWith } from '../meta.js';
import type { HistoryRow } from '../model.js';
import { type FormerIds, listIdentity, recordedIds } from './former-ids.js';
import { idGiver, shortId } from './ids.js';

interface Served {
  id: string;
  meta: Meta;
  /** Relative to the FHIR base. */
  path: string;
}

export interface ServedBundle extends Served {
  type: 'Bundle';
  stored: Pick<StoredDocument, 'fhir' | 'searchValues' | 'terms'>;
  language: string;
  current: boolean;
  first: boolean;
}

export interface ServedList extends Served {
  type: 'List';
  stored: StoredResource;
  /** References to this server's Bundles, for each entry of the source. */
  entries: string[][];
  /** Documents that the List has by sharing their envelope. */
  more: string[];
  /** Other ids that it answers to. */
  aliases: string[];
}

export interface ServedResources {
  bundles: Map<Version, ServedBundle>;
  lists: ServedList[];
  former: FormerIds;
  /** The same Bundles under released ids and versionIds that they no longer go by. */
  aliases: (ServedBundle & Pick<HistoryRow, 'alias'>)[];
}

function servedBundle(
  id: string,
  lineage: Lineage,
  version: Version,
  stored: StoredDocument,
  keyOf: (version: Version) => string,
): ServedBundle {
  const current = isOffered(lineage) && lineage.current === version;
  const key = keyOf(version);
  const follows = version.parents
    .filter((link) => link.version.permanentPath)
    .map((link) => `${link.type} ${keyOf(link.version)}`);
  const state = version.state === 'current' && !current ? 'delisted' : version.state;
  const { fhir, searchValues, terms } = stored;
  return {
    type: 'Bundle',
    id,
    meta: metaWith(fhir.meta, shortId(key, fhir.blob, fhir.meta), originTags({ state, key, follows })),
    path: current ? `Bundle/${id}` : `versions/${key}.json`,
    stored: { fhir, searchValues, terms },
    language: baseLanguage(version.language),
    current,
    first: version === lineage.published[0],
  };
}

/** A released id stays with the document that it was made from, so that a later file can never take it over. */
function servedBundles(
  lineages: Lineage[],
  former: FormerIds,
  giveId: ReturnType<typeof idGiver>,
): Pick<ServedResources, 'bundles' | 'aliases'> {
  const { formerPath = (path: string): string => path } = former;
  const bundles = new Map<Version, ServedBundle>();
  const aliases: ServedResources['aliases'] = [];
  const keys = new Map([...former.versions].map(([version, { key }]) => [version, key]));
  const giveKey = idGiver(keys.values());
  const keyOf = (version: Version): string => cached(keys, version, () => giveKey([version.permanentPath], []));
  // Once the settings have parted a document's versions, its recorded id stays with the first of them.
  // One that shared it by a wrong language tag comes last.
  const published = lineages.flatMap((lineage) => lineage.published);
  const newestFirst = sortBy(
    published,
    ({ recorded, date, mistagged }) => `${Number(Boolean(mistagged))} ${String(recorded?.since).padStart(9)} ${date}`,
  ).reverse();
  const holders = new Map(newestFirst.map((version) => [version.recorded?.fhirId, version]));
  const recordedId = (version: Version): string | undefined =>
    holders.get(version.recorded?.fhirId) === version ? version.recorded?.fhirId : undefined;
  const releasedId = (version: Version): string | undefined => {
    const { id, isHeir } = former.versions.get(version) ?? {};
    return isHeir && !holders.has(id) ? id : undefined;
  };
  for (const lineage of lineages) {
    const [id = giveId([documentPath(lineage.published[0] ?? lineage.latest)], [formerPath(lineage.path)]), ...others] =
      distinct([...lineage.published.map(recordedId), ...lineage.published.map(releasedId)]);
    for (const version of lineage.published) {
      if (!version.stored) continue;
      const bundle = servedBundle(id, lineage, version, version.stored, keyOf);
      bundles.set(version, bundle);
      aliases.push(...others.map((other) => ({ ...bundle, id: other, alias: 'id' as const })));
      const old = former.versions.get(version);
      if (!old) continue;
      // A version that has come back into force keeps the download that it had meanwhile.
      const path = old.wasCurrent ? bundle.path : `versions/${old.key}.json`;
      if (path !== bundle.path || old.versionId !== bundle.meta.versionId || ![id, ...others].includes(old.id))
        aliases.push({
          ...bundle,
          id: old.id,
          path,
          meta: { ...bundle.meta, versionId: old.versionId },
          alias: 'version',
        });
    }
  }
  return { bundles, aliases };
}

/** One Bundle id for each document, with its public versions as that Bundle's history. */
export function servedResources(catalogue: Catalogue, former = recordedIds(catalogue)): ServedResources {
  const giveId = idGiver([
    ...[...former.versions.values(), ...former.lists].map(({ id }) => id),
    ...distinct(catalogue.versions.map(({ recorded }) => recorded?.fhirId)),
  ]);
  const { bundles, aliases } = servedBundles(catalogue.lineages, former, giveId);
  const oldIds = groupBy(former.lists, ({ now }) => now);

  const referenceTo = ({ current, latest }: Lineage): string[] => {
    const bundle = bundles.get(current ?? latest);
    return bundle ? [bundle.current ? bundle.path : `Bundle/${bundle.id}/_history/${bundle.meta.versionId}`] : [];
  };
  const servedList = ({ list, found, members, deleted }: ResolvedList): ServedList[] => {
    // The List of a medicine that has only drafts would give its name away.
    if (!list.stored || (list.type === 'medicinal-product' && !members.length && !deleted.length)) return [];
    const entries = found.map((named) => named.flatMap(referenceTo));
    const listed = new Set(found.flat());
    const more = distinct(members.filter((member) => !listed.has(member)).flatMap(referenceTo));
    const [id = giveId(listIdentity(list), [entries, more]), ...others] = oldIds.get(list)?.map((old) => old.id) ?? [];
    const { stored } = list;
    const { source, ...content } = stored;
    const meta = metaWith(stored.meta, shortId(content, entries, more), originTags({ state: 'current' }));
    return [{ type: 'List', id, meta, path: `List/${id}`, stored, entries, more, aliases: others }];
  };
  return { bundles, aliases, former, lists: catalogue.lists.flatMap(servedList) };
}
