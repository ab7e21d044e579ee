import fc from 'fast-check';
import { expect, it } from 'vitest';
import { propertiesOf, typeRule } from '../../src/fhir/definitions.js';
import { compileFhirPath } from '../../src/fhir/fhirpath.js';
import { pathText } from '../../src/fhir/findings.js';
import { walkResource } from '../../src/fhir/walk.js';
import { footprintOf } from '../../src/validate/invariants/footprint.js';
import { sampleJson } from '../support/sample.js';
import { errorsOf } from './support.js';

const valid = sampleJson('veltarin/smpc.en.json');
const places = [];
walkResource(valid, (node, type, path) => {
  for (const key of Object.keys(node))
    if (propertiesOf(type).has(key))
      places.push({ path: [...path], key, holder: type, ...propertiesOf(type).get(key) });
});
const nodeAt = (root, path) => path.reduce((node, step) => node[step], root);

const BREAKS = {
  'removes a required element': [
    ({ element }) => element.required && !element.choice,
    (node, key) => void delete node[key],
  ],
  'misspells a key': [() => true, (node, key) => ((node[`${key}x`] = node[key]), delete node[key], `${key}x`)],
  'changes a type': [() => true, (node, key) => void (node[key] = typeof node[key] === 'string' ? 7 : 'seven')],
  'changes a code': [
    ({ element, type }) => element.valueSet && type === 'code' && !element.array,
    (node, key) => void (node[key] = 'no such code'),
  ],
  'changes a date': [
    ({ type }) => /^(date|instant)/.test(type),
    (node, key) => void (node[key] = node[key].replace(/-\d\d/, '-13')),
  ],
  'changes a reference': [
    ({ key, holder }) => holder === 'Reference' && key === 'reference',
    (node, key) => void (node[key] = 'urn:uuid:00000000-0000-4000-8000-000000000000'),
  ],
};

it('starts from a valid bundle', () => expect(errorsOf(valid)).toEqual([]));

it.each(Object.entries(BREAKS))('names the path when one %s', (_, [applies, damage]) => {
  fc.assert(
    fc.property(fc.constantFrom(...places.filter(applies)), ({ path, key }) => {
      const broken = structuredClone(valid);
      const named = damage(nodeAt(broken, path), key) ?? key;
      expect(errorsOf(broken).map((error) => error.split(' ')[1])).toContain(pathText('', [...path, named]).slice(1));
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 10) },
  );
});

it('shares the result of an invariant only between nodes for which it is the same', () => {
  const results = new Map();
  let shared = 0;
  fc.assert(
    fc.property(
      fc.constantFrom(...places),
      fc.constantFrom(undefined, 'home', 'history', true),
      ({ path, key, holder }, value) => {
        const node = JSON.parse(JSON.stringify({ ...nodeAt(valid, path), [key]: value }));
        for (const { expression } of typeRule(holder)!.constraints ?? []) {
          const footprint = footprintOf(expression)?.(node);
          if (!footprint) continue;
          let result = 'throws';
          try {
            result = String(
              compileFhirPath(holder, expression)(node, {
                resource: node,
                rootResource: node,
                resolve: () => undefined,
              }),
            );
          } catch {
            continue;
          }
          const name = holder + expression + footprint;
          shared += Number(results.has(name));
          expect(result).toBe(results.get(name) ?? result);
          results.set(name, result);
        }
      },
    ),
    { numRuns: 1500 },
  );
  expect(shared).toBeGreaterThan(500);
});
