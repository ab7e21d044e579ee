// What the build, the pages and the service worker agree on.

export const WORKER_PATH = 'offline-worker.js';
export const MANIFEST_PATH = 'manifest.webmanifest';

/** Names both the list and the cache. Catalogues that share an origin differ in their base. */
export const storeName = (base: string): string => `epi-catalogue:saved:${base}`;

/** Headers that a stored copy is given. */
export const SAVED_AT = 'x-saved-at';
/** The worker has seen the page change, and a page has yet to fetch what it now needs. */
export const INCOMPLETE = 'x-incomplete';
/** On a pack's page: the language of the leaflet that it was saved for. */
export const SAVED_LANGUAGE = 'x-saved-language';

/** `data-gone`, with the site's base as its value, is how the site itself says that an address has no document. */
export const saysGone = (status: number, html: string, base: string): boolean =>
  [200, 404, 410].includes(status) && /<\w[^<>]* data-gone="([^"]*)"/.exec(html)?.[1] === base;

/** Unlike a host's error page or a network's sign-in page. The site's redirects have only their target to show it. */
export const isOwnPage = (html: string, base: string): boolean =>
  html.includes(` data-base="${base}"`) || html.includes(`<meta http-equiv="refresh" content="0;url=${base}`);

export interface SectionDigest {
  id: string;
  title: string;
  digest: string;
}

/** What a document's page says of itself. Addresses include the site's base. */
export interface PageFacts {
  address: string;
  /** The address of this one version. */
  version: string;
  /** Changes with the content, even where a publisher keeps the version's number. */
  content: string;
  permalink: string;
  history?: string;
  packs: string[];
  /** "My medicines" in its language. */
  list: string;
  name: string;
  language: string;
  /** Its kind, version and date, in words. */
  details: string;
  notice?: 'superseded' | 'withdrawn' | 'delisted' | 'removed' | 'undone';
  /** The documents in force that carry it on. */
  successors: string[];
  hasDropped: boolean;
  /** Read from the page's text in the browser. Earlier releases saved none. */
  sections?: SectionDigest[];
}

export interface OfflineTexts {
  language: string;
  heading: string;
  /** The heading when the site is slow or failing. */
  unreachable: string;
  copy: string;
  missing: string;
}

/** What the build writes at the top of the worker. */
export interface WorkerSettings {
  /** Makes the file differ when the site's scripts do, which is what has browsers replace it. */
  release: string;
  /** By page language. Absent when the feature is off: the worker then removes itself. */
  texts?: Record<string, OfflineTexts>;
}

/** A response to store or show. It keeps the security policy, and drops what described the bytes in transit. */
export function copyOf(body: BodyInit, original: Headers, added: Record<string, string> = {}): Response {
  const headers = new Headers(original);
  for (const name of ['content-encoding', 'content-length', 'vary', 'refresh']) headers.delete(name);
  for (const [name, value] of Object.entries(added)) headers.set(name, value);
  return new Response(body, { headers });
}
