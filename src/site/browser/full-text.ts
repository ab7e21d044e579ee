import { type Hit, hitsPath, RUNTIME_PATH, type ShardRef } from '../../search/model.js';
import { pagefindQuery, type QueryTerm } from '../../search/terms.js';
import { fetchJson, siteUrl } from './dom.js';

interface Result {
  id: string;
  matchedMetaFields?: string[];
}

interface Pagefind {
  options(options: object): Promise<void>;
  mergeIndex(path: string, options: object): Promise<void>;
  search(query: string | null, options: object): Promise<{ results: Result[] }>;
}

/** Pagefind over the shards of one language. */
export class FullText {
  private pagefind?: Promise<Pagefind>;

  constructor(private readonly shards: ShardRef[]) {}

  private async load(): Promise<Pagefind> {
    const pagefind = (await import(/* @vite-ignore */ siteUrl(`${RUNTIME_PATH}pagefind.js`))) as Pagefind;
    // A long document is no less about a word than a short one, and a name outweighs any text.
    const ranking = { pageLength: 0.2, metaWeights: { title: 30 } };
    await pagefind.options({ basePath: siteUrl(RUNTIME_PATH), noWorker: true, ranking });
    await Promise.all(
      this.shards.map(({ path, code }) =>
        pagefind.mergeIndex(siteUrl(path), { language: code, metaCacheTag: code, ranking }),
      ),
    );
    return pagefind;
  }

  /** The ids of the documents that have every term, best first. */
  async search(terms: QueryTerm[], filters: object = {}): Promise<string[]> {
    if (!this.shards.length) return [];
    const pagefind = await (this.pagefind ??= this.load());
    const { results } = await pagefind.search(terms.length ? pagefindQuery(terms) : null, { filters });
    return results.map(({ id }) => id).filter((id) => this.shardOf(id));
  }

  private shardOf(id: string): ShardRef | undefined {
    return this.shards.find(({ code }) => id.startsWith(`${code}_`));
  }

  async hit(id: string): Promise<Hit | undefined> {
    const shard = this.shardOf(id);
    return shard && (await fetchJson<Record<string, Hit>>(shard.path + hitsPath(id, shard.bucketLength)))[id];
  }
}
