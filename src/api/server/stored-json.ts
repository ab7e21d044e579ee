// A stored file as a resource, parsed no further than it is looked at.
import { parseOwnJson } from '../../fhir/json.js';
import { rememberJson } from '../../fhir/numbers.js';
import type { Bundle } from '../../fhir/types.js';

/**
 * A Bundle whose entries are parsed on first use. It takes definition order, in which a list that ends the file
 * can only be `entry`, and nothing before it has a key of that name.
 */
function withUnparsedEntries(text: string): Bundle | undefined {
  const at = text.startsWith('{"resourceType":"Bundle",') ? text.indexOf(',"entry":[') : -1;
  if (at < 0 || !text.slice(-3).trimEnd().endsWith(']}')) return undefined;
  let entry: Bundle['entry'];
  return Object.defineProperty(parseOwnJson(`${text.slice(0, at)}}`) as Bundle, 'entry', {
    enumerable: true,
    get: () => (entry ??= (parseOwnJson(text) as Bundle).entry),
  });
}

/** Writing the result as JSON gives `text` itself, alone or inside another resource. It must not be changed. */
export function storedResource(text: string, isInOrder: boolean): object {
  const resource = (isInOrder && withUnparsedEntries(text)) || (parseOwnJson(text) as object);
  rememberJson(resource, text);
  return resource;
}
