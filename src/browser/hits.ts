import type { Hit } from '../search/model.js';
import { directionOf } from '../shared/languages.js';
import { fold } from '../shared/text.js';
import type { Translate } from '../site/strings.js';
import { create, fetchText, siteUrl } from './dom.js';
import { findExcerpt } from './excerpt.js';
import type { Sought } from './occurrences.js';

export interface HitElement {
  item: HTMLElement;
  /** Adds the matching passage, under its headings. It fetches the hit's page. */
  complete(): Promise<void>;
}

export function hitElement(
  { path, name, kind, language }: Hit,
  sought: Omit<Sought, 'language'>,
  t: Translate,
): HitElement {
  const own = { lang: language, dir: directionOf(language) };
  const place = create('span', { class: 'hit-place' }, t(`kind.${kind}`));
  const mark = sought.clauses.map(({ typed }) => typed).join(' ');
  const parameters = String(new URLSearchParams({ ...(mark && { mark }), ...(sought.topic && { in: sought.topic }) }));
  const link = create(
    'a',
    { href: siteUrl(path) + (parameters && `?${parameters}`) },
    create('bdi', { class: 'entry-name', ...own }, name),
    ' ',
    place,
  );
  const item = create('li', {}, link);
  async function complete(): Promise<void> {
    const excerpt = parameters
      ? await fetchText(path).then(
          (html) => findExcerpt(html, { ...sought, language }),
          () => undefined,
        )
      : undefined;
    if (!excerpt) return;
    link.hash = excerpt.anchor;
    if (excerpt.headings && fold(excerpt.headings) !== fold(t(`kind.${kind}`)))
      place.append(' · ', create('bdi', own, excerpt.headings));
    link.after(create('p', { class: 'narrative', ...own }, ...excerpt.content));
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
    { rootMargin: '150px' },
  );
  observer.observe(item);
}
