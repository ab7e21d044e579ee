import { KINDS } from '../epi/model.js';
import { mergeNames } from '../epi/names.js';
import { connected, distinct, groupBy, indexBy, preferring, sortBy } from '../shared/collections.js';
import { baseLanguage, isSameLanguage } from '../shared/languages.js';
import { nameKey } from '../shared/text.js';
import { slugWithHash } from './addresses.js';
import { identityPairs } from './product-identity.js';
import type { Lineage, Medicine, ResolvedList, SourceList, Version } from './model.js';

/** What to call a document when nothing names its medicine. Never just "Prospecto". */
export const fallbackName = ({ title, identifier, fingerprint }: Version): string =>
  `${title} (${identifier?.slice(identifier.indexOf('|') + 1).replace('urn:uuid:', '') ?? fingerprint.slice(0, 8)})`.trim();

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

function medicine(members: Lineage[], defining?: ResolvedList): Medicine {
  const { list, flags = new Map() } = defining ?? {};
  const lineages = sortBy(
    distinct(members),
    ({ kind, language, path }) => `${KINDS.indexOf(kind)} ${language} ${path}`,
  );
  const languages = distinct(lineages.map(({ language }) => baseLanguage(language))).sort();
  const names = new Map(languages.map((language) => [language, nameIn(language, lineages, list)]));
  const name = list?.name ?? names.get('en') ?? names.get(languages[0] ?? '') ?? '';
  return {
    slug: slugWithHash(name, list?.name ? list.identifier : undefined, nameKey(name)),
    names,
    lineages,
    list,
    flags,
  };
}

/** Two Lists of one name that share a document, or a product, describe one medicine. */
function mergeLists(lists: ResolvedList[], identityOf: Map<Lineage, Lineage[]>): ResolvedList[][] {
  const products = new Map([...new Set(identityOf.values())].map((group, index) => [group, index]));
  const keysOf = ({ list, members }: ResolvedList): string[] =>
    members.map((member) => `${nameKey(list.name ?? '')} ${products.get(identityOf.get(member) ?? [])}`);
  const pairs = [...indexBy(lists, keysOf).values()].flatMap(([first, ...others]) =>
    others.map((other): [ResolvedList, ResolvedList] => [first ?? other, other]),
  );
  return connected(lists, pairs);
}

/** A product List defines a medicine. Documents on no List are grouped by product identity and by envelope. */
export function groupMedicines(lineages: Lineage[], lists: ResolvedList[]): Medicine[] {
  const identities = connected(lineages, identityPairs(lineages));
  const identityOf = new Map(identities.flatMap((group) => group.map((lineage) => [lineage, group] as const)));
  // A retired List still names a medicine that has gone, but has no say over documents in force.
  const defining = lists.filter(
    ({ list, members }) =>
      list.type === 'medicinal-product' && (list.status === 'current' || !members.some(({ current }) => current)),
  );
  const listed = mergeLists(defining, identityOf)
    .map((group) => ({
      list: sortBy(group, ({ list }) => `${list.identifier} ${list.title}`)[0],
      members: group.flatMap(({ members, deleted }) => [...members, ...deleted]),
    }))
    .filter(({ members }) => members.length);
  const listsOf = indexBy(listed, ({ members }) => members);

  const unlisted: Lineage[][] = [];
  for (const group of identities) {
    const loose = group.filter((lineage) => !listsOf.has(lineage));
    const homes = distinct(group.flatMap((lineage) => listsOf.get(lineage) ?? []));
    if (homes.length === 1) homes[0]?.members.push(...loose);
    else if (loose.length) unlisted.push(loose);
  }
  const medicines = [
    ...listed.map(({ members, list }) => medicine(members, list)),
    ...unlisted.map((members) => medicine(members)),
  ];
  for (const twins of groupBy(medicines, ({ slug }) => slug).values()) {
    if (twins.length > 1)
      for (const twin of twins)
        twin.slug = slugWithHash(twin.slug.slice(0, -9), twin.list?.identifier, twin.lineages[0]?.path);
  }
  return sortBy(medicines, ({ slug }) => slug);
}

export const medicineName = ({ names }: Medicine, language: string): string =>
  names.get(baseLanguage(language)) ?? names.get('en') ?? [...names.values()][0] ?? '';
