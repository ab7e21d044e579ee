import { identifierNames } from '../epi/identity.js';
import type { ListEntry } from '../epi/model.js';
import { cached, compareText, distinct, distinctBy, groupBy, indexBy, preferring } from '../shared/collections.js';
import { isSameLanguage } from '../shared/languages.js';
import { shorten } from '../shared/text.js';
import { brandOf } from './identity/evidence.js';
import { latestLists } from './list-versions.js';
import type { Lineage, ResolvedList, SourceList, Version, Warn } from './model.js';

const namesOf = (version: Version): string[] => [...version.aliases, ...identifierNames(version.identifier)];

/** Finds the documents that each List means, and keeps the latest version of each List. */
export function resolveLists(
  lists: SourceList[],
  lineages: Lineage[],
  versions: Version[],
  warn: Warn,
): ResolvedList[] {
  const byName = indexBy(lineages, (lineage) => lineage.versions.flatMap(namesOf));
  const knownNames = new Set(versions.flatMap(namesOf));
  const draftsByName = indexBy(
    versions.filter(({ state }) => state === 'withheld'),
    namesOf,
  );
  const lineageByFingerprint = new Map(
    lineages.flatMap((lineage) => lineage.versions.map(({ fingerprint }) => [fingerprint, lineage] as const)),
  );
  const versionsByFile = groupBy(
    versions.filter(({ archived }) => !archived),
    ({ file }) => file,
  );
  const listsByFile = groupBy(lists, ({ file }) => file);
  const envelopes = new Map<SourceList, boolean>();
  const inFile = (file: string): Lineage[] =>
    distinct(versionsByFile.get(file)?.map(({ fingerprint }) => lineageByFingerprint.get(fingerprint)) ?? []);

  /** An agency's envelope holds one List, with placeholders for references, and that List's documents. */
  function coversEnvelope(list: SourceList): boolean {
    const { file, entries } = list;
    return cached(
      envelopes,
      list,
      () =>
        listsByFile.get(file)?.length === 1 &&
        entries.every(({ deleted, targets }) => !deleted && !targets.some((target) => knownNames.has(target))) &&
        distinct(inFile(file).map(({ latest }) => brandOf(latest.name))).length <= 1,
    );
  }

  /** With more entries than the envelope has documents, something is missing after all. */
  const hasOnlyPlaceholders = (list: SourceList): boolean =>
    coversEnvelope(list) && (versionsByFile.get(list.file)?.length ?? 0) >= Math.max(1, list.entries.length);

  function resolveEntry(list: SourceList, entry: ListEntry, complain: Warn): Lineage[] {
    const place = { file: list.file, line: entry.line };
    const name = `"${shorten(entry.label ?? entry.targets[0] ?? '', 100)}"`;
    const [first = [], ...others] = distinct(entry.targets.map((target) => byName.get(target)));
    // A reference may single out one of the documents that share an identifier.
    let found = others.reduce((kept, named) => preferring(kept, (lineage) => named.includes(lineage)), first);
    if (found.length > 1) {
      const neighbours = inFile(list.file);
      found = preferring(found, ({ latest }) => !latest.undone);
      found = preferring(found, (lineage) => neighbours.includes(lineage));
      found = preferring(found, ({ latest }) =>
        [list.name, entry.label].some((text) => brandOf(text) === brandOf(latest.name)),
      );
      found = preferring(found, ({ language }) => isSameLanguage(language, entry.language ?? ''));
      found = preferring(found, ({ kind }) => kind === entry.kind);
    }
    // Translations and kinds may share an identifier. Two documents of one language and kind are a real choice.
    if (distinctBy(found, ({ language, kind }) => `${language} ${kind}`).length < found.length) {
      complain(
        place,
        'publish-list-ambiguous',
        `The entry ${name} fits ${found.length} different documents, so it is left out.`,
        'Give each document its own Bundle.identifier.',
      );
      return [];
    }
    const isUnknown = !found.length && !entry.deleted && !entry.targets.some((target) => knownNames.has(target));
    if (isUnknown && !hasOnlyPlaceholders(list)) {
      complain(
        place,
        'publish-list-dangling',
        `The entry ${name} names no document in the content folder.`,
        'Add the document, or set item.identifier to its Bundle.identifier.',
      );
    }
    const contradicted = found.find(({ language }) => entry.language && !isSameLanguage(language, entry.language));
    if (contradicted) {
      complain(
        place,
        'publish-list-language',
        `The entry ${name} says "${entry.language}", but its document is in "${contradicted.language}", which is used.`,
        'Correct the language of the entry or of the document.',
      );
    }
    return found;
  }

  function resolve(list: SourceList, complain: Warn): ResolvedList {
    const entries = list.entries.map((entry) => ({ entry, found: resolveEntry(list, entry, complain) }));
    const named = (deleted: boolean): Lineage[] =>
      distinct(entries.filter(({ entry }) => entry.deleted === deleted).flatMap(({ found }) => found));
    const neighbours = coversEnvelope(list) ? inFile(list.file) : [];
    const members = neighbours.length ? neighbours : named(false);
    const flags = new Map(
      entries.flatMap(({ entry, found }) => found.map((lineage) => [lineage, entry.flags] as const)),
    );
    return {
      list,
      members,
      dropped: [],
      awaits: [],
      earlier: [],
      flags,
      found: entries.map(({ found }) => found),
      deleted: named(true).filter((lineage) => !members.includes(lineage)),
    };
  }

  const resolved = lists
    .toSorted((a, b) => compareText(a.fingerprint, b.fingerprint) || compareText(a.file, b.file))
    .map((list) => resolve(list, () => undefined));
  const once = distinctBy(resolved, ({ list, members }) =>
    [list.fingerprint, ...members.map(({ path }) => path)].join(),
  );
  // Only Lists in use are worth findings, so those are resolved again, aloud.
  return latestLists(
    once.filter(({ list }) => list.status !== 'entered-in-error'),
    ({ targets }) => targets.flatMap((target) => draftsByName.get(target) ?? []),
    hasOnlyPlaceholders,
    warn,
  ).map(({ list, dropped, awaits, earlier }) => ({ ...resolve(list, warn), dropped, awaits, earlier }));
}
