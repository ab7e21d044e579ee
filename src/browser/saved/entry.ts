import type { Translate } from '../../site/strings.js';
import { create } from '../dom.js';
import { changeMessage, isSameText } from './sections.js';
import type { Saved } from './store.js';

export type Check = 'checking' | 'unchecked' | 'unchanged';

/** A withdrawal comes first, then anything else that is not in force, then changes. */
export function urgency({ opened, now, isGone }: Saved): number {
  if (now.notice === 'withdrawn') return 0;
  if (now.notice || isGone) return 1;
  return isSameText(opened, now) ? 3 : 2;
}

export function changeLinks({ now, changes }: Saved, t: Translate): HTMLElement[] {
  const links = changes.length || !now.history ? changes : [{ address: now.history, label: t('history.heading') }];
  const items = links.map(({ address, label }) => create('li', {}, create('a', { href: address }, label)));
  return items.length ? [create('ul', { class: 'document-links' }, ...items)] : [];
}

function news(saved: Saved, t: Translate): HTMLElement[] {
  const { opened, now, isGone } = saved;
  const notice = isGone && now.notice !== 'withdrawn' ? 'removed' : now.notice;
  if (notice) {
    const [successor, other] = isGone ? [] : now.successors;
    const advice = !successor ? 'notice.noCurrent' : other ? 'notice.split' : 'saved.changed';
    return [create('p', { class: 'not-current' }, t(`notice.${notice}`)), create('p', {}, t(advice))];
  }
  if (isSameText(opened, now)) return [];
  return [create('p', { class: 'saved-changed' }, t(changeMessage(opened, now))), ...changeLinks(saved, t)];
}

/** One item of "My medicines". `check` says how far today's check has come. */
export function savedItem(saved: Saved, check: Check, t: Translate, remove: () => void): HTMLElement {
  const { id, now, isGone } = saved;
  const name = create('bdi', { lang: now.language, id: `ui-name-${id}` }, now.name);
  const button = create(
    'button',
    { type: 'button', class: 'link', id: `ui-remove-${id}`, 'aria-describedby': name.id },
    t('saved.remove'),
  );
  button.addEventListener('click', remove);
  const found = news(saved, t);
  return create(
    'li',
    {},
    isGone
      ? create('span', { class: 'entry-name' }, name)
      : create('a', { class: 'entry-name', id: `ui-open-${id}`, href: now.address }, name),
    create('p', { class: 'muted' }, create('bdi', { lang: now.language }, now.details)),
    ...found,
    ...(found.length && check !== 'unchecked' ? [] : [create('p', { class: 'muted' }, t(`saved.${check}`))]),
    button,
  );
}
