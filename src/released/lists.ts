import type { SourceList } from '../catalogue/model.js';
import type { ListEntry } from '../epi/model.js';
import { compareText, distinct, distinctBy, groupBy, indexBy, preferring } from '../shared/collections.js';
import {
  compareDates,
  compareNaturally,
  identifierNames,
  isSameLanguage,
  releasedKey,
  releasedWords,
} from './helpers.js';
import type { OldDocument, OldList, OldVersion } from './model.js';

export const brandOf = (name: string | undefined): string => releasedWords(name ?? '')[0] ?? '';
export const slotOf = ({ language, kind }: OldDocument): string => `${language} ${kind}`;

const namesOf = ({ aliases, identifier }: OldVersion): string[] => [...aliases, ...identifierNames(identifier)];

function latestOf(group: OldList[]): OldList[] {
  const subjectOf = ({ list, name }: OldList): string | undefined =>
    (list.type === 'medicinal-product' ? name : list.title) && releasedKey(name ?? list.title ?? '');
  const isNewer = (a: SourceList, b: SourceList): boolean =>
    ((a.version && b.version ? compareNaturally(a.version, b.version) : 0) ||
      compareDates(a.date ?? '', b.date ?? '')) > 0;
  const replaced = new Set(
    [...groupBy(group, subjectOf)].flatMap(([subject, same]) =>
      subject ? same.filter((own) => same.some(({ list }) => isNewer(list, own.list))) : [],
    ),
  );
  return group.filter((own) => !replaced.has(own));
}

export function oldLists(lists: SourceList[], documents: OldDocument[], versions: OldVersion[]): OldList[] {
  const byName = indexBy(documents, (document) => document.versions.flatMap(namesOf));
  const byFingerprint = indexBy(documents, (document) => document.versions.map(({ fingerprint }) => fingerprint));
  const known = new Set(versions.flatMap(namesOf));
  const versionsByFile = groupBy(versions, ({ file }) => file);
  const listsByFile = groupBy(lists, ({ file }) => file);

  function resolve(list: SourceList): OldList {
    const { releasedName: name, entries, file } = list;
    const neighbours = distinct(
      versionsByFile.get(file)?.flatMap(({ fingerprint }) => byFingerprint.get(fingerprint) ?? []) ?? [],
    );
    const found = entries.map((entry: ListEntry) => {
      const [first = [], ...others] = distinct(entry.targets.map((target) => byName.get(target)));
      const preferences: ((document: OldDocument) => boolean)[] = [
        ...others.map((named) => (document: OldDocument) => named.includes(document)),
        (document) => neighbours.includes(document),
        ({ latest }) => [name, entry.label].some((text) => brandOf(text) === brandOf(latest.name)),
        ({ language }) => isSameLanguage(language, entry.language ?? ''),
        ({ kind }) => kind === entry.kind,
      ];
      const best = preferences.reduce((kept, passes) => preferring(kept, passes), first);
      return distinctBy(best, slotOf).length < best.length ? [] : best;
    });
    const named = (deleted: boolean): OldDocument[] =>
      distinct(found.filter((_, index) => entries[index]?.deleted === deleted).flat());
    const coversEnvelope =
      listsByFile.get(file)?.length === 1 &&
      entries.every(({ deleted, targets }) => !deleted && !targets.some((target) => known.has(target))) &&
      distinct(neighbours.map(({ latest }) => brandOf(latest.name))).length <= 1;
    const members = coversEnvelope && neighbours.length ? neighbours : named(false);
    return { list, name, members, found, deleted: named(true).filter((document) => !members.includes(document)) };
  }

  const resolved = distinctBy(
    lists.toSorted((a, b) => compareText(a.fingerprint, b.fingerprint) || compareText(a.file, b.file)).map(resolve),
    ({ list, members }) => [list.fingerprint, ...members.map(({ path }) => path)].join(),
  ).filter(({ list }) => list.status !== 'entered-in-error');
  const kept = [...groupBy(resolved, (own) => own.list.identifier ?? own).values()].flatMap(latestOf);
  const inForce = kept.filter(({ list }) => list.type === 'medicinal-product' && list.status === 'current');
  const offered = new Set(inForce.flatMap(({ members }) => members));
  for (const document of inForce.flatMap(({ deleted }) => deleted)) document.isOffered &&= offered.has(document);
  return kept;
}
