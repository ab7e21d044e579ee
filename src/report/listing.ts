// The findings as text, by file or folded by rule.
import type { Finding } from '../fhir/findings.js';
import { distinctBy, groupBy } from '../shared/collections.js';
import { plural } from '../shared/text.js';
import type { Checked } from './report.js';
import { byMeaning, filesWith, type RuleFindings } from './tally.js';

const PLACES_SHOWN = 3;

/** One finding, with the other places where the same thing was found. */
function findingLines(same: Finding[], limit: number): string[] {
  const [first] = same;
  if (!first) return [];
  return [
    `  ${first.severity} ${first.rule}: ${first.message}`,
    ...same.slice(0, limit).map(({ line, path }) => `    line ${line}${path ? `, ${path}` : ''}`),
    ...(same.length > limit ? [`    and ${plural(same.length - limit, 'more place')}`] : []),
    `    Fix: ${first.hint}`,
  ];
}

export function linesByFile({ report, shownPaths }: Checked, hasEveryPlace: boolean): string[] {
  const guides = new Map(report.files.map(({ file, guide }) => [file, ` (guide ${guide})`]));
  return [...groupBy(report.findings, ({ file }) => file)].flatMap(([file, findings]) => [
    `${shownPaths.get(file) ?? file}${guides.get(file) ?? ''}`,
    ...[...groupBy(findings, ({ rule, message }) => `${rule} ${message}`).values()].flatMap((same) =>
      findingLines(same, hasEveryPlace ? Infinity : PLACES_SHOWN),
    ),
    '',
  ]);
}

/** Examples that differ say more than repeats. What blocks is never folded: each must be put right. */
function examplesOf(found: RuleFindings): Finding[] {
  if (found[0].severity === 'blocking' || found.length <= PLACES_SHOWN) return found;
  return distinctBy(found, ({ message }) => message).slice(0, PLACES_SHOWN);
}

export function linesByRule({ report, shownPaths }: Checked): string[] {
  const place = ({ file, line, path }: Finding): string =>
    `${shownPaths.get(file) ?? file}${line ? `:${line}` : ''}${path ? `, ${path}` : ''}`;
  const ruleLines = (found: RuleFindings): string[] => {
    const examples = examplesOf(found);
    const folded = found.length - examples.length;
    return [
      `  ${found[0].severity} ${found[0].rule}: ${found.length} in ${filesWith(found)}`,
      ...[...groupBy(examples, ({ hint }) => hint)].flatMap(([hint, alike]) => [
        ...alike.flatMap((finding) => [`    ${finding.message}`, `      ${place(finding)}`]),
        `    Fix: ${hint}`,
      ]),
      ...(folded ? [`    … and ${folded} more, which --all lists`] : []),
      '',
    ];
  };
  return byMeaning(report.findings).flatMap(({ title, rules }) =>
    rules.length ? [title, ...rules.flatMap(ruleLines)] : [],
  );
}
