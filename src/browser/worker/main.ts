// The service worker. It asks the site for every page, and turns to a copy when no good answer comes in time.
import { saysGone, storeName, type WorkerSettings } from '../../shared/offline.js';
import { Copies, pageAddress } from './copies.js';

interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

// TypeScript cannot load a worker's types beside those of the DOM.
declare const self: {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: 'install' | 'activate' | 'fetch', listener: (event: WorkerEvent) => void): void;
};
declare const SETTINGS: WorkerSettings;

const { scope } = self.registration;
const base = new URL(scope).pathname;

const PATIENCE = 4000;
// Some hosts let browsers reuse a page for minutes without asking.
const FRESH: RequestInit = { cache: 'no-cache' };

const inTime = <T>(answer: Promise<T>): Promise<T | undefined> =>
  Promise.race([answer, new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE))]);

async function openPage(event: WorkerEvent, url: URL, copies: Copies): Promise<Response> {
  const asked = fetch(event.request, FRESH);
  asked.catch(() => undefined);
  const copy = await copies.page(url, 'unreachable');
  if (!copy) return asked.catch(async (failure: unknown) => (await copies.list(url)) ?? Promise.reject(failure));

  // Read to its end, since a connection can also stall midway.
  const usable = asked.then(async (response) => {
    const html = await response.clone().text();
    // A full disk must not hide the live page.
    await copies.update(url, response.status, html).catch(() => undefined);
    const isHostsError = response.status > 401 && !saysGone(response.status, html, base);
    return isHostsError ? undefined : response;
  });
  event.waitUntil(usable.catch(() => undefined));
  try {
    return (await inTime(usable)) ?? copy;
  } catch {
    return (await copies.page(url, 'heading')) ?? copy;
  }
}

async function openFile(request: Request, url: URL, copies: Copies): Promise<Response> {
  const copy = await copies.file(url);
  if (!copy) return fetch(request);
  // These are named by their content, and a copy of a page must not wait for them again.
  if (['assets/', 'media/'].some((folder) => url.pathname.startsWith(base + folder))) return copy;
  const response = await inTime(fetch(request)).catch(() => undefined);
  return response && response.status < 400 ? response : copy;
}

function answer(event: WorkerEvent, copies: Copies): Promise<Response> {
  const { request } = event;
  const url = new URL(request.url);
  if (request.mode === 'navigate') return openPage(event, url, copies);
  // A script that fetches a page gets no copy, since it would show it without the notice.
  return pageAddress(url).endsWith('/') ? fetch(request, FRESH) : openFile(request, url, copies);
}

self.addEventListener('install', (event) => event.waitUntil(self.skipWaiting()));

if (SETTINGS.texts) {
  const copies = new Copies(base, SETTINGS.texts);
  self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
  self.addEventListener('fetch', (event) => {
    if (event.request.method === 'GET' && event.request.url.startsWith(scope)) event.respondWith(answer(event, copies));
  });
} else {
  self.addEventListener('activate', (event) =>
    event.waitUntil(Promise.all([caches.delete(storeName(base)), self.registration.unregister()])),
  );
}
