// The links between the entries of a transaction.
import { quoted, Refusal } from '../../api/server/outcome.js';
import { linksIn, visitLinks } from '../../fhir/links.js';
import { localTarget } from '../../fhir/local-reference.js';
import { cached, distinct } from '../../shared/collections.js';
import { type Call, callAt, type Services } from './call.js';
import type { Holdings } from './holdings.js';
import { checkAddress, onlyMatch } from './writes.js';

/** What an entry becomes on this server. */
interface Destination {
  address: string;
  version: number;
}

const RESTFUL = /^(https?:.*\/)([A-Z]\w+\/[^/]+)$/;
const PARTS = /^(.*?)(\/_history\/[^/#]+)?(#.*)?$/s;

/** Points links to an entry's `fullUrl` at the id that the server gave it. */
export class EntryLinks {
  private readonly byUrl = new Map<string, Destination>();
  private readonly byEnd = new Map<string, Destination[]>();

  constructor(private readonly base: string) {}

  add(fullUrl: string, destination: Destination): void {
    if (this.byUrl.has(fullUrl)) throw new Refusal(400, 'duplicate', 'Another entry has the same fullUrl.');
    this.byUrl.set(fullUrl, destination);
    const end = RESTFUL.exec(fullUrl)?.[2];
    if (end) cached(this.byEnd, end, () => []).push(destination);
  }

  /** A relative link is read against the `fullUrl` of its own entry, or else stands for the one that ends in it. */
  private find(url: string, from: string): Destination | undefined {
    const exact = this.byUrl.get(url) ?? this.byUrl.get(`${RESTFUL.exec(from)?.[1] ?? this.base}${url}`);
    const [only, ...others] = exact ? [exact] : (this.byEnd.get(url) ?? []);
    if (others.length)
      throw new Refusal(400, 'multiple-matches', `${quoted(url)} could mean several entries. Use the whole fullUrl.`);
    return only;
  }

  /** The links that a patched resource had `before` are this server's already. */
  resolveIn(resource: object, from: string, before: object = {}): void {
    const kept = new Set(linksIn(before).map(({ link }) => link));
    visitLinks(resource, (link) => (kept.has(link) ? undefined : this.rewritten(link, from)));
  }

  private rewritten(link: string, from: string): string | undefined {
    const [, url = '', history, fragment = ''] = PARTS.exec(link.trim()) ?? [];
    const { address, version } = this.find(url, from) ?? {};
    if (!address) return undefined;
    // Another server's version numbers mean nothing here.
    const isOwn = localTarget(url, this.base)?.address === address;
    return `${address}${history && !isOwn ? `/_history/${version}` : (history ?? '')}${fragment}`;
  }
}

/** Errs towards yes, as a patch has its references in values of any kind. */
export const mayHaveConditions = ({ body, patch }: Call): boolean =>
  /"[A-Z]\w+\?/.test(JSON.stringify(patch ?? body?.sent ?? ''));

const conditionsIn = (resource: object): string[] =>
  linksIn(resource).flatMap(({ link, kind }) => (kind === 'reference' && /^[A-Z]\w+\?/.test(link) ? [link] : []));

/** References such as `Organization?identifier=x`. All are looked up in the same holdings, which are indexed once. */
export class ConditionalLinks {
  private readonly found = new Map<string, string>();

  constructor(
    private readonly holdings: Holdings,
    private readonly services: Services,
  ) {}

  private async lookUp(link: string): Promise<string> {
    const {
      steps: [type = ''],
      query,
    } = callAt('GET', link);
    checkAddress(type);
    const id = await onlyMatch(this.services, this.holdings, type, query);
    if (!id) throw new Refusal(412, 'not-found', `Nothing matches the reference ${quoted(link)}.`);
    return `${type}/${id}`;
  }

  async resolveIn(resource: object): Promise<void> {
    const links = distinct(conditionsIn(resource));
    for (const link of links) if (!this.found.has(link)) this.found.set(link, await this.lookUp(link));
    if (links.length) visitLinks(resource, (link, kind) => (kind === 'reference' ? this.found.get(link) : undefined));
  }
}
