import type { ShardRef } from '../../../search/model.js';
import { queryTerms } from '../../../search/terms.js';
import { type Strings, translator } from '../../strings.js';
import { pageLanguage, required } from '../dom.js';
import { FullText } from '../full-text.js';
import { hitElement } from '../hits.js';

const PAGE_SIZE = 8;
const { shards, strings } = JSON.parse(required('[data-search]').dataset.search ?? '') as {
  shards: ShardRef[];
  strings: Strings;
};
const t = translator(strings);
const fullText = new FullText(shards);
const [status, list, more] = [required('.search-status'), required('[data-results]'), required('[data-more]')];
const query = new URLSearchParams(location.search).get('q') ?? '';
const terms = queryTerms(query, pageLanguage());
required<HTMLInputElement>('#ui-query').value = query;

async function showMore(ids: string[]): Promise<void> {
  const hits = await Promise.all(ids.splice(0, PAGE_SIZE).map((id) => fullText.hit(id)));
  list.append(...(await Promise.all(hits.flatMap((hit) => (hit ? hitElement(hit, terms, t) : [])))));
  more.hidden = !ids.length;
}

async function search(): Promise<void> {
  status.textContent = t('search.searching');
  const ids = await fullText.search(terms);
  const summary = ids.length
    ? t('search.count', { count: ids.length })
    : `${t('search.none', { query })} ${t('search.advice')}`;
  more.onclick = () => showMore(ids);
  await showMore(ids);
  status.textContent = summary;
}

if (terms.length) search().catch(() => (status.textContent = t('search.failed')));
