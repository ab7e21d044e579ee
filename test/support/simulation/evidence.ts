// Which changes a publisher's habits can prove on the evidence in docs/reference/identity.md. The simulation makes no others.
import { ancestorsOf, type Leaflet } from './world.js';

export const hasNameOnlyPast = ({ texts }: Leaflet) =>
  [...texts.values()].flatMap(ancestorsOf).some(({ tiedByNameAlone }) => tiedByNameAlone);

export const identifiesProducts = ({ medicine }: Leaflet) => medicine.habits.productData && !medicine.placeholder;

/** A new name needs two of: a link, the same Bundle identifier, the same product identifier. */
export function canChangeName(leaflet: Leaflet) {
  const { habits, placeholder } = leaflet.medicine;
  const signs = [habits.links, habits.keepsBundleId, habits.productData].filter(Boolean);
  return signs.length >= 2 && !placeholder && !hasNameOnlyPast(leaflet);
}

/** A new holder counts against, which only a link or both identifiers outweigh. */
export const canChangeHolder = (leaflet: Leaflet) =>
  canChangeName(leaflet) || (leaflet.medicine.habits.links && !hasNameOnlyPast(leaflet));

/** Splits and merges need to say which products each text covers. */
export const canRegroup = (leaflet: Leaflet) => identifiesProducts(leaflet) && canChangeName(leaflet);

export const canMerge = (a: Leaflet, b: Leaflet) =>
  a !== b && a.medicine === b.medicine && canRegroup(a) && (a.medicine.habits.links || a.bundleId === b.bundleId);

/** Whether its languages can be told to be one medicine. */
export const tiesTranslations = (leaflet: Leaflet) =>
  identifiesProducts(leaflet) ||
  (!leaflet.medicine.placeholder && new Set([...leaflet.texts.values()].map(({ bundleId }) => bundleId)).size === 1);

export const isCareful = (leaflet: Leaflet) =>
  identifiesProducts(leaflet) && leaflet.medicine.habits.links && leaflet.medicine.habits.keepsBundleId;
