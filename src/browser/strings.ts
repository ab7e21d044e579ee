import { nameOfLanguage } from '../shared/languages.js';
import { type Strings, type Translate, translator } from '../site/strings.js';
import { fetchJson } from './dom.js';

export const loadStrings = async (): Promise<Translate> =>
  translator(await fetchJson<Strings>(document.documentElement.dataset.strings ?? ''));

/** Language names as a list, in the interface's language. */
export function languageNames(tags: string[]): string {
  const locales = [document.body.lang, 'en'];
  return new Intl.ListFormat(locales).format(tags.map((tag) => nameOfLanguage(tag, locales)));
}
