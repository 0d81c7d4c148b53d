import type { LinearProgram, LpRow } from '../api/linear-program.ts';
import type { Pace } from './pace.ts';
import type { Reduction } from './reduce.ts';

const TUNING = {
  /** Sizes from 1 to this suit the engines' absolute tolerances, and are left as they are. */
  largestUnscaled: 2 ** 12,
  /** What a larger size is brought to. A smaller one is brought to 1, which keeps its coefficients large. */
  scaledSize: 2 ** 6,
  /** What the median cost is brought to. */
  medianCost: 2 ** 8,
  /** HiGHS may fail on larger costs, so they are avoided where an ordinary amount stays large enough. */
  largeCost: 2 ** 24,
  /** No scaled cost is larger, whatever that does to the median. */
  largestCost: 2 ** 36,
  /**
   * A whole objective is divided by at most this, so that a difference of 1 stays far above the tolerances.
   */
  largestWholeUnit: 2 ** 10,
  /** The passes over the rows that estimate the size of unbounded columns. */
  sizingPasses: 3,
};

export interface ScaleOptions {
  /** Multiplies rows and continuous columns, which divides an engine's tolerance on them. */
  magnification: number;
  wholeValues: boolean;
}

/** A program in units that suit an engine. All are powers of two, so no digit is lost. */
export interface Scaling {
  readonly program: LinearProgram;
  /** What 1 in each scaled column is worth in the original. */
  readonly unit: readonly number[];
  readonly objectiveUnit: number;
}

/**
 * Scales the continuous columns, the rows and the objective. Linear in the entries, plus one sort.
 *
 * @param ordinary An amount that must stay well above the tolerances, even if most costs are larger; 0 if unknown.
 */
export function scale(
  reduction: Reduction,
  sizes: readonly number[],
  { magnification, wholeValues }: ScaleOptions,
  pace: Pace,
  ordinary = 0,
): Scaling {
  const { sense, offset, columns, rows } = reduction.program;
  const natural = sizes.map((size, column) => (columns[column].integer ? 1 : unitFor(size)));
  const unit = natural.map((size, column) => (columns[column].integer ? 1 : size / magnification));
  const costs = columns.map(({ cost }, column) => cost * unit[column]);
  const objectiveUnit = Math.min(
    objectiveUnitFor(costs, ordinary),
    wholeValues ? TUNING.largestWholeUnit : Infinity,
  );
  const scaleRow = (row: LpRow): LpRow => {
    pace(row);
    const rowUnit = unitFor(largestTerm(row, natural)) / magnification;
    return {
      columns: row.columns,
      coefficients: row.coefficients.map((value, entry) => (value * unit[row.columns[entry]]) / rowUnit),
      lower: row.lower / rowUnit,
      upper: row.upper / rowUnit,
    };
  };
  const program = {
    sense,
    offset: offset / objectiveUnit,
    columns: columns.map(({ lower, upper, integer }, column) => ({
      cost: costs[column] / objectiveUnit,
      lower: lower / unit[column],
      upper: upper / unit[column],
      integer,
    })),
    rows: rows.map(scaleRow),
  };
  return { program, unit, objectiveUnit };
}

/** Each column's reach, or where that is open, the most that it takes to match the rest of a row. */
export function columnSizes({ program, reach }: Reduction, pace: Pace): number[] {
  const sizes = reach.map((size) => (size < Infinity ? size : 0));
  for (let pass = 0; pass < TUNING.sizingPasses && sizes.includes(0); pass++) {
    const known = sizes.slice();
    for (const row of program.rows) {
      pace(row);
      const bounds = [row.lower, row.upper].filter(Number.isFinite).map(Math.abs);
      const rowSize = Math.max(largestTerm(row, known), ...bounds);
      row.columns.forEach((column, entry) => {
        if (known[column] > 0) return;
        sizes[column] = Math.max(sizes[column], rowSize / Math.abs(row.coefficients[entry]));
      });
    }
  }
  return sizes;
}

function largestTerm({ columns, coefficients }: LpRow, sizes: readonly number[]): number {
  return columns.reduce(
    (most, column, entry) => Math.max(most, Math.abs(coefficients[entry]) * sizes[column]),
    0,
  );
}

function unitFor(size: number): number {
  if (size > TUNING.largestUnscaled) return powerOfTwoNear(size / TUNING.scaledSize);
  return size > 0 && size < 1 ? powerOfTwoNear(size) : 1;
}

/** By the median, so that a few prohibitive costs do not push the others under the tolerance. */
function objectiveUnitFor(costs: readonly number[], ordinary: number): number {
  const sizes = new Float64Array(costs.filter((cost) => cost !== 0).map(Math.abs)).sort();
  if (sizes.length === 0) return 1;
  const [median, largest] = [sizes[(sizes.length - 1) >> 1], sizes[sizes.length - 1]];
  const byMedian = median / TUNING.medianCost;
  const unit =
    ordinary > 0
      ? Math.min(ordinary / TUNING.medianCost, Math.max(byMedian, largest / TUNING.largeCost))
      : byMedian;
  return powerOfTwoNear(Math.max(unit, largest / TUNING.largestCost));
}

function powerOfTwoNear(value: number): number {
  return 2 ** Math.max(-1000, Math.round(Math.log2(value)));
}
