// Where a pack's code leads. A leaflet opens unasked only when nothing leaves a doubt.
import { distinct, indexBy, preferring } from '../shared/collections.js';
import { isSameLanguage } from '../shared/languages.js';
import type { Products } from './identity/products.js';
import { type Catalogue, isOffered, type Lineage, type Pack, type PackDoubt, type Version } from './model.js';
import { PackClaims } from './pack-claims.js';

type Context = Pick<Catalogue, 'lineages' | 'lineageOf' | 'medicineOf'> & { products: Products };

/** The documents of the medicines that have had a code, by what they are to its pack. */
interface Candidates {
  medicines: number;
  /** Current, and for the pack. */
  fitting: Lineage[];
  /** Once for the pack, with no current text in their place. */
  lost: Lineage[];
  /** Current leaflets that may be for the pack, in languages that have nothing better. */
  possible: Lineage[];
}

const isLeaflet = ({ kind }: Lineage): boolean => kind === 'leaflet';

const inLanguageOf = ({ language }: Lineage, others: Lineage[]): Lineage[] =>
  others.filter((other) => isSameLanguage(other.language, language));

function candidatesFor(claims: PackClaims, { lineageOf, medicineOf }: Context): Candidates {
  const claimants = distinct(claims.versions.map((version) => lineageOf.get(version)));
  const medicines = distinct(claimants.map((lineage) => medicineOf.get(lineage)));
  const documents = distinct([...claimants, ...medicines.flatMap(({ lineages }) => lineages)]);
  const everForPack = documents.filter(({ published }) => published.some(claims.coversAnOwner));
  const texts = preferring(everForPack, isLeaflet);
  const fitting = texts.filter((lineage) => isOffered(lineage) && claims.coversAnOwner(lineage.current));
  const hasStandIn = (lineage: Lineage): boolean =>
    inLanguageOf(lineage, fitting).some((other) => medicineOf.get(other) === medicineOf.get(lineage));
  return {
    medicines: medicines.length,
    fitting,
    lost: texts.filter((lineage) => !hasStandIn(lineage)),
    possible: documents
      .filter((lineage) => isLeaflet(lineage) && !everForPack.includes(lineage))
      .filter((lineage) => isOffered(lineage) && claims.mightCover(lineage.current))
      .filter((lineage) => !inLanguageOf(lineage, fitting).length),
  };
}

/** What makes every reader choose, in any language. */
function doubtAbout(claims: PackClaims, { medicines, fitting, lost }: Candidates): PackDoubt | undefined {
  // One leaflet for every product that has had the code leaves nothing to choose.
  const isShared =
    medicines > 1 || (claims.haveSeveralOwners && fitting.some(({ latest }) => !claims.coversEveryOwner(latest)));
  const isWithdrawn = lost.some(({ current, latest }) => !current && latest.state === 'withdrawn' && !latest.removed);
  const isDropped = lost.some(isOffered);
  if (isShared) return 'shared';
  if (isWithdrawn) return 'withdrawn';
  return isDropped ? 'dropped' : undefined;
}

/** Of two leaflets in one language, one that gives the code itself outranks one that only might. */
function bestOf(fitting: Lineage[], claims: PackClaims): Lineage[] {
  const givesCode = ({ latest }: Lineage): boolean => claims.areMadeBy(latest);
  return fitting.filter((lineage) => givesCode(lineage) || !inLanguageOf(lineage, fitting).some(givesCode));
}

function packOf(gtin: string, versions: Version[], context: Context): Pack {
  // The code may be the very slip that a version was taken back for.
  const standing = preferring(versions, ({ undone }) => !undone);
  const isVouchedFor = standing.some(({ undone }) => !undone);
  const claims = new PackClaims(gtin, standing, context.products);
  const candidates = candidatesFor(claims, context);
  const doubt = doubtAbout(claims, candidates);
  const current = bestOf(candidates.fitting, claims);

  const isOnlyOneInLanguage = (lineage: Lineage): boolean =>
    current.every((other) => other === lineage || other.language !== lineage.language);
  const opensUnasked = (lineage: Lineage): boolean =>
    isLeaflet(lineage) &&
    current.includes(lineage) &&
    claims.coversEveryOwner(lineage.latest) &&
    isOnlyOneInLanguage(lineage) &&
    isVouchedFor &&
    !doubt;

  const offered = preferring([...current, ...candidates.possible], isLeaflet);
  const choices = offered.map((lineage) => ({ lineage, certain: opensUnasked(lineage) }));
  return {
    gtin,
    claims: standing,
    choices,
    former: distinct(candidates.lost.map(({ published }) => published.findLast(claims.coversAnOwner))),
    doubt: doubt ?? (choices.every(({ certain }) => certain) ? undefined : 'unconfirmed'),
  };
}

export function findPacks(context: Context): Pack[] {
  const published = context.lineages.flatMap((lineage) => lineage.published);
  return [...indexBy(published, ({ facts }) => facts.gtins)].map(([gtin, versions]) => packOf(gtin, versions, context));
}
