import { conform } from '../fhir/conform.js';
import type { Path, Report } from '../fhir/findings.js';
import type { FhirResource } from '../fhir/types.js';
import { walkResource } from '../fhir/walk.js';
import { asArray, isRecord } from '../shared/collections.js';
import { didYouMean } from '../shared/suggest.js';
import { shorten } from '../shared/text.js';
import type { Part } from './envelope.js';

const holdsNarrative = (value: unknown): boolean =>
  typeof value === 'string'
    ? /<(div|p)\b/i.test(value)
    : typeof value === 'object' && value !== null && Object.values(value).some(holdsNarrative);

/** Whether leaving this value out would take approved wording off the page. */
function isApprovedText(path: Path, value: unknown): boolean {
  const names = path.filter((step) => typeof step === 'string');
  const last = names.at(-1) ?? '';
  if (names.at(-2) === 'section' && didYouMean(last, ['title', 'text', 'section'])) return true;
  return (
    (names.includes('section') || /^sections?$/i.test(last)) &&
    (last === 'div' || last === 'section' || holdsNarrative(value))
  );
}

/** The part in the exact shape of R5. Blocks it when its meaning cannot be trusted. */
export function trustedResource({ resource, modifiedByEnvelope }: Part, report: Report): FhirResource | undefined {
  const blockModifier = (path: Path, extension: unknown): void => {
    const url = isRecord(extension) && typeof extension.url === 'string' ? ` "${shorten(extension.url, 120)}"` : '';
    const message = `The unknown modifier extension${url} may change what the resource means.`;
    report({
      severity: 'blocking',
      rule: 'publish-modifier-extension',
      path,
      message,
      hint: 'Remove it, or make it an ordinary extension if it can be ignored.',
    });
  };
  if (modifiedByEnvelope) blockModifier([], undefined);
  walkResource(resource, (node, _type, path) => {
    asArray(node.modifierExtension).forEach((extension, index) =>
      blockModifier([...path, 'modifierExtension', index], extension),
    );
    return true;
  });
  return conform(resource, (path, value) => {
    if (!isApprovedText(path, value)) return;
    const message = `"${path.findLast((step) => typeof step === 'string')}" holds text that has no place in FHIR there, and would be missing from the page.`;
    report({
      severity: 'blocking',
      rule: 'publish-lost-text',
      path,
      message,
      hint: 'A section has one "title", one "text" with a "div", and further sections under "section".',
    });
  });
}
