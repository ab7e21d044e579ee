import { Terminology, withoutVersion } from '../fhir/terminology.js';
import type { StructureDefinition } from '../fhir/types.js';
import { cached } from '../shared/collections.js';
import type { Guide } from './guides.js';
import type { FhirPackage } from './packages.js';
import { GUIDE_PROFILES, GUIDE_TERMINOLOGY } from './profiles/built-in.js';
import { withErrata } from './profiles/errata.js';
import { GUIDE } from './profiles/notation.js';
import { splProfiles } from './profiles/spl.js';
import { coreProfile } from './profiling/core-profiles.js';
import type { FindDefinition } from './profiling/lineage.js';
import { compileProfile } from './profiling/profile.js';
import type { Profile } from './profiling/profile-model.js';

/** The profiles and codes in force under one version of the guide, or under none. Each profile is compiled on first use. */
export class Registry {
  readonly terminology: Terminology;
  private readonly definitions: Map<string, StructureDefinition>;
  private readonly compiled = new Map<string, Profile | undefined>();

  constructor(
    readonly guide: Guide | undefined,
    packages: FhirPackage[],
  ) {
    const own = guide ? GUIDE_PROFILES[guide]() : [];
    // A package's definition replaces ours, unless it is from another version of the guide, which reuses the URLs.
    const loaded = packages
      .flatMap(({ structures }) => structures)
      .filter(({ url, version }) => !guide || !url.startsWith(`${GUIDE}/`) || !version || version.startsWith(guide));
    this.definitions = new Map(
      [...(guide ? [...own, ...splProfiles()] : []), ...loaded].map((definition) => [
        definition.url,
        guide === '1.0.0' ? withErrata(definition) : definition,
      ]),
    );
    this.terminology = new Terminology([
      ...packages.map(({ terminology }) => terminology),
      ...(guide ? GUIDE_TERMINOLOGY : []),
    ]);
  }

  readonly definition: FindDefinition = (url) =>
    this.definitions.get(withoutVersion(url)) ?? coreProfile(withoutVersion(url));

  profile(canonical: string): Profile | undefined {
    const definition = this.definition(canonical);
    return definition && cached(this.compiled, definition.url, () => compileProfile(definition, this.definition));
  }
}
