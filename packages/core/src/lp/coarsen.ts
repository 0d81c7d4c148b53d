import { TOLERANCE } from '../numeric/tolerances.ts';
import { FIT_TOLERANCE, sum } from '../numeric/numbers.ts';
import type { LinearProgram, LpColumn, LpRow } from '../api/linear-program.ts';
import type { Pace } from './pace.ts';

/** A remainder below this share of a row's largest coefficient is round-off. */
const NEGLIGIBLE_REMAINDER = TOLERANCE.recursion;
/**
 * Tiny loads are left out of a row only if together they are at most this many times the size that counts
 * as tiny.
 */
const MOST_DROPPED = 8;

/**
 * Relaxes a MIP's inequalities, so that no load misses its capacity by less than `fineness` of the
 * row's size. Where one misses by about the tolerance, HiGHS proves wrong optima: 10 for 15, on
 * weights 2.0000002, 0.51, 6 and 2 with capacity 8. What the relaxation lets in is cut off afterwards.
 */
export function coarsen(program: LinearProgram, fineness: number, pace: Pace): LinearProgram {
  const { columns } = program;
  if (!columns.some((column) => column.integer)) return program;
  const isBinary = columns.map(({ integer, lower, upper }) => integer && lower === 0 && upper === 1);
  const relax = (row: LpRow) => {
    pace(row);
    if (row.lower > -Infinity && row.upper < Infinity) return row;
    const plain = withoutTinyLoads(asUpperLimit(row), columns, fineness);
    return plain.columns.every((column) => isBinary[column]) ? ontoGrid(plain, fineness) : plain;
  };
  return { ...program, rows: program.rows.map(relax) };
}

function asUpperLimit(row: LpRow): LpRow {
  if (row.lower === -Infinity) return row;
  const coefficients = row.coefficients.map((value) => -value);
  return { columns: row.columns, coefficients, lower: -Infinity, upper: -row.lower };
}

/** Leaves out the loads that are tiny beside the row's largest. */
function withoutTinyLoads(row: LpRow, columns: readonly LpColumn[], fineness: number): LpRow {
  const loads = row.columns.map((column, entry) => {
    const { lower, upper } = columns[column];
    return row.coefficients[entry] > 0 && lower === 0 && upper < Infinity
      ? row.coefficients[entry] * upper
      : 0;
  });
  const tiny =
    fineness *
    Math.min(
      loads.reduce((most, load) => Math.max(most, load), 0),
      row.upper || Infinity,
    );
  const stays = (_: number, entry: number) => loads[entry] === 0 || loads[entry] >= tiny;
  const dropped = sum(loads.filter((load, entry) => !stays(load, entry)));
  if (dropped === 0 || dropped > MOST_DROPPED * tiny) return row;
  return { ...row, columns: row.columns.filter(stays), coefficients: row.coefficients.filter(stays) };
}

/** Rounds a row of binaries down onto a grid, unless it lies on a coarser one already. */
function ontoGrid(row: LpRow, fineness: number): LpRow {
  const largest = row.coefficients.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const step = 2 ** Math.floor(Math.log2(fineness * largest));
  if (commonDivisor([...row.coefficients, row.upper], NEGLIGIBLE_REMAINDER * largest) >= step) return row;
  const down = (value: number) => Math.floor(value / step) * step;
  const size = row.coefficients.reduce((total, value) => total + Math.max(0, -value), Math.abs(row.upper));
  return { ...row, coefficients: row.coefficients.map(down), upper: down(row.upper + FIT_TOLERANCE * size) };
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
