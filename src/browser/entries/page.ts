import { offerListening } from '../listen/offer.js';
import { followReading } from '../page/contents.js';
import { enhancePanels } from '../page/panels.js';
import { offerSaving } from '../saved/start.js';
import { enhanceSearchBox } from '../suggestions/search-box.js';

const all = <T extends Element = HTMLElement>(selector: string): T[] => [...document.querySelectorAll<T>(selector)];

all('.search-form').forEach(enhanceSearchBox);
all('#ui-contents').forEach(followReading);
all('#ui-bar').forEach(enhancePanels);
all('[data-listen]').forEach(offerListening);
offerSaving();

const figures = all<HTMLImageElement>('img.figure:not(a img)');
if (figures.length) void import('../page/figures.js').then(({ makeEnlargeable }) => makeEnlargeable(figures));

const tables = all<HTMLTableElement>('.document .table-scroll > table');
if (tables.length) void import('../page/wide-tables.js').then(({ keepHeadersInView }) => keepHeadersInView(tables));

const opened = new URLSearchParams(location.search);
if ((opened.has('mark') || opened.has('in')) && all('article.narrative').length)
  void import('../text/marks.js').then(({ markWords }) =>
    markWords(opened.get('mark') ?? '', opened.get('in') ?? undefined),
  );

// When the build was not told the site's address, only the browser knows it.
const undrawn = all<HTMLAnchorElement>('a.qr').filter((link) => !link.querySelector('[d]'));
if (undrawn.length) void import('../page/qr-codes.js').then(({ drawQrCodes }) => drawQrCodes(undrawn));
for (const address of all('[data-address]'))
  address.textContent = new URL(address.textContent ?? '', location.href).href;

// A pack's code may bring its expiry date along.
if (/[?&]17=/.test(location.search)) void import('../packs/expiry-notice.js').then(({ noteExpiry }) => noteExpiry());

for (const button of all('[data-print]')) button.addEventListener('click', () => print());
addEventListener('beforeprint', () => all<HTMLImageElement>('img').forEach((image) => (image.loading = 'eager')));
