// How to show the tables' coded values. Kept beside the tables, which must not change for it: fingerprints rest on them.
import { type Designation, designationIn, type Designations } from '../../fhir/designations.js';
import { coreDisplay } from '../../fhir/terminology.js';
import { conceptText, quantityText } from '../../fhir/text.js';
import type { CodeableConcept, Coding, FhirResource, Quantity } from '../../fhir/types.js';
import { isRecord, lookUp, once } from '../../shared/collections.js';
import { baseLanguage, isSameLanguage } from '../../shared/languages.js';
import { wordsOf } from '../../shared/text.js';
import { languageTag } from '../language.js';
import { timeOfDay } from './datatypes.js';
import type { Term, Terms } from './model.js';

/** Words of the English displays of SPOR, EDQM and HL7. A coding does not say what language its display is in. */
const ENGLISH = new Set(
  `acid active and authorisation authority authorization blister bottle box can capsule capsules cardboard carton
  chemical chewable chloride coated common concentrate cream dose drops effervescent english eye filled film for
  form full gastro glass hard holder human in infusion ingredient inhalation injection intramuscular intravenous
  invented manufacturer marketing medical medicinal medicines modified name not of ointment oral part pen
  pharmaceutical powder pre prescription product prolonged regulatory release resistant scientific sodium soft
  solution starch strength subcutaneous subject suspension syringe syrup tablet tablets the to uncommon use
  validated very vial water white with`.split(/\s+/),
);

export interface TermOptions {
  language: string;
  /** The document's own text. */
  text: () => string;
  designations: Designations[];
}

/** Nothing if it is the document's language, as far as can be told. */
function languageOfWords(shown: string, isDisplay: boolean, language: string, text: () => string): string | undefined {
  const words = wordsOf(shown).filter((word) => /\p{L}/u.test(word));
  if (baseLanguage(language) === 'en' || !words.length || /[^ -~]/.test(shown)) return undefined;
  if (text().includes(` ${wordsOf(shown).join(' ')} `)) return undefined;
  if (words.filter((word) => ENGLISH.has(word)).length * 2 > words.length) return 'en';
  const isForeign = isDisplay || new Intl.Locale(language).maximize().script !== 'Latn';
  return isForeign && words.some((word) => !text().includes(` ${word} `)) ? '' : undefined;
}

/** Countries and languages have names in every language. */
function standardName({ system = '', code = '' }: Coding, language: string): string | undefined {
  const nameOf = (type: 'region' | 'language', id: string | undefined): string | undefined =>
    id && new Intl.DisplayNames(language, { type, fallback: 'none' }).of(id);
  if (!Intl.DisplayNames.supportedLocalesOf(language).length) return undefined;
  if (system === 'urn:iso:std:iso:3166' && /^[A-Z]{2}$/.test(code)) return nameOf('region', code);
  return system === 'urn:ietf:bcp:47' && /^[a-z]{2,3}(-[A-Z]{2})?$/.test(code) ? nameOf('language', code) : undefined;
}

function termOf(concept: CodeableConcept, shown: string, { language, text, designations }: TermOptions): Term {
  const codings = (concept.coding ?? []).filter(isRecord) as Coding[];
  const names = codings.flatMap(({ system, code }) =>
    designations.flatMap((all) => lookUp(all, `${system}|${code}`) ?? []),
  );
  const inLanguageOf = (name: Designation): Term => {
    const tag = languageTag(name.language);
    return tag && isSameLanguage(tag, language)
      ? {}
      : { language: tag ?? languageOfWords(name.text, true, language, text) };
  };
  const listed = names.find((name) => name.text.toLowerCase() === shown.toLowerCase());
  const isDisplay = codings.some(({ display }) => display?.trim() === shown);
  const isCode = codings.some(({ code }) => code === shown);
  // The author's own words may say more than the code does.
  const isAuthors = Boolean(concept.text) && !isDisplay && !listed && !isCode;
  if (isAuthors) return { language: languageOfWords(shown, false, language, text) };
  if (listed?.language && isSameLanguage(listed.language, language)) return {};
  const own = designationIn(names, language);
  if (own) return { text: own.text };
  const standard =
    (isCode || !isSameLanguage(language, 'en')) &&
    codings.map((coding) => standardName(coding, language)).find(Boolean);
  if (standard) return { text: standard };
  if (listed) return inLanguageOf(listed);
  if (codings.some(({ system, code }) => coreDisplay(system, code) === shown))
    return isSameLanguage(language, 'en') ? {} : { language: 'en' };
  const other = isCode && (designationIn(names, 'en') ?? names[0]);
  if (other) return { text: other.text, ...inLanguageOf(other) };
  // Some codes are words, such as "white".
  if (isCode && (/\d/.test(shown) || (!isDisplay && !concept.text && !/[a-z]{3}/.test(shown)))) return { isCode: true };
  return { language: languageOfWords(shown, true, language, text) };
}

/** The coded values that need more than to be shown as they stand, by the text that the tables have for them. */
export function termsOf(resources: FhirResource[], options: TermOptions): Terms | undefined {
  const { language } = options;
  const text = once(() => ` ${wordsOf(options.text()).join(' ')} `);
  const terms = new Map<string, Term>();
  const uncoded = new Set<string>();
  const add = (shown: string | undefined, term: Term): void => {
    if (!shown) return;
    const known = terms.get(shown) ?? term;
    // Two codes that read alike must not take each other's name.
    terms.set(shown, known.text === term.text ? known : { isCode: known.isCode ?? term.isCode });
  };
  const visit = (node: unknown, key = ''): void => {
    if (Array.isArray(node)) return node.forEach((item) => visit(item, key));
    if (key === 'when' && typeof node === 'string' && !isSameLanguage(language, 'en'))
      return add(timeOfDay(node), { language: 'en' });
    if (!isRecord(node)) return void uncoded.add(String(node));
    if (typeof node.value === 'number') {
      const [english, own] = [quantityText(node as Quantity), quantityText(node as Quantity, language)];
      if (english !== own) add(english, { text: own });
    }
    const isCoding = typeof node.code === 'string' && typeof node.system === 'string' && !('value' in node);
    const isConcept = Array.isArray(node.coding) || (typeof node.text === 'string' && Object.keys(node).length === 1);
    if (!isCoding && !isConcept)
      return Object.entries(node).forEach(([name, child]) => name === 'div' || visit(child, name));
    const concept = (isCoding ? { coding: [node] } : node) as CodeableConcept;
    const shown = conceptText(concept);
    if (shown) add(shown, termOf(concept, shown, { ...options, text }));
  };
  visit(resources.filter(({ resourceType }) => resourceType !== 'Composition' && resourceType !== 'Binary'));
  const needed = [...terms]
    // A number that is also an amount somewhere must stay that number.
    .filter(([shown]) => !uncoded.has(shown) || !/^[\d.,]+$/.test(shown))
    .filter(([, term]) => Object.values(term).some((part) => part !== undefined));
  return needed.length ? Object.fromEntries(needed) : undefined;
}

/** Those of the terms that some texts need. */
export function termsFor(texts: string[], terms: Terms = {}): Terms | undefined {
  const needed = Object.entries(terms).filter(([shown]) => texts.includes(shown));
  return needed.length ? Object.fromEntries(needed) : undefined;
}
