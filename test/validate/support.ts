import { pathText } from '../../src/fhir/findings.js';
import { Validator } from '../../src/validate/validator.js';

const standard = new Validator();

/** "rule path" for each error, with paths from the resource's root. */
export function errorsOf(resource, validator = standard, severity = 'error') {
  return validator
    .validate(resource)
    .problems.filter((item) => item.severity === severity && item.rule !== 'reference-profile')
    .map(({ rule, path }) => `${rule} ${pathText('', path).slice(1)}`.trim());
}

export const CORE = 'http://hl7.org/fhir/StructureDefinition/';
export const OWN = 'https://example.org/';

export const structure = (name, type, element, more = {}) => ({
  url: OWN + name,
  type,
  baseDefinition: CORE + type,
  differential: { element },
  ...more,
});
export const withProfiles = (...structures) =>
  new Validator({
    guide: 'none',
    profiles: [structures[0].url],
    packages: [{ structures, terminology: { systems: {}, valueSets: {} } }],
  });
/** A profile of Patient whose elements have paths and no ids. */
export const demanding = (...rules) =>
  withProfiles(
    structure(
      'p',
      'Patient',
      rules.map(([path, rule]) => ({ path: path ? `Patient.${path}` : 'Patient', ...rule })),
    ),
  );
export const patient = (content) => ({ resourceType: 'Patient', ...content });
