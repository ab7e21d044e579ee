// Which resources the API has, and under which ids. Like addresses, ids follow from a document's own files.
import { documentPath } from '../../catalogue/addresses.js';
import { type Catalogue, isOffered, type Lineage, type ResolvedList, type Version } from '../../catalogue/model.js';
import type { StoredDocument, StoredResource } from '../../epi/model.js';
import { originTags } from '../../epi/origin.js';
import type { Meta } from '../../fhir/types.js';
import { distinct } from '../../shared/collections.js';
import { digestOf } from '../../shared/hash.js';
import { nameKey } from '../../shared/text.js';
import { metaWith } from '../meta.js';
import { baseLanguage } from '../../shared/languages.js';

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
}

export interface ServedResources {
  bundles: Map<Version, ServedBundle>;
  lists: ServedList[];
}

const shortId = (...identity: unknown[]): string => digestOf(...identity).slice(0, 16);
const keyOf = ({ permanentPath }: Version): string => shortId(permanentPath);

/** Gives the usual id, unless it has been given already. */
function idGiver(): (usual: unknown[], unique: unknown[]) => string {
  const taken = new Set<string>();
  return (usual, unique) => {
    let id = shortId(...usual);
    while (taken.has(id)) id = shortId(id, ...unique);
    taken.add(id);
    return id;
  };
}

function servedBundle(id: string, lineage: Lineage, version: Version, stored: StoredDocument): ServedBundle {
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

/** One Bundle id for each document, with its public versions as that Bundle's history. */
export function servedResources({ lineages, lists }: Catalogue): ServedResources {
  const bundles = new Map<Version, ServedBundle>();
  const giveId = idGiver();
  for (const lineage of lineages) {
    const id = giveId([documentPath(lineage.published[0] ?? lineage.latest)], [lineage.path]);
    for (const version of lineage.published)
      if (version.stored) bundles.set(version, servedBundle(id, lineage, version, version.stored));
  }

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
    const id = giveId([list.identifier, list.type, nameKey(list.name ?? list.title ?? '')], [entries, more]);
    const { stored } = list;
    const meta = metaWith(stored.meta, shortId(stored, entries, more), originTags({ state: 'current' }));
    return [{ type: 'List', id, meta, path: `List/${id}`, stored, entries, more }];
  };
  return { bundles, lists: lists.flatMap(servedList) };
}
