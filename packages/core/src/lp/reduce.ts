import { FIT_TOLERANCE } from '../util/numbers.ts';
import { copyBox, impliedBox, type Box } from './box.ts';
import { violation } from './fit.ts';
import type { LinearProgram, LpColumn, LpRow } from './program.ts';

/** A difference below this share of its terms is round-off. */
const CANCELLATION = 1e-13;

/** A program on the columns that are still open. */
export interface Reduction {
  readonly program: LinearProgram;
  /** The original index of each column. */
  readonly origin: readonly number[];
  /** The largest value that each column can take, as far as the rows show it; perhaps infinite. */
  readonly reach: readonly number[];
  /** The value of each original column that is fixed. */
  readonly fixed: Float64Array;
}

/**
 * Restricts a program to a box, takes out fixed columns and idle rows, and turns rows with one
 * column into bounds. This is done here, with relative tolerances, because an engine does it with
 * absolute ones, and because a huge number that has no effect must not set the scale.
 *
 * @returns `null` if that shows the box to hold no feasible point. Linear in the entries.
 */
export function reduce(program: LinearProgram, within: Box): Reduction | null {
  const box = copyBox(within);
  const { lower, upper } = box;
  const implied = impliedBox(program.columns, program.rows, box);
  for (let column = 0; column < lower.length; column++) {
    if (lower[column] > upper[column]) return null;
    if (program.columns[column].integer || implied.lower[column] === implied.upper[column]) {
      lower[column] = implied.lower[column];
      upper[column] = implied.upper[column];
    }
  }

  const fixed = lower.map((value, column) => (value === upper[column] ? value : 0));
  const origin = [...lower.keys()].filter((column) => lower[column] < upper[column]);
  const place = new Int32Array(lower.length).fill(-1);
  origin.forEach((column, index) => (place[column] = index));

  const rows: LpRow[] = [];
  for (const row of program.rows) {
    const { rest, fixedSize } = substitute(row, place, fixed);
    if (rest.columns.length === 0) {
      if (violation(row, fixed) !== 0) return null;
    } else if (rest.columns.length === 1 && !program.columns[rest.columns[0]].integer) {
      if (!absorb(rest, fixedSize, box)) return null;
    } else if (dropIdleSides(rest, box)) {
      rows.push({ ...rest, columns: rest.columns.map((column) => place[column]) });
    }
  }

  const offset = program.columns.reduce(
    (total, { cost }, column) => total + cost * fixed[column],
    program.offset,
  );
  const columns = origin.map((column): LpColumn => {
    const { cost, integer } = program.columns[column];
    return { cost, integer, lower: lower[column], upper: upper[column] };
  });
  const reach = origin.map((column) => Math.max(-implied.lower[column], implied.upper[column]));
  return { program: { sense: program.sense, offset, columns, rows }, origin, reach, fixed };
}

/** The row with its fixed terms moved into its bounds. */
function substitute(row: LpRow, place: Int32Array, fixed: Float64Array): { rest: LpRow; fixedSize: number } {
  const columns: number[] = [];
  const coefficients: number[] = [];
  let constant = 0;
  let fixedSize = 0;
  row.columns.forEach((column, entry) => {
    const coefficient = row.coefficients[entry];
    if (place[column] < 0) {
      constant += coefficient * fixed[column];
      fixedSize += Math.abs(coefficient * fixed[column]);
    } else if (coefficient !== 0) {
      columns.push(column);
      coefficients.push(coefficient);
    }
  });
  const shift = (bound: number) =>
    Math.abs(bound - constant) <= CANCELLATION * fixedSize ? 0 : bound - constant;
  return { rest: { columns, coefficients, lower: shift(row.lower), upper: shift(row.upper) }, fixedSize };
}

/** Makes a row with one column a pair of bounds. False if they cannot be met. */
function absorb(row: LpRow, fixedSize: number, { lower, upper }: Box): boolean {
  const [column] = row.columns;
  const [coefficient] = row.coefficients;
  const least = (coefficient > 0 ? row.lower : row.upper) / coefficient;
  const most = (coefficient > 0 ? row.upper : row.lower) / coefficient;
  const leeway = (bound: number) => FIT_TOLERANCE * (fixedSize / Math.abs(coefficient) + Math.abs(bound));
  if (least > most || least - upper[column] > leeway(least) || lower[column] - most > leeway(most))
    return false;
  lower[column] = Math.min(upper[column], Math.max(lower[column], least));
  upper[column] = Math.max(lower[column], Math.min(upper[column], most));
  return true;
}

/** Removes each bound of the row that no point of the box can pass. True if one remains. */
function dropIdleSides(row: LpRow, { lower, upper }: Box): boolean {
  let least = 0;
  let most = 0;
  row.columns.forEach((column, entry) => {
    const coefficient = row.coefficients[entry];
    least += coefficient * (coefficient > 0 ? lower : upper)[column];
    most += coefficient * (coefficient > 0 ? upper : lower)[column];
  });
  // An equation stays whole, since engines make more of it than of its active half.
  if (row.lower === row.upper) return true;
  if (least >= row.lower) row.lower = -Infinity;
  if (most <= row.upper) row.upper = Infinity;
  return row.lower > -Infinity || row.upper < Infinity;
}
