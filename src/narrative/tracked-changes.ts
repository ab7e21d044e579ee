import { eachElement, type XmlElement } from '../fhir/xml-tree.js';

/** The guide's draft annotations, and Word's. */
const MARKER_CLASS =
  /(^|\s)((insert|delete|comment)\s?(start|end)|trackchanges|commentcontent|msoins|msodel|msocommenttext)(\s|$)/i;

/** Names the first sign of review markup, whose proposed and deleted wording must not be read as approved. */
export function reviewMarkupIn(root: XmlElement): string | undefined {
  let found: string | undefined;
  eachElement(root, ({ name, attributes }) => {
    if (/^(ins|del)$/i.test(name)) found ??= `<${name}>`;
    else if (attributes.class && MARKER_CLASS.test(attributes.class)) found ??= `class="${attributes.class.trim()}"`;
  });
  return found;
}
