import { EPOCH, instantOf } from '../../fhir/dates.js';
import { writeXml, type XmlElement, xmlElement, type XmlNode } from '../../fhir/xml-tree.js';
import { digestOf } from '../../shared/hash.js';
import { feedPath, updatesPath } from '../paths.js';
import type { Ui } from '../ui.js';
import type { Update } from '../views.js';

const ENTRIES = 100;

const atom = (name: string, attributes: Record<string, string>, ...children: XmlNode[]): XmlElement =>
  xmlElement('http://www.w3.org/2005/Atom', name, attributes, children);

/** An id that stays the same when the site moves. */
const idOf = (...identity: unknown[]): string =>
  `urn:uuid:${digestOf(...identity).replace(/(.{8})(.{4}).(.{3}).(.{3})/, '$1-$2-8$3-8$4-')}`;

/** Readers know a feed by its id. Without an address there is only the title, with its English default. */
const feedId = (ui: Ui): string =>
  ui.context.site ? ui.fullUrl(feedPath(ui.section)) : idOf(ui.context.title ?? 'Medicines information', ui.section);

export const changedParts = ({ sections, productsChanged }: Update, ui: Ui): string[] => [
  ...sections,
  ...(productsChanged ? [ui.t('product.heading')] : []),
];

export function atomFeed(updates: Update[], ui: Ui): string {
  const entries = updates.slice(0, ENTRIES).map((update) => {
    const parts = changedParts(update, ui);
    const news = parts.length
      ? `${ui.t('compare.sections')}: ${parts.join('; ')}`
      : update.event === 'withdrawn' || update.event === 'removed'
        ? ui.t(`notice.${update.event}`)
        : ui.versionAndDate(update);
    const summary = update.event === 'restored' ? `${ui.t('history.restored')}. ${news}` : news;
    return atom(
      'entry',
      {},
      atom('id', {}, idOf(update.permanentPath, update.event + (update.undonePath ?? ''))),
      atom('title', {}, `${ui.t(`updates.${update.event}`)}: ${update.name} – ${ui.t(`kind.${update.kind}`)}`),
      atom('updated', {}, instantOf(update.date) ?? EPOCH),
      atom('link', { href: ui.fullUrl(update.comparison ?? update.path) }),
      atom('category', { term: update.event }),
      atom('summary', {}, summary),
    );
  });
  const feed = atom(
    'feed',
    { 'xml:lang': ui.pageLanguage },
    atom('id', {}, feedId(ui)),
    atom('title', {}, `${ui.t('updates.heading')} – ${ui.siteTitle}`),
    atom('updated', {}, instantOf(updates[0]?.date) ?? EPOCH),
    atom('author', {}, atom('name', {}, ui.siteTitle)),
    atom('link', { rel: 'self', href: ui.fullUrl(feedPath(ui.section)) }),
    atom('link', { href: ui.fullUrl(updatesPath(ui.section)) }),
    ...entries,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${writeXml(feed)}\n`;
}
