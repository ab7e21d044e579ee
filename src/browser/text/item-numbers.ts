import { listNumber, NUMBERED } from '../../shared/list-numbers.js';

/** The numbers that the browser draws before a list's items. */
export function numbersOf(list: Element): Map<Element, string> {
  const items = [...list.children].filter((item) => !item.matches('.uncounted'));
  const step = list.hasAttribute('reversed') ? -1 : 1;
  let next = Number(list.getAttribute('start') ?? (step < 0 ? items.length : 1));
  const numbers = new Map<Element, string>();
  for (const item of items) {
    const value = Number(item.getAttribute('value') ?? next);
    next = value + step;
    const style = [item, list].find(
      ({ className }) => NUMBERED.test(className) || /unlist|disc|circle|square/.test(className),
    );
    if (style ? NUMBERED.test(style.className) : list.matches('ol'))
      numbers.set(item, listNumber(value, style?.className ?? ''));
  }
  return numbers;
}
