import { CHOICES, type FacetValues, FILTERS, type Filters } from '../../search/facets.js';
import type { StringKey, Translate } from '../../site/strings.js';
import { required } from '../dom.js';
import type { Limits } from './results-model.js';

export function limitsIn(source: URLSearchParams | FormData): Limits {
  const valueOf = (name: string): string => String(source.get(name) ?? '').trim();
  const filters: Filters = Object.fromEntries(
    FILTERS.map((name) => [name, valueOf(name)]).filter(([, value]) => value),
  );
  return { in: valueOf('in'), not: valueOf('not'), filters };
}

/** The advanced form. It stands below the results, so a change takes effect only when the form is sent. */
export class FilterForm {
  private readonly form: HTMLFormElement;
  private isFilled = false;

  constructor(
    private readonly panel: HTMLDetailsElement,
    private readonly loadValues: () => Promise<FacetValues>,
    private readonly t: Translate,
    onChange: () => void,
  ) {
    this.form = required('form', panel);
    panel.addEventListener('toggle', () => void this.fill().catch(() => undefined));
    if (panel.open) void this.fill().catch(() => undefined);
    this.form.addEventListener('submit', (event) => (event.preventDefault(), onChange()));
    required('[data-clear]', panel).addEventListener('click', () => (this.form.reset(), onChange()));
  }

  get limits(): Limits {
    return limitsIn(new FormData(this.form));
  }

  /** Each limit in force, in the form's own words. */
  describe(): string[] {
    return [...this.form.querySelectorAll<HTMLInputElement | HTMLSelectElement>('[name]')]
      .filter(({ value }) => value)
      .map((field) => {
        const value = field instanceof HTMLSelectElement ? field.selectedOptions[0]?.text : field.value;
        return `${field.labels?.[0]?.textContent?.trim()}: ${value}`;
      });
  }

  open(): void {
    this.panel.open = true;
    this.panel.scrollIntoView();
    required('summary', this.panel).focus();
  }

  private field(name: string): HTMLInputElement | HTMLSelectElement {
    return required(`[name=${name}]`, this.form);
  }

  private async fill(): Promise<void> {
    const values = await this.loadValues();
    if (this.isFilled) return;
    this.isFilled = true;
    const collator = new Intl.Collator(document.documentElement.lang);
    const labelOf = (facet: string, value: string): string =>
      facet === 'kind' || facet === 'atc'
        ? `${facet === 'atc' ? `${value} ` : ''}${this.t(`${facet}.${value}` as StringKey)}`
        : value;
    for (const facet of [...CHOICES, 'ingredient'] as const) {
      const options = values[facet].map((value) => new Option(labelOf(facet, value), value));
      (facet === 'ingredient' ? required('datalist', this.form) : this.field(facet)).append(
        ...options.sort((a, b) => collator.compare(a.text, b.text)),
      );
    }
  }

  /** Shows the filters of an address, even one whose value is no longer on offer. */
  async show({ filters, ...within }: Limits): Promise<void> {
    if (Object.keys(filters).length) await this.fill();
    for (const [name, value] of [
      ...Object.entries(within),
      ...FILTERS.map((own) => [own, filters[own] ?? ''] as const),
    ]) {
      const field = this.field(name);
      field.value = value;
      if (field.value !== value) field.append(new Option(value, value, false, true));
    }
  }
}
