/** Marks the section being read in the table of contents, and keeps that entry in view. */
export function followReading(contents: HTMLElement): void {
  const entries = [...contents.querySelectorAll<HTMLAnchorElement>('li > a')].map((link) => ({
    link,
    target: document.getElementById(link.hash.slice(1)),
  }));
  let marked: HTMLAnchorElement | undefined;
  const showMarked = (): void => {
    if (marked) contents.scrollTop = marked.offsetTop - contents.clientHeight / 2;
  };
  const update = (): void => {
    const link = entries.findLast(({ target }) => target && target.getBoundingClientRect().top < innerHeight / 4)?.link;
    if (link === marked) return;
    marked?.removeAttribute('aria-current');
    link?.setAttribute('aria-current', 'location');
    marked = link;
    showMarked();
  };
  addEventListener('scroll', () => requestAnimationFrame(update), { passive: true });
  // On a phone, the list has only now been drawn.
  addEventListener('hashchange', () => contents.matches(':target') && showMarked());
  update();
}
