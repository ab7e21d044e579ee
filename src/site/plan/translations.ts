import { existsSync, readFileSync } from 'node:fs';
import type { PlaceInWords } from '../../catalogue/distinctions.js';
import { cached } from '../../shared/collections.js';
import { UserError } from '../../shared/errors.js';
import { baseLanguage } from '../../shared/languages.js';
import { didYouMean } from '../../shared/suggest.js';
import { type Strings, type Translate, translator } from '../strings.js';
import type { Translation } from '../views.js';

function shipped(language: string): Strings | undefined {
  const file = new URL(`../translations/${language === 'no' ? 'nb' : language}.json`, import.meta.url);
  return existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as Strings) : undefined;
}

type Overrides = Record<string, Record<string, string>>;

function checkKeys(overrides: Overrides, english: Strings): void {
  for (const [language, strings] of Object.entries(overrides)) {
    const unknown = Object.keys(strings).find((key) => !Object.hasOwn(english, key));
    const hint =
      unknown &&
      (didYouMean(unknown, Object.keys(english)) ?? 'docs/reference/languages.md says where the keys are listed.');
    if (unknown) throw new UserError(`The setting "strings.${language}" has the unknown key "${unknown}".`, hint, 2);
  }
}

/** The interface text for each language: the publisher's, then ours, then English. */
export function planTranslations(tags: string[], overrides: Overrides): Record<string, Translation> {
  const builtIn = shipped('en') as Strings;
  const english = { ...builtIn, ...overrides.en };
  checkKeys(overrides, builtIn);
  return Object.fromEntries(
    tags.toSorted().map((tag) => {
      const base = baseLanguage(tag);
      const own = { ...shipped(base), ...(base === 'no' && overrides.nb), ...overrides[base], ...overrides[tag] };
      // A few strings of a publisher's own do not make an English interface into another language.
      const isTranslated = Object.keys(own).length * 2 > Object.keys(english).length;
      return [tag, { language: isTranslated ? tag : 'en', strings: { ...english, ...own } }];
    }),
  );
}

export function placeInWords(overrides: Overrides): PlaceInWords {
  const translators = new Map<string, Translate>();
  return (language, number, count) =>
    cached(translators, language, () => translator(planTranslations([language], overrides)[language]?.strings ?? {}))(
      'document.place',
      { number, total: count },
    );
}

/** The publisher's title, or else the default in this language. */
export const siteTitle = ({ title, strings }: { title?: string; strings: Overrides }, language: string): string =>
  title ?? planTranslations([language], strings)[language]?.strings['site.title'] ?? '';
