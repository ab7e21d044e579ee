// What the name index found, in the form that both the search box and the pages show.
import type { Hit } from '../../search/model.js';
import type { Suggestion } from '../../search/names.js';
import type { Negation } from '../../search/negation.js';
import { baseLanguage } from '../../shared/languages.js';
import { indexPath, searchPath } from '../../site/paths.js';
import type { Translate } from '../../site/strings.js';
import { create, pageLanguage, siteUrl } from '../dom.js';
import { languageNames } from '../strings.js';

export interface Offer {
  href: string;
  name: string;
  language: string;
  note: string;
  corrected?: boolean;
  /** It has no page in this language. */
  elsewhere: boolean;
}

export const elsewhereNote = (languages: string[], t: Translate): string =>
  t('search.otherLanguage', { languages: languageNames(languages) });

export function nameOffer(
  { entry: { name, slug, languages, substance, gone }, corrected }: Suggestion,
  t: Translate,
): Offer {
  const [language = ''] = languages;
  const elsewhere = !languages.includes(pageLanguage());
  // This language may well have the substance under another name, so nothing is said of its absence.
  const state = gone
    ? t('medicine.noCurrent')
    : elsewhere && (substance ? languageNames(languages) : elsewhereNote(languages, t));
  return {
    href: siteUrl(
      `${indexPath(elsewhere ? language : pageLanguage(), substance ? 'substances' : 'medicines')}${slug}/`,
    ),
    name,
    language,
    note: [t(substance ? 'search.substance' : 'search.medicine'), state].filter(Boolean).join(' · '),
    corrected,
    elsewhere,
  };
}

export function codeOffer({ path, name, kind, language }: Hit, t: Translate): Offer {
  const elsewhere = baseLanguage(language) !== pageLanguage();
  const note = [t(`kind.${kind}`), elsewhere && languageNames([language]), t('search.codeMatch')]
    .filter(Boolean)
    .join(' · ');
  return { href: siteUrl(path), name, language, note, elsewhere };
}

export function exclusionOffer({ excluded, rest }: Negation, t: Translate): Offer {
  const language = pageLanguage();
  const parameters = new URLSearchParams({ ...(rest && { q: rest }), without: excluded });
  const name = `${t('search.filter.without')}: ${excluded}`;
  return { href: `${siteUrl(searchPath(language))}?${parameters}`, name, language, note: rest, elsewhere: false };
}

export const offerContent = ({ name, language, note }: Offer): (Node | string)[] => [
  create('bdi', { class: 'entry-name', lang: language }, name),
  ' ',
  create('span', { class: 'hit-place' }, note),
];

export const offerItem = (offer: Offer): HTMLElement =>
  create('li', {}, create('a', { href: offer.href }, ...offerContent(offer)));

const SHOWN = 4;

/** Names that fit the query, or failing that, look-alikes under a warning. */
export function namesPanel(offers: Offer[], t: Translate): Node[] {
  const exact = offers.filter(({ corrected }) => !corrected);
  const shown = (exact.length ? exact : offers).slice(0, SHOWN);
  if (!shown.length) return [];
  const heading = exact.length
    ? [create('h2', {}, t('search.nameMatch'))]
    : [create('h2', {}, t('search.didYouMean')), create('p', {}, t('search.similar'))];
  return [
    create(
      'section',
      { class: exact.length ? 'offers' : 'offers similar' },
      ...heading,
      create('ul', { class: 'hits' }, ...shown.map(offerItem)),
    ),
  ];
}
