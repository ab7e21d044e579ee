import type { Pack } from '../../catalogue/packs.js';
import { preferring } from '../../shared/collections.js';
import { baseLanguage } from '../../shared/languages.js';
import { packPath } from '../paths.js';
import { type Draft, lastingLink } from './draft.js';

/** A page for each pack code, in a language that the pack's leaflets are in. */
export function planPacks(draft: Draft, packs: Pack[]): void {
  for (const { gtin, claimants, choices, ambiguous } of packs) {
    const languages = claimants.map(({ language }) => baseLanguage(language));
    draft.views.push({
      type: 'pack',
      path: packPath(gtin),
      language: preferring(languages, (language) => language === draft.mainLanguage)[0] ?? draft.mainLanguage,
      gtin,
      ambiguous,
      choices: choices.map(({ lineage, certain }) => ({ ...lastingLink(draft, lineage), certain })),
      former: choices.length ? [] : claimants.map((lineage) => lastingLink(draft, lineage)),
    });
  }
}
