import { expiryInQuery, hasPassed, packQuery } from '../../shared/expiry.js';
import { create, required } from '../dom.js';
import { loadStrings } from '../strings.js';

/** Says at the top of the page that the address holds an expiry date that has passed. */
export async function noteExpiry(): Promise<void> {
  const expiry = expiryInQuery(location.search);
  if (!expiry || !hasPassed(expiry)) return;
  // The warning follows the reader to the document or the translation that they choose.
  for (const link of document.querySelectorAll<HTMLAnchorElement>(
    '.choices a, :is(.document-header, .tools) a[hreflang]',
  ))
    link.search = packQuery(expiry);
  const t = await loadStrings();
  const date = new Date(expiry).toLocaleDateString([document.body.lang, 'en'], { dateStyle: 'long', timeZone: 'UTC' });
  required('main h1').parentElement?.prepend(
    create(
      'div',
      { class: 'notice danger', role: 'alert', 'data-expired': '' },
      create('p', { class: 'notice-heading' }, t('pack.expired')),
      create('p', {}, t('pack.expiredOn', { date })),
    ),
  );
}
