import type { Terms } from '../epi/product/model.js';
import { cached } from '../shared/collections.js';
import { dateText } from '../shared/dates.js';
import { baseLanguage, directionOf, isSameLanguage, nameOfLanguage } from '../shared/languages.js';
import { mediaPath } from './paths.js';
import { type Translate, translator } from './strings.js';
import type { SiteContext, Translation } from './views.js';

const capitalised = (text: string, language: string): string =>
  text.charAt(0).toLocaleUpperCase(language) + text.slice(1);

/** The site as seen from one language: its strings, formats and addresses. */
export class Ui {
  /** The part of the site that the page belongs to. */
  readonly section: string;
  /** The language of the interface text. */
  readonly language: string;
  readonly translation: Translation;
  readonly t: Translate;
  private readonly formatted = new Map<string, string>();

  constructor(
    readonly context: SiteContext,
    readonly pageLanguage: string,
    /** How to show the coded values of the product tables. */
    readonly terms: Terms = {},
  ) {
    this.section = baseLanguage(pageLanguage);
    const translation = context.translations[pageLanguage] ?? context.translations[this.section];
    if (!translation) throw new Error(`No strings were planned for "${pageLanguage}".`);
    this.translation = translation;
    this.language = isSameLanguage(translation.language, pageLanguage) ? pageLanguage : translation.language;
    this.t = translator(translation.strings);
  }

  withTerms(terms: Terms | undefined): Ui {
    return new Ui(this.context, this.pageLanguage, terms);
  }

  get siteTitle(): string {
    return this.context.title ?? this.t('site.title');
  }

  url(path: string): string {
    return path.startsWith('#') ? path : this.context.base + path;
  }

  /** Absolute when the site's address is known. */
  fullUrl(path: string): string {
    return (this.context.site ?? '') + this.url(path);
  }

  mediaUrl(name: string): string {
    return this.url(mediaPath(name));
  }

  asset(name: string): string {
    return this.url(this.context.assets[name] ?? name);
  }

  /** Attributes for text in the given language. */
  in(language: string): { lang: string; dir: 'ltr' | 'rtl' } {
    return { lang: language, dir: directionOf(language) };
  }

  date(written: string): string {
    return cached(this.formatted, `date ${written}`, () => dateText(written, this.language));
  }

  /** "Version 3", or the date when a version has no number. */
  versionName({ version, date }: { version?: string; date?: string }): string {
    return version
      ? this.t('version.numbered', { number: version })
      : date
        ? this.date(date)
        : this.t('document.version');
  }

  versionAndDate({ version, date }: { version?: string; date?: string }): string {
    return [version && this.versionName({ version }), date && this.date(date)].filter(Boolean).join(' · ');
  }

  /** A language's name in that language, so that its readers can find it. */
  languageName(tag: string): string {
    return cached(this.formatted, tag, () => capitalised(nameOfLanguage(tag, [tag, 'en']), tag));
  }

  get reportingLink(): string | undefined {
    const { reportingLinks } = this.context;
    return (
      reportingLinks[this.pageLanguage] ??
      reportingLinks[this.section] ??
      Object.entries(reportingLinks).find(([tag]) => isSameLanguage(tag, this.section))?.[1]
    );
  }
}
