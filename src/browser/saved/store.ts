// The reader's list, the copies that belong to it and the worker: they come with the first save, and go with the last.
import { type PageFacts, storeName, WORKER_PATH } from '../../shared/offline.js';
import { siteUrl } from '../dom.js';
import { isSameText } from './sections.js';

export interface Saved {
  id: string;
  /** The version that the reader saved, or whose changes they last dismissed. */
  opened: PageFacts;
  /** A text whose changes were dismissed, until a check shows that it carries `opened` on. */
  dismissed?: PageFacts;
  /** What had become of it at the last check. */
  now: PageFacts;
  /** The site has said that it is gone. */
  isGone?: boolean;
  /** The comparisons that lead from `opened` to `now`. */
  changes: { address: string; label: string }[];
  /** The pages that are kept for it: every address that it has had, and its packs. */
  pages: string[];
  /** Those, and all that they need. */
  files: string[];
}

const NAME = storeName(siteUrl(''));

export function readSaved(): Saved[] {
  try {
    return (JSON.parse(localStorage.getItem(NAME) ?? '[]') as Saved[]).filter(({ opened, now }) => opened && now);
  } catch {
    return [];
  }
}

export const storedCopy = (address: string): Promise<Response | undefined> =>
  caches.match(address, { cacheName: NAME });

export async function installWorker(): Promise<void> {
  const { installing } = await navigator.serviceWorker.register(siteUrl(WORKER_PATH), { updateViaCache: 'none' });
  if (!installing) return;
  await new Promise<void>((resolve, reject) =>
    installing.addEventListener('statechange', () => {
      if (installing.state === 'activated') resolve();
      if (installing.state === 'redundant') reject(new Error('The worker was not installed.'));
    }),
  );
}

async function removeEverything(): Promise<void> {
  localStorage.removeItem(NAME);
  await caches.delete(NAME);
  const registration = await navigator.serviceWorker.getRegistration(siteUrl(''));
  // It may belong to a site above this one.
  if (registration && new URL(registration.scope).pathname === siteUrl('')) await registration.unregister();
}

function caughtUp(saved: Saved): Saved {
  const { opened, dismissed, now, isGone } = saved;
  if (isGone || now.notice || !now.sections || !isSameText(dismissed ?? opened, now)) return saved;
  return { ...saved, opened: now, dismissed: undefined, changes: [] };
}

/** Changes the list, one tab at a time, and leaves exactly the copies that it needs. */
export async function changeSaved(
  change: (list: Saved[]) => Saved[],
  copies = new Map<string, Response>(),
): Promise<void> {
  await navigator.locks.request(NAME, async () => {
    const list = change(readSaved()).map(caughtUp);
    if (!list.length) return removeEverything();
    const needed = new Set(list.flatMap(({ files }) => files));
    const cache = await caches.open(NAME);
    for (const request of await cache.keys())
      if (!needed.has(new URL(request.url).pathname)) await cache.delete(request);
    const puts = await Promise.allSettled(
      [...copies]
        .filter(([address]) => needed.has(address))
        .map(([address, copy]) =>
          cache.put(address, copy).catch(async (failure: unknown) => {
            // An outdated copy goes even if there is no room for the new one.
            await cache.delete(address);
            throw failure;
          }),
        ),
    );
    // Last, so that a reader who leaves midway never has a list that knows more than the copies show.
    localStorage.setItem(NAME, JSON.stringify(list));
    if (puts.some(({ status }) => status === 'rejected')) throw new Error('A copy could not be stored.');
  });
}

export const removeSaved = (id: string): Promise<void> => changeSaved((list) => list.filter((one) => one.id !== id));
export const clearSaved = (): Promise<void> => changeSaved(() => []);
