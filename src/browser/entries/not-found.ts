import { packQuery } from '../../shared/expiry.js';
import { readPackCode, withoutSerial } from '../../shared/pack-code.js';
import { packPath } from '../../site/paths.js';
import { create, required, siteUrl } from '../dom.js';
import { loadStrings } from '../strings.js';
import { findCode, findNames } from '../suggestions/lookup.js';
import { codeOffer, nameOffer, namesPanel, offerItem } from '../suggestions/offers.js';

const path = location.pathname.slice(siteUrl('').length);

/** A Digital Link may go on to a batch and a serial number, for which no page can exist. */
async function followPackCode(): Promise<void> {
  const link = `/${path}${location.search}`;
  const code = readPackCode(link);
  const page = siteUrl(code ? packPath(code.gtin ?? code.number) : '01/');
  const query = packQuery(code?.expiry, new URLSearchParams(location.search).get('lang'));
  const isElsewhere = page !== location.pathname;
  // Before any request, so that neither number becomes a referrer.
  history.replaceState(null, '', page + query);
  if (code?.gtin && isElsewhere && (await fetch(page, { method: 'HEAD' })).ok) return location.replace(page + query);

  // Documents may give only the national code inside the GTIN. They are offered, and never opened.
  const [t, hits] = await Promise.all([loadStrings(), code ? findCode(withoutSerial(link)) : []]);
  required('[data-reason]').textContent = t(hits.length ? 'pack.unconfirmed' : 'pack.unknown');
  if (!hits.length) return;
  document.title = required('h1').textContent = t('pack.heading');
  required('[data-reason]').after(create('ul', { class: 'hits' }, ...hits.map((hit) => offerItem(codeOffer(hit, t)))));
}

/** An address that no longer exists still holds the medicine's name. */
async function offerNames(): Promise<void> {
  const segments = path.split('/').filter(Boolean);
  const [name = ''] = (segments[2] ?? segments.at(-1) ?? '').split('-');
  const [t, names] = await Promise.all([loadStrings(), findNames(name)]);
  required('[data-names]').replaceChildren(
    ...namesPanel(
      names.map((found) => nameOffer(found, t)),
      t,
    ),
  );
}

// The page is of use without either.
(path.startsWith('01/') ? followPackCode() : offerNames()).catch(() => undefined);
