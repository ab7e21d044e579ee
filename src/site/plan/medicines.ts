import { isOffered, type Lineage, type Medicine, type ResolvedList } from '../../catalogue/model.js';
import { facts } from '../../epi/product/facts.js';
import type { KeyFacts, Value } from '../../epi/product/model.js';
import { distinct, distinctBy, lookUp, preferring } from '../../shared/collections.js';
import { baseLanguage } from '../../shared/languages.js';
import { nameKey } from '../../shared/text.js';
import { medicinePath } from '../paths.js';
import type { Drug, IndexEntry, Link } from '../views.js';
import { documentLink, lastingLink, medicineLink, noticeOf, type Planning } from './planning.js';
import { type TopicIndex, topicPath, topicsOf } from './topics.js';

export const offeredIn = (lineages: Lineage[], language?: string): Lineage[] =>
  lineages.filter((lineage) => isOffered(lineage) && (!language || baseLanguage(lineage.language) === language));

/** In the order of the List's entries, if that has a meaning. Documents that it does not name come last. */
export function inListOrder(lineages: Lineage[], resolved: ResolvedList | undefined): Lineage[] {
  if (!resolved?.list.ordered) return lineages;
  const given = new Set(lineages);
  const named = resolved.found.filter((_, position) => !resolved.list.entries[position]?.deleted).flat();
  return distinct([...named.filter((lineage) => given.has(lineage)), ...lineages]);
}

/** A medicine's row in an index, with links to some of its documents. */
export function medicineEntry(
  planning: Planning,
  medicine: Medicine,
  language: string,
  lineages: Lineage[],
): IndexEntry {
  const monitored = lineages.some(({ latest }) => latest.facts.monitored) || undefined;
  const shown = preferring(lineages, (lineage) => baseLanguage(lineage.language) === language);
  return {
    ...medicineLink(planning, medicine, shown[0]?.language ?? language),
    monitored,
    documents: shown.map((lineage) => lastingLink(planning, lineage)),
  };
}

export function drugOf(all: KeyFacts[]): Drug {
  const texts = (pick: (own: KeyFacts) => string[]): string[] => distinctBy(all.flatMap(pick), nameKey);
  return {
    substances: texts(({ substances }) => substances),
    forms: texts(({ forms }) => forms),
    routes: texts(({ routes }) => routes),
    legalStatuses: texts(({ legalStatuses }) => legalStatuses),
    holders: texts(({ holders }) => holders),
    atc: texts(({ atc }) => atc.map(({ code }) => code)),
  };
}

function planMedicine(
  planning: Planning,
  medicine: Medicine,
  language: string,
  collections: Link[],
  list: ResolvedList | undefined,
): void {
  const offered = inListOrder(offeredIn(medicine.lineages), list);
  const own = offeredIn(medicine.lineages, language);
  const drug = drugOf(own.map(({ latest }) => latest.facts));
  const linked = (index: TopicIndex): { text: string; href: string }[] =>
    topicsOf(index, medicine, own).map((topic) => ({
      text: topic.text,
      href: planning.settings.base + topicPath(language, index, topic),
    }));
  const coded = (texts: string[]): Value[] =>
    texts.map((text) => ({
      text,
      term: own.map(({ latest }) => lookUp(latest.facts.terms ?? {}, text)).find(Boolean),
    }));
  const inLanguageFirst = offered.toSorted((a, b) => Number(own.includes(b)) - Number(own.includes(a)));
  planning.views.push({
    type: 'medicine',
    path: medicinePath(language, medicine.slug),
    language,
    alternates: [...medicine.names.keys()].map((other) => ({
      language: other,
      path: medicinePath(other, medicine.slug),
    })),
    name: medicine.names.get(language) ?? '',
    distinction: medicine.distinctions.get(language),
    fictional: medicine.lineages.some(({ latest }) => latest.fictional),
    monitored: offered.some(({ latest }) => latest.facts.monitored),
    drug,
    facts: facts({
      activeSubstance: linked('substances'),
      doseForm: coded(drug.forms),
      route: coded(drug.routes),
      legalStatus: coded(drug.legalStatuses),
      atc: linked('atc'),
      holder: linked('companies'),
    }),
    regulatory: medicine.list?.facts.filter(({ key }) => !['version', 'date', 'source'].includes(key)) ?? [],
    documents: inLanguageFirst.map((lineage) => ({
      ...documentLink(planning, lineage),
      flags: medicine.flags.get(lineage) ?? [],
    })),
    former: medicine.lineages.flatMap((lineage) => {
      const notice = noticeOf(lineage);
      return notice ? [{ ...documentLink(planning, lineage), notice }] : [];
    }),
    collections,
  });
}

/** A page for each medicine in each of its languages. */
export function planMedicines(
  planning: Planning,
  collectionsOf: (medicine: Medicine, language: string) => Link[],
): void {
  const resolved = new Map(planning.catalogue.lists.map((item) => [item.list, item]));
  for (const medicine of planning.catalogue.medicines) {
    for (const language of medicine.names.keys())
      planMedicine(
        planning,
        medicine,
        language,
        collectionsOf(medicine, language),
        medicine.list && resolved.get(medicine.list),
      );
  }
}
