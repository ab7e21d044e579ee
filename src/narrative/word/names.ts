import type { XmlElement } from '../../fhir/xml-tree.js';

/** Reading as HTML loses the case of names, so they are always compared without it. */
export const nameOf = ({ name }: XmlElement): string => name.toLowerCase();

/** An attribute, whatever its prefix. */
export const attributeOf = ({ attributes }: XmlElement, name: string): string | undefined =>
  Object.entries(attributes).find(([key]) => key.replace(/^.*:/, '').toLowerCase() === name)?.[1];

/** In one of Office's namespaces, or prefixed in HTML, which declares none. */
export const isOffice = ({ namespace }: XmlElement): boolean =>
  /^unknown$|openxmlformats|ooxml|microsoft.*office/.test(namespace);
