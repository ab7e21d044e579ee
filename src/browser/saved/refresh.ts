import { distinct, distinctBy } from '../../shared/collections.js';
import { type PageFacts, SAVED_LANGUAGE } from '../../shared/offline.js';
import { changesBetween, follow } from './follow.js';
import { SiteReader, storedFacts } from './pages.js';
import { isSameSource, isSameText } from './sections.js';
import { changeSaved, installWorker, removeSaved, type Saved } from './store.js';

interface Checked {
  saved: Saved;
  copies: Map<string, Response>;
  isComplete: boolean;
}

/** Earlier releases noted no sections. They are read from the copy before it is renewed, or else from the site. */
export async function withSections(opened: PageFacts, site?: SiteReader): Promise<PageFacts> {
  if (opened.sections) return opened;
  const same = (found?: PageFacts): PageFacts | undefined => (found && isSameSource(found, opened) ? found : undefined);
  const found =
    same(await storedFacts(opened.address)) ?? same(await site?.facts(opened.version).catch(() => undefined));
  return { ...opened, sections: found?.sections };
}

/** Fails when the site cannot be asked. What is learnt counts, even if some copy then cannot be fetched. */
async function check(before: Saved, site: SiteReader): Promise<Checked> {
  const opened = await withSections(before.opened, site);
  const found = await follow(opened, site);
  const now = found ?? before.now;
  const pages = distinct([...before.pages, now.address, ...now.packs]);
  const copies = new Map<string, Response>();
  const results = await Promise.allSettled([...pages, now.list].map((page) => site.copy(page, copies)));
  for (const pack of now.packs) copies.get(pack)?.headers.set(SAVED_LANGUAGE, now.language);
  const changes = found ? await changesBetween(before.opened, now, site).catch(() => []) : [];
  const isComplete = results.every(({ status }) => status === 'fulfilled');
  const known = isSameSource(before.now, opened) ? opened : before.now;
  const isOutdated = !found || !isSameText(now, known) || now.notice !== before.now.notice;
  const kept = isComplete ? [] : before.files.filter((file) => !isOutdated || !pages.includes(file));
  const files = distinct([...kept, ...copies.keys()]);
  // Of a text that is gone, not even the headings are kept.
  const texts = found
    ? { opened, now }
    : { opened: { ...opened, sections: undefined }, now: { ...now, sections: undefined } };
  return { saved: { ...before, ...texts, isGone: !found, changes, pages, files }, copies, isComplete };
}

/** Brings an entry and its copies up to date. False when the site could not be asked. */
export async function refresh(before: Saved, site = new SiteReader()): Promise<boolean> {
  try {
    const { saved, copies } = await check(before, site);
    // Meanwhile it may have been removed, or its changes dismissed.
    const isUntouched = (one: Saved): boolean => one.id === before.id && isSameSource(one.opened, before.opened);
    const renewed = ({ dismissed }: Saved): Saved => ({ ...saved, dismissed: saved.isGone ? undefined : dismissed });
    await changeSaved((list) => list.map((one) => (isUntouched(one) ? renewed(one) : one)), copies);
    return true;
  } catch {
    return false;
  }
}

/** Saves all of a document or, failing that, nothing. */
export async function save(opened: PageFacts): Promise<Saved> {
  const id = crypto.randomUUID();
  const fresh = { id, opened, now: opened, changes: [], pages: [opened.address], files: [] };
  const { saved, copies, isComplete } = await check(fresh, new SiteReader());
  if (!isComplete) throw new Error('Part of the document could not be fetched.');
  try {
    await changeSaved((list) => distinctBy([...list, saved], ({ now }) => now.address), copies);
    await installWorker();
  } catch (failure) {
    await removeSaved(id);
    throw failure;
  }
  return saved;
}
