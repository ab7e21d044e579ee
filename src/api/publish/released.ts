// The ids that release 0.1.0 gave this content. Clients have stored them, so these formulas are frozen.
import type { Catalogue, SourceList, Version } from '../../catalogue/model.js';
import { releasedCatalogue } from '../../catalogue/released/catalogue.js';
import { oldDocumentPath } from '../../catalogue/released/documents.js';
import type { OldDocument, OldVersion } from '../../catalogue/released/model.js';
import { releasedKey } from '../../epi/naming/released.js';
import { isOriginTag, originIn, originTags } from '../../epi/origin.js';
import { distinct, groupBy, preferring } from '../../shared/collections.js';
import { squeeze } from '../../shared/text.js';
import { idGiver, shortId } from './ids.js';

export interface ReleasedIds {
  /** Each Bundle id, by the version that it was made from. */
  bundles: Map<Version, string>;
  versions: Map<Version, { id: string; key: string; versionId: string; wasCurrent: boolean }>;
  /** Each List id, with the List that now stands for it. A List's own id comes before those that it inherits. */
  lists: { id: string; now?: SourceList }[];
}

/** The name is a tag, and so part of what a versionId digests. */
function versionIdOf({ stored, name }: OldVersion, key: string): string {
  const meta = stored?.fhir.meta;
  const tags = meta?.tag ?? [];
  const origin = originIn(tags);
  // Either release may have found no name, and then there is no such tag.
  const tag = [
    ...tags.filter((own) => !isOriginTag(own)),
    ...originTags({ name: name ? squeeze(name) : undefined }),
    ...tags.filter(isOriginTag).slice(origin.name ? 1 : 0),
  ];
  return shortId(key, stored?.fhir.blob, { ...meta, tag });
}

export function releasedIds(catalogue: Catalogue): ReleasedIds {
  const { documents, lists } = releasedCatalogue(catalogue);
  const ids: ReleasedIds = { bundles: new Map(), versions: new Map(), lists: [] };
  const references = new Map<OldDocument, string>();
  const giveId = idGiver();
  for (const document of documents) {
    const { published, latest, path, isOffered } = document;
    const [first = latest] = published;
    const id = giveId([oldDocumentPath(first)], [path]);
    const rightful = preferring(published, ({ mistagged }) => !mistagged);
    const heir = rightful.find(({ now, name }) => now.path && name === rightful[0]?.name);
    if (heir) ids.bundles.set(heir.now, id);
    for (const version of published) {
      const key = shortId(version.permanentPath);
      const versionId = versionIdOf(version, key);
      ids.versions.set(version.now, { id, key, versionId, wasCurrent: isOffered && version === latest });
      references.set(document, isOffered ? `Bundle/${id}` : `Bundle/${id}/_history/${versionId}`);
    }
  }

  const today = catalogue.lists.map(({ list }) => list);
  const inUse = new Set(today);
  const byIdentifier = groupBy(today, ({ identifier, fingerprint }) => identifier ?? fingerprint);
  const referencesTo = (named: OldDocument[]): string[] => named.flatMap((own) => references.get(own) ?? []);
  const inherited: ReleasedIds['lists'] = [];
  for (const { list, name, found, members, deleted } of lists) {
    if (!list.stored || (list.type === 'medicinal-product' && !members.length && !deleted.length)) continue;
    const listed = new Set(found.flat());
    const more = distinct(referencesTo(members.filter((member) => !listed.has(member))));
    const id = giveId(
      [list.identifier, list.type, releasedKey(name ?? list.title ?? '')],
      [found.map(referencesTo), more],
    );
    if (inUse.has(list)) ids.lists.push({ id, now: list });
    else {
      const heirs = preferring(
        byIdentifier.get(list.identifier ?? list.fingerprint) ?? [],
        (own) => own.name === list.name,
      );
      inherited.push({ id, now: heirs.length === 1 ? heirs[0] : undefined });
    }
  }
  return { ...ids, lists: [...ids.lists, ...inherited] };
}
