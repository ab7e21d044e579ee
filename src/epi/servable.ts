// Repairs that make a resource valid R5 without inventing anything. `conform` has already fixed its shape.
import { Unreadable } from '../fhir/findings.js';
import type { Bundle, List } from '../fhir/types.js';
import { walkResource } from '../fhir/walk.js';
import { parseXml, textIn, writeXml, XHTML, xmlElement, type XmlNode } from '../fhir/xml-tree.js';
import type { NarrativeParser, SourceNarrative } from '../narrative/source.js';
import { distinct } from '../shared/collections.js';
import { escapeXml } from '../shared/text.js';

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const OPENING = new RegExp(`^<div\\s[^>]*xmlns=["']${XHTML}["']`);
const HTML_ENTITY = /&(?!(?:amp|lt|gt|quot|apos);)[a-z]/i;

const inXhtml = (node: XmlNode): XmlNode =>
  typeof node === 'string'
    ? node
    : { ...node, namespace: node.namespace || XHTML, children: node.children.map(inXhtml) };

/** A CDATA section is matched so that what looks like a comment inside it is left alone. */
const REMARK = /(<!\[CDATA\[[^]*?\]\]>)|<!--[^]*?-->|<\?[^]*?\?>/g;

/** A narrative that any XML parser accepts. `read` gives its tree, and whether that differs from its text. */
function wellFormed(div: string, read: () => SourceNarrative & { isRewritten?: boolean }): string {
  let text = div;
  try {
    const { root, xmlFault, isRewritten } = read();
    if (!xmlFault && !isRewritten && OPENING.test(div) && !HTML_ENTITY.test(div) && div.isWellFormed()) return div;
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

/** As the page reads it, and without the comments and processing instructions that nobody approved. */
function served(div: string, parser: NarrativeParser): string {
  const whole = wellFormed(div, () => parser.read(div));
  if (!/<[!?]/.test(whole)) return whole;
  // "]]" and ">" may have had a comment between them, and may not stand together in text.
  return whole.replace(
    REMARK,
    (remark, cdata: string | undefined, at: number) =>
      cdata ?? (whole[at - 1] === ']' && /^[\]>]/.test(whole.charAt(at + remark.length)) ? '<![CDATA[]]>' : ''),
  );
}

/** A narrative that earlier releases served otherwise: as they did from a JSON file, and from an XML file. */
interface Changed {
  narrative: Record<string, unknown>;
  formerly: [string, string];
}

const changes = new WeakMap<Bundle, Changed[]>();

/** The names that an archive may know this Bundle by, from releases that kept comments and Word's markup. */
export function formerNames(bundle: Bundle, nameOf: (bundle: Bundle) => string): string[] {
  const changed = changes.get(bundle) ?? [];
  const current = changed.map(({ narrative }) => narrative.div);
  const names = (changed.length ? [0, 1] : []).map((format) => {
    for (const { narrative, formerly } of changed) narrative.div = formerly[format];
    return nameOf(bundle);
  });
  changed.forEach(({ narrative }, index) => (narrative.div = current[index]));
  return distinct(names);
}

function repairValues(resource: Bundle | List, parser: NarrativeParser): Changed[] {
  const changed: Changed[] = [];
  walkResource(resource, (node, type) => {
    const { div } = node;
    if (type === 'Narrative' && typeof div === 'string') {
      node.div = served(div, parser);
      if (node.div !== div) {
        const former = (isRewritten: boolean): string => wellFormed(div, () => ({ ...parser.parse(div), isRewritten }));
        changed.push({ narrative: node, formerly: [former(false), former(true)] });
      }
    }
    const address = type === 'Reference' ? 'reference' : type === 'Bundle.entry' ? 'fullUrl' : '';
    const bare = node[address];
    if (typeof bare === 'string' && UUID.test(bare)) node[address] = `urn:uuid:${bare.toLowerCase()}`;
    return true;
  });
  return changed.some(({ narrative, formerly }) => formerly.some((div) => div !== narrative.div)) ? changed : [];
}

/** Changes the Bundle's resources in place. */
export function servableBundle(bundle: Bundle, language: string | undefined, parser: NarrativeParser): Bundle {
  const changed = repairValues(bundle, parser);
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
  const servable: Bundle = {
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
  changes.set(servable, changed);
  return servable;
}

export function servableList(list: List, parser: NarrativeParser): List {
  const contained = list.contained?.filter(
    ({ resourceType }) => resourceType !== 'Bundle' && resourceType !== 'Composition',
  );
  const copy = { ...list, contained: contained?.length ? contained : undefined };
  repairValues(copy, parser);
  return copy;
}
