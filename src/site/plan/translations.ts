import { existsSync, readFileSync } from 'node:fs';
import { baseLanguage } from '../../shared/languages.js';
import type { Strings } from '../strings.js';
import type { Translation } from '../views.js';

function shipped(language: string): Strings | undefined {
  const file = new URL(`../translations/${language === 'no' ? 'nb' : language}.json`, import.meta.url);
  return existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as Strings) : undefined;
}

/** The interface text for a language, or English where there is none. */
export function translationFor(tag: string): Translation {
  const strings = shipped(baseLanguage(tag));
  return { language: strings ? tag : 'en', strings: { ...(shipped('en') as Strings), ...strings } };
}
