import { parseNumber } from '../cells/numbers.ts';
import type { Cell, Row } from '../files/sheet.ts';

const WORD =
  '(?:(?:grand|sub)[ -]?)?totals?|sum|summe|zwischensumme|gesamt(?:summe)?|totaal|totale|итого|合计|总计|合計';
const LABEL = new RegExp(`^(?:${WORD}) ?:?$`, 'i');
const PHRASE = new RegExp(`^(?:${WORD})[ :(]| (?:${WORD}):?$`, 'i');

/** Whether a cell says "Total" and nothing else. */
export function isTotalLabel(cell: Cell): boolean {
  return typeof cell === 'string' && LABEL.test(cell);
}

export interface TotalsColumns {
  /** The columns that hold numbers. */
  readonly numeric: readonly number[];
  /** The columns that a real row fills, such as its id, period and price. */
  readonly filled: readonly number[];
}

/**
 * Finds the rows that total others. A label alone is not enough, since a customer may be called
 * Total: the row must also lack something that real rows have, hold a sum, or close the table.
 * A row with no label must both lack something and hold a sum.
 */
export function findTotals(rows: readonly Row[], { numeric, filled }: TotalsColumns): Set<Row> {
  const totals = new Set<Row>();
  const sums = new RunningSums(rows, numeric, totals);
  rows.forEach((row, index) => {
    const { cells } = row;
    const label = cells.findIndex(
      (cell) => typeof cell === 'string' && (LABEL.test(cell) || PHRASE.test(cell)),
    );
    const lacks = filled.some(
      (column) => (cells[column] ?? '') === '' || (column === label && numeric.includes(column)),
    );
    const closes = index === rows.length - 1;
    const leads = label >= 0 && label === cells.findIndex((cell) => cell !== '');
    const isTotal =
      label < 0
        ? lacks && closes && index > 1 && sums.match(index)
        : (leads && (lacks || (closes && isTotalLabel(cells[label])) || sums.match(index))) ||
          (lacks && sums.match(index));
    if (isTotal) totals.add(row);
  });
  return totals;
}

/** Sums of the rows so far and of those since the last total, kept only as far as they are asked for. */
class RunningSums {
  private next = 0;
  private readonly tallies;

  constructor(
    private readonly rows: readonly Row[],
    numeric: readonly number[],
    private readonly totals: ReadonlySet<Row>,
  ) {
    const marks = ['point', 'comma'] as const;
    this.tallies = numeric.flatMap((column) =>
      marks.map((mark) => ({ column, mark, all: 0, recent: 0, terms: 0 })),
    );
  }

  /** Whether this row holds, in some column, the sum of two or more rows above it. */
  match(index: number): boolean {
    for (; this.next < index; this.next++) {
      const row = this.rows[this.next];
      const restarts = this.totals.has(row);
      for (const tally of this.tallies) {
        const value = restarts ? 0 : (parseNumber(row.cells[tally.column] ?? '', tally.mark) ?? 0);
        tally.all += value;
        tally.recent = restarts ? 0 : tally.recent + value;
        if (value !== 0) tally.terms += 1;
      }
    }
    return this.tallies.some(({ column, mark, all, recent, terms }) => {
      const value = parseNumber(this.rows[index].cells[column] ?? '', mark);
      if (!value || terms < 2) return false;
      return [all, recent].some((sum) => Math.abs(sum - value) <= 1e-9 * Math.abs(value));
    });
  }
}
