// The holdings as the shared read handler sees them: the same indexes as a build's, made in memory when asked for.
import { type HistoryRow, type Manifest, SEARCHED_TYPES } from '../../api/model.js';
import { joinPieces, Table } from '../../api/publish/table.js';
import { Store } from '../../api/server/store.js';
import { stringifyJson } from '../../fhir/numbers.js';
import { cached, distinct, once, sortBy } from '../../shared/collections.js';
import { toolVersion } from '../../shared/generated.js';
import { addressOf, type Held, type Holdings, resourceOf } from './holdings.js';
import { keyOf, type Row, rowsOf } from './rows.js';

const DEFINITION_TYPES = ['CodeSystem', 'ValueSet', 'SearchParameter', 'OperationDefinition', 'ImplementationGuide'];
export const WRITTEN_TYPES = [...SEARCHED_TYPES, ...DEFINITION_TYPES];

const currentIn = (holdings: Holdings): Held[] =>
  [...holdings.values()].flatMap((versions) => versions.slice(-1)).filter(({ text }) => text);

const INDEX_FILE = /^index\/(\w+)(\.words)?\.json$/;

function filesOf(holdings: Holdings, rows: () => Row[]): (path: string) => Promise<string | undefined> {
  return async (path) => {
    const [, indexed, words] = INDEX_FILE.exec(path) ?? [];
    if (indexed) {
      const table = new Table();
      for (const { type, id, values } of rows()) {
        if (type !== indexed) continue;
        table.ids.push(id);
        for (const name in values) table.add(name, values[name] ?? []);
      }
      return joinPieces([table.piece(Boolean(words))]);
    }
    const [type, id, version] = path.split('/');
    const versions = holdings.get(`${type}/${id}`);
    const held = version ? versions?.find((own) => String(own.version) === version) : versions?.at(-1);
    return held?.text && stringifyJson(resourceOf(held));
  };
}

class LiveStore extends Store {
  private readonly bundles = once(
    () =>
      new Map(
        [...this.holdings.values()].flatMap(([first]) =>
          first?.type === 'Bundle' ? [[keyOf(first.id), first.id]] : [],
        ),
      ),
  );

  constructor(
    private readonly holdings: Holdings,
    private readonly rows = once(() => currentIn(holdings).flatMap(rowsOf)),
  ) {
    super(filesOf(holdings, rows), new Map());
  }

  private readonly about = once((): Manifest => ({
    title: 'epi-catalogue authoring server',
    version: toolVersion(),
    date: new Date().toISOString(),
    shards: [{ path: 'index/', types: distinct([...WRITTEN_TYPES, ...this.rows().map(({ type }) => type)]) }],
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
