import { distinct, indexBy, preferring } from '../shared/collections.js';
import { type Catalogue, describeOneProduct, isOffered, type Lineage } from './model.js';

/** Where a pack's code leads. */
export interface Pack {
  gtin: string;
  /** The documents that give the code. None of them need be in force. */
  claimants: Lineage[];
  /** Current leaflets, or other documents when there is none. Only a certain one may open without being chosen. */
  choices: { lineage: Lineage; certain: boolean }[];
  /** The code is given to more than one medicine. */
  ambiguous: boolean;
}

/** A pack stays in cupboards after a new version stops listing it, so earlier versions' codes count too. */
export function packsOf({ lineages, medicineOf }: Catalogue): Pack[] {
  return [...indexBy(lineages, ({ published }) => published.flatMap(({ facts }) => facts.gtins))].map(
    ([gtin, ever]) => {
      const claimants = preferring(preferring(ever, isOffered), ({ latest }) => latest.facts.gtins.includes(gtin));
      const offered = claimants.filter(isOffered);
      const medicines = distinct(offered.map((lineage) => medicineOf.get(lineage)));
      // A leaflet that lists other packs is for another strength. One that lists none may well be the right one.
      const related = medicines
        .flatMap((medicine) => medicine.lineages)
        .filter(
          (lineage) =>
            isOffered(lineage) &&
            lineage.kind === 'leaflet' &&
            (ever.includes(lineage) || !lineage.latest.facts.gtins.length),
        )
        .filter(
          ({ language }) => !offered.some((claimant) => claimant.kind === 'leaflet' && claimant.language === language),
        );
      const ambiguous = medicines.length > 1;
      const isOneProduct = (lineage: Lineage): boolean =>
        offered.some(({ latest }) => latest.facts.productIds.length <= 1 && describeOneProduct(latest, lineage.latest));
      const choices = preferring(distinct([...offered, ...related]), ({ kind }) => kind === 'leaflet').map(
        (lineage) => ({
          lineage,
          certain: !ambiguous && lineage.kind === 'leaflet' && (ever.includes(lineage) || isOneProduct(lineage)),
        }),
      );
      return { gtin, claimants, choices, ambiguous };
    },
  );
}
