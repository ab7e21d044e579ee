// What marks something as not for the public. A product resource's `draft` status and the HTEST label do not:
// agencies put both on live data.
import type { CodeableConcept, Coding, FhirResource } from '../../fhir/types.js';
import { asArray, isRecord } from '../../shared/collections.js';

const CONFIDENTIAL =
  /^(((very|highly|strictly|company)?(restricted|confidential|secret))|commercially(sensitive|confidential))$/;
const PUBLIC = /^((not|non)(commercially)?(sensitive|confidential)|public|unrestricted)$/;

/** Codes of HL7's security vocabularies that forbid publication. N, "normal", is many servers' default. */
const RESTRICTING: [system: RegExp, codes: string[]][] = [
  [/confidentiality$|2\.16\.840\.1\.113883\.5\.25$/i, ['R', 'V']],
  [/actcode$/i, ['B', 'EMPL', 'NOPAT', 'NODSCLCD', 'NORDSCLCD', 'NORDSLCD', 'NORDSCLCDS', 'NORDSCLW']],
];

const UNAPPROVED = ['registered', 'partial', 'preliminary', 'draft', 'cancelled', 'enteredinerror'];

const plain = (text: unknown): string => (typeof text === 'string' ? text.toLowerCase().replace(/[^a-z]/g, '') : '');

const spellingsOf = ({ coding = [], text }: CodeableConcept): string[] =>
  [text, ...coding.flatMap(({ code, display }) => [code, display])].map(plain);

function isRestricting({ system, code, display }: Coding): boolean {
  const upper = typeof code === 'string' ? code.trim().toUpperCase() : '';
  return (
    RESTRICTING.some(([known, codes]) => (!system || known.test(system)) && codes.includes(upper)) ||
    [code, display].some((text) => CONFIDENTIAL.test(plain(text)))
  );
}

/** Takes a resource in any shape, since an envelope is never conformed. */
export const isRestricted = ({ meta }: { meta?: unknown }): boolean =>
  isRecord(meta) && asArray(meta.security).filter(isRecord).some(isRestricting);

/** An indicator that we cannot read counts as confidential: a leak cannot be taken back. */
export function isSensitive(indicator: CodeableConcept | undefined): boolean {
  if (!indicator) return false;
  const words = spellingsOf(indicator);
  return words.some((word) => CONFIDENTIAL.test(word)) || !words.some((word) => PUBLIC.test(word));
}

/** Why a resource inside a document or List is not public, if it is not. */
export function reasonToWithhold(resource: FhirResource): string | undefined {
  if (isRestricted(resource)) return 'its "meta.security" restricts it';
  const status: unknown = 'status' in resource ? resource.status : undefined;
  if ((isRecord(status) ? spellingsOf(status) : [plain(status)]).includes('enteredinerror'))
    return 'its "status" says that it was entered in error';
  if (resource.resourceType !== 'DocumentReference') return undefined;
  if ([resource.docStatus, status].some((code) => UNAPPROVED.includes(plain(code))))
    return 'its "docStatus" or "status" says that it is not approved';
  const restricts = ({ coding, text }: CodeableConcept): boolean =>
    Boolean(coding?.some(isRestricting)) || CONFIDENTIAL.test(plain(text));
  return resource.securityLabel?.some(restricts) ? 'its "securityLabel" restricts it' : undefined;
}
