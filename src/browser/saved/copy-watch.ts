// While a saved copy is on the screen, keeps asking the site, and says so if the copy is out of date.
import type { PageFacts } from '../../shared/offline.js';
import { create } from '../dom.js';
import { loadStrings } from '../strings.js';
import { SiteReader } from './pages.js';
import { refresh } from './refresh.js';
import { isSameText } from './sections.js';
import { readSaved } from './store.js';

const FIRST_PAUSE = 2000;
const LONGEST_PAUSE = 30_000;

export async function watchCopy(shown: PageFacts, notice: Element, pause = FIRST_PAUSE): Promise<void> {
  const t = await loadStrings();
  const site = new SiteReader();
  let live: PageFacts | undefined;
  try {
    live = await site.facts(shown.address);
  } catch {
    return void setTimeout(() => void watchCopy(shown, notice, Math.min(pause * 2, LONGEST_PAUSE)), pause);
  }
  if (!live || live.notice !== shown.notice || !isSameText(live, shown)) {
    const state = live ? live.notice : 'removed';
    const words = t(state ? `notice.${state}` : 'notice.readCurrent');
    const warning = create(
      'div',
      { class: 'notice outdated-notice', role: 'alert' },
      create('p', { class: 'notice-heading' }, t('saved.outdated')),
      create('p', {}, create('a', { href: location.pathname + location.search }, words)),
    );
    notice.after(warning);
    // The reader may be far down the old text by now.
    warning.scrollIntoView({ block: 'center' });
  }
  for (const saved of readSaved()) if (saved.pages.includes(shown.address)) await refresh(saved, site);
}
