import { gridOf } from '../listen/tables.js';

/** The share of the view that pinned cells may take. Any more would leave no room for the cells that they name. */
const MOST_WIDTH = 0.55;
const MOST_HEIGHT = 0.4;

const filledCells = (row: HTMLTableRowElement): HTMLTableCellElement[] =>
  [...row.cells].filter(({ textContent }) => textContent?.trim());

/** Word processors mark a header only by making it bold, and often not all of it: "**Placebo** N = 110". */
const looksLikeHeader = (row: HTMLTableRowElement): boolean =>
  row.matches('thead > *') ||
  filledCells(row).every((cell) => cell.matches('th:not([scope^=row])') || cell.querySelector('strong'));

/** A table's title, or the name of a group of rows. */
const isBand = (row: HTMLTableRowElement): boolean => filledCells(row).every((cell) => cell === row.cells[0]);

/** None if other headers follow: the first would then stand over numbers that they do not describe. */
function headerRows(rows: HTMLTableRowElement[]): HTMLTableRowElement[] {
  const named = rows.filter((row) => !isBand(row));
  const bodyStart = named.findIndex((row) => !looksLikeHeader(row));
  return bodyStart < 1 || named.slice(bodyStart).some(looksLikeHeader) ? [] : named.slice(0, bodyStart);
}

function pin(table: HTMLTableElement, box: HTMLElement): void {
  for (const cell of table.querySelectorAll<HTMLElement>('.pinned-row, .pinned-column')) {
    cell.classList.remove('pinned-row', 'pinned-column');
    cell.style.top = '';
  }
  if (box.scrollWidth <= box.clientWidth + 1) return;
  const rows = [...table.rows];
  const column = gridOf(rows).flatMap(([first]) => (first?.colSpan === 1 ? [first] : []));
  // Pinning narrows the column, so it is measured afterwards.
  for (const cell of column) cell.classList.add('pinned-column');
  if ((column[0]?.offsetWidth ?? 0) > MOST_WIDTH * box.clientWidth)
    for (const cell of column) cell.classList.remove('pinned-column');
  const head = headerRows(rows);
  const heights = head.map((row) => row.getBoundingClientRect().height);
  const heightOf = (count: number): number => heights.slice(0, count).reduce((sum, height) => sum + height, 0);
  if (heightOf(head.length) > MOST_HEIGHT * innerHeight) return;
  for (const [index, row] of head.entries())
    for (const cell of row.cells) {
      cell.classList.add('pinned-row');
      cell.style.top = `${heightOf(index)}px`;
    }
}

/** A table too wide for the screen keeps its header and first column in view as it scrolls. */
export function keepHeadersInView(tables: HTMLTableElement[]): void {
  let pinnedFor = '';
  new ResizeObserver(() => {
    // Pinning changes the page's height, and must not set itself off again.
    const layout = `${innerWidth} ${getComputedStyle(document.body).fontSize}`;
    if (layout === pinnedFor) return;
    pinnedFor = layout;
    requestAnimationFrame(() => tables.forEach((table) => pin(table, table.parentElement ?? table)));
  }).observe(document.body);
}
