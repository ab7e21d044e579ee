import { eachElement, textIn, type XmlElement } from '../fhir/xml-tree.js';
import { isKnownElement } from './elements.js';
import { namesOnlyReview, namesReview } from './review-words.js';

/** A sign of review markup, whose proposed and deleted wording must not be read as approved. */
export interface ReviewSign {
  /** As the source has it. */
  markup: string;
  /** What a publisher lists in the settings, if it is their own. */
  name?: string;
}

const FREE_TEXT =
  /^(alt|summary|abbr|aria-(label|description)|src|srcset|data|cite|longdesc|face|d|points|(xml:)?lang|alttext)$/;
const ADDRESSES = /^(id|xml:id|name|headers|for|aria-\w+by|(xlink:)?href)$/;
const SWITCHED_OFF = /^(false|off|no|none)$/i;
const TOOLTIPS = /^(title|aria-(label|description))$/;
/** "Deleted by QA", "QA, 3 May: Deleted" or "Suggested deletion", but not "Remove the cap". */
const ACT = '(deleted|inserted|added|removed|suggested|deletion|comment(ed)?|tracked change)';
const TOOLTIP = new RegExp(
  String.raw`(^|[:,–-] )(${ACT}|suggested \w+)( text| content)?( by |:| on \d| (start|end)$|$)`,
  'i',
);
const COMMENT = String.raw`(?:\b(?:[CK]omm?ent|koment|[Oo]pmerking|Megjegyzés|Açıklama)|Примечани|примечани|[Кк]омм?ентар|Σχόλιο|コメント|批注|註解|메모|تعليق)\p{L}*`;
/** The label that Word and its converters give a comment, a remark in square brackets, and CriticMarkup. */
const TYPED_REVIEW = new RegExp(
  [
    String.raw`${COMMENT} ?\[\p{L}[\p{L}.() ]{0,8}\d+(R\d+)?\]`,
    String.raw`\[(${COMMENT}|Reviewer|Deleted|Inserted)( (by|from) [^\]:]{1,40})? ?:[^\]]{1,500}\]`,
    String.raw`\{(\+\+|--|~~|>>)[^{}]{1,500}(\+\+|--|~~|<<)\}`,
  ].join('|'),
  'u',
);

export function typedReviewIn(text: string): ReviewSign | undefined {
  const [found] = (/[[{]/.test(text) && TYPED_REVIEW.exec(text)) || [];
  return found ? { markup: found, name: found } : undefined;
}

/** Only editors' own properties are judged: CSS itself has no word for review. */
const reviewStyles = (style: string): string[] =>
  [...style.matchAll(/(?:^|;)\s*((?:mso)?-[\w-]+)\s*:([^;]*)/gi)].flatMap(([, property = '', value = '']) =>
    namesReview(property) || (/element|special-character|import|type$/i.test(property) && namesReview(value))
      ? property
      : [],
  );

function reviewNames(attribute: string, value: string): string[] {
  const key = attribute.toLowerCase();
  if (key === 'class') return value.split(/\s+/).filter(namesReview);
  if (key === 'style') return reviewStyles(value);
  if (TOOLTIPS.test(key)) return TOOLTIP.test(value) ? [value] : [];
  if (FREE_TEXT.test(key) || SWITCHED_OFF.test(value)) return [];
  if (ADDRESSES.test(key))
    return (key.endsWith('href') && !value.startsWith('#') ? [] : [value.replace(/^#/, '')]).filter(namesOnlyReview);
  if (key !== 'rev' && namesReview(attribute)) return [attribute];
  if (value.includes('://')) return [];
  // A value may be a keyword, a sentence, or JSON that holds either.
  return value.split('"').filter((part) => (/\s/.test(part) ? namesOnlyReview(part) : namesReview(part)));
}

// Word repeats a few hundred attributes tens of thousands of times.
const judged = new Map<string, string[]>();

function judge(attribute: string, value: string): string[] {
  if (value.length > 2000) return reviewNames(attribute, value);
  const key = `${attribute}=${value}`;
  let names = judged.get(key);
  if (!names) {
    if (judged.size > 5000) judged.clear();
    judged.set(key, (names = reviewNames(attribute, value)));
  }
  return names;
}

/** Every sign of tracked changes or comments in a narrative. */
export function reviewMarkupIn(root: XmlElement): ReviewSign[] {
  const signs: ReviewSign[] = [];
  eachElement(root, ({ name, namespace, attributes }) => {
    const tag = name.toLowerCase();
    // These describe the file, or give a formula's source.
    if (
      tag === 'meta' ||
      tag === 'link' ||
      (/^annotation(-xml)?$/.test(tag) && (attributes.encoding ?? /MathML/.test(namespace)))
    )
      return;
    if (tag === 'ins' || tag === 'del') signs.push({ markup: `<${name}>` });
    else if (!isKnownElement(tag) && namesReview(name)) signs.push({ markup: `<${name}>`, name });
    else if (namespace !== root.namespace && namesReview(namespace))
      signs.push({ markup: `xmlns="${namespace}"`, name: namespace });
    for (const attribute in attributes) {
      const value = attributes[attribute] ?? '';
      for (const found of judge(attribute, value))
        signs.push({ markup: attribute === 'style' ? found : `${attribute}="${value.trim()}"`, name: found });
    }
  });
  const typed = typedReviewIn(textIn(root));
  return typed ? [...signs, typed] : signs;
}

/** XML editors track changes in processing instructions, which the parsed narrative no longer has. */
export const reviewInstructionsIn = (xhtml: string): ReviewSign[] =>
  [...xhtml.matchAll(/<\?([\w:.-]+)([^<>]*)/g)].flatMap(([, target = '', data = '']) =>
    // Some name only the editor first, and the change after it.
    [target, ...(data.match(/[^\s"'=?]+/g) ?? [])]
      .filter((name, index) => (index ? !name.includes('/') && namesOnlyReview(name) : namesReview(name)))
      .map((name) => ({ markup: name === target ? `<?${name}?>` : `<?${target} ${name}?>`, name })),
  );
