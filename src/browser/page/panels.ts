/** The panels open and close by their links alone. This adds Escape, and keeps them out of the browser's history. */
export function enhancePanels(bar: HTMLElement): void {
  const openPanel = (): Element | null => document.querySelector('.panel:target');
  let opener: HTMLElement | null = null;

  function close(): void {
    const link = opener;
    if (!link) return location.replace(`#${bar.id}`);
    const refocus = (): void => {
      // Listening may have taken the focus meanwhile.
      if (!document.activeElement?.closest('.player')) link.focus();
    };
    addEventListener('hashchange', refocus, { once: true });
    opener = null;
    history.back();
  }

  bar.addEventListener('click', ({ target }) => (opener = (target as Element).closest('a')));
  addEventListener('keydown', ({ key }) => key === 'Escape' && openPanel() && close());
  addEventListener('click', (event) => {
    const control = (event.target as Element).closest('a[href^="#"], [data-listen]');
    if (!control || !openPanel()?.contains(control) || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    const address = control.getAttribute('href');
    if (address && address !== `#${bar.id}`) location.replace(address);
    else close();
  });
}
