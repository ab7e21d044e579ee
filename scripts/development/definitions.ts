import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { CodeSystem, ElementDefinition, StructureDefinition, ValueSet } from 'fhir/r5.js';
import type { Constraint, ElementRule, TypeRule } from '../../src/fhir/definitions.js';
import { compactTerminology } from '../../src/fhir/terminology.js';
import { groupBy } from '../../src/shared/collections.js';
import { apiDefinitions } from './api-definitions.js';

const FHIR_TYPE = 'http://hl7.org/fhir/StructureDefinition/structuredefinition-fhir-type';
const REGEX = 'http://hl7.org/fhir/StructureDefinition/regex';

function coreResources<T>(type: string, fhirPackage = 'hl7.fhir.r5.core'): T[] {
  const folder = dirname(createRequire(import.meta.url).resolve(`${fhirPackage}/package.json`));
  return readdirSync(folder)
    .filter((name) => name.startsWith(`${type}-`))
    .sort()
    .map((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')) as T);
}

const lastSegment = (url: string): string => url.slice(url.lastIndexOf('/') + 1);
const orNothing = <T>(items: T[] | undefined): T[] | undefined => (items?.length ? items : undefined);

function constraintsOf(element: ElementDefinition | undefined): Constraint[] | undefined {
  const own = element?.constraint?.filter(
    ({ key }) => key !== 'ele-1' && (key !== 'ext-1' || element.path === 'Extension'),
  );
  return orNothing(own?.map(({ key, severity, human, expression = '' }) => ({ key, severity, human, expression })));
}

function elementRule(element: ElementDefinition, isBackbone: boolean): ElementRule {
  const name = element.path.slice(element.path.lastIndexOf('.') + 1);
  const inlineType = isBackbone ? element.path : element.contentReference?.split('#')[1];
  const types = (element.type ?? []).map(
    (type) => type.extension?.find(({ url }) => url === FHIR_TYPE)?.valueUrl ?? type.code,
  );
  const targets = element.type
    ?.filter(({ code }) => code.endsWith('Reference'))
    .flatMap((type) => type.targetProfile ?? []);
  return {
    name: name.replace('[x]', ''),
    // The published definitions type some element ids as `id`, although the specification makes them strings.
    types: inlineType ? [inlineType] : element.base?.path === 'Element.id' ? ['string'] : types,
    choice: name.endsWith('[x]') || undefined,
    required: Boolean(element.min) || undefined,
    array: element.base?.max === '*' || element.max === '*' || undefined,
    attribute: element.representation?.includes('xmlAttr') || undefined,
    summary: element.isSummary || undefined,
    simpleQuantity:
      element.type?.some((type) => type.profile?.some((url) => url.endsWith('/SimpleQuantity'))) || undefined,
    targets: orNothing(targets?.map(lastSegment)),
    valueSet: element.binding?.strength === 'required' ? element.binding.valueSet?.split('|')[0] : undefined,
    constraints: isBackbone ? undefined : constraintsOf(element),
  };
}

function typeRules(structure: StructureDefinition): [string, TypeRule][] {
  const elements = structure.snapshot?.element ?? [];
  if (structure.kind === 'primitive-type') {
    const value = elements.find(({ path }) => path.endsWith('.value'));
    const pattern = value?.type?.[0]?.extension?.find(({ url }) => url === REGEX)?.valueString;
    return [[structure.type, { kind: 'primitive', elements: [], pattern }]];
  }
  const childrenOf = groupBy(elements, ({ path }) => path.slice(0, Math.max(0, path.lastIndexOf('.'))));
  return elements
    .filter((element, index) => index === 0 || childrenOf.has(element.path))
    .map((element, index) => [
      element.path,
      {
        kind: index === 0 && structure.kind === 'resource' ? 'resource' : 'complex',
        abstract: (index === 0 && structure.abstract) || undefined,
        elements: (childrenOf.get(element.path) ?? []).map((child) => elementRule(child, childrenOf.has(child.path))),
        constraints: constraintsOf(element),
      },
    ]);
}

const PROSE = /^(short|definition|comment|requirements|alias|mapping|example|condition|mustSupport)$/;

function profileRules({ url, type, baseDefinition, context, differential }: StructureDefinition): [string, object] {
  const element = differential?.element.map((rules) =>
    Object.fromEntries(Object.entries(rules).filter(([key]) => !PROSE.test(key))),
  );
  return [url, { url, type, baseDefinition, context, differential: { element } }];
}

/** Reduces the 92 MB R5 core package to the tables that ship. */
export function deriveDefinitions(): void {
  const definitions = coreResources<StructureDefinition>('StructureDefinition');
  const profiles = definitions.filter(({ derivation }) => derivation === 'constraint').map(profileRules);
  writeFileSync('generated/profiles.json', JSON.stringify(Object.fromEntries(profiles)));
  const extensions = coreResources<StructureDefinition>('StructureDefinition', 'hl7.fhir.uv.extensions.r5');
  writeFileSync('generated/extensions.json', JSON.stringify(extensions.map(({ url }) => url)));
  const structures = definitions.filter(({ kind, derivation }) => kind !== 'logical' && derivation !== 'constraint');
  const types = Object.fromEntries(structures.flatMap(typeRules));
  const valueSets = coreResources<ValueSet>('ValueSet');
  writeFileSync('generated/types.json', JSON.stringify(types));
  writeFileSync(
    'generated/api.json',
    JSON.stringify(apiDefinitions(coreResources('SearchParameter'), types, valueSets)),
  );
  const terminology = compactTerminology(
    coreResources<CodeSystem>('CodeSystem').filter(
      ({ url }) => url?.startsWith('http://hl7.org/fhir/') && !url.includes('/sid/'),
    ),
    valueSets,
  );
  writeFileSync('generated/terminology.json', JSON.stringify(terminology));
}
