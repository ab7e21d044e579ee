import { preferring } from '../../shared/collections.js';
import { baseLanguage } from '../../shared/languages.js';
import { packPath } from '../paths.js';
import { lastingLink, type Planning, versionLink } from './planning.js';

/** A page for each pack code, in a language that the pack's leaflets are in. */
export function planPacks(planning: Planning): void {
  for (const { gtin, claims, choices, former, doubt } of planning.catalogue.packs) {
    const languages = preferring(claims, ({ state }) => state === 'current').map(({ language }) =>
      baseLanguage(language),
    );
    planning.views.push({
      type: 'pack',
      path: packPath(gtin),
      language: preferring(languages, (language) => language === planning.mainLanguage)[0] ?? planning.mainLanguage,
      gtin,
      doubt,
      choices: choices.map(({ lineage, certain }) => ({ ...lastingLink(planning, lineage), certain })),
      former: former.map((version) => versionLink(planning, version)),
    });
  }
}
