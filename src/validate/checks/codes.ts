import { withoutVersion } from '../../fhir/terminology.js';
import { asArray, isRecord, lookUp } from '../../shared/collections.js';
import { didYouMean } from '../../shared/suggest.js';
import { nameOfCanonical } from '../profiling/canonicals.js';
import { at, type Json, oneOf, type Place, shown } from '../walk/context.js';
import type { Scope } from '../walk/scope.js';
import { isUnit, UCUM } from './ucum.js';

/** Value sets that are grammars rather than lists. */
const GRAMMARS: Record<string, { pattern: RegExp; hint: string }> = {
  'http://hl7.org/fhir/ValueSet/all-languages': {
    pattern: /^[a-z]{2,3}(-[a-z0-9]{1,8})*$/i,
    hint: 'Use a language tag such as "en" or "pt-BR".',
  },
  'http://hl7.org/fhir/ValueSet/mimetypes': {
    pattern: /^([\w.+-]+\/[\w.+-]+\s*(;.*)?|xml|json|ttl)$/,
    hint: 'Use a media type such as "image/png".',
  },
};

const KNOWN_SYSTEMS: [RegExp, string][] = [
  [/snomed\.info/, 'SNOMED CT'],
  [/spor\.ema\.europa\.eu/, 'SPOR'],
  [/loinc\.org/, 'LOINC'],
  [/whocc\.no/, 'ATC'],
  [/meddra/i, 'MedDRA'],
];

function codingsOf(value: unknown, type: string): Json[] {
  if (!isRecord(value)) return [{ code: value }];
  if (type === 'CodeableReference') return codingsOf(value.concept ?? {}, 'CodeableConcept');
  return type === 'CodeableConcept' ? asArray(value.coding).filter(isRecord) : [value];
}

/** Whether a coded value is in a value set, or nothing when that cannot be known offline. */
export function isInValueSet(valueSet: string, value: unknown, type: string, scope: Scope): boolean | undefined {
  const codings = codingsOf(value, type);
  const grammar = lookUp(GRAMMARS, withoutVersion(valueSet));
  if (grammar) return codings.some(({ code }) => grammar.pattern.test(String(code)));
  if (withoutVersion(valueSet) === 'http://hl7.org/fhir/ValueSet/ucum-units')
    return codings.some(({ system = UCUM, code }) => system === UCUM && isUnit(String(code)));
  const expansion = scope.registry.terminology.expand(valueSet);
  if (!expansion) return undefined;
  if (typeof value === 'string') return [...expansion.values()].some((codes) => codes.has(value));
  return codings.some(({ system, code }) => expansion.get(String(system))?.has(String(code)));
}

/** A required binding. */
export function checkBinding(valueSet: string, value: unknown, type: string, place: Place, scope: Scope): void {
  if (
    !value ||
    (typeof value !== 'string' && !isRecord(value)) ||
    (type === 'CodeableReference' && !(value as Json).concept)
  )
    return;
  const isMember = isInValueSet(valueSet, value, type, scope);
  if (isMember === undefined) scope.unchecked(`Value set ${withoutVersion(valueSet)}`);
  if (isMember !== false) return;
  const expansion = [...(scope.registry.terminology.expand(valueSet) ?? [])];
  const codes = expansion.flatMap(([, members]) => [...members]);
  const [{ code, system } = {}] = codingsOf(value, type);
  const choices = `Use ${codes.length > 12 ? `a code such as ${oneOf(codes.slice(0, 5))}` : oneOf(codes)}${isRecord(value) ? `, with the system ${oneOf(expansion.map(([name]) => name))}` : ''}.`;
  const suggestion = codes.includes(String(code)) ? undefined : didYouMean(String(code), codes);
  const hint = lookUp(GRAMMARS, withoutVersion(valueSet))?.hint ?? suggestion ?? choices;
  scope.report(
    place,
    'binding',
    `${code ? shown(code) : 'A value without a code'}${system ? ` of ${shown(system)}` : ''} is not in the required value set ${nameOfCanonical(valueSet)}.`,
    hint,
  );
}

/** A Coding or a Quantity: its code must exist if its system is known in full. */
export function checkCode({ system, code }: Json, place: Place | undefined, scope: Scope): void {
  if (typeof system !== 'string' || typeof code !== 'string') return;
  if (system === UCUM) {
    const hint =
      'Use a UCUM code such as mg, mL or [iU], in that case. Put a thing that is counted in braces: {tablet}.';
    return isUnit(code)
      ? undefined
      : scope.report(at(place, 'code'), 'unknown-code', `${shown(code)} is not a UCUM unit.`, hint);
  }
  const codes = scope.registry.terminology.codesOf(system);
  if (!codes)
    return scope.unchecked(
      `Codes of ${KNOWN_SYSTEMS.find(([pattern]) => pattern.test(system))?.[1] ?? system.slice(0, 200)}`,
    );
  if (Object.hasOwn(codes, code)) return;
  scope.report(
    at(place, 'code'),
    'unknown-code',
    `${system} has no code ${shown(code)}.`,
    didYouMean(code, Object.keys(codes)) ?? `Use a code such as ${oneOf(Object.keys(codes).slice(0, 5))}.`,
  );
}
