import type { Hit } from '../../search/model.js';
import type { Translate } from '../../site/strings.js';
import { create, required, siteUrl } from '../dom.js';

export const MOST_BESIDE = 4;

const storageKey = (): string => `epi-catalogue:ticked:${siteUrl('')}`;

function recall(): Map<string, string> {
  try {
    return new Map(JSON.parse(sessionStorage.getItem(storageKey()) ?? '[]') as [string, string][]);
  } catch {
    return new Map();
  }
}

/** The documents that are ticked for reading side by side. They stay ticked, and in sight, for as long as the tab lives. */
export class BesideChoice {
  private readonly form = required<HTMLFormElement>('#ui-beside');
  /** Each one's name, by path. */
  private readonly ticked = recall();

  constructor(private readonly t: Translate) {
    this.update();
  }

  private set(path: string, name?: string): void {
    if (name) this.ticked.set(path, name);
    else this.ticked.delete(path);
    try {
      sessionStorage.setItem(storageKey(), JSON.stringify([...this.ticked]));
    } catch {
      // Where storage is refused, the ticks still last until the page is left.
    }
    this.update();
  }

  private reflect(box: HTMLInputElement): void {
    box.checked = this.ticked.has(box.value);
    box.disabled = !box.checked && this.ticked.size >= MOST_BESIDE;
  }

  private update(): void {
    document.querySelectorAll<HTMLInputElement>('[data-results] .hit-choice input').forEach((box) => this.reflect(box));
    const rows = [...this.ticked].map(([path, name]) => {
      const box = create('input', { type: 'checkbox', name: 'd', value: path, checked: '' });
      box.addEventListener('change', () => {
        this.set(path);
        required(this.ticked.size ? '#ui-beside button' : '.filters summary').focus({ preventScroll: true });
      });
      return create('label', { class: 'hit-choice' }, box, create('bdi', {}, name));
    });
    required('[data-ticked]', this.form).replaceChildren(...rows);
    this.form.hidden = !rows.length;
  }

  /** The topic that the documents will open at. The reader can change it there. */
  openAt(topic: string | undefined): void {
    Object.assign(required('[name=in]', this.form), { value: topic ?? '', disabled: !topic });
  }

  checkbox({ path, name, kind }: Hit): HTMLElement {
    const [label, described] = [this.t('search.tick'), `${name}, ${this.t(`kind.${kind}`)}`];
    const box = create('input', { type: 'checkbox', value: path, 'aria-label': `${label}: ${described}` });
    box.addEventListener('change', () => this.set(path, box.checked ? described : undefined));
    this.reflect(box);
    return create('label', { class: 'hit-choice' }, box, label);
  }
}
