// Each language's wording for questions is a download of its own.
import type { Wording } from '../../search/question/wording.js';
import { lookUp } from '../../shared/collections.js';

const FILES = {
  ar: () => import('./questions/ar.json', { with: { type: 'json' } }),
  bg: () => import('./questions/bg.json', { with: { type: 'json' } }),
  cs: () => import('./questions/cs.json', { with: { type: 'json' } }),
  da: () => import('./questions/da.json', { with: { type: 'json' } }),
  de: () => import('./questions/de.json', { with: { type: 'json' } }),
  el: () => import('./questions/el.json', { with: { type: 'json' } }),
  en: () => import('./questions/en.json', { with: { type: 'json' } }),
  es: () => import('./questions/es.json', { with: { type: 'json' } }),
  et: () => import('./questions/et.json', { with: { type: 'json' } }),
  fi: () => import('./questions/fi.json', { with: { type: 'json' } }),
  fr: () => import('./questions/fr.json', { with: { type: 'json' } }),
  ga: () => import('./questions/ga.json', { with: { type: 'json' } }),
  hr: () => import('./questions/hr.json', { with: { type: 'json' } }),
  hu: () => import('./questions/hu.json', { with: { type: 'json' } }),
  is: () => import('./questions/is.json', { with: { type: 'json' } }),
  it: () => import('./questions/it.json', { with: { type: 'json' } }),
  ja: () => import('./questions/ja.json', { with: { type: 'json' } }),
  lt: () => import('./questions/lt.json', { with: { type: 'json' } }),
  lv: () => import('./questions/lv.json', { with: { type: 'json' } }),
  mt: () => import('./questions/mt.json', { with: { type: 'json' } }),
  nb: () => import('./questions/nb.json', { with: { type: 'json' } }),
  nl: () => import('./questions/nl.json', { with: { type: 'json' } }),
  pl: () => import('./questions/pl.json', { with: { type: 'json' } }),
  pt: () => import('./questions/pt.json', { with: { type: 'json' } }),
  ro: () => import('./questions/ro.json', { with: { type: 'json' } }),
  sk: () => import('./questions/sk.json', { with: { type: 'json' } }),
  sl: () => import('./questions/sl.json', { with: { type: 'json' } }),
  sv: () => import('./questions/sv.json', { with: { type: 'json' } }),
};

/** A language without a translation has the English interface, and so the English wording. */
export async function loadWording(language: string): Promise<Wording> {
  const load = lookUp<() => Promise<{ default: Wording }>>(FILES, language.replace(/^n[no]$/, 'nb')) ?? FILES.en;
  return (await load()).default;
}
