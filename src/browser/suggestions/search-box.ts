import { create, required } from '../dom.js';

/** Enough digits for a pack's code. */
const MAY_BE_CODE = /(\p{Nd}\P{L}?){6}/u;

/** Holds a search back until a pack's code in it has lost its batch and serial numbers. */
function keepSerialPrivate(input: HTMLInputElement): void {
  let cleared: string | undefined;
  const hold = async (event: Event): Promise<void> => {
    if (input.value === cleared || !MAY_BE_CODE.test(input.value)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    const { withoutSerial } = await import('../../shared/pack-code.js');
    cleared = input.value = withoutSerial(input.value);
    // A form ignores a submission while its own event is still under way.
    setTimeout(() => input.form?.requestSubmit());
  };
  input.form?.addEventListener('submit', hold, { capture: true });
}

/** Readies a search form. The code behind its suggestions and its scanner loads when they are first wanted. */
export function enhanceSearchBox(form: HTMLElement): void {
  const input = required<HTMLInputElement>('input', form);
  const list = create('div', { id: 'ui-suggestions', class: 'suggestions', role: 'listbox', hidden: '' });
  form.append(list);
  for (const [name, value] of Object.entries({
    role: 'combobox',
    'aria-autocomplete': 'list',
    'aria-expanded': 'false',
    'aria-controls': list.id,
  }))
    input.setAttribute(name, value);

  keepSerialPrivate(input);

  const hasFocus = document.activeElement === input;
  let hasTyped = hasFocus && input.value !== '';
  const attach = async (): Promise<void> => (await import('./combobox.js')).attachSuggestions(input, list, hasTyped);
  input.addEventListener('input', () => (hasTyped = true));
  form.addEventListener('submit', () => (hasTyped = false));
  if (hasFocus) void attach();
  else input.addEventListener('focus', attach, { once: true });

  const scan = required('[data-scan]', form);
  scan.hidden = !navigator.mediaDevices;
  scan.addEventListener('click', async () => (await import('../packs/scanner.js')).scanPack());
}
