// Repairs that make a resource valid R5 without inventing anything. `conform` has already fixed its shape.
import { Unreadable } from '../fhir/findings.js';
import type { Bundle, List } from '../fhir/types.js';
import { walkResource } from '../fhir/walk.js';
import { parseXml, textIn, writeXml, XHTML, xmlElement, type XmlNode } from '../fhir/xml-tree.js';
import type { NarrativeParser } from '../narrative/source.js';
import { escapeXml } from '../shared/text.js';

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const OPENING = new RegExp(`^<div\\s[^>]*xmlns=["']${XHTML}["']`);
const HTML_ENTITY = /&(?!(?:amp|lt|gt|quot|apos);)[a-z]/i;

const inXhtml = (node: XmlNode): XmlNode =>
  typeof node === 'string'
    ? node
    : { ...node, namespace: node.namespace || XHTML, children: node.children.map(inXhtml) };

/** A narrative that any XML parser accepts. */
function wellFormed(div: string, parser: NarrativeParser): string {
  let text = div;
  try {
    const { root, xmlFault } = parser.parse(div);
    if (!xmlFault && OPENING.test(div) && !HTML_ENTITY.test(div) && div.isWellFormed()) return div;
    text = textIn(root);
    const repaired = writeXml(
      xmlElement(
        XHTML,
        'div',
        root.name === 'div' ? root.attributes : {},
        (root.name === 'div' ? root.children : [root]).map(inXhtml),
      ),
    );
    parseXml(repaired);
    return repaired;
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return `<div xmlns="${XHTML}">${escapeXml(text)}</div>`;
  }
}

function repairValues(resource: Bundle | List, parser: NarrativeParser): void {
  walkResource(resource, (node, type) => {
    if (type === 'Narrative' && typeof node.div === 'string') node.div = wellFormed(node.div, parser);
    const address = type === 'Reference' ? 'reference' : type === 'Bundle.entry' ? 'fullUrl' : '';
    const bare = node[address];
    if (typeof bare === 'string' && UUID.test(bare)) node[address] = `urn:uuid:${bare.toLowerCase()}`;
    return true;
  });
}

/** Changes the Bundle's resources in place. */
export function servableBundle(bundle: Bundle, language: string | undefined, parser: NarrativeParser): Bundle {
  repairValues(bundle, parser);
  const {
    resourceType,
    id,
    meta,
    implicitRules,
    language: stated,
    _language,
    identifier,
    type,
    total,
    entry = [],
    signature,
    ...rest
  } = bundle;
  const entries = entry.map(({ request, response, search, ...own }) => own);
  const isComposition = ({ resource }: (typeof entries)[number]): number =>
    Number(resource?.resourceType === 'Composition');
  // The signature is left out: it cannot cover what the server has changed.
  return {
    resourceType,
    id,
    meta,
    implicitRules,
    language: language ?? stated,
    identifier,
    type: 'document',
    ...rest,
    entry: entries.sort((a, b) => isComposition(b) - isComposition(a)),
  };
}

export function servableList(list: List, parser: NarrativeParser): List {
  const contained = list.contained?.filter(
    ({ resourceType }) => resourceType !== 'Bundle' && resourceType !== 'Composition',
  );
  const copy = { ...list, contained: contained?.length ? contained : undefined };
  repairValues(copy, parser);
  return copy;
}
