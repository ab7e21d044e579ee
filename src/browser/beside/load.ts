// Fetches a document's own page, and reads what it says of itself.
import type { Kind } from '../../epi/model.js';
import { siteUrl } from '../dom.js';
import { outlineOf, type Part } from '../text/outline.js';

export interface LoadedDocument {
  /** Where the page is, after any redirects. */
  url: string;
  name: string;
  distinction?: string;
  kind: Kind;
  language: string;
  date?: string;
  /** What its black triangle means, if it bears one. */
  monitoring?: string;
  /** That it is superseded, withdrawn, behind another language or fictional, in the page's own words. */
  notices: HTMLElement[];
  /** What its page lists under "Other languages". */
  translations: { url: string; lang: string; label: string }[];
  /** The approved text. */
  text: HTMLElement;
  outline: Part[];
}

const MOST_REDIRECTS = 5;

/** The address of a page of this site; nothing for any other address. */
function pageAt(address: string): string | undefined {
  const home = new URL(siteUrl(''), location.href);
  const { origin, pathname } = new URL(address, home);
  const path = pathname.replace(/\/index\.html$/, '/').replace(/\/[^/.]+$/, '$&/');
  const isPage = path.startsWith(home.pathname) && path.endsWith('/') && !/\/\/|%2f|%5c/i.test(path);
  return origin === home.origin && isPage ? path : undefined;
}

function describe(page: Document, url: string): LoadedDocument | undefined {
  const text = page.querySelector<HTMLElement>('article.narrative[data-kind]');
  const header = page.querySelector('.document-header');
  if (!text || !header) return undefined;
  const notices = [...header.querySelectorAll<HTMLElement>('.notice, .fictional')];
  for (const notice of notices) Object.assign(notice, { lang: page.body.lang, dir: page.body.dir });
  return {
    url,
    name: header.querySelector('h1 bdi')?.textContent ?? '',
    distinction: header.querySelector('.distinction')?.textContent ?? undefined,
    kind: text.dataset.kind as Kind,
    language: text.lang,
    date: text.dataset.date,
    monitoring: header.querySelector<HTMLElement>('.triangle')?.title,
    notices,
    translations: [...page.querySelectorAll<HTMLElement>('.translations a[hreflang]')].map((link) => ({
      url: pageAt(link.getAttribute('href') ?? '') ?? '',
      lang: link.lang,
      label: link.textContent?.trim() ?? '',
    })),
    text,
    outline: outlineOf(text),
  };
}

async function follow(address: string, redirectsLeft: number): Promise<LoadedDocument | undefined> {
  const url = pageAt(address);
  if (!url) return undefined;
  const response = await fetch(url, { mode: 'same-origin' });
  const reached = pageAt(response.url);
  if (!response.ok || !reached) return undefined;
  const page = new DOMParser().parseFromString(await response.text(), 'text/html');
  const refresh = page.querySelector<HTMLMetaElement>('head meta[http-equiv="refresh"]')?.content;
  const onward = /;url=(.+)/.exec(refresh ?? '')?.[1];
  if (!onward) return describe(page, reached);
  return redirectsLeft ? follow(onward, redirectsLeft - 1) : undefined;
}

/** Nothing, when the path leads to no document of this site or cannot be fetched. */
export const loadDocument = (path: string): Promise<LoadedDocument | undefined> =>
  follow(path, MOST_REDIRECTS).catch(() => undefined);
