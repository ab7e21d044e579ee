// What any page does for a reader who has saved something.
import { INCOMPLETE, type PageFacts } from '../../shared/offline.js';
import { showSaved } from './button.js';
import { showChanges } from './change-notice.js';
import { watchCopy } from './copy-watch.js';
import { factsOf, SiteReader } from './pages.js';
import { refresh, withSections } from './refresh.js';
import { isSameSource, isSameText } from './sections.js';
import { changeSaved, clearSaved, installWorker, readSaved, type Saved, storedCopy } from './store.js';

const concerns = ({ pages, now }: Saved, { address, permalink, history }: PageFacts): boolean =>
  pages.includes(address) || now.permalink === permalink || (history !== undefined && now.history === history);

/** The worker has seen one of its pages change or go, or the browser has dropped the copy. */
async function isStale({ pages, files }: Saved): Promise<boolean> {
  const copies = await Promise.all(pages.filter((page) => files.includes(page)).map(storedCopy));
  return copies.some((copy) => !copy || copy.headers.has(INCOMPLETE));
}

async function noteSections(): Promise<void> {
  for (const saved of readSaved().filter(({ opened, isGone }) => !opened.sections && !isGone)) {
    const opened = await withSections(saved.opened);
    await changeSaved((list) =>
      list.map((one) => (!one.opened.sections && isSameSource(one.opened, opened) ? { ...one, opened } : one)),
    );
  }
}

/** Other scripts may have added to this page by now, so the text as it was fetched is preferred. */
const asFetched = (facts: PageFacts): PageFacts => ({
  ...facts,
  sections: readSaved().find(({ now }) => isSameSource(now, facts))?.now.sections ?? facts.sections,
});

/** Back and Forward may bring a page from memory, without asking the worker. */
async function reloadIfOutdated(facts: PageFacts): Promise<void> {
  const now = await new SiteReader().facts(facts.address);
  if (!now || now.notice !== facts.notice || !isSameText(now, facts)) location.reload();
}

export async function noteVisit(isOffered: boolean): Promise<void> {
  if (!isOffered) return clearSaved();
  const facts = factsOf(document);
  const ignore = (): void => undefined;
  addEventListener('pageshow', ({ persisted }) => {
    if (persisted && facts) reloadIfOutdated(facts).then(showSaved).catch(ignore);
  });
  showSaved().catch(ignore);
  const tell = async (): Promise<void> => facts && showChanges(asFetched(facts)).catch(ignore);
  await noteSections().catch(ignore);
  await tell();
  const notice = document.querySelector('.offline-notice');
  if (notice) {
    if (facts) return watchCopy(asFetched(facts), notice).catch(ignore);
    return addEventListener('online', () => location.reload());
  }
  if (readSaved().length) installWorker().catch(ignore);
  // "My medicines" checks everything itself.
  if (document.querySelector('.saved-list')) return;
  const site = new SiteReader();
  for (const saved of readSaved())
    if ((facts && concerns(saved, facts)) || (await isStale(saved))) await refresh(saved, site);
  await tell();
  await showSaved().catch(ignore);
}
