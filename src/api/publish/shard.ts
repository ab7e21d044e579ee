import { originTags } from '../../epi/origin.js';
import { conform } from '../../fhir/conform.js';
import { spanOf } from '../../fhir/dates.js';
import { parseOwnJson } from '../../fhir/json.js';
import { stringifyJson } from '../../fhir/numbers.js';
import type { List } from '../../fhir/types.js';
import { indexedTerms } from '../../search/document-terms.js';
import { cached } from '../../shared/collections.js';
import { INDEXED_TYPES, indexFileOf, isStoredType } from '../model.js';
import type { ServedBundle, ServedList } from './served.js';
import { headOf } from './stored.js';
import { Table } from './table.js';
import { type DocumentValues, line, OWN_BUNDLE, textValuesOf, type Values, valuesOf } from './values.js';

export type ShardMember = ServedBundle | ServedList;

const CURRENT = originTags({ state: 'current' }).map(({ system, code }) => line([system, code, '']));

/** The List with entries for published documents only. Its narrative goes when an entry does, as it may describe it. */
function publishedList({ id, meta, stored, entries, more }: ServedList, read: (blob: string) => string): List {
  const list = parseOwnJson(headOf('List', id, meta) + read(stored.blob)) as List;
  const entry = [
    ...(list.entry ?? []).flatMap((own, position) =>
      (entries[position] ?? []).map((reference) => ({ ...own, item: { ...own.item, reference, type: 'Bundle' } })),
    ),
    ...more.map((reference) => ({ item: { reference, type: 'Bundle' } })),
  ];
  const isWhole = entries.every((references) => references.length);
  return conform({ ...list, text: isWhole ? list.text : undefined, entry }, () => undefined) as List;
}

export interface BuiltPiece {
  /** Each an `IndexPiece` as JSON, by the name of its file within the shard's folder. */
  indexes: Map<string, string>;
  /** By path. */
  lists: Map<string, string>;
  types: string[];
}

/** The search index of some current Bundles and Lists, and those Lists as they are served. */
export function buildApiPiece(members: ShardMember[], read: (blob: string) => string): BuiltPiece {
  const tables = new Map<string, Table>();
  const lists = new Map<string, string>();
  for (const member of members) {
    const span = spanOf(member.meta.lastUpdated);
    const tags = (member.meta.tag ?? []).map(({ system, code, display }) => line([system, code, display]));
    const addRow = (type: string, id: string, values: Values): Table => {
      const table = cached(tables, type, () => new Table());
      table.ids.push(id);
      for (const name in values) table.add(name, values[name] ?? []);
      table.add('_lastUpdated', span ? [line(span)] : []);
      table.add('_tag', isStoredType(type) ? tags : CURRENT);
      return table;
    };
    if (member.type === 'List') {
      const list = publishedList(member, read);
      lists.set(member.path, stringifyJson(list));
      for (const id of member.aliases) lists.set(`List/${id}`, stringifyJson({ ...list, id }));
      addRow('List', member.id, { ...valuesOf(list), ...textValuesOf(list) });
      continue;
    }
    const resources = JSON.parse(
      read(member.stored.searchValues).replaceAll(JSON.stringify(OWN_BUNDLE).slice(1, -1), member.id),
    ) as DocumentValues;
    for (const { type, id, values } of resources) {
      const table = addRow(type, id, values);
      if (type === 'Composition') table.add('_text', indexedTerms(read(member.stored.terms)));
    }
  }
  const indexes = [...tables]
    .filter(([type]) => INDEXED_TYPES.includes(type))
    .flatMap(([type, table]): [string, string][] => [
      [indexFileOf(type, ''), JSON.stringify(table.piece(false))],
      [indexFileOf(type, '_text'), JSON.stringify(table.piece(true))],
    ]);
  return { indexes: new Map(indexes), lists, types: [...tables.keys()].sort() };
}
