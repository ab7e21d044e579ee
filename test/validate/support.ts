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
