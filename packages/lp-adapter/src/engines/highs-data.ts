import type { LinearProgram, LpNewColumn, LpRow } from '@demandflex/core/internal';
import type { ColumnData, Highs, ModelData, RowData } from 'highs';

export function toModelData(runtime: Highs, { sense, offset, columns, rows }: LinearProgram): ModelData {
  const { maximize, minimize } = runtime.constants.objectiveSense;
  const { lower, upper, matrix } = toRowData(rows, columns.length);
  return {
    numCols: columns.length,
    numRows: rows.length,
    sense: sense === 'max' ? maximize : minimize,
    offset,
    colCost: pick(columns, 'cost'),
    colLower: pick(columns, 'lower'),
    colUpper: pick(columns, 'upper'),
    rowLower: lower,
    rowUpper: upper,
    matrix,
    ...(columns.some((column) => column.integer) && {
      integrality: Int32Array.from(columns, (column) => Number(column.integer)),
    }),
  };
}

export function toRowData(rows: readonly LpRow[], numCols: number): Omit<RowData, 'count'> {
  return {
    lower: pick(rows, 'lower'),
    upper: pick(rows, 'upper'),
    matrix: { format: 'csr', numRows: rows.length, numCols, ...compress(rows, (row) => row.columns) },
  };
}

export function toColumnData(columns: readonly LpNewColumn[], numRows: number): Omit<ColumnData, 'count'> {
  return {
    cost: pick(columns, 'cost'),
    lower: pick(columns, 'lower'),
    upper: pick(columns, 'upper'),
    matrix: {
      format: 'csc',
      numRows,
      numCols: columns.length,
      ...compress(columns, (column) => column.rows),
    },
  };
}

function pick<Key extends string>(entries: readonly Record<Key, number>[], key: Key): Float64Array {
  return new Float64Array(entries.map((entry) => entry[key]));
}

function compress<Line extends { coefficients: readonly number[] }>(
  lines: readonly Line[],
  indexesOf: (line: Line) => readonly number[],
) {
  const starts = new Int32Array(lines.length + 1);
  lines.forEach((line, at) => (starts[at + 1] = starts[at] + line.coefficients.length));
  const indices = new Int32Array(starts[lines.length]);
  const values = new Float64Array(indices.length);
  lines.forEach((line, at) => {
    indices.set(indexesOf(line), starts[at]);
    values.set(line.coefficients, starts[at]);
  });
  return { starts, indices, values };
}
