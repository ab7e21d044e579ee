import type { Tablet } from '../../search/tablets/model.js';
import { mediaPath } from '../../site/paths.js';
import type { Translate } from '../../site/strings.js';
import { create, pageLanguage, siteUrl } from '../dom.js';

export type TraitLabels = Record<'imprint' | 'colour' | 'shape' | 'size', string>;

const own = (text: string): HTMLElement => create('bdi', { lang: pageLanguage() }, text);

export function tabletCard(tablet: Tablet, whole: boolean, labels: TraitLabels, t: Translate): HTMLElement {
  const { name, item, strength, imprint, colours, shapes, size, picture, documents } = tablet;
  const traits = [
    [labels.imprint, imprint],
    [labels.colour, colours.join(', ')],
    [labels.shape, shapes.join(', ')],
    [labels.size, size],
  ].flatMap(([label = '', text]) =>
    text ? create('div', {}, create('dt', {}, label), create('dd', {}, own(text))) : [],
  );
  const links = documents.map(({ path, name: title, kind }) => {
    const hasTwin = documents.some((other) => other.kind === kind && other.path !== path);
    return create(
      'li',
      {},
      create('a', { href: siteUrl(path) }, t(`kind.${kind}`), ...(hasTwin ? [': ', own(title)] : [])),
    );
  });
  const card = create('li', {}, create('h2', {}, own(name)));
  for (const line of [item, strength]) if (line) card.append(create('p', {}, own(line)));
  if (!whole) card.append(create('p', { class: 'tablet-partial' }, t('tablet.partial')));
  if (picture) {
    const box = { width: String(picture.width), height: String(picture.height) };
    const alt = `${t('figure')}: ${name}`;
    card.append(create('img', { loading: 'lazy', ...box, alt, src: siteUrl(mediaPath(picture.name)) }));
  }
  card.append(create('dl', {}, ...traits), create('ul', { class: 'inline-list' }, ...links));
  return card;
}
