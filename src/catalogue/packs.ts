// Publishing rule 3, for pack codes: a leaflet opens unasked only when nothing leaves a doubt.
import { distinct, indexBy, preferring } from '../shared/collections.js';
import { isSameLanguage } from '../shared/languages.js';
import { sharesMarket } from './identity/evidence.js';
import type { Products } from './identity/products.js';
import { pastOf } from './identity/succession.js';
import {
  type Catalogue,
  isOffered,
  type Lineage,
  type Pack,
  type PackDoubt,
  type Product,
  type Version,
} from './model.js';

type Context = Pick<Catalogue, 'lineages' | 'lineageOf' | 'medicineOf'> & { products: Products };

/** Whose the code is, by one version's account. One that is linked to no product may be any of them. */
function ownersIn({ products }: Version, gtin: string): Product[] {
  return preferring(
    preferring(products, ({ gtins }) => gtins.includes(gtin)),
    ({ aside }) => !aside,
  );
}

function packOf(gtin: string, claims: Version[], { lineageOf, medicineOf, products }: Context): Pack {
  const claimants = distinct(claims.map((claim) => lineageOf.get(claim)));
  const medicines = distinct(claimants.map((lineage) => medicineOf.get(lineage)));
  const isLinked = (claim: Version): boolean => claim.products.some(({ gtins }) => gtins.includes(gtin));
  const owners = preferring(claims, isLinked).flatMap((claim) => ownersIn(claim, gtin));

  // A pack stays in cupboards after a new version stops listing it. But a leaflet that never had it, and has others, is for another market.
  const isFor = (version: Version): boolean =>
    claims.some(
      (claim) => claim === version || pastOf(version).has(claim) || sharesMarket(claim.traits, version.traits),
    );
  const coversAll = (version: Version): boolean =>
    isFor(version) && owners.every((owner) => products.covers(version, owner));
  const coversAny = (version: Version): boolean =>
    claims.includes(version) || (isFor(version) && owners.some((owner) => products.covers(version, owner)));

  const documents = distinct([...claimants, ...medicines.flatMap(({ lineages }) => lineages)]);
  const concerned = documents.filter(({ published }) => published.some(coversAny));
  const shown = concerned.filter(({ kind }) => kind === 'leaflet');
  const texts = shown.length ? shown : concerned;
  const fitting = texts.filter((lineage) => isOffered(lineage) && coversAny(lineage.current));
  const inLanguageOf = ({ language }: Lineage): Lineage[] =>
    fitting.filter((other) => isSameLanguage(other.language, language));
  const lost = texts.filter(
    (lineage) => !inLanguageOf(lineage).some((other) => medicineOf.get(other) === medicineOf.get(lineage)),
  );
  // A leaflet that names no strength and no pack may well be the right one, but nothing says so.
  const possible = documents.filter(
    (lineage) =>
      lineage.kind === 'leaflet' &&
      isOffered(lineage) &&
      !concerned.includes(lineage) &&
      !inLanguageOf(lineage).length &&
      products.mayCover(lineage.current, owners) &&
      !lineage.current.facts.gtins.length,
  );

  function doubtOf(): PackDoubt | undefined {
    // One leaflet for every product that has had the code leaves nothing to choose.
    const hasSeveralOwners = claims.some(isLinked) && owners.some((a) => owners.some((b) => !products.areSame(a, b)));
    if (medicines.length > 1 || (hasSeveralOwners && fitting.some(({ latest }) => !coversAll(latest)))) return 'shared';
    if (lost.some(({ current, latest }) => !current && latest.state === 'withdrawn' && !latest.removed))
      return 'withdrawn';
    return lost.some(isOffered) ? 'dropped' : undefined;
  }

  const doubt = doubtOf();
  // Of two leaflets in one language, one that gives the code itself outranks one that only might.
  const givesCode = ({ latest }: Lineage): boolean =>
    claims.some((claim) => claim === latest || pastOf(latest).has(claim));
  const best = fitting.filter((lineage) => givesCode(lineage) || !inLanguageOf(lineage).some(givesCode));
  const isCertain = (lineage: Lineage): boolean =>
    !doubt &&
    lineage.kind === 'leaflet' &&
    coversAll(lineage.latest) &&
    !best.some((other) => other !== lineage && other.language === lineage.language);
  const choices = preferring([...best, ...possible], ({ kind }) => kind === 'leaflet').map((lineage) => ({
    lineage,
    certain: best.includes(lineage) && isCertain(lineage),
  }));
  return {
    gtin,
    claims,
    choices,
    former: distinct(lost.map(({ published }) => published.findLast(coversAny))),
    doubt: doubt ?? (choices.some(({ certain }) => !certain) ? 'unconfirmed' : undefined),
  };
}

export function findPacks(context: Context): Pack[] {
  const published = context.lineages.flatMap((lineage) => lineage.published);
  return [...indexBy(published, ({ facts }) => facts.gtins)].map(([gtin, all]) => {
    const claims = preferring(all, ({ undone }) => !undone);
    const pack = packOf(gtin, claims, context);
    if (!claims.every(({ undone }) => undone) || !pack.choices.length) return pack;
    // The code itself may be what the version was taken back for.
    const choices = pack.choices.map((choice) => ({ ...choice, certain: false }));
    return { ...pack, choices, doubt: pack.doubt ?? 'unconfirmed' };
  });
}
