import type { Extension } from '../fhir/types.js';

const simplified = (name: string): string =>
  name
    .replace(/^ext-epi-|-/g, '')
    .toLowerCase()
    .replace('authorization', 'authorisation');

/** Finds extensions by the last part of their URL, which is all that the guide's generations and EMA agree on. */
export function extensionsNamed(holder: { extension?: Extension[] } | undefined, name: string): Extension[] {
  return (
    holder?.extension?.filter(({ url = '' }) => simplified(url.slice(url.lastIndexOf('/') + 1)) === simplified(name)) ??
    []
  );
}

export function extensionText(holder: { extension?: Extension[] } | undefined, name: string): string | undefined {
  const [found] = extensionsNamed(holder, name);
  const coding = found?.valueCoding ?? found?.valueCodeableConcept?.coding?.[0];
  return (
    found?.valueString ??
    found?.valueCodeableConcept?.text ??
    coding?.display ??
    found?.valueIdentifier?.value ??
    found?.valueReference?.display ??
    found?.valueReference?.identifier?.value ??
    coding?.code ??
    found?.valueCode
  );
}
