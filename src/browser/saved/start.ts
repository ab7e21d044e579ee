// All that every page loads of "My medicines". The rest waits until something is saved.
import { storeName } from '../../shared/offline.js';
import { siteUrl } from '../dom.js';

function hasSaved(): boolean {
  try {
    return storeName(siteUrl('')) in localStorage;
  } catch {
    return false;
  }
}

export function offerSaving(): void {
  const link = document.querySelector<HTMLElement>('[data-saved-link]');
  const button = document.querySelector<HTMLElement>('button[data-keep]');
  // Browsers give workers only to secure sites, and some not to private windows.
  if (!('serviceWorker' in navigator)) return button?.parentElement?.remove();
  if (link) link.hidden = false;
  button?.addEventListener('click', () => void import('./button.js').then(({ toggle }) => toggle(button)));
  // Not told by the link, which a publisher's own footer may lack: where saving is off, what was saved is cleared.
  const isOffered = document.documentElement.hasAttribute('data-saving');
  if (hasSaved()) void import('./visit.js').then(({ noteVisit }) => noteVisit(isOffered));
}
