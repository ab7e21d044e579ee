// A host may go on serving a file that a deploy has only removed: Cloudflare Pages does, for a week.
// So whatever is forgotten or taken down is replaced.
import { GONE_RESOURCE } from '../../api/gone.js';
import { FHIR_PATH } from '../../api/model.js';
import { shortId } from '../../api/publish/ids.js';
import type { ServedResources } from '../../api/publish/served.js';
import type { FormerVersion, Remembered } from '../../catalogue/memory.js';
import { distinct } from '../../shared/collections.js';
import { escapeMarkup } from '../../shared/text.js';
import { fileOf, mediaPath } from '../paths.js';
import type { SiteContext } from '../views.js';
import type { Planning } from './planning.js';

const bundleFile = (id: string): string => `${FHIR_PATH}Bundle/${id}`;
const versionFile = (key: string): string => `${FHIR_PATH}versions/${key}.json`;

export const isFigure = (path: string): boolean => path.startsWith(mediaPath(''));

/** The files that have a Bundle or a List. */
export const resourceFiles = ({ bundles, aliases, lists }: ServedResources): string[] =>
  [
    ...[...bundles.values(), ...aliases].map(({ path }) => path),
    ...aliases.filter(({ current, alias }) => current && alias === 'id').map(({ id }) => `Bundle/${id}`),
    ...lists.flatMap(({ id, aliases: others }) => [id, ...others].map((own) => `List/${own}`)),
  ].map((path) => FHIR_PATH + path);

const formerFilesOf = (former: FormerVersion | undefined): string[] =>
  former ? [bundleFile(former.id), versionFile(former.key)] : [];

/** Where a version's Bundle was while it was current, and afterwards. */
export const bundleFilesOf = ({ fhirId, permanentPath, former }: Remembered): string[] =>
  distinct([fhirId && bundleFile(fhirId), versionFile(shortId(permanentPath)), ...formerFilesOf(former)]);

const takenDownFiles = ({ catalogue, served }: Planning): string[] =>
  catalogue.versions
    .filter(({ takenDown }) => takenDown)
    .flatMap((version) => [
      ...(version.recorded ? bundleFilesOf(version.recorded) : []),
      ...formerFilesOf(served.former.versions.get(version)),
      ...(version.lostMedia ?? []).map(mediaPath),
    ]);

/** Under a photograph's name this is a broken image, which is better than one that could pass for the figure. */
function goneFigure({ base, translations, mainLanguage }: SiteContext): string {
  const text = escapeMarkup(translations[mainLanguage]?.strings['notice.unavailable'] ?? '');
  return `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="40" data-gone="${escapeMarkup(base)}"><text x="8" y="25">${text}</text></svg>`;
}

/** Comes last, and fills only the addresses that nothing else has. Gives those. */
export function planGone(planning: Planning, context: SiteContext): Set<string> {
  const { catalogue, served, settings, views, files, languages, mainLanguage } = planning;
  const { memory } = catalogue;
  if (!memory) return new Set();
  const inUse = new Set([...views.map(({ path }) => path), ...resourceFiles(served)]);
  // Pages would also keep a withdrawn or deleted document's Bundle, which says that it is current.
  const onceCurrent = settings.deployTo === 'cloudflare' ? [...memory.versions.values()] : [];
  const gone = distinct([
    ...memory.gone,
    ...memory.addresses.keys(),
    ...takenDownFiles(planning),
    ...onceCurrent.map(({ fhirId }) => fhirId && bundleFile(fhirId)),
  ]).filter((path) => !inUse.has(path) && !files.has(fileOf(path)));
  for (const path of gone) {
    const [first = ''] = path.split('/');
    if (path.startsWith(FHIR_PATH)) files.set(path, { data: GONE_RESOURCE });
    else if (isFigure(path)) files.set(path, { data: goneFigure(context) });
    else
      views.push({ type: 'not-found', path, language: languages.includes(first) ? first : mainLanguage, gone: true });
  }
  return new Set(gone);
}
