import { openDialog } from '../dialog.js';
import { create } from '../dom.js';
import { loadStrings } from '../strings.js';

/** Makes each figure a button that shows it large, on a surface that pans. */
export async function makeEnlargeable(figures: HTMLImageElement[]): Promise<void> {
  const t = await loadStrings();
  for (const figure of figures) {
    const label = `${t('figure.enlarge')}: ${figure.alt}`;
    const button = create('button', { type: 'button', class: 'enlarge', 'aria-label': label });
    figure.replaceWith(button);
    button.append(figure);
    button.addEventListener('click', () => {
      const width = Math.max(Math.min(figure.naturalWidth, 3 * figure.width), 2 * figure.width);
      const large = create('img', { src: figure.src, alt: figure.alt, width: String(width) });
      openDialog(label, t, create('div', { class: 'enlarged', tabindex: '0' }, large));
    });
  }
}
