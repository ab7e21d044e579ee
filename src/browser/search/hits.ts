import type { Hit } from '../../search/model.js';
import { directionOf } from '../../shared/languages.js';
import { fold } from '../../shared/text.js';
import type { Translate } from '../../site/strings.js';
import { create, fetchText, siteUrl } from '../dom.js';
import { type Excerpt, findExcerpt } from '../text/excerpt.js';
import type { Sought } from '../text/occurrences.js';

export interface HitElement {
  item: HTMLElement;
  /** Adds the matching passage, under its headings. It fetches the hit's page. */
  complete(): Promise<void>;
}

/** What a document's page has to show for a search. */
export interface Reading {
  excerpt?: Excerpt;
  /** Other places that bear on it. */
  others?: Omit<Excerpt, 'content'>[];
  /** What the document was not found to have. */
  cautions?: string[];
}

export function hitElement(
  { path, name, kind, language }: Hit,
  sought: Omit<Sought, 'language'>,
  t: Translate,
  read?: (html: string) => Reading,
): HitElement {
  const own = { lang: language, dir: directionOf(language) };
  const place = create('span', { class: 'hit-place' }, t(`kind.${kind}`));
  const mark = sought.clauses.map(({ typed }) => typed).join(' ');
  const parameters = String(new URLSearchParams({ ...(mark && { mark }), ...(sought.topic && { in: sought.topic }) }));
  const href = siteUrl(path) + (parameters && `?${parameters}`);
  const link = create('a', { href }, create('bdi', { class: 'entry-name', ...own }, name), ' ', place);
  const item = create('li', {}, link);
  function show({ excerpt, others = [], cautions = [] }: Reading): void {
    if (excerpt) link.hash = excerpt.anchor;
    if (excerpt?.headings && fold(excerpt.headings) !== fold(t(`kind.${kind}`)))
      place.append(' · ', create('bdi', own, excerpt.headings));
    link.after(
      ...cautions.map((caution) => create('p', { class: 'hit-caution' }, caution)),
      ...(excerpt?.content.length ? [create('p', { class: 'narrative', ...own }, ...excerpt.content)] : []),
      ...others.map(({ anchor, headings }) =>
        create('a', { class: 'hit-other', href: `${href}#${anchor}`, ...own }, headings),
      ),
    );
  }
  async function complete(): Promise<void> {
    if (!read && !parameters) return;
    const html = await fetchText(path).catch(() => undefined);
    if (html) show(read?.(html) ?? { excerpt: findExcerpt(html, { ...sought, language }) });
  }
  return { item, complete };
}

export function completeWhenSeen({ item, complete }: HitElement): void {
  const observer = new IntersectionObserver(
    (entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      void complete();
    },
    { rootMargin: '50px' },
  );
  observer.observe(item);
}
