// Whether an extension stands where its definition allows it.
import { propertiesOf, typeRule } from '../../fhir/definitions.js';
import { compileFhirPath } from '../../fhir/fhirpath.js';
import { once } from '../../shared/collections.js';
import { generated } from '../../shared/generated.js';
import { checkInvariants } from '../invariants/invariants.js';
import type { Profile, ProfileNode } from '../profiling/profile-model.js';
import { at, type Json, oneOf, pathOf, type Place, shown } from '../walk/context.js';
import type { Scope } from '../walk/scope.js';
import { isAbsolute } from './bundle.js';
import { resolveReference } from './references.js';

/** The object that an element is in. */
export interface Holder {
  node: Json;
  type: string;
}

const SPECIALISES: [RegExp, string][] = [
  [/^(code|id|markdown)$/, 'string'],
  [/^(url|canonical|oid|uuid)$/, 'uri'],
  [/^(positiveInt|unsignedInt)$/, 'integer'],
  [/^(Age|Count|Distance|Duration)$/, 'Quantity'],
];

const publishedByHl7 = once(() => new Set(generated<string[]>('extensions')));
const EXAMPLE = /^https?:\/\/([^/]+\.)?(example\.(org|com|net)|acme\.(com|org)|nema\.org)(\/|$)/;
const OTHER_VERSION_OR_TOOL = /^http:\/\/hl7\.org\/fhir\/(\d\.\d|tools)\/StructureDefinition\//;

/** What HL7's validator accepts with no package loaded. */
const needsNoDefinition = (url: string): boolean =>
  EXAMPLE.test(url) || OTHER_VERSION_OR_TOOL.test(url) || publishedByHl7().has(url);

function namesOfType(type: string): string[] {
  const properties = propertiesOf(type);
  if (typeRule(type)?.kind === 'resource')
    return [
      type,
      'Resource',
      ...(properties.has('contained') ? ['DomainResource'] : []),
      ...(properties.has('url') ? ['CanonicalResource', 'MetadataResource'] : []),
    ];
  return [
    type,
    ...(type.includes('.') ? [] : ['DataType', ...(/^[a-z]/.test(type) ? ['PrimitiveType'] : [])]),
    ...(properties.has('modifierExtension') ? ['BackboneElement'] : []),
    ...SPECIALISES.filter(([pattern]) => pattern.test(type)).map(([, general]) => general),
  ];
}

/** Every path and type by which a context may name the element that holds an extension. */
function namesOfHolder(place: Place, { resource, resourcePlace }: Scope): string[] {
  const keys = pathOf(place)
    .slice(pathOf(resourcePlace).length)
    .filter((step) => typeof step === 'string');
  let type = String(resource.resourceType);
  let names = namesOfType(type);
  for (const key of keys.slice(0, -1)) {
    const property = propertiesOf(type).get(key.replace(/^_/, ''));
    if (!property) break;
    type = property.type;
    names = [
      ...names.flatMap((name) => [`${name}.${property.element.name}`, `${name}.${property.key}`]),
      ...namesOfType(type),
    ];
  }
  return [...names, 'Element', 'Base'];
}

/** Nothing when the expression cannot be run, or its results cannot be told from one another. */
function selects(expression: string, holder: Holder, scope: Scope): boolean | undefined {
  const { resource, rootResource } = scope;
  if (holder.type === 'Element') return undefined;
  try {
    const resolve = (reference: string): Json | undefined => resolveReference(reference, scope);
    const found = compileFhirPath(String(resource.resourceType), expression)(resource, {
      resource,
      rootResource,
      resolve,
    });
    return found.some((node) => JSON.stringify(node) === JSON.stringify(holder.node));
  } catch {
    return undefined;
  }
}

function checkContext({ name, contexts = [] }: Profile, holder: Holder, place: Place, scope: Scope): void {
  const names = namesOfHolder(place, scope);
  const verdicts = contexts.map(({ type, expression = '' }) => {
    if (type === 'extension') return holder.type === 'Extension' && holder.node.url === expression;
    if (type === 'fhirpath') return selects(expression, holder, scope);
    const path = expression.replace(/^.*#/, '');
    const isHere = names.includes(path.replace(/\[x\]|:[^.]*/g, ''));
    // It may be narrowed to a profile or a slice.
    return isHere && expression.includes(':') ? undefined : isHere;
  });
  if (!contexts.length || verdicts.includes(true)) return;
  if (verdicts.includes(undefined)) return scope.unchecked(`The context of extension ${name}`);
  scope.report(
    place,
    'extension',
    `The extension ${name} is not allowed on ${names[0]}.`,
    `Move it to ${oneOf(contexts.map(({ expression }) => expression))}.`,
  );
}

function checkUse(profile: Profile, holder: Holder, place: Place, scope: Scope): void {
  const { name, root, contextInvariants = [] } = profile;
  checkContext(profile, holder, place, scope);
  const wanted = root.isModifier ? 'modifierExtension' : 'extension';
  if (typeof place.step === 'number' && place.parent?.step !== wanted)
    scope.report(
      place,
      'extension',
      `The extension ${name} is ${root.isModifier ? 'a' : 'no'} modifier.`,
      `Move it to "${wanted}".`,
    );
  const human = `The extension ${name} is not allowed in this context`;
  for (const expression of contextInvariants)
    checkInvariants(
      [{ key: 'extension', severity: 'error', human, expression, needsResult: true }],
      holder.node,
      holder.type,
      place,
      scope,
    );
}

/** Checks an extension's url and place, and gives the root of its definition if that is loaded. */
export function checkExtension({ url }: Json, holder: Holder, place: Place, scope: Scope): ProfileNode[] {
  if (typeof url !== 'string') return [];
  const profile = scope.registry.profile(url);
  if (profile?.type === 'Extension') {
    checkUse(profile, holder, place, scope);
    return [profile.root];
  }
  const report = (problem: string, hint: string): void =>
    scope.report(at(place, 'url'), 'extension', `The extension's url ${shown(url)} ${problem}.`, hint);
  const parts = scope.registry.profile(String(holder.node.url))?.root.children.get('extension')?.slices;
  if (profile) report(`names a profile of ${profile.type}`, 'Use the canonical URL of its definition.');
  else if (isAbsolute(url) && !scope.registry.guide && !needsNoDefinition(url))
    report('has no definition', 'Correct it, or add the package that defines it to "packages".');
  else if (isAbsolute(url)) scope.unchecked(`Extension ${url.slice(0, 200)}`);
  else if (holder.type !== 'Extension') report('is not absolute', 'Use the canonical URL of its definition.');
  else if (parts?.size) {
    const known = [...parts].map(([name, { children }]) =>
      String(children.get('url')?.fixed ?? children.get('url')?.pattern ?? name),
    );
    if (!known.includes(url)) report('is no part of the extension that holds it', `Use ${oneOf(known)}.`);
  }
  return [];
}
