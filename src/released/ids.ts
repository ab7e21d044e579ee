import type { FormerIds } from '../api/publish/former-ids.js';
import type { Catalogue } from '../catalogue/model.js';
import { isOriginTag, originIn, originTags } from '../epi/origin.js';
import { distinct, groupBy, preferring } from '../shared/collections.js';
import type { OldCatalogue } from './catalogue.js';
import { oldDocumentPath } from './documents.js';
import { digestOf, releasedKey, squeeze } from './helpers.js';
import type { OldDocument, OldVersion } from './model.js';

const shortId = (...identity: unknown[]): string => digestOf(...identity).slice(0, 16);

function idGiver(): (usual: unknown[], unique: unknown[]) => string {
  const taken = new Set<string>();
  return (usual, unique) => {
    let id = shortId(...usual);
    while (taken.has(id)) id = shortId(id, ...unique);
    taken.add(id);
    return id;
  };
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

export function releasedIds({ documents, lists }: OldCatalogue, catalogue: Catalogue): FormerIds {
  const ids: FormerIds = { versions: new Map(), lists: [] };
  const references = new Map<OldDocument, string>();
  const giveId = idGiver();
  for (const document of documents) {
    const { published, latest, path, isOffered } = document;
    const [first = latest] = published;
    const id = giveId([oldDocumentPath(first)], [path]);
    const rightful = preferring(published, ({ mistagged }) => !mistagged);
    const heir = rightful.find(({ now, name }) => now.path && name === rightful[0]?.name);
    for (const version of published) {
      const key = shortId(version.permanentPath);
      const versionId = versionIdOf(version, key);
      ids.versions.set(version.now, {
        id,
        key,
        versionId,
        wasCurrent: isOffered && version === latest,
        isHeir: version === heir,
      });
      references.set(document, isOffered ? `Bundle/${id}` : `Bundle/${id}/_history/${versionId}`);
    }
  }

  const today = catalogue.lists.map(({ list }) => list);
  const inUse = new Set(today);
  const byIdentifier = groupBy(today, ({ identifier, fingerprint }) => identifier ?? fingerprint);
  const referencesTo = (named: OldDocument[]): string[] => named.flatMap((own) => references.get(own) ?? []);
  const inherited: FormerIds['lists'] = [];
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
