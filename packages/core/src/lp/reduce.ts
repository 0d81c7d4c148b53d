import { FIT_TOLERANCE } from '../numeric/numbers.ts';
import { CANCELLATION, copyBox, impliedBox, type Box } from './box.ts';
import { violation } from './fit.ts';
import type { LinearProgram, LpColumn, LpRow } from '../api/linear-program.ts';
import type { Pace } from './pace.ts';

/** A coefficient or bound is cut down if it is this many times what is needed. Less is left to the engine. */
const BIG_M = 16;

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
export function reduce(program: LinearProgram, within: Box, pace: Pace): Reduction | null {
  const box = copyBox(within);
  const { lower, upper } = box;
  const implied = impliedBox(program.columns, program.rows, box, pace);
  const reachOf = (column: number) => Math.max(-implied.lower[column], implied.upper[column]);
  for (let column = 0; column < lower.length; column++) {
    if (lower[column] > upper[column]) return null;
    // A continuous column is fixed only at a bound of its own, since any other value carries round-off.
    const isPinned = implied.upper[column] === lower[column] || implied.lower[column] === upper[column];
    if (program.columns[column].integer || isPinned) {
      lower[column] = implied.lower[column];
      upper[column] = implied.upper[column];
    } else {
      // The column is scaled by its reach, so its bounds must not lie far beyond that.
      const limit = BIG_M * reachOf(column);
      lower[column] = Math.max(lower[column], -limit);
      upper[column] = Math.min(upper[column], limit);
    }
  }

  const fixed = lower.map((value, column) => (value === upper[column] ? value : 0));
  const origin = [...lower.keys()].filter((column) => lower[column] < upper[column]);
  const place = new Int32Array(lower.length).fill(-1);
  origin.forEach((column, index) => (place[column] = index));

  const rows: LpRow[] = [];
  for (const row of program.rows) {
    pace(row);
    const { rest, fixedSize } = substitute(row, place, fixed);
    if (rest.columns.length === 0) {
      if (violation(row, fixed) !== 0) return null;
    } else if (rest.columns.length === 1 && !program.columns[rest.columns[0]].integer) {
      if (!absorb(rest, fixedSize, box)) return null;
    } else if (dropIdleSides(rest, box)) {
      shrinkBigM(rest, program.columns, box);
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
  const reach = origin.map(reachOf);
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

/**
 * Coefficient tightening (Savelsbergh 1994): a binary that switches a row off needs no larger coefficient
 * than the most by which the row can be broken.
 */
function shrinkBigM(row: LpRow, columns: readonly LpColumn[], { lower, upper }: Box): void {
  if (row.lower > -Infinity && row.upper < Infinity) return;
  const side = row.upper < Infinity ? 1 : -1;
  const excess = row.columns.reduce(
    (total, column, entry) => {
      const coefficient = side * row.coefficients[entry];
      return total + coefficient * (coefficient > 0 ? upper : lower)[column];
    },
    side > 0 ? -row.upper : row.lower,
  );
  row.coefficients = row.coefficients.map((coefficient, entry) => {
    const column = row.columns[entry];
    const isBinary = columns[column].integer && lower[column] === 0 && upper[column] === 1;
    return isBinary && -side * coefficient > BIG_M * excess ? -side * excess : coefficient;
  });
}
