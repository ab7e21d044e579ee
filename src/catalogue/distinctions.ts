// Two entries must never look the same: namesakes get a strength, holder, country or date until they differ.
import { cached, distinct, groupBy, lookUp, sortBy } from '../shared/collections.js';
import { dateText } from '../shared/dates.js';
import { baseLanguage } from '../shared/languages.js';
import { nameKey } from '../shared/text.js';
import { fallbackName, medicineName } from './medicine-names.js';
import { type Catalogue, isOffered, type Lineage, type Medicine, type Version } from './model.js';

const regionNames = new Map<string, Intl.DisplayNames>();

function countriesOf({ facts, language }: Version): string[] {
  const names = cached(regionNames, language, () => new Intl.DisplayNames([language, 'en'], { type: 'region' }));
  const regions = facts.coverage.regions.length ? facts.coverage.regions : distinct([new Intl.Locale(language).region]);
  return regions.map((region) => (/^[A-Z]{2}$/.test(region) && names.of(region)) || region);
}

const dayTexts = new Map<string, string>();

/** Each call of `dateText` makes a formatter, which takes long. */
const dayOf = ({ date, language }: Version): string[] =>
  date ? [cached(dayTexts, `${language} ${date}`, () => dateText(date, language))] : [];

/** A bare code tells a reader nothing. */
const inWords = (texts: string[], { facts }: Version): (string | undefined)[] =>
  texts.map((text) => {
    const term = lookUp(facts.terms ?? {}, text);
    return term?.isCode ? undefined : (term?.text ?? text);
  });

/** "1 of 2", in a language. */
export type PlaceInWords = (language: string, number: number, count: number) => string;

/** In the order in which a person holding the pack would look for them. */
const MARKS: ((version: Version, medicine: Medicine | undefined) => (string | undefined)[])[] = [
  ({ facts }) => facts.coverage.products.flatMap(({ strengths }) => strengths),
  (version) => inWords(version.facts.forms, version),
  ({ facts }, medicine) => (medicine?.list?.holder ? [medicine.list.holder] : facts.coverage.holders),
  countriesOf,
  dayOf,
  ({ facts }) => facts.coverage.authorisations.slice(0, 2),
  ({ version }) => [version && `v${version.replace(/^v/i, '')}`],
  ({ title }) => [title],
  ({ facts }) => facts.substances,
  (version) => inWords(version.facts.routes, version),
  ({ facts }) => facts.coverage.products.map(({ name }) => name),
];

/** Each item's marks, leaving out those that all its remaining namesakes have too. The last resort is its place among them. */
function tellApart<T>(
  items: T[],
  markOf: (item: T, mark: (typeof MARKS)[number]) => string,
  placeOf: (item: T, number: number, count: number) => string,
  from = 0,
): [T, string[]][] {
  const mark = MARKS[from];
  if (items.length < 2) return items.map((item) => [item, []]);
  if (!mark) return items.map((item, index) => [item, [placeOf(item, index + 1, items.length)]]);
  const parts = [...groupBy(items, (item) => nameKey(markOf(item, mark))).values()];
  // What only some of them state would suggest a difference that may not be there, unless it is all that there is.
  const isTelling = parts.length > 1 && (from > 1 || items.every((item) => markOf(item, mark)));
  if (!isTelling) return tellApart(items, markOf, placeOf, from + 1);
  return parts.flatMap((part) =>
    tellApart(part, markOf, placeOf, from + 1).map(([item, rest]): [T, string[]] => [
      item,
      distinct([markOf(item, mark), ...rest]),
    ]),
  );
}

/** A document keeps its own name, which has the strength, even where a List gives a shorter one. */
export function documentName(
  { medicineOf }: Pick<Catalogue, 'medicineOf'>,
  lineage: Lineage,
  version: Version,
): string {
  const medicine = medicineOf.get(lineage);
  return (
    version.givenName ?? (version.name || (medicine ? medicineName(medicine, version.language) : fallbackName(version)))
  );
}

export function distinguish(
  catalogue: Pick<Catalogue, 'lineages' | 'medicines' | 'medicineOf'>,
  placeInWords: PlaceInWords = (_, number, count) => `${number} of ${count}`,
): void {
  const { lineages, medicines, medicineOf } = catalogue;
  const lookOf = (lineage: Lineage): string =>
    [
      baseLanguage(lineage.language),
      lineage.kind,
      isOffered(lineage),
      nameKey(documentName(catalogue, lineage, lineage.latest)),
    ].join();
  for (const namesakes of groupBy(lineages, lookOf).values()) {
    const told = tellApart(
      sortBy(namesakes, ({ path }) => path),
      (lineage, mark) => distinct(mark(lineage.latest, medicineOf.get(lineage))).join(', '),
      ({ language }, number, count) => placeInWords(language, number, count),
    );
    for (const [lineage, marks] of told) lineage.distinction = marks.join(', ') || undefined;
  }

  // The front page and the suggestions mix languages, so a name must be unique across them.
  const entries = medicines.flatMap((medicine) =>
    [...groupBy(medicine.names, ([, name]) => nameKey(name))].map(([key, named]) => ({
      medicine,
      key,
      languages: named.map(([language]) => language),
    })),
  );
  for (const namesakes of groupBy(entries, ({ key }) => key).values()) {
    const told = tellApart(
      sortBy(namesakes, ({ medicine }) => medicine.slug),
      ({ medicine, languages }, mark) => {
        const own = medicine.lineages.filter(({ language }) => baseLanguage(language) === languages[0]);
        const { latest } = (own.find(isOffered) ?? own[0]) as Lineage;
        return distinct(mark(latest, medicine)).join(', ');
      },
      ({ languages: [language = 'en'] }, number, count) => placeInWords(language, number, count),
    );
    for (const [{ medicine, languages }, marks] of told)
      for (const language of marks.length ? languages : []) medicine.distinctions.set(language, marks.join(', '));
  }
}
