import { originIn } from '../epi/origin.js';
import type { Bundle, BundleEntry, List } from '../fhir/types.js';
import { asArray, chunks } from '../shared/collections.js';
import { digest } from '../shared/hash.js';
import { FetchFailure, type FhirClient } from './client.js';
import { type ImportFolder, markerOf } from './folder.js';
import { entriesOf, Incomplete, isSubsetted, PAGE_SIZE, PageWalk } from './paging.js';

const AT_ONCE = 4;
/** A server says one of these when it does not have a search. */
const NOT_OFFERED = [400, 404, 405, 422, 501];
const RESOURCE_PATH = /\/(List|Bundle)(\/[^/]+)?(\/_history\/[^/]+)?\/?$/;

/** The FHIR base that an address is, or lies under. */
export const baseOf = (url: URL): URL =>
  new URL(`${url.origin}${url.pathname.replace(RESOURCE_PATH, '').replace(/(\/metadata)?\/?$/, '/')}`);

const isPartial = (resource: Bundle | List): boolean =>
  isSubsetted(resource) || (!resource.entry && (resource.resourceType === 'Bundle' || !resource.title));

const isNotOffered = (error: FetchFailure, statuses = NOT_OFFERED): boolean =>
  !(error instanceof Incomplete) && statuses.includes(error.status ?? 0);

/** Whether a search might succeed with fewer parameters. */
function isWorthRephrasing(error: FetchFailure, asked: URL): boolean {
  if (error.isBusy || error.status === 401 || error.status === 403) return false;
  return asked.searchParams.has('_elements') || error instanceof Incomplete || error.status === 400;
}

/** Walks one server: its searches page by page, its Lists' entries, and its history. */
export class Importer {
  /** The resources that the server offers now. */
  readonly seen = new Set<string>();
  readonly failures: string[] = [];
  readonly notes: string[] = [];
  readonly doubts: string[] = [];
  /** Every current document was listed, so an absent one has been taken away. */
  sawAll = false;
  /** Files from an earlier import whose versions the server has deleted since, and then used their id again. */
  readonly deletedFiles = new Set<string>();
  /** The resources whose deletion the history, which is newest first, has passed. */
  private readonly deleted = new Set<string>();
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
      (isNotOffered(error, statuses) ? this.notes : this.failures).push(error.message);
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
    if (isSubsetted(found))
      throw new FetchFailure(new URL(url), 'the server gives only a part of it (SUBSETTED), which is not stored.');
    this.folder.store(key, found, isVersion ? undefined : validators, this.client.isAuthoring);
  }

  /** Takes one resource out of a search or a history. On a page that `isCut`, none can be trusted to be whole. */
  private async take({ resource, fullUrl, request }: BundleEntry, isHistory: boolean, isCut: boolean): Promise<void> {
    const address = /(?:^|\/)((?:Bundle|List)\/[\w-][\w.-]*)$/.exec(fullUrl ?? '')?.[1];
    if (isHistory && request?.method === 'DELETE')
      return void this.deleted.add(
        /\bBundle\/[\w.-]+/.exec(request.url ?? '')?.[0] ?? address ?? `Bundle/${resource?.id}`,
      );
    if (!resource && !isHistory) return this.readWhole(address);
    if (resource?.resourceType !== 'List' && resource?.resourceType !== 'Bundle') return;
    if (resource.resourceType === 'Bundle' && resource.type === 'collection' && !resource.id)
      return this.takeAll(entriesOf(resource), isHistory, isCut || isSubsetted(resource));
    const key = resource.id ? `${resource.resourceType}/${resource.id}` : (fullUrl ?? digest(JSON.stringify(resource)));
    // A deleted resource's old versions would otherwise be published as current.
    const { state } = originIn(asArray(resource.meta?.tag));
    if (isHistory ? state === 'current' || (!state && !this.seen.has(key)) : this.seen.has(key)) return;
    const file = this.folder.fileOf(key, markerOf(resource));
    const isCurrent = file && this.folder.isCurrent(key, file);
    if (isHistory && !state && this.deleted.has(key)) {
      if (file && !isCurrent) this.deletedFiles.add(file);
      return;
    }
    if (!isHistory) this.seen.add(key);
    if (isCut || isPartial(resource)) {
      // A List is needed whole even when it is known, since its entries lead on.
      if (resource.resourceType === 'List' || !(isHistory ? file : isCurrent)) {
        const path = resource.id ? `${resource.resourceType}/${encodeURIComponent(resource.id)}` : address;
        const version = isHistory ? `/_history/${encodeURIComponent(resource.meta?.versionId ?? '')}` : '';
        return this.readWhole(path && path + version);
      }
      this.folder.counts.unchanged++;
    } else {
      if (resource.resourceType === 'List') this.follow(resource);
      this.folder.store(key, resource, isHistory ? undefined : {}, this.client.isAuthoring);
    }
    this.onResource();
  }

  private async readWhole(path: string | undefined): Promise<void> {
    if (!path) throw new Incomplete(this.start, 'a result has neither its whole content nor an id to ask for.');
    await this.tolerating([], () => this.read(this.base.href + path));
  }

  private async takeAll(entries: BundleEntry[], isHistory: boolean, isCut: boolean): Promise<void> {
    for (const batch of chunks(entries, AT_ONCE)) {
      // Every read ends before a failure is passed on, so that none writes after the state is saved.
      const results = await Promise.allSettled(batch.map((entry) => this.take(entry, isHistory, isCut)));
      for (const result of results) if (result.status === 'rejected') throw result.reason;
    }
  }

  /** Reads a search to its end, leaving out the `optional` parameters one by one if it cannot. */
  private async pages(first: URL, optional: string[] = [], wasOffered = false): Promise<void> {
    this.deleted.clear();
    const walk = new PageWalk(this.client, this.base, first);
    try {
      for await (const { entries, isCut } of walk) {
        await this.takeAll(entries, first.pathname.endsWith('/_history'), isCut);
        this.folder.save();
      }
    } catch (error) {
      const [name, ...rest] = optional;
      if (!(error instanceof FetchFailure)) throw error;
      if (!name || !isWorthRephrasing(error, first))
        throw wasOffered && isNotOffered(error)
          ? new Incomplete(first, `the listing is incomplete, and asking again gave status ${error.status}.`)
          : error;
      const plainer = new URL(first);
      plainer.searchParams.delete(name);
      return this.pages(plainer, rest, wasOffered || error instanceof Incomplete);
    }
    if (walk.doubt) this.doubts.push(`${first.pathname}: ${walk.doubt}, so some results may be missing.`);
  }

  /** After a first import, only each document's `meta` is asked for, to see which have changed. */
  private async listing(path: string, query: Record<string, string>, isBrief: boolean): Promise<boolean> {
    // An authoring server's files can be edited with no trace in `meta`.
    const optional = { ...(isBrief && !this.client.isAuthoring && { _elements: 'meta' }), _count: String(PAGE_SIZE) };
    const url = new URL(`${path}?${new URLSearchParams({ ...query, ...optional })}`, this.base);
    return this.tolerating(NOT_OFFERED, () => this.pages(url, Object.keys(optional)));
  }

  private async readReferences(): Promise<void> {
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
  }

  /** A search that leaves out what the Lists lead to, as EMA's may, proves nothing by leaving out the rest. */
  private async askForMissing(listed: Set<string>): Promise<void> {
    if (![...this.seen].some((key) => key.startsWith('Bundle/') && !listed.has(key))) return;
    for (const { key } of this.folder.missingFrom(this.seen))
      if (key.startsWith('Bundle/') && !this.references.has(this.base.href + key))
        await this.tolerating([404, 410], () => this.read(this.base.href + key));
  }

  async run(): Promise<void> {
    const [, type, id] = RESOURCE_PATH.exec(this.start.pathname) ?? [];
    const isRepeat = !this.folder.isEmpty;
    let canSearch = false;
    if (type) {
      const search = new URL(this.start);
      for (const name of ['_elements', '_summary']) if (search.searchParams.has(name)) search.searchParams.delete(name);
      await this.tolerating([], () => (id ? this.read(this.start.origin + this.start.pathname) : this.pages(search)));
    } else {
      await this.listing('List', {}, false);
      canSearch =
        !(this.failures.length && !this.seen.size) && (await this.listing('Bundle', { type: 'document' }, isRepeat));
    }
    this.sawAll = canSearch && !this.doubts.length;
    const listed = new Set(this.seen);
    await this.readReferences();
    if (this.sawAll) await this.askForMissing(listed);
    if (canSearch) await this.listing('Bundle/_history', {}, true);
    else for (const identifier of this.identifiers) await this.listing('Bundle', { identifier }, isRepeat);
  }
}
