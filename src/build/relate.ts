import { buildCatalogue } from '../catalogue/catalogue.js';
import type { Catalogue } from '../catalogue/model.js';
import type { Finding } from '../fhir/findings.js';
import { compareText, sortBy } from '../shared/collections.js';
import type { Guide } from '../validate/guides.js';
import { type SeverityOverrides, withSeverities } from '../validate/severities.js';
import type { PreparedFile } from './prepare.js';

export interface NamedFile extends PreparedFile {
  file: string;
}

/** All the content, related and judged. */
export interface Content {
  catalogue: Catalogue;
  /** Of every stage, by file and line. */
  findings: Finding[];
  /** The version of the guide that each readable file was checked against. */
  files: { file: string; guide: Guide }[];
  unchecked: { what: string; count: number }[];
}

export function relateFiles(files: NamedFile[], earlier: Finding[], rules: SeverityOverrides): Content {
  const catalogue = buildCatalogue(files);
  const findings = [
    ...earlier,
    ...files.flatMap(({ file, findings: own }) => own.map((finding) => ({ file, ...finding }))),
    ...catalogue.findings,
  ];
  const unchecked = new Map<string, number>();
  for (const [what, count] of files.flatMap((file) => Object.entries(file.unchecked ?? {})))
    unchecked.set(what, (unchecked.get(what) ?? 0) + count);
  return {
    catalogue,
    findings: withSeverities(findings, rules).sort(
      (a, b) => compareText(a.file, b.file) || (a.line ?? 0) - (b.line ?? 0),
    ),
    files: files.flatMap(({ file, guide }) => (guide ? [{ file, guide }] : [])),
    unchecked: sortBy(unchecked, ([what]) => what).map(([what, count]) => ({ what, count })),
  };
}
