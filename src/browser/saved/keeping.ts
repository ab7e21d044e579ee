/** Safari deletes a site's storage after seven days without a visit, unless it runs from the Home Screen. */
export const hasSevenDayLimit = (): boolean =>
  navigator.vendor.startsWith('Apple') && !matchMedia('(display-mode: standalone)').matches;

/** Not waited for: a browser may ask the reader, and a refusal does not stop a save. */
export const askToKeep = (): void => void navigator.storage?.persist?.().catch(() => false);
