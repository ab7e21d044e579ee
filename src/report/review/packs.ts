// The pack codes that no longer open what they did at the last record.
import { differInStrength } from '../../catalogue/identity/evidence.js';
import { ancestorsOf, pastOf } from '../../catalogue/identity/succession.js';
import type { Memory } from '../../catalogue/memory.js';
import { type Catalogue, hasPage, type Product, type Version } from '../../catalogue/model.js';
import { compareText, distinct, preferring } from '../../shared/collections.js';
import { nameKey } from '../../shared/text.js';
import type { PackChange } from './model.js';

/** Identifiers are copied from templates, so a new name is the same product only if it has the code and a link. */
function keepsProduct(later: Version, old: Version, gtin: string): boolean {
  const hasCode = ({ gtins }: Product): boolean => gtins.includes(gtin);
  const ownersIn = ({ products }: Version): Product[] => preferring(products, hasCode);
  const isSame = (a: Product, b: Product): boolean =>
    nameKey(a.name) === nameKey(b.name) ||
    (hasCode(a) && ancestorsOf(later).has(old) && !differInStrength(a.traits, b.traits));
  return !old.products.length || ownersIn(later).some((a) => ownersIn(old).some((b) => isSame(a, b)));
}

export function packChanges({ packs, versions, lineageOf }: Catalogue, memory: Memory): PackChange[] {
  const byPath = new Map(
    versions.filter(hasPage).map((version) => [version.recorded?.permanentPath ?? version.permanentPath, version]),
  );
  const choicesOf = new Map(packs.map(({ gtin, choices }) => [gtin, choices]));
  const follows = (later: Version, old: Version, gtin: string): boolean =>
    (lineageOf.get(later) === lineageOf.get(old) || pastOf(later).has(old)) && keepsProduct(later, old, gtin);
  return distinct([...memory.packs.keys(), ...choicesOf.keys()])
    .flatMap((gtin): PackChange[] => {
      const choices = choicesOf.get(gtin) ?? [];
      const before = distinct((memory.packs.get(gtin) ?? []).map((path) => byPath.get(path)));
      const now = choices.filter(({ certain }) => certain).map(({ lineage }) => lineage.latest);
      const lost = before.filter((old) => !now.some((later) => follows(later, old, gtin)));
      const gained = now.filter((later) => !before.some((old) => follows(later, old, gtin)));
      if (!lost.length) return gained.length ? [{ gtin, outcome: 'added', alarming: false, lost, gained }] : [];
      const outcome = gained.length ? 'other' : choices.length ? 'choice' : 'nothing';
      return [{ gtin, outcome, alarming: true, lost, gained }];
    })
    .sort((a, b) => Number(b.alarming) - Number(a.alarming) || compareText(a.gtin, b.gtin));
}
