import { QUESTION_RULE } from '../../catalogue/checks/questions.js';
import type { Memory } from '../../catalogue/memory.js';
import type { Finding } from '../../fhir/findings.js';
import { groupBy } from '../../shared/collections.js';
import { newFindings } from '../known-findings.js';
import type { Content } from '../report.js';
import type { FoldedFinding, Review } from './model.js';

const SEVERITIES = ['blocking', 'error', 'warning'];

/** A finding can quote its file, so one about a draft, or a file too broken to tell, keeps only its rule and line. */
function draftGuard({ catalogue: { versions } }: Content): (finding: Finding) => Finding {
  const inContent = versions.filter(({ archived }) => !archived);
  const read = new Set(inContent.map(({ file }) => file));
  const drafts = new Set(inContent.filter(({ approval }) => approval === 'withheld').map(({ file }) => file));
  return (finding) => {
    const { file, line, severity, rule } = finding;
    const mayQuote = drafts.has(file) ? rule !== 'publish-kept-current' : severity === 'blocking' && !read.has(file);
    if (!mayQuote) return finding;
    const message = `The details are left out, since this file ${drafts.has(file) ? 'holds' : 'may hold'} a draft.`;
    return { file, line, severity, rule, message, hint: 'Run "epi-catalogue validate" to read them.' };
  };
}

export function findingNews(content: Content, memory: Memory): Pick<Review, 'findings' | 'knownFindings' | 'failed'> {
  const fresh = new Set(newFindings(content, memory));
  // Questions have a part of their own.
  const all = content.findings.filter(({ rule }) => rule !== QUESTION_RULE);
  const shown = all.filter((finding) => fresh.has(finding) || finding.severity === 'blocking');
  const alike = groupBy(shown.map(draftGuard(content)), ({ file, severity, rule, message }) =>
    [file, severity, rule, message].join('\n'),
  );
  return {
    findings: [...alike.values()]
      .flatMap((group): FoldedFinding[] => (group[0] ? [{ ...group[0], count: group.length }] : []))
      .sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity)),
    knownFindings: all.length - shown.length,
    failed:
      shown.some(({ severity }) => severity !== 'warning') ||
      content.catalogue.questions.some(({ accepted }) => !accepted),
  };
}
