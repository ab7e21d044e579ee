// With an archive, an address that was once issued goes on answering.
import type { Issued } from '../../catalogue/memory.js';
import { distinct } from '../../shared/collections.js';
import { baseLanguage } from '../../shared/languages.js';
import { fileOf, medicinePath } from '../paths.js';
import type { Destination, Planning } from './planning.js';
import { documentNow, medicineNow, planRedirect } from './redirect.js';
import { siteTitle } from './translations.js';

const parentOf = (path: string): string => path.replace(/[^/]+\/$/, '');

/** What an address was issued for outranks anything that the files suggest it once was. */
export const isSpokenFor = ({ catalogue }: Planning, path: string): boolean =>
  (catalogue.memory?.addresses.get(path)?.type ?? 'page') !== 'page';

/** The planned addresses that could go when the content changes, and what each stands for. */
export function issuedAddresses({ catalogue, views, redirects }: Planning): Map<string, Issued> {
  const issued = new Map<string, Issued>();
  const permanent = new Set(catalogue.versions.map(({ permanentPath }) => permanentPath));
  // A former address keeps the meaning that it was recorded with.
  for (const [path, { path: to }] of redirects)
    if (!permanent.has(path) && !catalogue.memory?.addresses.has(path)) issued.set(path, { type: 'page', to });
  for (const { type, path } of views)
    if (type === 'history' || type === 'comparison' || type === 'index')
      issued.set(path, { type: 'page', to: parentOf(path) });
  for (const { path, latest } of catalogue.lineages)
    issued.set(path, { type: 'document', of: distinct([latest.permanentPath]) });
  for (const { slug, names, lineages } of catalogue.medicines) {
    for (const language of names.keys()) {
      const own = lineages.filter((lineage) => baseLanguage(lineage.language) === language);
      issued.set(medicinePath(language, slug), {
        type: 'medicine',
        of: distinct(own.map(({ published }) => published.at(-1)?.permanentPath)),
      });
    }
  }
  return issued;
}

/** A redirect from each address, recorded or an earlier release's, that the site would otherwise have lost. */
export function planRecorded(planning: Planning, earlier: Map<string, Issued>): void {
  const { catalogue, views, files, redirects, settings, mainLanguage } = planning;
  const { memory, lineageOf, medicineOf } = catalogue;
  const addresses = new Map([...(memory?.addresses ?? []), ...earlier]);
  if (!addresses.size) return;
  const pages = new Set(views.map(({ path }) => path));
  const versionAt = new Map(
    catalogue.lineages.flatMap(({ published }) => published.map((own) => [own.permanentPath, own] as const)),
  );
  // Two versions that a later release reads as one document have one page between them.
  for (const { recorded, duplicateOf, permanentPath } of catalogue.versions)
    if (recorded && !permanentPath && duplicateOf?.permanentPath && !versionAt.has(recorded.permanentPath)) {
      versionAt.set(recorded.permanentPath, duplicateOf);
      planRedirect(planning, recorded.permanentPath, { ...duplicateOf, path: duplicateOf.permanentPath });
    }

  /** Nothing, when all that it stood for has been forgotten. `planGone` then fills the address. */
  function destinationOf(path: string, seen: string[]): Destination | undefined {
    const [first = ''] = path.split('/');
    const language = planning.languages.includes(first) ? first : mainLanguage;
    if (pages.has(path.replace(/\?.*/, ''))) return { path, name: siteTitle(settings, language), language };
    const issued = addresses.get(path);
    if (redirects.has(path) || !issued || seen.includes(path)) return redirects.get(path);
    if (issued.type === 'page') return destinationOf(issued.to, [...seen, path]);
    const versions = distinct(issued.of.map((permanent) => versionAt.get(permanent)));
    if (!versions[0]) return undefined;
    if (issued.type === 'document') return documentNow(planning, versions[0]);
    const lineages = distinct(versions.map((version) => lineageOf.get(version)));
    return medicineNow(planning, distinct(lineages.map((lineage) => medicineOf.get(lineage))), language);
  }

  for (const path of addresses.keys()) {
    const destination = pages.has(path) || files.has(fileOf(path)) ? undefined : destinationOf(path, []);
    if (destination) planRedirect(planning, path, destination);
  }
}
