import { predecessorsOf } from '../../catalogue/history.js';
import type { Lineage, Version } from '../../catalogue/model.js';
import { historyPath } from '../paths.js';
import type { DocumentView, HistoryEntry } from '../views.js';
import { documentLink, type Planning } from './planning.js';
import { documentNow } from './redirect.js';

export function comparisonPath(old: Version, current: Version): string {
  return `${current.permanentPath}since-${old.permanentPath?.split('/').at(-2)}/`;
}

function entryOf(planning: Planning, lineage: Lineage, version: Version): HistoryEntry {
  const links = predecessorsOf(lineage, version).map((old) => ({
    position: lineage.published.indexOf(old),
    type: version.parents.find((link) => link.version === old)?.type,
    comparison: comparisonPath(old, version),
  }));
  return {
    ...documentLink(planning, lineage, version),
    state: version.undone ? 'undone' : version.removed ? 'removed' : (version.state as HistoryEntry['state']),
    restored: version.restored,
    links,
  };
}

/** What a version's own page says of its history. */
export function historyLinks(
  planning: Planning,
  lineage: Lineage,
  version: Version,
): Pick<DocumentView, 'history' | 'changes'> {
  const [old] = predecessorsOf(lineage, version);
  const summary = old && planning.comparisons(old, version);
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
export function planHistory(planning: Planning): void {
  for (const lineage of planning.catalogue.lineages.filter(({ published }) => published.length > 1)) {
    const { language, path, published } = lineage;
    const history = historyPath(path);
    planning.views.push({
      type: 'history',
      path: history,
      language,
      document: documentLink(planning, lineage),
      entries: published.map((version) => entryOf(planning, lineage, version)),
    });
    for (const current of published) {
      for (const old of predecessorsOf(lineage, current)) {
        planning.views.push({
          type: 'comparison',
          path: comparisonPath(old, current),
          language,
          history,
          currentPath: lineage.current && documentNow(planning, current).path,
          fictional: current.fictional,
          before: documentLink(planning, lineage, old),
          after: documentLink(planning, lineage, current),
          comparison: planning.comparisons(old, current)?.blob ?? '',
        });
      }
    }
  }
}
