// Reads one ElementDefinition. Whatever it demands is either kept for the walk or named as unapplied.
import { coreInvariantKeys } from '../../fhir/definitions.js';
import type { ElementDefinition, Extension } from '../../fhir/types.js';
import { CORE_PROFILE, isCoreType, nameOfCanonical } from './canonicals.js';
import type { ProfileNode } from './profile-model.js';

/** Extensions of the specification that state a rule which is not applied. */
const UNAPPLIED =
  /\/(obligation|maxDecimalPlaces|maxSize|mimeType|(min|max)Value|elementdefinition-(allowedUnits|profile-element|type-must-support-rule|pattern|graphConstraint)|type-parameter|structuredefinition-imposeProfile)$/;

export const unappliedIn = (extensions: Extension[] = []): string[] =>
  extensions.filter(({ url }) => UNAPPLIED.test(url)).map(({ url }) => `The ${nameOfCanonical(url)} rule`);

const choiceValue = (element: object | undefined, prefix: string): unknown =>
  Object.entries(element ?? {}).find(([key]) => key.startsWith(prefix))?.[1];

function applyBinding(node: ProfileNode, { binding }: ElementDefinition): void {
  if (!binding) return;
  if (binding.strength === 'required') node.valueSet = binding.valueSet;
  if (binding.strength === 'extensible') node.extensibleSet = binding.valueSet;
  const maximum = binding.extension?.find(({ url }) => url.endsWith('/elementdefinition-maxValueSet'));
  node.valueSet ??= maximum?.valueCanonical;
  for (const { purpose, valueSet, usage } of binding.additional ?? []) {
    if (purpose !== 'required' && purpose !== 'maximum') continue;
    if (usage || node.valueSet) node.unapplied.push(`The additional binding ${valueSet}`);
    else node.valueSet = valueSet;
  }
}

export function applyElement(node: ProfileNode, element: ElementDefinition, profileUrl: string): void {
  const { min, max, maxLength, type, slicing, constraint = [] } = element;
  const extensions = [element, ...(type ?? []), ...(type ?? []).flatMap(({ _profile }) => _profile ?? [])].flatMap(
    (holder) => holder?.extension ?? [],
  );
  const extension = (name: string): Extension | undefined => extensions.find(({ url }) => url === CORE_PROFILE + name);
  node.min = min ?? node.min;
  node.max = max === undefined || max === '*' ? node.max : Number(max);
  node.maxLength = maxLength ?? node.maxLength;
  node.minLength = extension('minLength')?.valueInteger ?? node.minLength;
  node.regex = extension('regex')?.valueString ?? node.regex;
  node.mustHaveValue = element.mustHaveValue ?? node.mustHaveValue;
  node.valueAlternatives = element.valueAlternatives ?? node.valueAlternatives;
  node.isModifier = element.isModifier ?? node.isModifier;
  for (const key of ['fixed', 'pattern', 'minValue', 'maxValue'] as const)
    node[key] = choiceValue(element, key) ?? node[key];
  if (type)
    node.types = type.map(({ code, profile, targetProfile, aggregation, _profile }) => {
      const inherited = node.types?.find((known) => known.code === code);
      return {
        code,
        // With an extension, the profile stands for one of its elements and not for its root.
        profiles: _profile?.some((twin) => unappliedIn(twin?.extension).length)
          ? []
          : (profile ?? inherited?.profiles ?? []),
        targets: targetProfile ?? inherited?.targets ?? [],
        aggregation,
      };
    });
  applyBinding(node, element);
  if (slicing)
    node.slicing = {
      discriminators: slicing.discriminator ?? node.slicing?.discriminators ?? [],
      closed: slicing.rules === 'closed',
      openAtEnd: slicing.rules === 'openAtEnd',
      ordered: slicing.ordered === true,
    };
  node.unapplied.push(...unappliedIn(extensions));
  if (type?.some(({ versioning }) => versioning && versioning !== 'either'))
    node.unapplied.push('Reference versioning');
  if (type?.some(({ code, targetProfile }) => code === 'canonical' && targetProfile))
    node.unapplied.push('The target of a canonical');
  if (element.contentReference?.includes(':', element.contentReference.indexOf('#')))
    node.unapplied.push('A content reference to a slice');
  // A snapshot repeats R5's own invariants, which are checked anyway.
  for (const { key, severity, human = key, expression, source } of constraint) {
    if ((source && isCoreType(source)) || node.constraints.some((known) => known.key === key)) continue;
    if (expression)
      node.constraints.push({
        key,
        severity,
        human,
        expression,
        profileUrl,
        needsResult: !coreInvariantKeys().has(key),
      });
    else node.unapplied.push(`Invariant ${key}`);
  }
}
