import type { Hit } from '../../search/model.js';
import type { QueryTerm } from '../../search/terms.js';
import { directionOf } from '../../shared/languages.js';
import type { Translate } from '../strings.js';
import { create, fetchText, siteUrl } from './dom.js';
import { findExcerpt } from './excerpt.js';

/** One result. Its page is fetched for the excerpt, which also makes opening it instant. */
export async function hitElement(
  { path, name, kind, language }: Hit,
  terms: QueryTerm[],
  t: Translate,
): Promise<HTMLElement> {
  const own = { lang: language, dir: directionOf(language) };
  const excerpt = terms.length
    ? await fetchText(path).then(
        (html) => findExcerpt(html, terms),
        () => undefined,
      )
    : undefined;
  const href = siteUrl(path) + (excerpt ? `#${excerpt.sectionId}` : '');
  const place = create('span', { class: 'hit-place' }, t(`kind.${kind}`));
  if (excerpt?.sectionTitle) place.append(' · ', create('bdi', own, excerpt.sectionTitle));
  const item = create(
    'li',
    {},
    create('a', { href }, create('bdi', { class: 'entry-name', ...own }, name), ' ', place),
  );
  if (excerpt) item.append(create('p', own, ...excerpt.content));
  return item;
}
