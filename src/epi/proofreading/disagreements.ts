import type { Path, Report } from '../../fhir/findings.js';
import { distinct } from '../../shared/collections.js';
import { shorten } from '../../shared/text.js';
import { EXCIPIENTS } from '../excipients/annex.js';
import { excipientsIn } from '../excipients/find.js';
import type { ReadPart } from '../outline/model.js';
import type { IngredientRow, ProductData } from '../product/model.js';
import { listedExcipients } from './listed-excipients.js';
import { examplesOf } from './proofread.js';
import { unstatedStrengths } from './strengths.js';

export interface Wording {
  language: string;
  outline: ReadPart[];
  /** Of the sections, by id. */
  paths: Map<string, Path>;
}

const wordsOfPart = ({ title = '', text }: ReadPart): string => `${title}\n${text}`;

function checkExcipients({ language, outline, paths }: Wording, rows: IngredientRow[], report: Report): void {
  // Data that gives only the active substances claims nothing about the rest.
  if (rows.every(({ active }) => active)) return;
  const names = rows.map(({ name }) => name).join(' ; ');
  const given = excipientsIn(names, language);
  const suspects = outline
    .filter(({ subjects }) => subjects.includes('ingredients'))
    .flatMap((part) => listedExcipients(wordsOfPart(part), language).map((key) => ({ key, part })))
    .filter(({ key }) => !given.includes(key));
  // The data may be in a third language. Trying them all is slower, and seldom needed.
  const givenInAny = suspects.length ? excipientsIn(names) : [];
  const missing = suspects.filter(({ key }) => !givenInAny.includes(key));
  const part = missing[0]?.part;
  if (!part) return;
  const labels = distinct(missing.map(({ key }) => EXCIPIENTS[key].label)).join(', ');
  const section = outline.slice(0, outline.indexOf(part) + 1).findLast(({ place }) => !place);
  const place = part.title ? ` See "${shorten(part.title, 60)}".` : '';
  report({
    severity: 'warning',
    rule: 'publish-excipient-not-in-data',
    path: section && paths.get(section.id),
    message: `The text names excipients that the structured ingredients lack: ${labels}.${place}`,
    hint: 'Add an Ingredient that names each one, or correct the text.',
  });
}

function checkStrengths({ outline }: Wording, rows: IngredientRow[], report: Report): void {
  // The document's title is no witness, since tools often make it from the same data.
  const missing = unstatedStrengths(rows, outline.map(wordsOfPart));
  if (!missing.length) return;
  const examples = examplesOf(distinct(missing.map(({ name, strengths }) => `${shorten(name, 40)} ${strengths[0]}`)));
  report({
    severity: 'warning',
    rule: 'publish-strength-not-in-text',
    message: `The structured data gives a strength that is nowhere in the text: ${examples}.`,
    hint: "Check the number and unit in Ingredient.substance.strength, and that the Ingredient is this medicine's.",
  });
}

/** Warns where a document's structured ingredients and its text disagree. Paths are the Composition's. */
export function compareWithData(wording: Wording, { groups }: ProductData, report: Report): void {
  const rows = groups.flatMap(({ ingredients }) => ingredients);
  // A document of placeholders has a warning of its own.
  if (!rows.length || wording.outline.every(({ isEmpty }) => isEmpty)) return;
  checkExcipients(wording, rows, report);
  checkStrengths(wording, rows, report);
}
