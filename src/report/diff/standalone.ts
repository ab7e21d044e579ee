import { lookup } from 'mrmime';
import type { MediaFile } from '../../narrative/images.js';
import type { Settings } from '../../project/settings.js';
import { directionOf } from '../../shared/languages.js';
import { escapeMarkup } from '../../shared/text.js';
import { comparisonHtml } from '../../site/html/comparison.js';
import { joined, markup, trusted } from '../../site/html/markup.js';
import { own } from '../../site/html/values.js';
import { siteCss } from '../../site/plan/assets.js';
import { planTranslations } from '../../site/plan/translations.js';
import { Ui } from '../../site/ui.js';
import type { DocumentPair } from './pairs.js';

/** An interface with no site behind it, whose figures are embedded. */
export class StandaloneUi extends Ui {
  constructor(
    { title, strings }: Settings,
    language: string,
    private readonly media: Pick<MediaFile, 'name' | 'bytes'>[] = [],
  ) {
    super(
      {
        title,
        base: '',
        assets: {},
        languages: [language],
        mainLanguage: language,
        reportingLinks: {},
        translations: planTranslations([language], strings),
      },
      language,
    );
  }

  override mediaUrl(name: string): string {
    return `data:${lookup(name)};base64,${Buffer.from(this.media.find((file) => file.name === name)?.bytes ?? []).toString('base64')}`;
  }
}

/** One HTML file that needs nothing else, for reviewers to pass around. */
export function standalonePage(
  { title, language, css = '' }: { title: string; language: string; css?: string },
  main: string,
  { accent }: Settings,
): string {
  const policy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
  const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><meta http-equiv="Content-Security-Policy" content="${policy}"><title>${escapeMarkup(title)}</title>`;
  return `<!doctype html><html lang="${language}"><head>${head}<style>${siteCss(accent)}${css}</style></head><body><main>${main}</main></body></html>\n`;
}

export function diffHtml(pairs: DocumentPair[], files: { old: string; new: string }, settings: Settings): string {
  const articles = pairs.map(({ summary, before, after, comparison }, index) => {
    const ui = new StandaloneUi(settings, summary.language, [...(before?.media ?? []), ...(after?.media ?? [])]);
    return joined([
      markup`<article class="frame page" lang="${ui.language}" dir="${directionOf(ui.language)}"><p class="eyebrow">${ui.t(`kind.${summary.kind}`)}</p><h1>${own(summary.name || summary.title, ui)}</h1>`,
      markup`<p>${ui.t('compare.between', files)}</p>`,
      comparison
        ? markup`<p class="notice">${ui.t('compare.warning')}</p>${trusted(comparisonHtml(comparison, ui, `d${index}-`))}`
        : markup`<p class="notice">${ui.t(before ? 'compare.removed' : 'compare.added')}</p>`,
      markup`</article>`,
    ]);
  });
  const page = { title: `${files.old} → ${files.new}`, language: pairs[0]?.summary.language ?? 'en' };
  return standalonePage(page, articles.join(''), settings);
}
