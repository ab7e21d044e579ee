import { planTranslations } from '../../src/site/plan/translations.js';
import { Ui } from '../../src/site/ui.js';

export const uiIn = (language = 'en', overrides = {}) =>
  new Ui(
    {
      title: 'Test',
      base: '/',
      assets: {},
      languages: [language],
      reportingLinks: {},
      translations: planTranslations([language], overrides),
    },
    language,
  );
