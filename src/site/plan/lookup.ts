import { isOffered, type Lineage, type Medicine } from '../../catalogue/model.js';
import type { Pack } from '../../catalogue/packs.js';
import { codeKeysOf } from '../../search/codes.js';
import { lookupFiles, type Named } from '../../search/lookup-files.js';
import type { Hit } from '../../search/model.js';
import { distinct, groupBy } from '../../shared/collections.js';
import { baseLanguage } from '../../shared/languages.js';
import { type Draft, lastingLink } from './draft.js';
import { offeredIn } from './medicines.js';
import { topicSlug, topicsOf } from './topics.js';

/** One entry for each name that a medicine has. */
function medicineNames({ names, lineages, slug }: Medicine): Named[] {
  const offered = distinct(offeredIn(lineages).map(({ language }) => baseLanguage(language)));
  const available = offered.length ? offered : [...names.keys()];
  return [...groupBy(available, (language) => names.get(language) ?? '')].map(([name, own]) => ({
    entry: { name, slug, languages: distinct([...own, ...available]), gone: offered.length ? undefined : true },
    otherNames: distinct(
      lineages
        .filter(({ language }) => own.includes(baseLanguage(language)))
        .flatMap(({ latest }) => [latest.name, ...latest.productKeys]),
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

/** An ATC code is also found by its chemical subgroup. */
const keysOf = ({ latest: { facts } }: Lineage): string[] =>
  distinct([...facts.codes, ...facts.atc.flatMap(({ code }) => [code, code.slice(0, 5)])].flatMap(codeKeysOf));

/** The index behind suggestions and exact look-up, across all languages. */
export function planLookup(draft: Draft, packs: Pack[]): void {
  const { medicines, lineages } = draft.catalogue;
  const hits = new Map<Lineage, Hit>(
    lineages.filter(isOffered).map((lineage) => [lineage, lastingLink(draft, lineage)]),
  );
  const codes = [
    ...packs.flatMap(({ gtin, choices }) => choices.map(({ lineage }) => ({ key: gtin, lineage }))),
    ...[...hits.keys()].flatMap((lineage) => keysOf(lineage).map((key) => ({ key, lineage }))),
  ].flatMap(({ key, lineage }) => {
    const hit = hits.get(lineage);
    return hit ? { key, hit } : [];
  });
  for (const [path, data] of lookupFiles([...medicines.flatMap(medicineNames), ...substanceNames(medicines)], codes))
    draft.files.set(path, { data });
}
