import { cached } from '../../shared/collections.js';
import { copyOf, isOwnPage, type PageFacts, SAVED_AT, saysGone } from '../../shared/offline.js';
import { siteUrl } from '../dom.js';
import { sectionsOf } from './sections.js';
import { storedCopy } from './store.js';

const MOST_REDIRECTS = 5;
const LONGEST_WAIT = 30_000;
const NEEDS = 'script[src], img[src], link[rel="stylesheet"], link[rel="icon"]';

const parse = (html: string): Document => new DOMParser().parseFromString(html, 'text/html');

export function factsOf(page: Document): PageFacts | undefined {
  const facts = page.querySelector<HTMLElement>('[data-facts]:not(article *)')?.dataset.facts;
  return facts ? { ...(JSON.parse(facts) as PageFacts), sections: sectionsOf(page) } : undefined;
}

export async function storedFacts(address: string): Promise<PageFacts | undefined> {
  const copy = await storedCopy(address);
  return copy && factsOf(parse(await copy.text()));
}

/** The host found no page, and the site has not said why. */
class Missing extends Error {}

/** For a page that is only one of several ways to the document. */
export function unlessMissing(failure: unknown): undefined {
  if (!(failure instanceof Missing)) throw failure;
}

/** Nothing, when the site itself says that a page is gone. Any other failure says nothing about the page. */
async function download(address: string): Promise<Response | undefined> {
  const isPage = address.endsWith('/');
  const signal = isPage ? AbortSignal.timeout(LONGEST_WAIT) : undefined;
  const response = await fetch(address, { cache: 'no-cache', mode: 'same-origin', signal });
  const body = await response.blob();
  const html = isPage ? await body.text() : '';
  if (saysGone(response.status, html, siteUrl(''))) return undefined;
  if ([404, 410].includes(response.status)) {
    if (isPage) throw new Missing(address);
    return storedCopy(address);
  }
  if (!response.ok) throw new Error(`${response.status} ${address}`);
  if (isPage && !isOwnPage(html, siteUrl(''))) throw new Error(`${address} is not a page of the site.`);
  return copyOf(body, response.headers, { [SAVED_AT]: new Date().toISOString() });
}

/** Reads the site as it is now, each file once. */
export class SiteReader {
  private readonly responses = new Map<string, Promise<Response | undefined>>();

  private async get(address: string): Promise<Response | undefined> {
    const isHashed = ['assets/', 'media/'].some((folder) => address.startsWith(siteUrl(folder)));
    const load = async (): Promise<Response | undefined> =>
      (isHashed && (await storedCopy(address))) || download(address);
    return (await cached(this.responses, address, load))?.clone();
  }

  /** The page that an address leads to. It and the redirects on the way are added to `copies`. */
  async page(address: string, copies?: Map<string, Response>, left = MOST_REDIRECTS): Promise<Document | undefined> {
    const response = await this.get(address);
    if (!response) return undefined;
    copies?.set(address, response.clone());
    const page = parse(await response.text());
    const refresh = page.querySelector<HTMLMetaElement>('head meta[http-equiv="refresh"]')?.content;
    const onward = /;url=([^?]+)/.exec(refresh ?? '')?.[1];
    return onward && left ? this.page(onward, copies, left - 1) : page;
  }

  async facts(address: string): Promise<PageFacts | undefined> {
    const page = await this.page(address);
    return page && factsOf(page);
  }

  /** Adds a page to `copies`, with its styles, strings, figures and scripts. */
  async copy(address: string, copies: Map<string, Response>): Promise<void> {
    const page = await this.page(address, copies);
    if (!page) return;
    const needs = [...page.querySelectorAll(NEEDS)].map((one) => one.getAttribute('src') ?? one.getAttribute('href'));
    needs.push(siteUrl(page.documentElement.dataset.strings ?? ''));
    await Promise.all(needs.map((need) => this.copyFile(need ?? '', address, copies)));
  }

  private async copyFile(link: string, from: string, copies: Map<string, Response>): Promise<void> {
    const { origin, pathname } = new URL(link, location.origin + from);
    if (origin !== location.origin || !pathname.startsWith(siteUrl(''))) return;
    const response = await this.get(pathname);
    if (!response || copies.has(pathname)) return;
    copies.set(pathname, response);
    if (!pathname.endsWith('.js')) return;
    const imports = (await response.clone().text()).match(/\.\/[\w.-]+\.js\b/g) ?? [];
    await Promise.all(imports.map((name) => this.copyFile(name, pathname, copies)));
  }
}
