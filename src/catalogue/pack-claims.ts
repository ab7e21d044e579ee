// What the published versions say of one pack code: whose it is, and which texts are for that pack.
import { preferring } from '../shared/collections.js';
import { sharesMarket } from './identity/evidence.js';
import type { Products } from './identity/products.js';
import { pastOf } from './identity/succession.js';
import type { Product, Version } from './model.js';

export class PackClaims {
  /** The products that have had the code. */
  readonly owners: Product[];
  private readonly isLinkedToProduct: boolean;

  constructor(
    gtin: string,
    /** The versions that give the code. */
    readonly versions: Version[],
    private readonly products: Products,
  ) {
    const hasCode = ({ gtins }: Product): boolean => gtins.includes(gtin);
    const linksCode = (version: Version): boolean => version.products.some(hasCode);
    this.isLinkedToProduct = versions.some(linksCode);
    // A code that is linked to no product may be any of them.
    this.owners = preferring(versions, linksCode).flatMap((version) =>
      preferring(preferring(version.products, hasCode), ({ aside }) => !aside),
    );
  }

  /** It lists the code, or an earlier version did: packs stay in cupboards. */
  areMadeBy = (version: Version): boolean =>
    this.versions.some((claim) => claim === version || pastOf(version).has(claim));

  /** A text that never had the code, and has others, is for another market. */
  private isForMarket(version: Version): boolean {
    return this.areMadeBy(version) || this.versions.some((claim) => sharesMarket(claim.traits, version.traits));
  }

  coversEveryOwner = (version: Version): boolean =>
    this.isForMarket(version) && this.owners.every((owner) => this.products.covers(version, owner));

  coversAnOwner = (version: Version): boolean =>
    this.versions.includes(version) ||
    (this.isForMarket(version) && this.owners.some((owner) => this.products.covers(version, owner)));

  /** A text that names no strength and no pack may well be the right one, but nothing says so. */
  mightCover = (version: Version): boolean =>
    !version.facts.gtins.length && this.products.mayCover(version, this.owners);

  get haveSeveralOwners(): boolean {
    return this.isLinkedToProduct && this.owners.some((a) => this.owners.some((b) => !this.products.areSame(a, b)));
  }
}
