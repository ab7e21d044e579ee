import type { Path, Report } from '../../fhir/findings.js';
import { distinct } from '../../shared/collections.js';
import { shorten } from '../../shared/text.js';
import { EXCIPIENTS } from '../excipients/annex.js';
import { excipientsIn } from '../excipients/find.js';
import type { IngredientRow, ProductData } from '../product/model.js';
import type { Subject } from '../topics.js';
import { listedExcipients } from './listed-excipients.js';
import { examplesOf } from './proofread.js';
import { unstatedStrengths } from './strengths.js';

export interface Wording {
  title?: string;
  language: string;
  parts: { title?: string; text: string; subjects: Subject[]; path?: Path }[];
}

const wordsOfPart = ({ title = '', text }: Wording['parts'][number]): string => `${title}\n${text}`;

function checkExcipients({ language, parts }: Wording, rows: IngredientRow[], report: Report): void {
  // Data that gives only the active substances claims nothing about the rest.
  if (rows.every(({ active }) => active)) return;
  const names = rows.map(({ name }) => name).join(' ; ');
  const given = excipientsIn(names, language);
  const suspects = parts
    .filter(({ subjects }) => subjects.includes('ingredients'))
    .flatMap((part) => listedExcipients(wordsOfPart(part), language).map((key) => ({ key, part })))
    .filter(({ key }) => !given.includes(key));
  // The data may be in a third language. Trying them all is slower, and seldom needed.
  const givenInAny = suspects.length ? excipientsIn(names) : [];
  const missing = suspects.filter(({ key }) => !givenInAny.includes(key));
  const part = missing[0]?.part;
  if (!part) return;
  const labels = distinct(missing.map(({ key }) => EXCIPIENTS[key].label)).join(', ');
  const place = part.title ? ` See "${shorten(part.title, 60)}".` : '';
  report({
    severity: 'warning',
    rule: 'publish-excipient-not-in-data',
    path: part.path,
    message: `The text names excipients that the structured ingredients lack: ${labels}.${place}`,
    hint: 'Add an Ingredient that names each one, or correct the text.',
  });
}

function checkStrengths({ title = '', parts }: Wording, rows: IngredientRow[], report: Report): void {
  const missing = unstatedStrengths(rows, [title, ...parts.map(wordsOfPart)]);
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
  if (!rows.length) return;
  checkExcipients(wording, rows, report);
  checkStrengths(wording, rows, report);
}
