import { escapeMarkup } from '../shared/text.js';

export interface Presentation {
  mediaUrl(name: string): string;
  /** Shown in place of a figure that is missing. */
  missingFigure: string;
  /** The alternative text of a figure whose source gives none. */
  figure: string;
}

/**
 * Completes sanitised HTML with what depends on the site: addresses and interface text.
 * Text and attribute values never hold a raw `<` or `"`, so these patterns match markup only.
 */
export function present(html: string, presentation: Presentation): string {
  return html
    .replace(
      /<img src="([^"]+)" alt="([^"]*)"/g,
      (_, name: string, alt: string) =>
        `<img src="${escapeMarkup(presentation.mediaUrl(name))}" alt="${alt || escapeMarkup(presentation.figure)}"`,
    )
    .replace(
      /<span class="figure-missing">/g,
      (tag) => `${tag}<strong>${escapeMarkup(presentation.missingFigure)}</strong> `,
    );
}
