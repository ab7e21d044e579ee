// Gives each version its state, and divides the versions into documents.
import type { Finding } from '../fhir/findings.js';
import { linkVersions } from './identity/links.js';
import { type IdentitySettings, Rulings, type SettingProblem } from './identity/rulings.js';
import { findSuccessions } from './identity/succession.js';
import { stands, type Version, warnInto } from './model.js';
import { restoreLinks } from './recall.js';
import { placeUndone } from './undone.js';
import { resolveFamily, withoutDuplicates } from './versions.js';

export interface Resolution {
  /** Copies of the versions that were given, in the same order. */
  versions: Version[];
  rulings: Rulings;
  families: Version[][];
  /** Each oldest first. */
  documents: Version[][];
  findings: Finding[];
  settingProblems: Parameters<SettingProblem>[];
}

/** Leaves what it is given untouched, so that it can be asked again with less of the archive. */
export function resolveVersions(stated: Version[], identity: IdentitySettings): Resolution {
  const versions = stated.map((version) => ({ ...version }));
  const findings: Finding[] = [];
  const settingProblems: Resolution['settingProblems'] = [];
  const unique = withoutDuplicates(versions);
  for (const version of unique) version.undone = version.recorded?.undone;
  const rulings = new Rulings(identity, versions, (...problem) => settingProblems.push(problem));
  linkVersions(unique, rulings, warnInto(findings));
  restoreLinks(versions, unique, rulings);
  const families = findSuccessions(unique.filter(stands), rulings);
  const undone = unique.filter((version) => version.undone);
  const documents = placeUndone(undone, families.flatMap(resolveFamily), versions);
  return {
    versions,
    rulings,
    families: [...families, ...undone.map((version) => [version])],
    documents,
    findings,
    settingProblems,
  };
}
