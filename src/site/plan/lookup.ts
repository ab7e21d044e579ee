import { documentPath } from '../../catalogue/addresses.js';
import { isOffered, type Lineage, type Medicine, type Pack } from '../../catalogue/model.js';
import { codeKeysOf, ntinKeys } from '../../search/codes.js';
import { lookupFiles, type Named } from '../../search/lookup-files.js';
import type { Hit, StemHit } from '../../search/model.js';
import { documentsKey } from '../../search/names.js';
import { stemKey, stemsOf } from '../../search/stems.js';
import { distinct, groupBy, indexBy } from '../../shared/collections.js';
import { baseLanguage } from '../../shared/languages.js';
import { packPath } from '../paths.js';
import { offeredIn } from './medicines.js';
import { documentLink, lastingLink, medicineLabel, type Planning, versionLink } from './planning.js';
import { topicSlug, topicsOf } from './topics.js';

/** One entry for each name that a medicine has. */
function medicineNames(medicine: Medicine): Named[] {
  const { names, lineages, slug } = medicine;
  const offered = distinct(offeredIn(lineages).map(({ language }) => baseLanguage(language)));
  const available = offered.length ? offered : [...names.keys()];
  return [...groupBy(available, (language) => medicineLabel(medicine, language))].map(([name, own]) => ({
    entry: { name, slug, languages: distinct([...own, ...available]), gone: offered.length ? undefined : true },
    otherNames: distinct(
      lineages
        .filter(({ language }) => own.includes(baseLanguage(language)))
        .flatMap(({ latest }) => [latest.givenName, latest.name, ...latest.productKeys]),
    ),
  }));
}

function substanceNames(medicines: Medicine[]): Named[] {
  const uses = medicines.flatMap((medicine) =>
    [...groupBy(offeredIn(medicine.lineages), ({ language }) => baseLanguage(language))].flatMap(([language, own]) =>
      topicsOf('substances', medicine, own).map((topic) => ({ topic, language })),
    ),
  );
  return [...groupBy(uses, ({ topic }) => topic.key).values()].flatMap(([first, ...others]): Named[] => {
    if (!first) return [];
    const languages = distinct([first, ...others].map(({ language }) => language));
    return [
      {
        entry: { name: first.topic.text, slug: topicSlug('substances', first.topic), languages, substance: true },
        otherNames: [],
      },
    ];
  });
}

/** Each current document under its medicine and its substances, for a question that names one. */
function namedDocuments(planning: Planning, medicine: Medicine): { key: string; hit: Hit }[] {
  return offeredIn(medicine.lineages).flatMap((lineage) => {
    const { path, name, kind, language } = documentLink(planning, lineage);
    const substances = topicsOf('substances', medicine, [lineage]).map((topic) => topicSlug('substances', topic));
    return [{ slug: medicine.slug }, ...substances.map((slug) => ({ slug, substance: true as const }))].map(
      (entry) => ({
        key: documentsKey(entry, baseLanguage(language)),
        hit: { path, name, kind, language },
      }),
    );
  });
}

const SPAIN = ['es', 'ca', 'eu', 'gl'];

/** A document's own keys. A code that a pack's page answers for is left to that page, with its caution. */
function keysOf({ language, latest: { facts } }: Lineage, packs: Set<string>, ownPacks: string[]): string[] {
  const stated = facts.codes.flatMap((code) => {
    const ntins = ntinKeys(code);
    if (ntins.some((ntin) => ownPacks.includes(ntin))) return [];
    // Six digits have no check digit, and many countries' numbers are of that length.
    const isDoubtful = code.replace(/\D/g, '').length === 6 && !SPAIN.includes(baseLanguage(language));
    return [...codeKeysOf(code), ...(isDoubtful ? [] : ntins)];
  });
  // An ATC code is also found by its chemical subgroup.
  const atc = facts.atc.flatMap(({ code }) => [code, code.slice(0, 5)]).flatMap(codeKeysOf);
  return distinct([...stated, ...atc]).filter((key) => !packs.has(key));
}

/** A typed code leads where a scanned one does: to the leaflet if that is certain, and else to the pack's page. */
function packHits(planning: Planning, { gtin, choices, former }: Pack): Hit[] {
  const links = choices.map(({ lineage, certain }) => ({ link: lastingLink(planning, lineage), certain }));
  const shown = links.length
    ? links
    : former.map((version) => ({ link: versionLink(planning, version), certain: false }));
  return shown.map(({ link: { path, name, kind, language }, certain }) => ({
    path: certain ? path : packPath(gtin),
    name,
    kind,
    language,
  }));
}

/** For the 404 page, each document under the stems of the addresses that it has had. */
function stemHits(planning: Planning, lineage: Lineage): { key: string; hit: StemHit }[] {
  const { path, name, kind, language } = documentLink(planning, lineage);
  const hit: StemHit = { path, name, kind, language, ...(!isOffered(lineage) && { ended: true }) };
  const stems = distinct([stemsOf(lineage.path)[0], ...lineage.published.map(documentPath)]);
  return stems.map((stem) => ({ key: stemKey(stem), hit }));
}

/** The index behind suggestions and exact look-up, across all languages. */
export function planLookup(planning: Planning): void {
  const { medicines, lineages, packs, lineageOf, medicineOf } = planning.catalogue;
  const slugOf = (lineage: Lineage | undefined): string => (lineage && medicineOf.get(lineage)?.slug) ?? '';
  const packsOf = indexBy(packs, ({ claims }) => claims.map((claim) => slugOf(lineageOf.get(claim))));
  const gtins = new Set(packs.map(({ gtin }) => gtin));
  const codes = [
    ...medicines.flatMap((medicine) => namedDocuments(planning, medicine)),
    ...lineages.flatMap((lineage) => stemHits(planning, lineage)),
    ...packs.flatMap((pack) => packHits(planning, pack).map((hit) => ({ key: pack.gtin, hit }))),
    ...lineages.filter(isOffered).flatMap((lineage) => {
      const hit: Hit = lastingLink(planning, lineage);
      const ownPacks = (packsOf.get(slugOf(lineage)) ?? []).map(({ gtin }) => gtin);
      return keysOf(lineage, gtins, ownPacks).map((key) => ({ key, hit }));
    }),
  ];
  for (const [path, data] of lookupFiles([...medicines.flatMap(medicineNames), ...substanceNames(medicines)], codes))
    planning.files.set(path, { data });
}
