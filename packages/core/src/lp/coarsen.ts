import { FIT_TOLERANCE } from '../util/numbers.ts';
import type { LinearProgram, LpRow } from './program.ts';

/** A remainder below this share of a row's largest coefficient is round-off. */
const ROUND_OFF = 1e-11;

/**
 * Relaxes each knapsack row onto a grid of `fineness` times its largest coefficient, unless it lies
 * on a coarser one already. Where a load can miss its capacity by about the tolerance, HiGHS proves
 * wrong optima: 10 for 15, on weights 2.0000002, 0.51, 6 and 2 with capacity 8. On the grid a load
 * fits or misses clearly, and whatever the relaxation lets in can be cut off afterwards.
 */
export function coarsen(program: LinearProgram, fineness: number): LinearProgram {
  const isBinary = program.columns.map(({ integer, lower, upper }) => integer && lower === 0 && upper === 1);
  const isKnapsack = ({ columns, lower, upper }: LpRow) =>
    upper - lower === Infinity && columns.every((column) => isBinary[column]);
  return { ...program, rows: program.rows.map((row) => (isKnapsack(row) ? ontoGrid(row, fineness) : row)) };
}

function ontoGrid(row: LpRow, fineness: number): LpRow {
  const side = row.upper < Infinity ? 1 : -1;
  const limit = side > 0 ? row.upper : -row.lower;
  const largest = row.coefficients.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const step = 2 ** Math.floor(Math.log2(fineness * largest));
  if (commonDivisor([...row.coefficients, limit], ROUND_OFF * largest) >= step) return row;
  const down = (value: number) => Math.floor(value / step) * step;
  const size = row.coefficients.reduce((total, value) => total + Math.max(0, -side * value), Math.abs(limit));
  const coefficients = row.coefficients.map((value) => down(side * value));
  return { columns: row.columns, coefficients, lower: -Infinity, upper: down(limit + FIT_TOLERANCE * size) };
}

/** Euclid's algorithm, for numbers that carry round-off. */
function commonDivisor(values: readonly number[], roundOff: number): number {
  let divisor = 0;
  for (const value of values) {
    let [larger, smaller] = [Math.abs(value), divisor];
    while (smaller > roundOff) {
      [larger, smaller] = [smaller, Math.abs(larger - smaller * Math.round(larger / smaller))];
    }
    // Taken afresh from the value, so that errors do not build up from one to the next.
    if (Math.abs(value) > roundOff) divisor = Math.abs(value) / Math.round(Math.abs(value) / larger);
  }
  return divisor;
}
