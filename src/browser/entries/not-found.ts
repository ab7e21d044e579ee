import type { StemHit } from '../../search/model.js';
import { stemKey, stemsOf } from '../../search/stems.js';
import { distinctBy } from '../../shared/collections.js';
import { packQuery } from '../../shared/expiry.js';
import { readPackCode, withoutSerial } from '../../shared/pack-code.js';
import { packPath } from '../../site/paths.js';
import { create, required, siteUrl } from '../dom.js';
import { loadStrings } from '../strings.js';
import { findCode, findNames, hitsFor } from '../suggestions/lookup.js';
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

async function documentsAt(address: string): Promise<StemHit[]> {
  const hits = await Promise.all(stemsOf(address).map((stem) => hitsFor(stemKey(stem))));
  return distinctBy(hits.flat(), (hit) => hit.path);
}

/** A stem from before a corrected name is itself a redirect. */
async function documentsBehind(stem: string | undefined): Promise<StemHit[]> {
  const response = stem ? await fetch(siteUrl(stem)) : undefined;
  if (!response?.ok) return [];
  const page = new DOMParser().parseFromString(await response.text(), 'text/html');
  const target = page.querySelector('meta[http-equiv="refresh"]')?.getAttribute('content')?.split('url=')[1];
  return target ? documentsAt(target.slice(siteUrl('').length)) : [];
}

/** A text that was taken down has left this page in its place, and no other document stands in for it. */
const isGone = !required('[data-reason]').textContent;

/** They are offered, and never opened: nothing says which of them the lost suffix stood for. */
async function offerDocuments(): Promise<void> {
  if (isGone) return;
  const direct = await documentsAt(path);
  const hits = direct.length ? direct : await documentsBehind(stemsOf(path).find((stem) => stem !== path));
  if (!hits.length) return;
  const t = await loadStrings();
  const items = hits.map((hit) =>
    offerItem({
      ...codeOffer(hit, t),
      note: [t(`kind.${hit.kind}`), hit.ended && t('notice.delisted')].filter(Boolean).join(' · '),
    }),
  );
  required('[data-names]').before(
    create(
      'section',
      { class: 'offers', 'data-documents': '' },
      create('h2', {}, t('search.didYouMean')),
      create('ul', { class: 'hits' }, ...items),
    ),
  );
}

// The page is of use without any of them.
void Promise.allSettled(path.startsWith('01/') ? [followPackCode()] : [offerDocuments(), offerNames()]);
