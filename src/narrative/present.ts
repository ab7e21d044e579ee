import { escapeMarkup } from '../shared/text.js';
import { opensWithMonitoring } from './monitoring.js';

export interface Presentation {
  mediaUrl(name: string): string;
  /** Shown in place of a figure that is missing. */
  missingFigure: string;
  /** The alternative text of a figure whose source gives none. */
  figure: string;
  /** That of the picture before the statement on additional monitoring. */
  triangle: string;
}

/**
 * Completes sanitised HTML with what depends on the site: addresses and interface text.
 * Text and attribute values never hold a raw `<` or `"`, so these patterns match markup only.
 */
export function present(html: string, presentation: Presentation): string {
  return html
    .replace(
      /<img src="([^"]+)" alt="([^"]*)"([^>]*)>/g,
      (tag, name: string, alt: string, rest: string, at: number) => {
        // The EU's template describes its triangle by the name of a file.
        const isTriangle = /^$|^BT_/.test(alt) && opensWithMonitoring(html, at + tag.length);
        const text = isTriangle ? escapeMarkup(presentation.triangle) : alt || escapeMarkup(presentation.figure);
        return `<img src="${escapeMarkup(presentation.mediaUrl(name))}" alt="${text}"${rest}>`;
      },
    )
    .replace(
      /<span class="figure-missing">/g,
      (tag) => `${tag}<strong>${escapeMarkup(presentation.missingFigure)}</strong> `,
    );
}
