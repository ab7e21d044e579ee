// Says on a saved document's own page what has changed since the reader last saw it.
import { distinctBy } from '../../shared/collections.js';
import type { PageFacts, SectionDigest } from '../../shared/offline.js';
import { create, required } from '../dom.js';
import { loadStrings } from '../strings.js';
import { changeLinks } from './entry.js';
import { changeMessage, compareSections, isSameText } from './sections.js';
import { changeSaved, readSaved, type Saved } from './store.js';

let drawn: string | undefined;

function clear(): void {
  for (const element of document.querySelectorAll('.change-notice, .changed-since')) element.remove();
}

function mark({ id }: SectionDigest, words: string): void {
  const section = document.getElementById(id);
  const label = create('p', { class: 'changed-since', lang: document.body.lang, dir: 'auto' }, words);
  const heading = section?.querySelector(':scope > .section-heading');
  if (heading) heading.after(label);
  else section?.prepend(label);
}

async function dismiss({ id }: Saved, shown: PageFacts): Promise<void> {
  await changeSaved((list) => list.map((one) => (one.id === id ? { ...one, dismissed: shown } : one)));
  clear();
  const title = required('h1');
  title.tabIndex = -1;
  title.focus();
}

export async function showChanges(shown: PageFacts): Promise<void> {
  if (shown.notice) return;
  const t = await loadStrings();
  const saved = readSaved().find(
    ({ pages, opened, dismissed }) => pages.includes(shown.address) && !isSameText(dismissed ?? opened, shown),
  );
  if (!saved) return clear();
  const seen = saved.dismissed ?? saved.opened;
  const { changed, removed } =
    seen.sections && shown.sections ? compareSections(seen.sections, shown.sections) : { changed: [], removed: [] };
  // Drawing it again would take the focus away, and have it spoken twice.
  const state = JSON.stringify([changed, removed, saved.changes]);
  if (state === drawn) return;
  drawn = state;
  clear();

  const name = ({ title }: SectionDigest): HTMLElement => create('bdi', { lang: shown.language }, title || shown.name);
  const items = [
    ...distinctBy(changed, ({ title }) => title).map((one) =>
      create('li', {}, create('a', { href: `#${one.id}` }, name(one))),
    ),
    ...removed.map((one) => create('li', {}, name(one), ` (${t('compare.removed')})`)),
  ];
  const button = create('button', { type: 'button', class: 'secondary' }, t('saved.dismiss'));
  button.addEventListener('click', () => void dismiss(saved, shown));
  required('.document-header').prepend(
    create(
      'div',
      { class: 'notice change-notice', role: 'alert' },
      create('p', { class: 'notice-heading' }, t(changeMessage(seen, shown))),
      ...(items.length ? [create('ul', { class: 'changed-sections' }, ...items)] : []),
      ...changeLinks(saved, t),
      button,
    ),
  );
  for (const section of changed) mark(section, t('saved.changed'));
}
