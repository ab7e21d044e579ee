// What a medicine is called, and the address that follows from that.
import { mergeNames } from '../epi/names.js';
import { distinct, distinctBy, preferring } from '../shared/collections.js';
import { baseLanguage, isSameLanguage } from '../shared/languages.js';
import { nameKey } from '../shared/text.js';
import { asTagged, slugWithHash } from './addresses.js';
import type { Lineage, Medicine, SourceList, Version } from './model.js';

/** What to call a document when nothing names its medicine. Never just "Prospecto". */
export const fallbackName = ({ title, identifier, sourceDigest }: Version): string =>
  `${title} (${identifier?.slice(identifier.indexOf('|') + 1).replace('urn:uuid:', '') ?? sourceDigest.slice(0, 8)})`.trim();

function nameIn(language: string, lineages: Lineage[], list: SourceList | undefined): string {
  const own = lineages.filter((lineage) => baseLanguage(lineage.language) === language);
  const preferred = preferring(own, ({ current }) => Boolean(current));
  // An SmPC covers the whole medicine, while a leaflet may be for one presentation.
  const naming = preferring(preferred, ({ kind, latest }) => kind === 'smpc' && Boolean(latest.name));
  const ownNames = distinct(naming.map(({ latest }) => latest.name));
  const ownName = ownNames.length > 3 ? ownNames[0] : mergeNames(ownNames);
  const listed = list?.name;
  if (!listed)
    return (
      ownName ||
      (lineages.find(({ latest }) => latest.name)?.latest.name ?? (own[0] ? fallbackName(own[0].latest) : ''))
    );
  if (!ownName) return listed;
  // Some Lists hold the name as a lower-case code.
  if (ownName.toLowerCase().startsWith(listed.toLowerCase()))
    return listed === listed.toLowerCase() ? ownName.slice(0, listed.length) : listed;
  const isOtherLanguage = list.language
    ? !isSameLanguage(list.language, language)
    : lineages.some((lineage) => !own.includes(lineage) && nameKey(lineage.latest.name).startsWith(nameKey(listed)));
  return isOtherLanguage ? ownName : listed;
}

function namesIn(lineages: Lineage[], list: SourceList | undefined): Map<string, string> {
  const languages = distinct(lineages.map(({ language }) => baseLanguage(language))).sort();
  return new Map(languages.map((language) => [language, nameIn(language, lineages, list)]));
}

/** Made from what the files say, so that a name from the settings moves nothing. */
function slugFor(lineages: Lineage[], list: SourceList | undefined): string {
  const names = list?.name ? undefined : namesIn(lineages, list);
  const name = list?.name ?? names?.get('en') ?? [...(names?.values() ?? [])][0] ?? '';
  return slugWithHash(name, list?.name ? list.identifier : undefined, nameKey(name));
}

const withLatest = (lineage: Lineage, latest: Version): Lineage => ({ ...lineage, latest, current: latest });

/** The medicine as it stood on each date on which a document arrived, and each of its versions taken alone. */
function earlierStates(lineages: Lineage[]): Lineage[][] {
  const published = lineages.flatMap((lineage) => lineage.published);
  const asOf = (day: string): Lineage[] =>
    lineages.flatMap((lineage) => {
      const latest = lineage.published.findLast(({ date = '' }) => date <= day);
      return latest ? withLatest(lineage, latest) : [];
    });
  const renamed = lineages.flatMap((lineage) =>
    lineage.published.filter(({ name }) => name !== lineage.latest.name).map((old) => [withLatest(lineage, old)]),
  );
  const hasOneName = published.every(({ name }) => name === published[0]?.name);
  return hasOneName ? [] : [...distinct(published.map(({ date }) => date)).map(asOf), ...renamed];
}

/** The medicine while wrong language tags were believed: whole, and each such document taken alone. */
function taggedStates(lineages: Lineage[]): Lineage[][] {
  const believed = (lineage: Lineage, version: Version): Lineage => ({
    ...withLatest(lineage, asTagged(version)),
    language: asTagged(version).language,
  });
  const alone = lineages.flatMap((lineage) =>
    lineage.published.filter(({ mistagged }) => mistagged).map((version) => [believed(lineage, version)]),
  );
  return alone.length ? [lineages.map((lineage) => believed(lineage, lineage.latest)), ...alone] : [];
}

/** `lists` are the versions of its List, the one in force first. */
export function nameMedicine(
  lineages: Lineage[],
  [list, ...earlierLists]: SourceList[],
  givenName: string | undefined,
): Pick<Medicine, 'slug' | 'formerSlugs' | 'names'> {
  const slug = slugFor(lineages, list);
  const shown = lineages.map(({ latest, ...rest }) => ({
    ...rest,
    latest: { ...latest, name: latest.givenName ?? latest.name },
  }));
  const names = namesIn(shown, list);
  if (givenName) for (const language of names.keys()) names.set(language, givenName);
  const states: [Lineage[], SourceList | undefined][] = list?.name
    ? earlierLists.map((earlier) => [lineages, earlier])
    : earlierStates(lineages).map((state) => [state, list]);
  states.push(...taggedStates(lineages).map((state): (typeof states)[number] => [state, list]));
  const former = states.flatMap(([state, named]) => {
    const old = slugFor(state, named);
    return state
      .map(({ language }) => ({ slug: old, language: baseLanguage(language) }))
      .filter(({ language }) => old !== slug || !names.has(language));
  });
  return { slug, names, formerSlugs: distinctBy(former, (item) => `${item.language} ${item.slug}`) };
}

export const medicineName = ({ names }: Medicine, language: string): string =>
  names.get(baseLanguage(language)) ?? names.get('en') ?? [...names.values()][0] ?? '';
