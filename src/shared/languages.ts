const RIGHT_TO_LEFT = new Set(['ar', 'ckb', 'dv', 'fa', 'he', 'ps', 'sd', 'ug', 'ur', 'yi']);

/** `en` for `en-GB`. Regional variants share one part of the site and one search. */
export const baseLanguage = (tag: string): string => tag.split('-')[0] ?? tag;

/** Of a text that is not in its tagged language, and not plainly in another. */
export const isUndetermined = (tag: string): boolean => baseLanguage(tag) === 'und';

/** Intl would call an undetermined language "root". Its pages have the English interface. */
export const nameOfLanguage = (tag: string, locales: string[]): string =>
  isUndetermined(tag) ? 'Unknown language' : (new Intl.DisplayNames(locales, { type: 'language' }).of(tag) ?? tag);

const withoutBokmal = (tag: string): string => (baseLanguage(tag) === 'nb' ? 'no' : baseLanguage(tag));

export const isSameLanguage = (a: string, b: string): boolean => withoutBokmal(a) === withoutBokmal(b);

export function directionOf(tag: string): 'ltr' | 'rtl' {
  const script = /-([A-Z][a-z]{3})\b/.exec(tag)?.[1];
  return (script ? ['Arab', 'Hebr', 'Thaa'].includes(script) : RIGHT_TO_LEFT.has(baseLanguage(tag))) ? 'rtl' : 'ltr';
}
