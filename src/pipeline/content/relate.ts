import { distance } from 'fastest-levenshtein';
import { buildCatalogue, type FileSummary } from '../../catalogue/catalogue.js';
import type { Memory } from '../../catalogue/memory.js';
import type { Accept } from '../../catalogue/questions.js';
import type { Finding } from '../../fhir/findings.js';
import type { ContentFile } from '../../project/content/discover.js';
import { type Settings, SETTINGS_FILE } from '../../project/settings.js';
import type { Content } from '../../report/report.js';
import { compareText, distinct, sortBy } from '../../shared/collections.js';
import { didYouMean } from '../../shared/suggest.js';
import { nameKey } from '../../shared/text.js';
import { placeInWords } from '../../site/plan/translations.js';
import { withSeverities } from '../../validate/severities.js';
import { authoredFindings } from './authored.js';
import type { PreparedFile } from './prepare.js';

export type NamedFile = PreparedFile & Pick<FileSummary, 'file' | 'entry'> & Pick<ContentFile, 'authored'>;

export interface ReadContent extends Pick<Content, 'hasDeletions'> {
  /** The content's, and one for each version that only the archive has. */
  files: NamedFile[];
  /** About files that were not read. */
  findings: Finding[];
  memory?: Memory;
}

export type RelatingSettings = Pick<Settings, 'rules' | 'identity' | 'lineOf'> & Partial<Pick<Settings, 'strings'>>;

/** Kiritimati is this far ahead of UTC, and no place is further. */
const LATEST_ZONE_MS = 14 * 3600_000;

/** Profiles bring rules of their own, so there is no full list. Short ids such as bdl-7 and bdl-9 differ on purpose. */
function mistypedRules({ rules, lineOf }: RelatingSettings, findings: Finding[]): Finding[] {
  const met = distinct(findings.map(({ rule }) => rule));
  return Object.keys(rules)
    .filter((name) => !met.includes(name))
    .flatMap((name): Finding[] => {
      const guess = didYouMean(
        name,
        met.filter((rule) => nameKey(rule) === nameKey(name) || (!/\d/.test(rule) && distance(rule, name) <= 2)),
      );
      return guess
        ? [
            {
              file: SETTINGS_FILE,
              line: lineOf(['rules', name]),
              severity: 'warning',
              rule: 'publish-setting',
              message: `No finding has the rule "${name}". ${guess}`,
              hint: 'Correct it under "rules".',
            },
          ]
        : [];
    });
}

export function relateFiles(
  { files, findings: earlier, memory, hasDeletions }: ReadContent,
  settings: RelatingSettings,
  accept?: Accept,
): Content {
  const inSettings: Finding[] = [];
  const catalogue = buildCatalogue(files, {
    memory,
    accept,
    identity: settings.identity,
    placeInWords: placeInWords(settings.strings ?? {}),
    today: new Date(Date.now() + LATEST_ZONE_MS).toISOString().slice(0, 10),
    onSettingProblem: (path, message, hint) =>
      inSettings.push({
        file: SETTINGS_FILE,
        line: settings.lineOf(['identity', ...path]),
        severity: 'warning',
        rule: 'publish-identity-setting',
        message,
        hint,
      }),
  });
  const findings = authoredFindings(files, catalogue, [
    ...earlier,
    ...inSettings,
    ...files.flatMap(({ file, findings: own }) => own.map((finding) => ({ file, ...finding }))),
    ...catalogue.findings,
  ]);
  findings.push(...mistypedRules(settings, findings));
  const unchecked = new Map<string, number>();
  for (const [what, count] of files.flatMap((file) => Object.entries(file.unchecked ?? {})))
    unchecked.set(what, (unchecked.get(what) ?? 0) + count);
  return {
    catalogue,
    hasDeletions,
    findings: withSeverities(findings, settings.rules).sort(
      (a, b) => compareText(a.file, b.file) || (a.line ?? 0) - (b.line ?? 0),
    ),
    files: files.flatMap(({ file, guide }) => (guide ? [{ file, guide }] : [])),
    unchecked: sortBy(unchecked, ([what]) => what).map(([what, count]) => ({ what, count })),
  };
}
