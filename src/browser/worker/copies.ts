import { dateText } from '../../shared/dates.js';
import { packQuery } from '../../shared/expiry.js';
import {
  copyOf,
  INCOMPLETE,
  isOwnPage,
  type OfflineTexts,
  SAVED_AT,
  SAVED_LANGUAGE,
  saysGone,
  storeName,
} from '../../shared/offline.js';
import { readPackCode } from '../../shared/pack-code.js';
import { escapeMarkup } from '../../shared/text.js';
import { packPath, savedPath } from '../../site/paths.js';

/** One spelling for a page, however it was asked for. */
export const pageAddress = ({ pathname }: URL): string =>
  pathname.replace(/\/index\.html$/, '/').replace(/\/[^/.]+$/, '$&/');

type Heading = 'heading' | 'unreachable';

/** The saved pages and files, as the worker sees them. It never adds one: only the reader does. */
export class Copies {
  constructor(
    private readonly base: string,
    private readonly texts: Record<string, OfflineTexts>,
  ) {}

  /** Unlike opening the cache, this does not create it. */
  private find(address: string): Promise<Response | undefined> {
    return caches.match(address, { cacheName: storeName(this.base) });
  }

  file(url: URL): Promise<Response | undefined> {
    return this.find(url.pathname);
  }

  /** The copy of a page, under its notice. */
  async page(url: URL, heading: Heading): Promise<Response | undefined> {
    const path = url.pathname.slice(this.base.length);
    const code = path.startsWith('01/') ? readPackCode(`/${path}${url.search}`) : undefined;
    const address = code?.gtin ? this.base + packPath(code.gtin) : pageAddress(url);
    const copy = await this.find(address);
    if (!copy) return undefined;
    if (code) {
      const asked = url.searchParams.get('lang');
      const language = asked || copy.headers.get(SAVED_LANGUAGE);
      if (address !== url.pathname || (language && !asked))
        return Response.redirect(url.origin + address + packQuery(code.expiry, language));
    }
    return this.withNotice(copy, heading, 'copy');
  }

  /** "My medicines", in place of a page that is not saved. */
  async list(url: URL): Promise<Response | undefined> {
    const path = url.pathname.slice(this.base.length);
    for (const language of [path.split('/')[0] ?? '', ...Object.keys(this.texts)]) {
      const list = await this.find(this.base + savedPath(language));
      if (list) return this.withNotice(list, 'heading', 'missing');
    }
    return undefined;
  }

  private async withNotice(
    copy: Response,
    heading: Heading,
    message: 'copy' | 'missing',
  ): Promise<Response | undefined> {
    const html = await copy.text();
    const texts = this.texts[/<html[^>]* lang="([^"]+)"/.exec(html)?.[1] ?? ''] ?? Object.values(this.texts)[0];
    if (!texts) return undefined;
    const saved = new Date(copy.headers.get(SAVED_AT) ?? 0);
    // By the reader's own calendar.
    const day = new Date(saved.getTime() - saved.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
    const words = escapeMarkup(texts[message].replaceAll('{date}', dateText(day, texts.language)));
    const notice = `<div class="frame"><div class="notice offline-notice" role="note" lang="${texts.language}"><p class="notice-heading">${escapeMarkup(texts[heading])}</p><p>${words}</p></div></div>`;
    const body = html.replace(/<main\b[^>]*>/, (main) => main + notice);
    return copyOf(body, copy.headers, { 'cache-control': 'no-store' });
  }

  /** What the site has just said of a saved page outdates the copy, even if no script gets to run. */
  async update(url: URL, status: number, html: string): Promise<void> {
    const address = pageAddress(url);
    const copy = await this.find(address);
    if (!copy) return;
    const cache = await caches.open(storeName(this.base));
    if (saysGone(status, html, this.base)) return void (address === url.pathname && (await cache.delete(address)));
    if (status !== 200 || !isOwnPage(html, this.base)) return;
    if (html === (await copy.text())) return;
    await cache.put(address, copyOf(html, copy.headers, { [SAVED_AT]: new Date().toISOString(), [INCOMPLETE]: '1' }));
  }
}
