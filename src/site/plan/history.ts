import { predecessorsOf } from '../../catalogue/history.js';
import type { Lineage, Version } from '../../catalogue/model.js';
import { historyPath } from '../paths.js';
import type { DocumentView, HistoryEntry } from '../views.js';
import { documentLink, type Draft } from './draft.js';
import { documentNow } from './redirect.js';

export function comparisonPath(old: Version, current: Version): string {
  return `${current.permanentPath}since-${old.permanentPath?.split('/').at(-2)}/`;
}

function entryOf(draft: Draft, lineage: Lineage, version: Version): HistoryEntry {
  const links = predecessorsOf(lineage, version).map((old) => ({
    position: lineage.published.indexOf(old),
    type: version.parents.find((link) => link.version === old)?.type,
    comparison: comparisonPath(old, version),
  }));
  return {
    ...documentLink(draft, lineage, version),
    state: version.undone ? 'undone' : version.removed ? 'removed' : (version.state as HistoryEntry['state']),
    restored: version.restored,
    links,
  };
}

/** What a version's own page says of its history. */
export function historyLinks(
  draft: Draft,
  lineage: Lineage,
  version: Version,
): Pick<DocumentView, 'history' | 'changes'> {
  const [old] = predecessorsOf(lineage, version);
  const summary = old && draft.comparisons(old, version);
  const marked =
    version.state === 'current'
      ? summary?.changed.filter(({ status }) => status === 'changed' || status === 'added')
      : undefined;
  return {
    history: lineage.published.length > 1 ? historyPath(lineage.path) : undefined,
    changes: old && {
      path: comparisonPath(old, version),
      since: { version: old.version, date: old.date },
      sections: marked?.map(({ id }) => id) ?? [],
    },
  };
}

/** A history page for each document with several public versions, and a page for each comparison. */
export function planHistory(draft: Draft): void {
  for (const lineage of draft.catalogue.lineages.filter(({ published }) => published.length > 1)) {
    const { language, path, published } = lineage;
    const history = historyPath(path);
    draft.views.push({
      type: 'history',
      path: history,
      language,
      document: documentLink(draft, lineage),
      entries: published.map((version) => entryOf(draft, lineage, version)),
    });
    for (const current of published) {
      for (const old of predecessorsOf(lineage, current)) {
        draft.views.push({
          type: 'comparison',
          path: comparisonPath(old, current),
          language,
          history,
          currentPath: lineage.current && documentNow(draft, current).path,
          fictional: current.fictional,
          before: documentLink(draft, lineage, old),
          after: documentLink(draft, lineage, current),
          comparison: draft.comparisons(old, current)?.blob ?? '',
        });
      }
    }
  }
}
