import { connected, distinct, groupBy, indexBy, preferring, sortBy } from '../shared/collections.js';
import { baseLanguage, isSameLanguage, oldSlug, releasedKey } from './helpers.js';
import { brandOf, slotOf } from './lists.js';
import type { OldDocument, OldList, OldMedicine, OldVersion } from './model.js';
import { releasedMerge } from './naming/merge.js';

const KINDS = [
  'leaflet',
  'smpc',
  'combined',
  'prescribing-information',
  'instructions',
  'labelling',
  'annex-ii',
  'other',
];

type Group = OldDocument[];
type Trait = (document: OldDocument) => string;

const chained = <T>([first, ...others]: T[]): [T, T][] => (first ? others.map((other) => [first, other]) : []);
const split = (group: Group, trait: Trait): Group[] => [...groupBy(group, trait).values()];
const varies = (group: Group, within: Trait, trait: Trait): boolean =>
  split(group, within).some((same) => distinct(same.map(trait)).length > 1);

const language: Trait = (document) => document.language;
const brand: Trait = ({ latest }) => brandOf(latest.name);
const holder: Trait = ({ latest }) => latest.facts.holders.map(releasedKey).sort().join();

function sameProducts(documents: Group): Group[] {
  const named = documents.filter(({ latest }) => latest.name);
  const sharing = (keysOf: (version: OldVersion) => string[]): Group[] =>
    [...indexBy(named, ({ latest }) => keysOf(latest)).values()].filter((group) => group.length > 1);
  const isReused = (group: Group): boolean =>
    distinct(group.map(brand).filter((word) => /^[a-z\d]/.test(word))).length > 1 || varies(group, language, brand);
  const groups = [
    ...sharing(({ productKeys }) => productKeys).flatMap((group) =>
      varies(group, language, holder) ? split(group, holder) : [group],
    ),
    ...sharing(({ facts, identifier }) => distinct([...facts.productIds, identifier && `document ${identifier}`]))
      .flatMap((group) => (isReused(group) ? split(group, brand) : [group]))
      .filter((group) => !varies(group, slotOf, ({ latest }) => releasedKey(latest.name))),
    ...sharing(({ file, name }) => [`${file}\n${brandOf(name)}`]).filter(
      (group) => split(group, slotOf).length === group.length,
    ),
  ];
  return connected(documents, groups.flatMap(chained));
}

const fallbackName = ({ title, identifier, fingerprint }: OldVersion): string =>
  `${title} (${identifier?.slice(identifier.indexOf('|') + 1).replace('urn:uuid:', '') ?? fingerprint.slice(0, 8)})`.trim();

function nameIn(tag: string, documents: Group, { name: listed, list }: Partial<OldList>): string {
  const own = documents.filter((document) => baseLanguage(document.language) === tag);
  const current = preferring(own, ({ isCurrent }) => isCurrent);
  const naming = preferring(current, ({ kind, latest }) => kind === 'smpc' && Boolean(latest.name));
  const names = distinct(naming.map(({ latest }) => latest.name));
  const name = names.length > 3 ? names[0] : releasedMerge(names);
  if (!listed)
    return (
      name || (documents.find(({ latest }) => latest.name)?.latest.name ?? (own[0] ? fallbackName(own[0].latest) : ''))
    );
  if (!name) return listed;
  if (name.toLowerCase().startsWith(listed.toLowerCase()))
    return listed === listed.toLowerCase() ? name.slice(0, listed.length) : listed;
  const isForeign = list?.language
    ? !isSameLanguage(list.language, tag)
    : documents.some((other) => !own.includes(other) && releasedKey(other.latest.name).startsWith(releasedKey(listed)));
  return isForeign ? name : listed;
}

function medicine(members: Group, defining: Partial<OldList> = {}): OldMedicine {
  const documents = sortBy(distinct(members), (own) => `${KINDS.indexOf(own.kind)} ${own.language} ${own.path}`);
  const tags = distinct(documents.map(language).map(baseLanguage)).sort();
  const names = new Map(tags.map((tag) => [tag, nameIn(tag, documents, defining)]));
  const { list, name: listed } = defining;
  const name = listed ?? names.get('en') ?? names.get(tags[0] ?? '') ?? '';
  return { slug: oldSlug(name, listed ? list?.identifier : undefined, releasedKey(name)), names, documents, list };
}

export function oldMedicines(documents: Group, lists: OldList[]): OldMedicine[] {
  const products = sameProducts(documents);
  const productOf = new Map(products.flatMap((group, index) => group.map((document) => [document, index] as const)));
  const defining = lists.filter(
    ({ list, members }) =>
      list.type === 'medicinal-product' && (list.status === 'current' || !members.some(({ isCurrent }) => isCurrent)),
  );
  const alike = indexBy(defining, ({ name, members }) =>
    members.map((own) => `${releasedKey(name ?? '')} ${productOf.get(own)}`),
  );
  const listed = connected(defining, [...alike.values()].flatMap(chained))
    .map((group) => ({
      list: sortBy(group, ({ list }) => `${list.identifier} ${list.title}`)[0],
      members: group.flatMap(({ members, deleted }) => [...members, ...deleted]),
    }))
    .filter(({ members }) => members.length);
  const listsOf = indexBy(listed, ({ members }) => members);
  const medicines: OldMedicine[] = [];
  for (const group of products) {
    const loose = group.filter((document) => !listsOf.has(document));
    const homes = distinct(group.flatMap((document) => listsOf.get(document) ?? []));
    if (homes.length === 1) homes[0]?.members.push(...loose);
    else if (loose.length) medicines.push(medicine(loose));
  }
  medicines.push(...listed.map(({ members, list }) => medicine(members, list)));
  for (const twins of groupBy(medicines, ({ slug }) => slug).values())
    for (const twin of twins.length > 1 ? twins : [])
      twin.slug = oldSlug(twin.slug.slice(0, -9), twin.list?.identifier, twin.documents[0]?.path);
  return medicines;
}
