import { Unreadable } from '../../fhir/findings.js';
import { eachElement, XHTML, type XmlElement } from '../../fhir/xml-tree.js';
import { lookUp } from '../../shared/collections.js';
import { type Place, shown } from '../walk/context.js';
import { type Scope, strictness } from '../walk/scope.js';

const setOf = (names: string): Set<string> => new Set(names.split(' '));

// FHIR allows the basics of HTML 4.0. Like HL7's validator, these lists leave out what HTML 4.0 deprecates.
const ELEMENTS = setOf(
  'a abbr acronym address area b bdo big blockquote br caption cite code col colgroup dd dfn div dl dt em h1 h2 h3 h4 h5 h6 hr i img kbd li map ol p pre q samp small span strong sub sup table tbody td tfoot th thead tr tt ul var',
);
const BLOCKS = setOf('blockquote div ol p table ul');
const COMMON_ATTRIBUTES = setOf(
  'abbr accesskey align axis char charoff class colspan dir headers id idref lang rowspan scope span style tabindex title valign width xml:lang xml:space',
);
const ATTRIBUTES: Record<string, Set<string>> = {
  a: setOf('charset coords href hreflang name rel rev shape type'),
  img: setOf('alt border height ismap longdesc src usemap'),
  area: setOf('alt coords href nohref shape'),
  map: setOf('name'),
  blockquote: setOf('cite'),
  q: setOf('cite'),
  table: setOf('border cellpadding cellspacing frame rules summary'),
  td: setOf('nowrap'),
  pre: setOf('space'),
};

const hasContent = ({ name, children }: XmlElement): boolean =>
  name === 'img' ||
  children.some((child) => (typeof child === 'string' ? /[^ \t\r\n]/.test(child) : hasContent(child)));

function checkLinks(
  name: string,
  { id, name: anchor, href, src }: XmlElement['attributes'],
  place: Place,
  scope: Scope,
): void {
  if (id) scope.links.addTarget(id);
  if (anchor && name === 'a') scope.links.addTarget(anchor);
  const url = href ?? src;
  if (!url || url === '#' || url.startsWith('data:')) return;
  if (url.startsWith('#')) {
    scope.localReferences.add(url);
    // When publishing, a missing figure has a rule of its own.
    if (href || !scope.registry.guide) scope.links.add(url.slice(1), place);
    return;
  }
  const stray = /[\s{}<>"\\^`]/.exec(url)?.[0];
  if (stray)
    scope.report(
      place,
      'narrative-link',
      `The URL ${shown(url)} holds ${shown(stray)}, which no URL may.`,
      `Correct it, or write ${encodeURIComponent(stray)}.`,
    );
}

function checkMarkup(root: XmlElement, place: Place, scope: Scope): void {
  const faults = new Map<string, string>();
  eachElement(root, ({ name, namespace, attributes, children }) => {
    const block = name === 'p' && children.find((child) => typeof child !== 'string' && BLOCKS.has(child.name));
    if (typeof block === 'object') faults.set(`<${block.name}> inside <p>`, 'End the paragraph before it.');
    if (!ELEMENTS.has(name) || namespace !== root.namespace)
      return void faults.set(
        `the element <${name.slice(0, 40)}>`,
        "Use a basic element, with a style or one of the guide's classes.",
      );
    for (const attribute in attributes) {
      if (attribute.startsWith('xmlns')) continue;
      if (!COMMON_ATTRIBUTES.has(attribute) && !lookUp(ATTRIBUTES, name)?.has(attribute))
        faults.set(`the attribute ${shown(attribute)} on <${name}>`, 'Remove it, or say the same with a style.');
    }
    if (attributes.href && /^\s*(java|vb)script:/i.test(attributes.href)) faults.set('a script link', 'Remove it.');
    checkLinks(name, attributes, place, scope);
  });
  for (const [fault, hint] of faults) scope.report(place, 'txt-1', `Narrative may not hold ${fault}.`, hint);
}

/** txt-1 and txt-2. */
export function checkNarrative(xhtml: string, place: Place, scope: Scope): void {
  try {
    const { root, xmlFault } = scope.parser.parse(xhtml);
    if (xmlFault)
      scope.report(
        place,
        'txt-1',
        `The narrative is not well-formed XHTML. ${xmlFault}`,
        'Close every tag, as in <br/>, and escape & and <.',
      );
    else if (root.name !== 'div' || root.namespace !== XHTML)
      scope.report(
        place,
        'txt-1',
        'The narrative is not a <div> in the XHTML namespace.',
        `Wrap it in <div xmlns="${XHTML}">.`,
      );
    if (/^\s*(<\?[^>]*>\s*)?<!DOCTYPE/i.test(xhtml))
      scope.report(place, 'txt-1', 'Narrative may not hold a DOCTYPE.', 'Remove it.', strictness(scope));
    checkMarkup(root, place, scope);
    if (!hasContent(root))
      scope.report(place, 'txt-2', 'The narrative has no text or image.', 'Add content, or leave "text" out.');
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    scope.report(place, 'txt-1', error.message, error.hint);
  }
}
