// A program as a few flat arrays. They move to another thread at once, where its objects would take seconds to copy.
import type { LinearProgram, LpColumn, LpRow } from '@demandflex/core/internal';

export interface PackedProgram extends Pick<LinearProgram, 'sense' | 'offset'> {
  readonly columnCount: number;
  /** Each column's cost, bounds and integrality; then each row's bounds, length and entries. */
  readonly numbers: Float64Array<ArrayBuffer>;
}

export function pack({ sense, offset, columns, rows }: LinearProgram): PackedProgram {
  const size = rows.reduce((total, row) => total + 3 + 2 * row.columns.length, 4 * columns.length);
  const numbers = new Float64Array(size);
  let at = 0;
  for (const { cost, lower, upper, integer } of columns) {
    numbers[at++] = cost;
    numbers[at++] = lower;
    numbers[at++] = upper;
    numbers[at++] = Number(integer);
  }
  for (const row of rows) {
    numbers[at++] = row.lower;
    numbers[at++] = row.upper;
    numbers[at++] = row.columns.length;
    for (let entry = 0; entry < row.columns.length; entry++) {
      numbers[at++] = row.columns[entry];
      numbers[at++] = row.coefficients[entry];
    }
  }
  return { sense, offset, columnCount: columns.length, numbers };
}

export function unpack({ sense, offset, columnCount, numbers }: PackedProgram): LinearProgram {
  const columns: LpColumn[] = [];
  const rows: LpRow[] = [];
  let at = 0;
  while (columns.length < columnCount)
    columns.push({
      cost: numbers[at++],
      lower: numbers[at++],
      upper: numbers[at++],
      integer: numbers[at++] === 1,
    });
  while (at < numbers.length) {
    const [lower, upper, length] = [numbers[at++], numbers[at++], numbers[at++]];
    const [indexes, coefficients] = [new Array<number>(length), new Array<number>(length)];
    for (let entry = 0; entry < length; entry++) {
      indexes[entry] = numbers[at++] | 0;
      coefficients[entry] = numbers[at++];
    }
    rows.push({ columns: indexes, coefficients, lower, upper });
  }
  return { sense, offset, columns, rows };
}
