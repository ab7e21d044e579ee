import type { Lineage } from '../../catalogue/model.js';
import { tabletFiles } from '../../search/tablets/files.js';
import type { Tablet } from '../../search/tablets/model.js';
import { distinctBy, groupBy } from '../../shared/collections.js';
import { tabletsPath } from '../paths.js';
import { offeredIn } from './medicines.js';
import { lastingLink, type Planning } from './planning.js';

/** One medicine's tablets. Those that its leaflet and its SmPC describe alike are shown once. */
function tabletsOf(planning: Planning, lineages: Lineage[]): Tablet[] {
  const described = lineages.flatMap((lineage) =>
    (lineage.latest.facts.looks ?? []).map((look) => {
      const { path, name, kind } = lastingLink(planning, lineage);
      return { look: { ...look, name: look.name ?? name }, document: { path, name, kind } };
    }),
  );
  const alike = groupBy(described, ({ look }) => JSON.stringify({ ...look, picture: undefined }));
  return [...alike.values()].flatMap((same) => {
    const shown = same.find(({ look }) => look.picture) ?? same[0];
    const documents = distinctBy(same, ({ document }) => document.path).map(({ document }) => document);
    return shown ? { ...shown.look, documents } : [];
  });
}

/** "Which tablet is this?", in each language whose current documents describe any. */
export function planTablets(planning: Planning): void {
  for (const language of planning.languages) {
    const tablets = planning.catalogue.medicines.flatMap(({ lineages }) =>
      tabletsOf(planning, offeredIn(lineages, language)),
    );
    if (!tablets.length) continue;
    const { files, index, path } = tabletFiles(tablets, language);
    for (const [name, data] of files) planning.files.set(name, { data });
    planning.views.push({
      type: 'tablets',
      path: tabletsPath(language),
      language,
      index: path,
      colours: index.colours,
      shapes: index.shapes,
      fictional: offeredIn(planning.catalogue.lineages, language).some(
        ({ latest }) => latest.fictional && latest.facts.looks,
      ),
    });
  }
}
