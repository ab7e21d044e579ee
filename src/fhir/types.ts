import type * as R5 from 'fhir/r5.js';

export type * from 'fhir/r5.js';

// The published types leave a Bundle's entries as the abstract Resource, which cannot be narrowed.
export type FhirResource = Exclude<R5.FhirResource, { resourceType: 'Bundle' }> | Bundle;

export interface Bundle extends Omit<R5.Bundle, 'entry'> {
  entry?: BundleEntry[];
}

export type BundleEntry = R5.BundleEntry<FhirResource>;
