import { groupBy } from '../shared/collections.js';
import { shorten, squeeze } from '../shared/text.js';
import { isResourceType, jsonTypeOf, propertiesOf, type Property } from './definitions.js';
import { type Path, type Report, Unreadable } from './findings.js';
import type { Lines } from './lines.js';
import { NUMBER, rememberNumber } from './numbers.js';
import { r4bProperty } from './r4b-xml.js';
import { elementsIn, textIn, writeXml, type XmlElement } from './xml-tree.js';

export const FHIR_NAMESPACE = 'http://hl7.org/fhir';

type Json = Record<string, unknown>;

/** A malformed boolean or number stays a string, for validation to report. */
function primitiveValue(written: string | undefined, type: string): unknown {
  if (written === undefined) return null;
  const kind = jsonTypeOf(type);
  if (kind === 'boolean' && /^(true|false)$/.test(written)) return written === 'true';
  return kind === 'number' && NUMBER.test(written) ? Number(written) : written;
}

/** Taking the first of two could publish a draft, or replace the wrong document. */
const IDENTIFYING = /^(Composition\.(status|language|version)|Bundle\.identifier)$/;

/** The one value of an element that says what a document is. Without `overrides`, several that differ are refused. */
function onlyValue(elements: XmlElement[], overrides?: (repeats: number) => boolean): XmlElement[] {
  if (new Set(elements.map((element) => writeXml(element))).size < 2) return elements;
  if (overrides) return elements.filter((_, repeats) => overrides(repeats)).slice(-1);
  const [, second] = elements;
  throw new Unreadable(`<${second?.name}> appears twice, with different values.`, 'Keep one.', second?.line);
}

/** Converts FHIR XML to its JSON form. The R5 definitions say what is an array, a number or a resource. */
export function resourceFromXml(
  root: XmlElement,
  lines: Lines,
  report: Report,
  overrides?: (repeats: number) => boolean,
): Json {
  const complain = (element: XmlElement, path: Path, message: string, hint: string): void =>
    report({ severity: 'error', rule: 'xml-structure', path, line: element.line, message, hint });

  function resource(element: XmlElement, path: Path): Json {
    return complex(element, isResourceType(element.name) ? element.name : '', path, { resourceType: element.name });
  }

  function complex(element: XmlElement, type: string, path: Path, json: Json = {}, ownValue = false): Json {
    const properties = propertiesOf(type);
    if (!ownValue && type) checkNamespace(element, path);
    for (const [name, value] of Object.entries(element.attributes)) {
      if (name.includes(':') || (ownValue && name === 'value')) continue;
      if (properties.has(name) && !properties.get(name)?.element.attribute)
        complain(
          element,
          path,
          `<${element.name}> may not have the attribute "${name}".`,
          `Write <${name} value="…"/> inside it.`,
        );
      json[name] = value;
      lines.set(json, name, element.line);
    }
    const stray = element.children.find((child) => typeof child === 'string' && child.trim());
    if (stray && type) {
      const severity = path.includes('section') ? 'blocking' : 'error';
      const message = `<${element.name}> holds the text "${shorten(squeeze(textIn(stray)), 40)}", which FHIR XML ignores.`;
      report({
        severity,
        rule: 'xml-structure',
        path,
        line: element.line,
        message,
        hint: 'Put a value in the value attribute, and narrative in a <div>.',
      });
    }
    checkOrder(element, type, path);
    for (const [key, elements] of groupBy(elementsIn(element), ({ name }) => name)) {
      const kept =
        elements.length > 1 && IDENTIFYING.test(`${type}.${key}`) ? onlyValue(elements, overrides) : elements;
      if (key !== '__proto__') assign(json, key, kept, r4bProperty(type, kept[0]) ?? properties.get(key), path);
    }
    return json;
  }

  function checkNamespace(element: XmlElement, path: Path): void {
    if (element.namespace !== FHIR_NAMESPACE)
      complain(element, path, `<${element.name}> is not in the FHIR namespace.`, `Put it in ${FHIR_NAMESPACE}.`);
  }

  function checkOrder(parent: XmlElement, type: string, path: Path): void {
    const properties = propertiesOf(type);
    let previous: Property | undefined;
    for (const child of elementsIn(parent)) {
      const property = r4bProperty(type, child) ? undefined : properties.get(child.name);
      if (property && previous && property.position < previous.position) {
        complain(
          child,
          [...path, child.name],
          `<${child.name}> must come before <${previous.key}>.`,
          'Put the elements in the order of the FHIR definition.',
        );
      }
      previous = property ?? previous;
    }
  }

  function valueOf(element: XmlElement, property: Property | undefined, path: Path): unknown {
    if (element.name === 'div' && (!property || property.type === 'xhtml')) return writeXml(element, '', true);
    if (!property)
      return elementsIn(element).length ? complex(element, '', path) : (element.attributes.value ?? textIn(element));
    if (property.element.attribute)
      complain(
        element,
        path,
        `<${element.name}> must be an attribute here.`,
        `Write ${element.name}="…" on its parent.`,
      );
    if (property.primitive || property.type === 'Resource') checkNamespace(element, path);
    if (property.primitive) return primitiveValue(element.attributes.value, property.type);
    if (property.type !== 'Resource') return complex(element, property.type, path);
    const [inner, extra] = elementsIn(element);
    if (extra) {
      const message = `<${element.name}> holds more than one resource, so some would be lost.`;
      report({
        severity: 'blocking',
        rule: 'xml-structure',
        path,
        line: extra.line,
        message,
        hint: `Give each its own <${element.name}>.`,
      });
    }
    return inner ? resource(inner, path) : {};
  }

  function assign(
    json: Json,
    key: string,
    elements: XmlElement[],
    property: Property | undefined,
    parentPath: Path,
  ): void {
    const many = property?.element.array || elements.length > 1;
    const pathTo = (name: string, index: number): Path => (many ? [...parentPath, name, index] : [...parentPath, name]);
    const store = (name: string, values: unknown[]): void => {
      if (values.every((value) => value === null)) return;
      json[name] = many ? values : values[0];
      lines.set(json, name, elements[0]?.line ?? 1);
      elements.forEach(({ line, attributes }, index) => {
        if (many) lines.set(values, index, line);
        if (typeof values[index] === 'number')
          rememberNumber(many ? values : json, many ? index : name, attributes.value ?? '');
      });
    };
    store(
      key,
      elements.map((element, index) => valueOf(element, property, pathTo(key, index))),
    );
    if (!property?.primitive || property.type === 'xhtml') return;
    const extras = elements.map((element, index) => {
      const hasValue = 'value' in element.attributes;
      if (hasValue && !element.children.length && Object.keys(element.attributes).length === 1) return null;
      const extra = complex(element, 'Element', pathTo(`_${key}`, index), {}, true);
      return hasValue && !Object.keys(extra).length ? null : extra;
    });
    store(`_${key}`, extras);
  }

  return resource(root, []);
}
