import type { Lineage, Medicine } from '../../catalogue/model.js';
import { distinctBy, groupBy } from '../../shared/collections.js';
import { homePath, indexPath, tabletsPath } from '../paths.js';
import type { IndexEntry, IndexName } from '../views.js';
import { planIndex } from './indexes.js';
import { planListing } from './listing.js';
import { medicineEntry, offeredIn } from './medicines.js';
import type { Planning } from './planning.js';
import { atcGroupOf, type Topic, TOPIC_INDEXES, topicPath, topicsOf } from './topics.js';

interface Row {
  medicine: Medicine;
  lineages: Lineage[];
  entry: IndexEntry;
}

function rowsOf(planning: Planning, language: string, only?: string): Row[] {
  return planning.catalogue.medicines.flatMap((medicine) => {
    const lineages = offeredIn(medicine.lineages, only);
    return lineages.length
      ? [{ medicine, lineages, entry: medicineEntry(planning, medicine, language, lineages) }]
      : [];
  });
}

/** Plans the indexes of substances, ATC groups and companies, and names those that have entries. */
function planTopics(planning: Planning, language: string, rows: Row[]): IndexName[] {
  return TOPIC_INDEXES.filter((index) => {
    const uses = rows.flatMap(({ medicine, lineages, entry }) =>
      topicsOf(index, medicine, lineages).map((topic) => ({ topic, entry })),
    );
    const pathOf = (topic: Topic): string => topicPath(language, index, topic);
    for (const [path, group] of groupBy(uses, ({ topic }) => pathOf(topic))) {
      const { key = '', text = '' } = group[0]?.topic ?? {};
      const members = group.map(({ topic, entry }) => (index === 'atc' ? { ...entry, heading: topic.key } : entry));
      planIndex(
        planning,
        { index, path, language, subject: { text: index === 'atc' ? atcGroupOf(key) : text, language } },
        members,
      );
    }
    const entries = distinctBy(uses, ({ topic }) => topic.key).map(({ topic }): IndexEntry => ({
      text: topic.text,
      language,
      path: pathOf(topic),
      documents: [],
    }));
    if (entries.length) planIndex(planning, { index, path: indexPath(language, index), language }, entries);
    return entries.length > 0;
  });
}

/** The front page lists every medicine; each language's home page and indexes list those that it has. */
export function planBrowsing(planning: Planning): void {
  const fictional = planning.catalogue.lineages.some(({ latest }) => latest.fictional);
  const alternates = planning.languages.map((language) => ({ language, path: homePath(language) }));
  const planned = new Set(planning.views.map(({ path }) => path));
  for (const language of planning.languages) {
    const rows = rowsOf(planning, language, language);
    const indexes = [
      ...planTopics(planning, language, rows),
      ...(planned.has(indexPath(language, 'collections')) ? (['collections'] as const) : []),
    ];
    const entries = rows.map(({ entry }) => entry);
    const path = indexPath(language, 'medicines');
    const medicines = planIndex(planning, { index: 'medicines', path, language }, entries);
    const home = {
      type: 'home' as const,
      language,
      fictional,
      indexes,
      tablets: planned.has(tabletsPath(language)),
      medicines,
    };
    planning.views.push({ ...home, path: homePath(language), alternates });
    if (language !== planning.mainLanguage) continue;
    const all =
      planning.languages.length > 1
        ? planListing(
            rowsOf(planning, language).map(({ entry }) => entry),
            language,
            'medicines/',
          )
        : undefined;
    planning.views.push({ ...home, path: '', medicines: all?.front ?? home.medicines });
    for (const [pagePath, listing] of all?.pages ?? [])
      planning.views.push({ type: 'index', index: 'medicines', path: pagePath, language, listing });
  }
}
