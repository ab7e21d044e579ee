import { QUESTION_RULE } from '../catalogue/checks/questions.js';
import type { Finding } from '../fhir/findings.js';
import { distinct, groupBy } from '../shared/collections.js';
import { plural, printable } from '../shared/text.js';
import type { ContentReport } from './report.js';

const BLOCKING_SHOWN = 20;
const RULES_SHOWN = 8;

const place = ({ file, line }: Finding): string => (line ? `${file}:${line}` : file);

export function countFindings(findings: Finding[]): string {
  const count = (severity: string): number => findings.filter((finding) => finding.severity === severity).length;
  return `${count('blocking')} blocking, ${plural(count('error'), 'error')}, ${plural(count('warning'), 'warning')}`;
}

/** A screenful at most: what blocks or asks in full, and one example of each other kind of finding, ours first. */
export function buildSummary({ documents, findings, files, unchecked }: ContentReport): string {
  const isUrgent = ({ severity, rule }: Finding): boolean => severity === 'blocking' || rule === QUESTION_RULE;
  const blocking = findings.filter(isUrgent);
  const weight = (group: Finding[]): number =>
    group.length + (group[0]?.rule.startsWith('publish-') ? findings.length : 0);
  const others = [
    ...groupBy(
      findings.filter((finding) => !isUrgent(finding)),
      ({ severity, rule }) => `${severity} ${rule}`,
    ),
  ].sort(([, a], [, b]) => weight(b) - weight(a));
  const states = [...groupBy(documents, ({ state }) => state)].map(([state, rows]) => `${rows.length} ${state}`).sort();
  return [
    ...blocking
      .slice(0, BLOCKING_SHOWN)
      .flatMap((finding) => [
        `${place(finding)}: ${finding.rule === QUESTION_RULE ? 'question' : 'blocking'}: ${finding.message}`,
        `  ${finding.hint}`,
      ]),
    ...(blocking.length > BLOCKING_SHOWN ? [`… and ${blocking.length - BLOCKING_SHOWN} more that block or ask.`] : []),
    ...others
      .slice(0, RULES_SHOWN)
      .flatMap(([name, [first, ...rest]]) =>
        first ? `${name}${rest.length ? ` (${rest.length + 1} times)` : ''}: ${place(first)}: ${first.message}` : [],
      ),
    ...(others.length > RULES_SHOWN ? [`… and ${plural(others.length - RULES_SHOWN, 'more kind')} of finding.`] : []),
    `${plural(documents.length, 'document')}${states.length ? ` (${states.join(', ')})` : ''}. Findings: ${countFindings(findings)}.`,
    `Guide: ${
      distinct(files.map(({ guide }) => guide))
        .sort()
        .join(', ') || 'none'
    }. Unchecked offline: ${plural(unchecked.length, 'kind')} of code, profile or extension.`,
    ...(findings.length ? ['For all of them, run "epi-catalogue validate" or pass --report FILE.'] : []),
  ]
    .map(printable)
    .join('\n');
}
