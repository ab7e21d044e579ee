import { required } from '../dom.js';
import { loadStrings } from '../strings.js';
import { askToKeep, hasSevenDayLimit } from './keeping.js';
import { factsOf } from './pages.js';
import { save } from './refresh.js';
import { isSameText } from './sections.js';
import { readSaved, removeSaved, type Saved } from './store.js';

const facts = factsOf(document);
const entriesHere = (): Saved[] => readSaved().filter(({ now }) => now.address === facts?.address);

/** Makes the button and the masthead's link agree with the list. */
export async function showSaved(): Promise<void> {
  for (const link of document.querySelectorAll<HTMLElement>('.to-saved')) link.hidden = !readSaved().length;
  const button = document.querySelector('button[data-keep]');
  if (!button) return;
  const t = await loadStrings();
  button.textContent = t(entriesHere().length ? 'saved.saved' : 'saved.save');
  button.classList.toggle('is-saved', entriesHere().length > 0);
}

export async function toggle(button: HTMLElement): Promise<void> {
  if (!facts || button.hasAttribute('aria-disabled')) return;
  button.setAttribute('aria-disabled', 'true');
  const status = required('.save-status');
  status.textContent = '';
  try {
    const entries = entriesHere();
    for (const { id } of entries) await removeSaved(id);
    if (!entries.length) {
      askToKeep();
      const { now } = await save(facts);
      // The page may have been open since before a change.
      if (now.notice || !isSameText(now, facts)) return location.reload();
      const t = await loadStrings();
      status.textContent = t('saved.added') + (hasSevenDayLimit() ? ` ${t('saved.safari')}` : '');
    }
    await showSaved();
  } catch {
    status.textContent = status.dataset.failure ?? '';
  } finally {
    button.removeAttribute('aria-disabled');
  }
}
