import { originIn } from '../epi/origin.js';
import type { Bundle, BundleEntry, List } from '../fhir/types.js';
import { asArray, chunks, isRecord } from '../shared/collections.js';
import { digest } from '../shared/hash.js';
import { FetchFailure, type FhirClient } from './client.js';
import { type ImportFolder, markerOf } from './folder.js';

const PAGE_SIZE = '20';
const AT_ONCE = 4;
/** A server says one of these when it does not have a search. */
const NOT_OFFERED = [400, 404, 405, 422, 501];
const RESOURCE_PATH = /\/(List|Bundle)(\/[^/]+)?(\/_history\/[^/]+)?\/?$/;

/** The FHIR base that an address is, or lies under. */
export const baseOf = (url: URL): URL =>
  new URL(`${url.origin}${url.pathname.replace(RESOURCE_PATH, '').replace(/(\/metadata)?\/?$/, '/')}`);

const entriesOf = (bundle: Bundle): BundleEntry[] => asArray(bundle.entry).filter((entry) => isRecord(entry));

/** EMA's API writes types as integers, so a document is also known by its sections. */
function isDocument(bundle: Bundle): boolean {
  const first: unknown = entriesOf(bundle)[0]?.resource;
  return bundle.type === 'document' || (isRecord(first) && 'section' in first);
}

const isPartial = (resource: Bundle | List): boolean =>
  asArray(resource.meta?.tag).some((tag) => tag?.code === 'SUBSETTED') ||
  (!resource.entry && (resource.resourceType === 'Bundle' || !resource.title));

/** Walks one server: its searches page by page, its Lists' entries, and its history. */
export class Importer {
  /** The resources that the server offers now. */
  readonly seen = new Set<string>();
  readonly failures: string[] = [];
  readonly notes: string[] = [];
  /** Every current document was listed, so an absent one has been taken away. */
  sawAll = false;
  private readonly base: URL;
  private readonly references = new Set<string>();
  private readonly identifiers = new Set<string>();

  constructor(
    private readonly start: URL,
    private readonly client: FhirClient,
    private readonly folder: ImportFolder,
    private readonly onResource: () => void,
  ) {
    this.base = baseOf(start);
  }

  private keyOf = (url: string): string => (url.startsWith(this.base.href) ? url.slice(this.base.href.length) : url);

  private async tolerating(statuses: number[], work: () => Promise<void>): Promise<boolean> {
    try {
      await work();
      return true;
    } catch (error) {
      if (!(error instanceof FetchFailure)) throw error;
      (statuses.includes(error.status ?? 0) ? this.notes : this.failures).push(error.message);
      return false;
    }
  }

  private follow(list: List): void {
    for (const entry of asArray(list.entry)) {
      const { reference, identifier } = entry?.item ?? {};
      if (
        typeof reference === 'string' &&
        /(^|\/)(Bundle|List)\/[^/]+/.test(reference) &&
        URL.canParse(reference, this.base)
      )
        this.references.add(new URL(reference, this.base).href);
      else if (identifier?.value)
        this.identifiers.add(identifier.system ? `${identifier.system}|${identifier.value}` : identifier.value);
    }
  }

  private async read(url: string): Promise<void> {
    const isVersion = url.includes('/_history/');
    const key = this.keyOf(url.replace(/\/_history\/.*/, ''));
    // A List is always read, since its entries lead on to documents that may have changed.
    const known = isVersion || /\bList\//.test(key) ? {} : this.folder.validatorsOf(key);
    const { resource, ...validators } = await this.client.get(new URL(url), known);
    if (!isVersion) this.seen.add(key);
    this.onResource();
    if (!resource) return void this.folder.counts.unchanged++;
    const found = resource as unknown as Bundle | List;
    if (found.resourceType === 'List') this.follow(found);
    else if (found.resourceType !== 'Bundle')
      throw new FetchFailure(new URL(url), `the answer is a ${resource.resourceType}, not a Bundle or List.`);
    this.folder.store(key, found, isVersion ? undefined : validators);
  }

  /** Takes one resource out of a search or a history. */
  private async take({ resource, fullUrl }: BundleEntry, isHistory: boolean): Promise<void> {
    if (resource?.resourceType !== 'List' && resource?.resourceType !== 'Bundle') return;
    if (resource.resourceType === 'Bundle' && resource.type === 'collection' && !resource.id)
      return this.takeAll(resource, isHistory);
    const key = resource.id ? `${resource.resourceType}/${resource.id}` : (fullUrl ?? digest(JSON.stringify(resource)));
    // A deleted resource's old versions would otherwise be published as current.
    const { state } = originIn(asArray(resource.meta?.tag));
    if (isHistory ? state === 'current' || (!state && !this.seen.has(key)) : this.seen.has(key)) return;
    if (!isHistory) this.seen.add(key);
    const isKnown = this.folder.has(key, markerOf(resource));
    if (isPartial(resource) && !isKnown && resource.id) {
      const url = `${this.base.href}${resource.resourceType}/${encodeURIComponent(resource.id)}`;
      return void (await this.tolerating([], () =>
        this.read(isHistory ? `${url}/_history/${encodeURIComponent(resource.meta?.versionId ?? '')}` : url),
      ));
    }
    this.onResource();
    if (resource.resourceType === 'List') this.follow(resource);
    if (isPartial(resource) && isKnown) this.folder.counts.unchanged++;
    else this.folder.store(key, resource, isHistory ? undefined : {});
  }

  private async takeAll(page: Bundle, isHistory: boolean): Promise<void> {
    for (const batch of chunks(entriesOf(page), AT_ONCE))
      await Promise.all(batch.map((entry) => this.take(entry, isHistory)));
  }

  private async pages(first: URL, isHistory = false): Promise<void> {
    const visited = new Set<string>();
    for (let url: URL | undefined = first; url && !visited.has(url.href);) {
      visited.add(url.href);
      const page = (await this.client.get(url)).resource as unknown as Bundle | undefined;
      if (page?.resourceType !== 'Bundle') throw new FetchFailure(url, 'the answer is not a Bundle.');
      await (isDocument(page) && page.type !== 'searchset'
        ? this.take({ resource: page }, false)
        : this.takeAll(page, isHistory));
      const next: string | undefined = asArray(page.link).find((link) => link?.relation === 'next')?.url;
      url = next && URL.canParse(next, url) ? new URL(next, url) : undefined;
      this.folder.save();
    }
  }

  /** After a first import, only each document's `meta` is asked for, to see which have changed. */
  private async listing(path: string, query: Record<string, string>, isBrief: boolean): Promise<boolean> {
    const address = (more = {}): URL =>
      new URL(`${path}?${new URLSearchParams({ ...query, _count: PAGE_SIZE, ...more })}`, this.base);
    const isHistory = path.endsWith('_history');
    return this.tolerating(NOT_OFFERED, () =>
      this.pages(address(isBrief ? { _elements: 'meta' } : {}), isHistory).catch((error: unknown) => {
        if (!isBrief || !(error instanceof FetchFailure) || error.status !== 400) throw error;
        return this.pages(address(), isHistory);
      }),
    );
  }

  async run(): Promise<void> {
    const [, type, id] = RESOURCE_PATH.exec(this.start.pathname) ?? [];
    const isRepeat = !this.folder.isEmpty;
    if (type)
      await this.tolerating([], () =>
        id ? this.read(this.start.origin + this.start.pathname) : this.pages(this.start),
      );
    else {
      await this.listing('List', {}, false);
      this.sawAll =
        !(this.failures.length && !this.seen.size) && (await this.listing('Bundle', { type: 'document' }, isRepeat));
    }
    // Reading a List may add more.
    const done = new Set<string>();
    for (
      let waiting = [...this.references];
      waiting.length;
      waiting = [...this.references].filter((url) => !done.has(url))
    ) {
      for (const url of waiting) done.add(url);
      for (const batch of chunks(
        waiting.filter((url) => !this.seen.has(this.keyOf(url))),
        AT_ONCE,
      ))
        await Promise.all(batch.map((url) => this.tolerating([404, 410], () => this.read(url))));
    }
    if (this.sawAll) await this.listing('Bundle/_history', {}, true);
    else for (const identifier of this.identifiers) await this.listing('Bundle', { identifier }, isRepeat);
  }
}
