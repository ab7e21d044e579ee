import { asArray, distinct, isRecord } from '../shared/collections.js';
import { escapeAttribute } from '../shared/text.js';
import { numberText } from './numbers.js';

type Json = Record<string, unknown>;

const attribute = (name: string, value: unknown): string =>
  value === undefined || value === null ? '' : ` ${name}="${escapeAttribute(String(value))}"`;
const wrap = (name: string, attributes: string, content: string): string =>
  content ? `<${name}${attributes}>${content}</${name}>` : `<${name}${attributes}/>`;

function element(name: string, value: unknown, extras: unknown): string {
  if (name === 'div') return String(value);
  if (isRecord(value) && value.resourceType) return wrap(name, '', resource(value, ''));
  const node = isRecord(value) ? value : isRecord(extras) ? extras : {};
  const attributes = name === 'extension' || name === 'modifierExtension' ? ['id', 'url'] : ['id'];
  return wrap(
    name,
    attributes.map((key) => attribute(key, node[key])).join('') + (isRecord(value) ? '' : attribute('value', value)),
    children(node, attributes),
  );
}

function children(node: Json, except: string[]): string {
  const names = distinct(Object.keys(node).map((key) => key.replace(/^_/, ''))).filter(
    (name) => !except.includes(name),
  );
  return names
    .flatMap((name) => {
      const [values, extras] = [asArray(node[name]), asArray(node[`_${name}`])];
      const written = (index: number): unknown =>
        (Array.isArray(node[name]) ? numberText(values, index) : numberText(node, name)) ?? values[index];
      return Array.from({ length: Math.max(values.length, extras.length) }, (_, index) =>
        element(name, written(index), extras[index]),
      );
    })
    .join('');
}

const resource = (node: Json, attributes: string): string =>
  wrap(String(node.resourceType), attributes, children(node, ['resourceType']));

/** FHIR XML for a resource whose keys are in definition order, as `conform` leaves them, and whose narrative is well-formed. */
export const resourceToXml = (node: object): string =>
  `<?xml version="1.0" encoding="UTF-8"?>\n${resource(node as Json, ' xmlns="http://hl7.org/fhir"')}`;
