import { spanOf } from '../../fhir/dates.js';
import type { Bundle, BundleEntry } from '../../fhir/types.js';
import { groupBy } from '../../shared/collections.js';
import { Contents } from '../contents.js';
import { type HistoryRow, isStoredType } from '../model.js';
import type { Exchange } from './exchange.js';
import { badValue, outcome, quoted, Refusal, Unsupported } from './outcome.js';
import { fitting } from './page-size.js';
import { type Page, pageOf, RESULT_PARAMETERS } from './paging.js';
import { subsetter } from './subset.js';

/** An edge host allows a request about fifty fetches. */
const MAX_OPENED = 40;

type Versions = Omit<Page<HistoryRow>, 'link'> & { total?: number };

const timeOf = ({ lastUpdated }: HistoryRow): number => Date.parse(lastUpdated ?? '') || 0;
const keyOf = ({ type, id, versionId }: HistoryRow): string => `${type}/${id}/${versionId}`;
const isInDocuments = (type: string, id: string): boolean => Boolean(type) && !id && !isStoredType(type);

/** Newest first. For a type that lives inside documents, these are the documents' versions. */
async function rowsOf({ store, reader }: Exchange, type: string, id: string): Promise<HistoryRow[]> {
  if (!id) {
    const types = isInDocuments(type, id) ? [type, 'Bundle'] : [type];
    const rows = (await store.history()).filter((row) => !row.alias && (!type || types.includes(row.type))).reverse();
    return rows.sort((a, b) => timeOf(b) - timeOf(a));
  }
  const holders = await reader.versions(type, id);
  const present = await Promise.all(holders.map(({ path }) => reader.at(path, type, id)));
  const rows = holders.filter((row, index) => present[index] ?? (row.deleted && row.type === type));
  if (!rows.length) throw new Refusal(404, 'not-found', `There is no ${type}/${id}.`);
  return rows.map((row, index) => ({
    ...row,
    type,
    id,
    first: row.type === type ? row.first : index === rows.length - 1,
  }));
}

/** The versions that were the latest at some time in the span. */
function inForce(newestFirst: HistoryRow[], [start, end]: [number, number]): Set<HistoryRow> {
  return new Set(
    [...groupBy(newestFirst, ({ type, id }) => `${type}/${id}`).values()].flatMap((versions) =>
      versions.filter((row, index) => {
        const next = versions[index - 1];
        return timeOf(row) <= end && (!next || timeOf(next) > start);
      }),
    ),
  );
}

async function rowsInside({ reader, store }: Exchange, holder: HistoryRow, type: string): Promise<HistoryRow[]> {
  if (holder.type === type) return [holder];
  const bundle = await reader.at(holder.path, holder.type, holder.id);
  if (bundle?.resourceType !== 'Bundle') return [];
  return [...new Contents(bundle, store.keyOf(holder.id)).ids].flatMap(([{ resourceType }, id]) =>
    resourceType === type ? [{ ...holder, type, id }] : [],
  );
}

/** No index lists what earlier versions hold, so a page opens a few, and `_cursor` says at which the next one starts. */
async function pageInside(
  exchange: Exchange,
  holders: HistoryRow[],
  type: string,
  used: URLSearchParams,
): Promise<Versions> {
  const address = `${exchange.base}${type}/_history`;
  const cursor = used.get('_cursor') ?? '0';
  if (!/^\d{1,9}$/.test(cursor)) throw badValue('_cursor', cursor, 'the one in a "next" link');
  const end = Number(cursor) + MAX_OPENED;
  const opened = holders.slice(Number(cursor), end);
  const rows = (await Promise.all(opened.map((holder) => rowsInside(exchange, holder, type)))).flat();
  const page = pageOf(rows, address, used, keyOf);
  if (opened.length === holders.length) return { ...page, total: rows.length };
  const linkFor = (kept: number): Bundle['link'] => {
    const link = page.linkFor(kept)?.filter(({ relation }) => relation === 'self' || relation === 'next') ?? [];
    if (link.length === 1 && end < holders.length) {
      const query = new URLSearchParams(used);
      query.delete('_offset');
      query.delete('_snapshot');
      query.set('_cursor', String(end));
      link.push({ relation: 'next', url: `${address}?${query}` });
    }
    return link;
  };
  return { items: page.items, linkFor };
}

/** The public versions of one resource, of a type or of the whole server. */
export async function history(exchange: Exchange, type = '', id = ''): Promise<Bundle> {
  const { reader, base } = exchange;
  const all = await rowsOf(exchange, type, id);
  let rows = all;
  const { used, warnings } = await exchange.eachParameter((name, value) => {
    if (RESULT_PARAMETERS.includes(name) || (name === '_cursor' && isInDocuments(type, id))) return;
    if (name === '_sort') {
      if (['_lastUpdated', '-_lastUpdated', 'none'].includes(value)) return;
      throw badValue(name, value, '_lastUpdated, -_lastUpdated or none');
    }
    if (name !== '_since' && name !== '_at') throw new Unsupported(`History has no parameter ${quoted(name)} here.`);
    const span = spanOf(value.replace(' ', '+'));
    if (!span) throw badValue(name, value, 'a date, or an instant such as 2025-03-01T09:00:00Z');
    const current = name === '_at' ? inForce(all, span) : undefined;
    rows = rows.filter((row) => current?.has(row) ?? timeOf(row) >= span[0]);
  });
  if (used.get('_sort') === '_lastUpdated') rows = [...rows].reverse();
  const { items, linkFor, total }: Versions = isInDocuments(type, id)
    ? await pageInside(exchange, rows, type, used)
    : { ...pageOf(rows, base + [type, id, '_history'].filter(Boolean).join('/'), used, keyOf), total: rows.length };
  const subset = subsetter(used);
  const entry = (
    await fitting(items, async (row): Promise<BundleEntry[]> => {
      const resource = await reader.at(row.path, row.type, row.id);
      const address = `${row.type}/${row.id}`;
      return [
        {
          fullUrl: base + address,
          resource: resource && subset(resource),
          request: row.first
            ? { method: 'POST', url: row.type }
            : { method: row.deleted ? 'DELETE' : 'PUT', url: address },
          response: {
            status: row.first ? '201 Created' : '200 OK',
            etag: `W/"${row.versionId}"`,
            lastModified: row.lastUpdated,
          },
        },
      ];
    })
  ).flat();
  return {
    resourceType: 'Bundle',
    type: 'history',
    total,
    link: linkFor(entry.length),
    entry: entry.length ? entry : undefined,
    issues: warnings.length ? outcome('warning', 'not-supported', warnings) : undefined,
  };
}
