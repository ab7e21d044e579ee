import Papa from 'papaparse';
import type { Hit } from '../../search/model.js';
import { mapLimited } from '../../shared/collections.js';
import { squeeze } from '../../shared/text.js';
import type { Translate } from '../../site/strings.js';
import { create, siteUrl } from '../dom.js';
import { findExcerpt } from '../text/excerpt.js';
import type { Sought } from '../text/occurrences.js';
import { plainText } from '../text/plain-text.js';
import { readPage } from './hit-list.js';

/** What a spreadsheet would run as a formula, or turn into a number or date. It gets an apostrophe in front. */
const NOT_LEFT_AS_TEXT = /^\s*[=+\-@＝＋－＠]|^[\t\r]|^[\d\s.,:/%()-]+(e[+-]?\d+)?$/i;

/** Saves a row for each hit, with the passage from its page. It saves nothing once `onStep` disagrees. */
export async function saveCsv(
  hits: Hit[],
  sought: Omit<Sought, 'language'>,
  t: Translate,
  onStep: (left: number) => boolean,
): Promise<void> {
  let left = hits.length;
  const data = await mapLimited(hits, 6, async ({ name, kind, language, path }) => {
    if (!onStep(left--)) return [];
    const excerpt = findExcerpt(await readPage(path), { ...sought, language });
    const address = new URL(siteUrl(path), location.href);
    address.hash = excerpt?.anchor ?? '';
    const passage = squeeze(excerpt?.content.map(plainText).join('') ?? '');
    return [name, t(`kind.${kind}`), excerpt?.headings ?? '', passage, address.href];
  });
  if (!onStep(0)) return;
  const fields = (['medicine', 'filter.kind', 'in', 'passage', 'address'] as const).map((key) => t(`search.${key}`));
  const csv = Papa.unparse({ fields, data }, { quotes: true, escapeFormulae: NOT_LEFT_AS_TEXT });
  // Without the byte order mark, Excel does not read UTF-8.
  const href = URL.createObjectURL(new Blob(['\ufeff', csv], { type: 'text/csv' }));
  create('a', { href, download: `${sought.topic ?? 'search'}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
