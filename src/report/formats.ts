import { groupBy } from '../shared/collections.js';
import { plural, printable } from '../shared/text.js';
import { outcomeOf } from '../validate/outcome.js';
import { linesByFile, linesByRule } from './listing.js';
import type { Checked, ContentReport } from './report.js';
import { countFindings } from './summary.js';
import { tallyLines } from './tally.js';

const UNCHECKED_SHOWN = 10;

function notesOf({ files, unchecked }: ContentReport, limit = Infinity): string[] {
  const commonest = unchecked.toSorted((a, b) => b.count - a.count);
  return [
    ...[...groupBy(files, ({ guide }) => guide)]
      .map(([guide, group]) => `${plural(group.length, 'file')} checked against guide ${guide}.`)
      .sort(),
    ...commonest.slice(0, limit).map(({ what, count }) => `Unchecked: ${what}${count > 1 ? ` (${count} times)` : ''}`),
    ...(commonest.length > limit ? [`Unchecked: ${commonest.length - limit} more, which --format json lists`] : []),
  ];
}

const summaryLine = ({ documents, findings }: ContentReport): string =>
  `${plural(documents.length, 'document')}: ${countFindings(findings)}.`;

/** Folded by rule, by file with a few places of each finding, or by file with every place. */
type View = 'rules' | 'files' | 'all';

function asText(checked: Checked, view: View = 'files'): string {
  const { report } = checked;
  const tally = tallyLines(report.findings);
  return [
    ...(view === 'rules' ? linesByRule(checked) : linesByFile(checked, view === 'all')),
    ...notesOf(report, view === 'all' ? Infinity : UNCHECKED_SHOWN),
    ...(tally.length ? ['', ...tally] : []),
    summaryLine(report),
  ]
    .map(printable)
    .join('\n');
}

function asAnnotations({ report, shownPaths }: Checked): string {
  const data = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
  const property = (text: string): string => data(text).replace(/[:,]/g, encodeURIComponent);
  // GitHub shows only the first few annotations of a step, so the gravest go first.
  const bySeverity = ['blocking', 'error', 'warning'].flatMap((severity) =>
    report.findings.filter((finding) => finding.severity === severity),
  );
  const lines = bySeverity.map(({ file, line = 1, severity, rule, message, hint, path }) => {
    const properties = `file=${property(shownPaths.get(file) ?? file)},line=${line},title=${property(`${severity} ${rule}`)}`;
    return `::${severity === 'warning' ? 'warning' : 'error'} ${properties}::${data([message, path, hint].filter(Boolean).join('\n'))}`;
  });
  return [
    ...lines,
    `::notice title=ePI validation::${data([summaryLine(report), ...notesOf(report, UNCHECKED_SHOWN)].join('\n'))}`,
  ]
    .map(printable)
    .join('\n');
}

export const FORMATS = {
  text: asText,
  json: ({ report }: Checked): string => JSON.stringify(report, undefined, 2),
  outcome: ({ report }: Checked): string => JSON.stringify(outcomeOf(report.findings, notesOf(report)), undefined, 2),
  github: asAnnotations,
};
