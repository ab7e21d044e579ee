import { gridOf, isBold } from './listen/tables.js';

/** The share of the view that pinned cells may take. Any more would leave no room for the cells that they name. */
const MOST_WIDTH = 0.55;
const MOST_HEIGHT = 0.4;

const looksLikeHeader = (row: HTMLTableRowElement): boolean =>
  row.matches('thead > *') || [...row.cells].every((cell) => cell.matches('th:not([scope^=row])') || isBold(cell));

/** None if other headers follow: the first would then stand over numbers that they do not describe. */
function headerRows(rows: HTMLTableRowElement[]): HTMLTableRowElement[] {
  const isBand = (row: HTMLTableRowElement): boolean => row.cells.length < 2 || !row.textContent?.trim();
  const bodyStart = rows.findIndex((row) => !looksLikeHeader(row));
  if (bodyStart < 1 || rows.slice(bodyStart).some((row) => !isBand(row) && looksLikeHeader(row))) return [];
  // A band under the headers names only the first group of rows.
  return rows.slice(0, rows.slice(0, bodyStart).findLastIndex((row) => !isBand(row)) + 1);
}

function pin(table: HTMLTableElement, box: HTMLElement): void {
  const isWide = box.scrollWidth > box.clientWidth + 1;
  if (!isWide && !box.querySelector('.pinned-row, .pinned-column')) return;
  const rows = [...table.rows];
  const column = gridOf(rows).flatMap(([first]) => (first?.colSpan === 1 ? [first] : []));
  const head = headerRows(rows);
  const heights = head.map((row) => row.getBoundingClientRect().height);
  const heightOf = (count: number): number => heights.slice(0, count).reduce((sum, height) => sum + height, 0);
  const pinsColumn = isWide && (column[0]?.offsetWidth ?? 0) <= MOST_WIDTH * box.clientWidth;
  const pinsHead = isWide && heightOf(head.length) <= MOST_HEIGHT * innerHeight;
  for (const cell of column) cell.classList.toggle('pinned-column', pinsColumn);
  for (const [index, row] of head.entries())
    for (const cell of row.cells) {
      cell.classList.toggle('pinned-row', pinsHead);
      cell.style.top = pinsHead ? `${heightOf(index)}px` : '';
    }
}

/** A table too wide for the screen keeps its header and first column in view as it scrolls. */
export function keepHeadersInView(tables: HTMLTableElement[]): void {
  for (const table of tables) {
    const box = table.parentElement;
    if (box) new ResizeObserver(() => requestAnimationFrame(() => pin(table, box))).observe(box);
  }
}
