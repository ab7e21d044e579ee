import { medicineName } from '../../catalogue/medicine-names.js';
import type { Medicine, Version } from '../../catalogue/model.js';
import { destinationsOf } from '../../catalogue/permalinks.js';
import { escapeMarkup, wordsOf } from '../../shared/text.js';
import { fileOf, searchPath } from '../paths.js';
import { type Destination, medicineLink, type Planning, versionLink } from './planning.js';

/** Static hosts share no way to redirect, so a tiny page does it. */
export function planRedirect(
  { files, redirects, settings }: Planning,
  from: string,
  { path, name, language }: Destination,
): void {
  redirects.set(from, { path, name, language });
  const [url, text] = [escapeMarkup(settings.base + path), escapeMarkup(name)];
  const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width"><meta name="robots" content="noindex"><meta http-equiv="refresh" content="0;url=${url}"><title>${text}</title>`;
  files.set(fileOf(from), {
    data: `<!doctype html><html lang="${language}"><head>${head}</head><body><main><h1><a href="${url}">${text}</a></h1></main></body></html>`,
  });
}

/** Where a version's readers belong now. If they have to choose, its own page puts the choice to them. */
export function documentNow(planning: Planning, version: Version): Destination {
  const [only = version, other] = destinationsOf(planning.catalogue, version);
  return versionLink(planning, other ? version : only);
}

export function searchFor({ languages, mainLanguage }: Planning, query: string, language: string): Destination {
  const path = searchPath(languages.includes(language) ? language : mainLanguage);
  return { path: `${path}?q=${encodeURIComponent(query.toWellFormed())}`, name: query, language };
}

/** The medicine that an address stood for, or a search that finds each of them if it has become several. */
export function medicineNow(planning: Planning, medicines: Medicine[], wanted: string, oldName?: string): Destination {
  const [only, other] = medicines;
  if (only && !other) {
    const { path, text, language } = medicineLink(planning, only, wanted);
    return { path, name: text, language };
  }
  const names = medicines.map((medicine) => medicineName(medicine, wanted));
  const parts = (oldName ?? names[0] ?? '').split(' ');
  // A search needs every word, so one that only some of them have would hide the others.
  const end = parts.findIndex(
    (part) => !names.every((name) => wordsOf(part).every((word) => wordsOf(name).includes(word))),
  );
  return searchFor(planning, parts.slice(0, end > 0 ? end : undefined).join(' '), wanted);
}
