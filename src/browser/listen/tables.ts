import { distinct } from '../../shared/collections.js';

type Cell = HTMLTableCellElement;

export interface HeadedCell {
  cell: Cell;
  headers: Cell[];
}

/** Each row's cells by column, with a spanning cell in every place that it covers. */
export function gridOf(rows: HTMLTableRowElement[]): Cell[][] {
  const grid = rows.map((): Cell[] => []);
  rows.forEach((row, top) => {
    let left = 0;
    for (const cell of row.cells) {
      while (grid[top]?.[left]) left++;
      const bottom = cell.rowSpan ? top + cell.rowSpan : rows.length;
      for (let down = top; down < bottom && rows[down]?.parentElement === row.parentElement; down++)
        for (let across = 0; across < cell.colSpan; across++) (grid[down] ?? [])[left + across] = cell;
      left += cell.colSpan;
    }
  });
  return grid;
}

const lettersOf = (nodes: Iterable<Element>): string =>
  Array.from(nodes, ({ textContent }) => textContent?.replace(/\s/g, '')).join('');

/** Word processors mark a header only by making it bold. An empty corner passes too. */
function isBold(cell: Cell): boolean {
  const plain = cell.cloneNode(true) as Cell;
  for (const part of plain.querySelectorAll('strong, sup')) part.remove();
  return !lettersOf([plain]);
}

/** The cells in reading order. One that spans rows is read in each of them. */
export function headedCells(table: HTMLTableElement): HeadedCell[] {
  const rows = [...table.rows];
  const grid = gridOf(rows);
  const hasMarkedHeaders = rows.some(
    (row) => row.matches('thead > *') || [...row.cells].some(({ tagName }) => tagName === 'TH'),
  );
  let headRows: Cell[][] = [];
  let [hasBody, wasHead] = [false, false];
  return grid.flatMap((places, index): HeadedCell[] => {
    const row = rows[index];
    const cells = distinct(places);
    const own = cells.filter((cell) => cell.parentElement === row);
    // A band across the table, such as a group's name or a note, is under no one column.
    if (cells.length === 1 && places.length > 1) return own.map((cell) => ({ cell, headers: [] }));
    const isHead =
      row?.matches('thead > *') ||
      (Boolean(lettersOf(own)) &&
        (own.every((cell) => cell.matches('th:not([scope^=row])') || (!hasBody && !lettersOf([cell]))) ||
          (!hasMarkedHeaders && !hasBody && own.every(isBold))));
    if (isHead) headRows = wasHead ? [...headRows, places] : [places];
    wasHead = Boolean(isHead);
    if (isHead) return own.filter((cell) => cell.hasChildNodes()).map((cell) => ({ cell, headers: [] }));
    hasBody = true;
    const rowHeaders = cells.filter((cell) => cell.matches('th'));
    // A lone cell has only just heard its row's header.
    const isWide = cells.length - rowHeaders.length > 1;
    return cells.map((cell, order) => {
      const ids = cell.headers.split(/\s+/).filter(Boolean);
      const named = distinct(ids.map((id) => table.querySelector<Cell>(`#${CSS.escape(id)}`) ?? undefined));
      const above = headRows.flatMap((head) => head.filter((_, column) => places[column] === cell));
      const beside = isWide && !cell.matches('th') ? rowHeaders.filter((th) => cells.indexOf(th) < order) : [];
      return { cell, headers: named.length ? named : distinct([...beside, ...above]) };
    });
  });
}
