// Puts the built-in definitions beside a store's own resources, so that the one search finds both.
import { DEFINITION_TYPES, type HistoryRow, type Manifest, MANIFEST_PATH } from '../../api/model.js';
import { joinPieces, Table } from '../../api/publish/table.js';
import { textValuesOf, valuesOf } from '../../api/publish/values.js';
import { type Cell, Store } from '../../api/server/store.js';
import { distinctBy, groupBy } from '../../shared/collections.js';
import type { Held } from './resources.js';

const FOLDER = 'built-in/';
const pathOf = (type: string, id = ''): string => `${FOLDER}${type}/${id}`;

class Beside extends Store {
  constructor(
    private readonly own: Store,
    private readonly index: Store,
    /** The built-in definitions whose ids the store has not taken, by path. */
    private readonly shown: (path: string) => Held | undefined,
  ) {
    super((path) => own.read(path), new Map());
  }

  private visible(type: string, ids: string[]): string[] {
    return ids.filter((id) => this.shown(pathOf(type, id)));
  }

  override holderOf(type: string, id: string): [string, string] {
    return this.shown(pathOf(type, id)) ? [type, id] : this.own.holderOf(type, id);
  }

  override keyOf(bundleId: string): string {
    return this.own.keyOf(bundleId);
  }

  override currentPath(type: string, id: string): string | undefined {
    return this.shown(pathOf(type, id)) ? pathOf(type, id) : this.own.currentPath(type, id);
  }

  override manifest(): Promise<Manifest> {
    return this.own.manifest();
  }

  override history(): Promise<HistoryRow[]> {
    return this.own.history();
  }

  override async resource<T extends object>(path: string, skipsNarrative?: boolean): Promise<T | undefined> {
    return (this.shown(path) as T | undefined) ?? this.own.resource<T>(path, skipsNarrative);
  }

  override async ids(type: string): Promise<string[]> {
    return [...(await this.own.ids(type)), ...this.visible(type, await this.index.ids(type))];
  }

  override async column(type: string, name: string): Promise<Cell[]> {
    const more = (await this.index.column(type, name)).map((cell) => ({ ...cell, ids: this.visible(type, cell.ids) }));
    return [...(await this.own.column(type, name)), ...more.filter(({ ids }) => ids.length)];
  }

  override async withWord(type: string, name: string, word: string, isPrefix: boolean): Promise<string[]> {
    const more = await this.index.withWord(type, name, word, isPrefix);
    return [...(await this.own.withWord(type, name, word, isPrefix)), ...this.visible(type, more)];
  }
}

export class BuiltIn {
  private readonly byPath: Map<string, Held>;
  private readonly byType: Map<string, Held[]>;
  private readonly index = new Store(async (path) => this.indexFile(path), new Map());

  constructor(all: Held[]) {
    const pathTo = ({ resourceType, id }: Held): string => pathOf(resourceType, id);
    this.byPath = new Map(distinctBy(all, pathTo).map((held) => [pathTo(held), held]));
    this.byType = groupBy(all, ({ resourceType }): string => resourceType);
  }

  ofType(type: string): Held[] {
    return this.byType.get(type) ?? [];
  }

  private indexFile(path: string): string {
    if (path === MANIFEST_PATH) return JSON.stringify({ shards: [{ path: '', types: DEFINITION_TYPES }] });
    const [type = '', kind] = path.split('.');
    const isForWords = kind === 'words';
    const table = new Table();
    for (const held of this.byPath.values()) {
      if (held.resourceType !== type) continue;
      table.ids.push(held.id ?? '');
      for (const [name, values] of Object.entries(isForWords ? textValuesOf(held) : valuesOf(held)))
        table.add(name, values);
    }
    return joinPieces([table.piece(isForWords)]);
  }

  async beside(store: Store): Promise<Store> {
    const taken = new Set<string>();
    for (const type of DEFINITION_TYPES) for (const id of await store.ids(type)) taken.add(pathOf(type, id));
    return new Beside(store, this.index, (path) => (taken.has(path) ? undefined : this.byPath.get(path)));
  }
}
