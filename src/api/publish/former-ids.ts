// Ids that an earlier release gave out, and that clients may have stored.
import type { FormerList, FormerVersion } from '../../catalogue/memory.js';
import type { Catalogue, SourceList, Version } from '../../catalogue/model.js';
import { groupBy, preferring } from '../../shared/collections.js';
import { nameKey } from '../../shared/text.js';
import { shortId } from './ids.js';

export interface FormerIds {
  versions: Map<Version, FormerVersion>;
  /** Each List id, with the List that now stands for it. A List's own id comes before those that it inherits. */
  lists: { id: string; now?: SourceList }[];
  /** An address as that release wrote it, for an id that it made from one. */
  formerPath?: (path: string) => string;
}

/** What a List's usual id is made from. It lasts through edits. */
export const listIdentity = ({ identifier, type, name, title }: SourceList): unknown[] => [
  identifier,
  type,
  nameKey(name ?? title ?? ''),
];

const usualId = (list: SourceList): string => shortId(...listIdentity(list));

/** For the archive. A List that only ever had its usual id needs no entry. */
export function listsToRecord({ lists }: FormerIds): Record<string, FormerList> {
  const known = lists.flatMap(({ id, now }) => (now ? { id, usual: usualId(now), fingerprint: now.fingerprint } : []));
  const unusual = [...groupBy(known, ({ usual }) => usual).values()].filter((same) =>
    same.some(({ id, usual }) => id !== usual),
  );
  return Object.fromEntries(unusual.flat().map(({ id, ...list }) => [`List/${id}`, list]));
}

export function recordedIds({ versions, lists, memory }: Catalogue): FormerIds {
  const byUsualId = groupBy(memory?.formerLists.size ? lists.map(({ list }) => list) : [], usualId);
  return {
    versions: new Map(
      versions.flatMap((version) => (version.recorded?.former ? [[version, version.recorded.former]] : [])),
    ),
    lists: [...(memory?.formerLists ?? [])].map(([path, { usual, fingerprint }]) => {
      const [now] = preferring(byUsualId.get(usual) ?? [], (list) => list.fingerprint === fingerprint);
      return { id: path.slice('List/'.length), now };
    }),
  };
}
