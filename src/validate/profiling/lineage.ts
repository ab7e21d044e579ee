// A profile may only narrow what its base allows.
import { isOfType } from '../../fhir/definitions.js';
import { withoutVersion } from '../../fhir/terminology.js';
import type { StructureDefinition } from '../../fhir/types.js';
import { CORE_PROFILE, isCoreType, nameOfCanonical } from './canonicals.js';

export type FindDefinition = (url: string) => StructureDefinition | undefined;

const IMPOSES = `${CORE_PROFILE}structuredefinition-imposeProfile`;

/** Whether a profile is, derives from or imposes one of `allowed`. Nothing when a definition on the way is not loaded. */
export function narrows(url: string, allowed: string[], find: FindDefinition): boolean | undefined {
  const wanted = allowed.map(withoutVersion);
  const lineage = new Set([withoutVersion(url)]);
  let isComplete = true;
  for (const own of lineage) {
    if (wanted.includes(own)) return true;
    if (isCoreType(own)) {
      if (wanted.some((other) => isCoreType(other) && isOfType(nameOfCanonical(own), nameOfCanonical(other))))
        return true;
      continue;
    }
    const definition = find(own);
    isComplete &&= definition !== undefined;
    const imposed = definition?.extension?.filter((extension) => extension.url === IMPOSES) ?? [];
    for (const next of [definition?.baseDefinition, ...imposed.map(({ valueCanonical }) => valueCanonical)])
      if (next) lineage.add(withoutVersion(next));
  }
  return isComplete ? false : undefined;
}
