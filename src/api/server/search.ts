import { type LocalTarget, relativeReference } from '../../fhir/local-reference.js';
import type { Bundle, BundleEntry } from '../../fhir/types.js';
import { groupBy } from '../../shared/collections.js';
import { fold } from '../../shared/text.js';
import { INDEXED_TYPES } from '../model.js';
import { cellsOf } from './cells.js';
import { Criteria } from './criteria.js';
import { definitions, parameterOf } from './definitions.js';
import type { Exchange } from './exchange.js';
import { outcome, quoted, Refusal, Unsupported } from './outcome.js';
import { fitting, PAGE_SIZE, sizeOf } from './page-size.js';
import { pageOf, RESULT_PARAMETERS, searchset } from './paging.js';
import { intersection } from './sets.js';
import type { Store } from './store.js';
import { shapeOf, subsetter } from './subset.js';
import { isTextParameter } from './text-search.js';

const MAX_PARAMETERS = 30;
const MAX_INCLUDED = 300;

/** An entry needs an address, and a random one would defeat the ETag. */
const OUTCOME_ID = '00000000-0000-4000-8000-000000000000';

type Order = (a: string, b: string) => number;

/** Resources without a value come last, in either direction. */
async function orderBy(store: Store, type: string, rule: string): Promise<Order> {
  const code = rule.replace(/^-/, '');
  const sign = code === rule ? 1 : -1;
  const kind = parameterOf(type, code)?.type;
  if (!kind || kind === 'composite') throw new Unsupported(`${type} cannot be sorted by ${quoted(code)}.`);
  const keys = new Map<string, string | number>();
  const compare = (a: string | number, b: string | number): number => sign * (a < b ? -1 : a > b ? 1 : 0);
  for (const {
    fields: [first = '', second = ''],
    ids,
  } of await cellsOf(store, type, code)) {
    const key = kind === 'date' || kind === 'quantity' ? Number(first) : fold(kind === 'token' ? second : first);
    if (key !== '') for (const id of ids) if (compare(key, keys.get(id) ?? key) <= 0) keys.set(id, key);
  }
  return (a, b) => Number(keys.has(b)) - Number(keys.has(a)) || compare(keys.get(a) ?? 0, keys.get(b) ?? 0);
}

interface Inclusion {
  source: string;
  code: string;
  target?: string;
  reverse: boolean;
  iterate: boolean;
}

function inclusionsOf(type: string, name: string, value: string): Inclusion[] {
  const reverse = name.startsWith('_rev');
  const [wanted = '', only = '*', target] = value.split(':');
  const sources = wanted !== '*' ? [wanted] : reverse ? INDEXED_TYPES : [type];
  const found = sources
    .filter((source) => INDEXED_TYPES.includes(source))
    .flatMap((source) =>
      Object.entries(definitions.parameters[source] ?? {})
        .filter(([code, { targets }]) => targets?.length && (only === '*' || only === code))
        .map(([code]) => ({ source, code, target, reverse, iterate: name.endsWith(':iterate') })),
    );
  if (!found.length && value !== '*')
    throw new Unsupported(`${quoted(value)} names no reference that ${name} can follow here.`);
  return found;
}

/** A reference to the current version is one to the resource, which is then given once. */
async function spellingOf({ reader }: Exchange, target: LocalTarget): Promise<string> {
  const [type = '', id = ''] = target.address.split('/');
  const isCurrent = !target.versionId || (await reader.current(type, id))?.meta?.versionId === target.versionId;
  return isCurrent ? target.address : relativeReference(target);
}

const isEarlierVersion = (address: string): boolean => address.includes('/_history/');

/** The addresses of the resources, or of their earlier versions, that the inclusions add to the matches. */
async function included(exchange: Exchange, matches: string[], inclusions: Inclusion[]): Promise<string[]> {
  const criteria = new Criteria(exchange.store, exchange.base);
  const seen = new Set(matches);
  for (
    let [fresh, rules] = [matches, inclusions];
    fresh.length && seen.size <= matches.length + MAX_INCLUDED;
    rules = rules.filter(({ iterate }) => iterate)
  ) {
    const byType = groupBy(fresh, (address) => address.split('/')[0]);
    const found: string[][] = [];
    for (const { source, code, target, reverse } of rules) {
      if (reverse)
        found.push(
          (await criteria.referringTo(source, code, new Set(target ? byType.get(target) : fresh))).map(
            (id) => `${source}/${id}`,
          ),
        );
      else {
        const targets = await criteria.targetsOf(
          source,
          code,
          new Set(byType.get(source)?.map((address) => address.slice(source.length + 1))),
        );
        const wanted = targets.filter(({ address }) => !target || address.startsWith(`${target}/`));
        found.push(await Promise.all(wanted.map((own) => spellingOf(exchange, own))));
      }
    }
    fresh = found.flat().filter((address) => !seen.has(address) && seen.add(address));
  }
  return [...seen].slice(matches.length);
}

/** What a search has found, before it is cut into pages. */
export interface Selection {
  /** `Type/id`, in order. */
  addresses: string[];
  inclusions: Inclusion[];
  used: URLSearchParams;
  warnings: string[];
}

export async function select(exchange: Exchange, type: string): Promise<Selection> {
  const { store, base, query } = exchange;
  if (query.size > MAX_PARAMETERS)
    throw new Refusal(400, 'too-costly', `A search may have at most ${MAX_PARAMETERS} parameters.`);
  const criteria = new Criteria(store, base);
  const [sets, orders, inclusions]: [Set<string>[], Order[], Inclusion[]] = [[], [], []];
  const texts: [name: string, value: string][] = [];
  const { used, warnings } = await exchange.eachParameter(async (name, value) => {
    if (name === '_sort')
      orders.push(...(await Promise.all([...new Set(value.split(','))].map((rule) => orderBy(store, type, rule)))));
    else if (/^_(rev)?include(:iterate)?$/.test(name)) inclusions.push(...inclusionsOf(type, name, value));
    else if (isTextParameter(type, name)) texts.push([name, value]);
    else if (!RESULT_PARAMETERS.includes(name)) sets.push(await criteria.find(type, name, value));
  });
  // These may have to read documents, so they come last and look only at what is left.
  for (const [name, value] of texts)
    sets.push(await criteria.texts.find(type, name, value, sets.length ? intersection(sets) : undefined));
  const ids = sets.length ? [...intersection(sets)].sort() : [...(await store.ids(type))];
  for (const order of orders.reverse()) ids.sort(order);
  return { addresses: ids.map((id) => `${type}/${id}`), inclusions, used, warnings };
}

/** A reference to a version that is not there includes nothing, like one to a missing resource. */
function ignoreAbsence(error: unknown): undefined {
  if (error instanceof Refusal && [404, 410].includes(error.status)) return undefined;
  throw error;
}

/** The page that the request asks for, of a search made at `url`. */
export async function answer(exchange: Exchange, url: string, selection: Selection): Promise<Bundle> {
  const { reader, base } = exchange;
  const { addresses, inclusions, used } = selection;
  const warnings = [...selection.warnings];
  const { items: matches, linkFor } = pageOf(addresses, url, used, String);
  const subset = subsetter(used);
  const shape = shapeOf(used);
  const entryOf = async (address: string, mode: 'match' | 'include'): Promise<BundleEntry[]> => {
    const [own = '', id = '', , versionId] = address.split('/');
    const isWhole = mode === 'include' && used.has('_elements');
    const isBrief = shape && !isWhole && !versionId;
    const found = await (versionId
      ? reader.vread(own, id, versionId).catch(ignoreAbsence)
      : isBrief
        ? reader.brief(own, id, shape, subset)
        : reader.current(own, id));
    const resource = found && !isBrief && !isWhole ? subset(found) : found;
    return resource ? [{ fullUrl: `${base}${own}/${id}`, resource, search: { mode } }] : [];
  };
  let kept = await fitting(matches, (address) => entryOf(address, 'match'));
  let more: string[];
  // A match comes with all that it includes, so it is the matches that give way.
  for (; ; kept = kept.slice(0, Math.ceil(kept.length / 2))) {
    more = await included(exchange, matches.slice(0, kept.length), inclusions);
    if (kept.length <= 1) break;
    const wanted = more.slice(0, MAX_INCLUDED);
    const added = await fitting(wanted, (address) => entryOf(address, 'include'));
    if (added.length === wanted.length && sizeOf([...kept, ...added].flat()) <= PAGE_SIZE) break;
  }
  if (more.length > MAX_INCLUDED)
    warnings.push(`Only ${MAX_INCLUDED} included resources are given. Ask for fewer matches with _count.`);
  // Only current versions are indexed.
  if (inclusions.some(({ iterate }) => iterate) && more.some(isEarlierVersion))
    warnings.push(':iterate does not go on from an earlier version of a resource.');
  const added = await Promise.all(more.slice(0, MAX_INCLUDED).map((address) => entryOf(address, 'include')));
  const entry = [...kept, ...added].flat();
  if (warnings.length)
    entry.push({
      fullUrl: `urn:uuid:${OUTCOME_ID}`,
      resource: outcome('warning', 'not-supported', warnings),
      search: { mode: 'outcome' },
    });
  return searchset(addresses.length, linkFor(kept.length), entry);
}

export const search = async (exchange: Exchange, type: string): Promise<Bundle> =>
  answer(exchange, exchange.base + type, await select(exchange, type));
