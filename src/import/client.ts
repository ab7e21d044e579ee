import { setTimeout } from 'node:timers/promises';
import { AUTHORING_HEADER } from '../epi/origin.js';
import { Unreadable } from '../fhir/findings.js';
import { type ParsedResource, parseResource } from '../fhir/parse.js';
import { codeOf, messageOf, UserError } from '../shared/errors.js';
import { LIMITS } from '../shared/limits.js';
import { readUpTo } from '../shared/streams.js';
import { shorten } from '../shared/text.js';
import { AcceptNegotiator } from './accept.js';

export const TOKEN_VARIABLE = 'EPI_CATALOGUE_TOKEN';

export interface ClientOptions {
  token?: string;
  /** Send the token as this header's value, not as a bearer token. */
  tokenHeader?: string;
  onRetry(message: string): void;
}

/** What lets a server answer "not modified". */
export interface Validators {
  etag?: string;
  modified?: string;
}

export interface Fetched extends Validators {
  /** Absent when it has not been modified. */
  resource?: ParsedResource['resource'];
}

/** One address could not be had. The import goes on with the others. */
export class FetchFailure extends Error {
  constructor(
    url: URL,
    cause: string,
    readonly status?: number,
  ) {
    // The query may hold a key.
    super(`${url.origin}${url.pathname}: ${cause}`);
  }

  /** Asking another way would only add to the server's load. */
  get isBusy(): boolean {
    return this.status === 429 || this.status === 503;
  }
}

class Transient extends Error {
  constructor(
    readonly status: number,
    readonly waitMs?: number,
  ) {
    super(`status ${status}`);
  }
}

const ATTEMPTS = 7;
const FIRST_WAIT_MS = 250;
const MAX_WAIT_MS = 10 * 60_000;
const TIMEOUT_MS = 120_000;
const MAX_REDIRECTS = 5;
const TRANSIENT_STATUSES = [408, 425, 429, 500, 502, 503, 504];
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

function retryAfter({ headers }: Response): number | undefined {
  const value = headers.get('retry-after') ?? '';
  const wait = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return Number.isNaN(wait) ? undefined : wait;
}

async function bytesOf(response: Response, url: URL): Promise<Buffer> {
  const body = await readUpTo(response.body, LIMITS.fileBytes);
  if (body) return Buffer.from(await body.arrayBuffer());
  await response.body?.cancel();
  throw new FetchFailure(url, 'the answer is past the limit on file size.');
}

/** Fetches FHIR resources patiently, and shows the token to one origin only. */
export class FhirClient {
  /** An answer has shown that this is epi-catalogue's authoring server. */
  isAuthoring = false;
  private notBefore = 0;
  private readonly formats = new AcceptNegotiator();

  constructor(
    private readonly home: URL,
    private readonly options: ClientOptions,
  ) {
    if (options.token && home.protocol !== 'https:' && !LOOPBACK.test(home.hostname))
      throw new UserError(`Refusing to send ${TOKEN_VARIABLE} without encryption.`, 'Use an https:// address.', 2);
    if (/[^ -~]/.test(options.token ?? ''))
      throw new UserError(
        `${TOKEN_VARIABLE} holds a line break or another character that no header can.`,
        'Copy the token again.',
        2,
      );
  }

  /** Redirects are followed by hand, since `fetch` would carry a custom token header to any origin. */
  private async request(start: URL, { etag, modified }: Validators, accept: string): Promise<Response> {
    const { token, tokenHeader } = this.options;
    for (let [url, hops] = [start, 0]; hops <= MAX_REDIRECTS; hops++) {
      if (!/^https?:$/.test(url.protocol))
        throw new FetchFailure(start, 'it leads to something other than a web address.');
      const headers = new Headers({ accept });
      if (token && url.origin === this.home.origin)
        headers.set(tokenHeader ?? 'authorization', tokenHeader ? token : `Bearer ${token}`);
      if (etag) headers.set('if-none-match', etag);
      else if (modified) headers.set('if-modified-since', modified);
      const response = await fetch(url, { headers, redirect: 'manual', signal: AbortSignal.timeout(TIMEOUT_MS) });
      const location = response.status >= 300 && response.status < 400 && response.headers.get('location');
      if (!location) return response;
      await response.body?.cancel();
      url = new URL(location, url);
    }
    throw new FetchFailure(start, 'it redirects too often.');
  }

  private tokenAdvice({ status, url }: Response): string {
    if (status !== 401 && status !== 403) return '';
    const { origin } = new URL(url);
    return origin === this.home.origin
      ? ` Put a valid token in ${TOKEN_VARIABLE}.`
      : ` A token is sent to ${this.home.origin} only, never to ${origin}.`;
  }

  private async attempt(url: URL, known: Validators, keepsFailing: boolean): Promise<Fetched> {
    const response = await this.formats.send(url, (accept) => this.request(url, known, accept), keepsFailing);
    const { status, headers } = response;
    this.isAuthoring ||= url.origin === this.home.origin && headers.has(AUTHORING_HEADER);
    if (status === 304) return { etag: known.etag, modified: known.modified };
    if (!response.ok) await response.body?.cancel();
    if (TRANSIENT_STATUSES.includes(status)) throw new Transient(status, retryAfter(response));
    if (!response.ok) throw new FetchFailure(url, `status ${status}.${this.tokenAdvice(response)}`, status);
    const bytes = await bytesOf(response, url);
    if (headers.get('content-type')?.includes('html') && /^\s*<(!doctype|html)/i.test(bytes.toString('utf8', 0, 100)))
      throw new FetchFailure(url, 'the answer is a web page, not FHIR.');
    const resource = parseResource(bytes, () => undefined)?.resource;
    if (!resource) throw new FetchFailure(url, 'the answer is not a FHIR resource.');
    return { resource, etag: headers.get('etag') ?? undefined, modified: headers.get('last-modified') ?? undefined };
  }

  async get(url: URL, known: Validators = {}): Promise<Fetched> {
    for (let attempt = 1; ; attempt++) {
      while (Date.now() < this.notBefore) await setTimeout(this.notBefore - Date.now());
      try {
        return await this.attempt(url, known, attempt > 3);
      } catch (error) {
        if (error instanceof FetchFailure) throw error;
        const { cause = error } = error as Error;
        const reason = codeOf(cause) ?? shorten(messageOf(cause), 200);
        const wait = Math.max((error instanceof Transient && error.waitMs) || 0, FIRST_WAIT_MS * 2 ** (attempt - 1));
        // A body that ends early may be a dropped connection. A wrong address will not mend itself.
        const attempts = error instanceof Unreadable || /^(ENOTFOUND|ECONNREFUSED)$|CERT/.test(reason) ? 3 : ATTEMPTS;
        const status = error instanceof Transient ? error.status : undefined;
        if (wait > MAX_WAIT_MS)
          throw new FetchFailure(url, `the server asks to wait ${Math.round(wait / 60_000)} minutes.`, status);
        if (attempt >= attempts) throw new FetchFailure(url, `${reason}, after ${attempt} attempts.`, status);
        this.options.onRetry(`${url.pathname}: ${reason}. Trying again in ${(wait / 1000).toFixed(1)} s.`);
        // A throttled server wants a rest from every request, not just this one.
        this.notBefore = Math.max(this.notBefore, Date.now() + wait);
      }
    }
  }
}
