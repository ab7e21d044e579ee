import { type Hit, hitsPath, RUNTIME_PATH, type ShardRef } from '../../search/model.js';
import { pagefindQuery, type QueryTerm, wholeNameTerm } from '../../search/terms.js';
import { fetchJson, siteUrl } from './dom.js';
import { FACETS_FILE, type FacetTable } from '../../search/facets.js';
import { distinct } from '../../shared/collections.js';

interface Result {
  id: string;
  matchedMetaFields?: string[];
}

interface Pagefind {
  options(options: object): Promise<void>;
  mergeIndex(path: string, options: object): Promise<void>;
  search(query: string): Promise<{ results: Result[] }>;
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

  /** The ids of the documents that have every term: those of exactly that name, then those named so, then the rest. */
  async search(query: string, terms: QueryTerm[]): Promise<string[]> {
    if (!this.shards.length) return [];
    const pagefind = await (this.pagefind ??= this.load());
    let { results } = await pagefind.search(pagefindQuery(terms));
    // Pagefind passes over a word that it does not know, so each is checked on its own.
    for (const term of terms.length > 1 ? terms : []) {
      if (!results.length) break;
      const having = new Set((await pagefind.search(pagefindQuery([term]))).results.map(({ id }) => id));
      results = results.filter(({ id }) => having.has(id));
    }
    const named = results.filter(({ matchedMetaFields }) => matchedMetaFields?.length);
    const exact = named.length > 1 ? (await pagefind.search(wholeNameTerm(query))).results : [];
    return distinct([...exact, ...named, ...results].map(({ id }) => id)).filter((id) => this.shardOf(id));
  }

  facets(): Promise<FacetTable[]> {
    return Promise.all(this.shards.map(({ path }) => fetchJson<FacetTable>(path + FACETS_FILE)));
  }

  private shardOf(id: string): ShardRef | undefined {
    return this.shards.find(({ code }) => id.startsWith(`${code}_`));
  }

  async hit(id: string): Promise<Hit | undefined> {
    const shard = this.shardOf(id);
    return shard && (await fetchJson<Record<string, Hit>>(shard.path + hitsPath(id, shard.bucketLength)))[id];
  }
}
