// The holdings as the shared read handler sees them: the same indexes as a build's, made in memory when asked for.
import { type HistoryRow, INDEXED_TYPES, type Manifest, MANIFEST_PATH } from '../../api/model.js';
import { joinPieces, Table } from '../../api/publish/table.js';
import { type Cell, Store } from '../../api/server/store.js';
import { stringifyJson } from '../../fhir/numbers.js';
import { changed } from '../../project/content/ledger.js';
import { cached, distinct, once, sortBy } from '../../shared/collections.js';
import { toolVersion } from '../../shared/generated.js';
import { addressOf, type Held, type Holdings, resourceOf } from './holdings.js';
import { keyOf, type Row, rowsOf } from './rows.js';

export const WRITTEN_TYPES = INDEXED_TYPES;

/** What has been worked out from some holdings, and stays true for as long as a write does not touch it. */
interface Memo {
  /** Lasts until a Bundle is written, since that may hold resources of any type. */
  common: Map<string, unknown>;
  /** Takes its place for each type that has been written since. */
  byType: ReadonlyMap<string, Map<string, unknown>>;
}

const memos = new WeakMap<Holdings, Memo>();
const memoOf = (holdings: Holdings): Memo => cached(memos, holdings, () => ({ common: new Map(), byType: new Map() }));

/** The holdings after one change. They share the indexes of the types that it leaves alone. */
export function withChange(holdings: Holdings, held: Held): Holdings {
  const address = addressOf(held);
  const next = new Map(holdings).set(address, changed(holdings.get(address) ?? [], held));
  const { common, byType } = memoOf(holdings);
  if (held.type !== 'Bundle') memos.set(next, { common, byType: new Map(byType).set(held.type, new Map()) });
  return next;
}

const rowsIn = (holdings: Holdings, types: string[]): Row[] =>
  [...holdings.values()].flatMap((versions) => {
    const latest = versions.at(-1);
    return latest?.text && types.includes(latest.type) ? rowsOf(latest) : [];
  });

/** A store that has the index of one type, and nothing else. */
function indexOf(holdings: Holdings, type: string): Store {
  const table = once(() => {
    const own = new Table();
    for (const { type: kind, id, values } of rowsIn(holdings, [type, 'Bundle'])) {
      if (kind !== type) continue;
      own.ids.push(id);
      for (const name in values) own.add(name, values[name] ?? []);
    }
    return own;
  });
  return new Store(
    async (path) => joinPieces([table().piece(path.endsWith('.words.json'))]),
    new Map([[MANIFEST_PATH, { shards: [{ path: 'index/', types: [type] }] }]]),
  );
}

function textAt(holdings: Holdings, path: string): string | undefined {
  const [type, id, version] = path.split('/');
  const versions = holdings.get(`${type}/${id}`);
  const held = version ? versions?.find((own) => String(own.version) === version) : versions?.at(-1);
  return held?.text && stringifyJson(resourceOf(held));
}

class LiveStore extends Store {
  constructor(private readonly holdings: Holdings) {
    super(async (path) => textAt(holdings, path), new Map());
  }

  private remembered<T>(type: string, name: string, make: () => T): T {
    const { common, byType } = memoOf(this.holdings);
    return cached(byType.get(type) ?? common, `${type} ${name}`, make) as T;
  }

  private index(type: string): Store {
    return this.remembered(type, 'index', () => indexOf(this.holdings, type));
  }

  private bundles(): Map<string, string> {
    return this.remembered(
      'Bundle',
      'keys',
      () =>
        new Map(
          [...this.holdings.values()].flatMap(([first]) =>
            first?.type === 'Bundle' ? [[keyOf(first.id), first.id]] : [],
          ),
        ),
    );
  }

  /** Only a file or a Bundle can bring a type that cannot be written. */
  private types(): string[] {
    return this.remembered('Bundle', 'types', () =>
      distinct([
        ...WRITTEN_TYPES,
        ...[...this.holdings.values()].map(([first]) => first?.type),
        ...rowsIn(this.holdings, ['Bundle']).map(({ type }) => type),
      ]),
    );
  }

  private readonly about = once((): Manifest => ({
    title: 'epi-catalogue authoring server',
    version: toolVersion(),
    date: new Date().toISOString(),
    shards: [{ path: 'index/', types: this.types() }],
    history: '',
  }));

  private readonly versions = once(() =>
    sortBy([...this.holdings.values()].flat(), ({ lastUpdated }) => lastUpdated)
      .filter(({ action }) => action !== 'expunge')
      .map((held): HistoryRow => ({
        type: held.type,
        id: held.id,
        versionId: String(held.version),
        lastUpdated: held.lastUpdated,
        path: `${addressOf(held)}/${held.version}`,
        first: held.action === 'create',
        deleted: held.action === 'delete',
      })),
  );

  override async manifest(): Promise<Manifest> {
    return this.about();
  }

  override async history(): Promise<HistoryRow[]> {
    return this.versions();
  }

  override ids(type: string): Promise<string[]> {
    return this.index(type).ids(type);
  }

  override column(type: string, name: string): Promise<Cell[]> {
    return this.index(type).column(type, name);
  }

  override withWord(type: string, name: string, word: string, isPrefix: boolean): Promise<string[]> {
    return this.index(type).withWord(type, name, word, isPrefix);
  }

  override holderOf(type: string, id: string): [string, string] {
    const isInside = type !== 'Bundle' && !this.holdings.has(`${type}/${id}`);
    const key = /^[0-9a-f]{16}(?=-|$)/.exec(id)?.[0];
    const bundle = isInside && key && this.bundles().get(key);
    return bundle ? ['Bundle', bundle] : [type, id];
  }

  override keyOf(bundleId: string): string {
    return keyOf(bundleId);
  }

  override currentPath(type: string, id: string): string {
    return `${type}/${id}`;
  }
}

const stores = new WeakMap<Holdings, Store>();

export const storeOver = (holdings: Holdings): Store => cached(stores, holdings, () => new LiveStore(holdings));
