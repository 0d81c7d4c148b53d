import {
  boxOf,
  impliedBox,
  paced,
  TOLERANCE,
  type Box,
  type Limits,
  type LinearProgram,
  type LpRow,
} from '@demandflex/core/internal';
import { DenseLp } from '../simplex/dense-lp.ts';
import type { Row } from '../simplex/tableau.ts';

/** The LP relaxation of a small program, to maximise, in the program's own units. Inside, each column spans about 1. */
export class Relaxation {
  /** After a solve, by column. */
  readonly values: Float64Array;
  private readonly lp: DenseLp;
  private readonly unit: Float64Array;
  private readonly offset: number;
  private readonly scratch: Float64Array;

  /** Nothing if the rows leave some column without a finite bound. */
  static of(program: LinearProgram, limits: Limits): Relaxation | undefined {
    const box = paced(limits, (pace) =>
      impliedBox(program.columns, program.rows, boxOf(program.columns), pace),
    );
    const isBounded = box && box.lower.every(Number.isFinite) && box.upper.every(Number.isFinite);
    return isBounded ? new Relaxation(program, box, limits) : undefined;
  }

  private constructor(
    { sense, offset, columns, rows }: LinearProgram,
    readonly box: Box,
    limits: Limits,
  ) {
    const sign = sense === 'max' ? 1 : -1;
    this.unit = box.upper.map((upper, column) => Math.max(upper, -box.lower[column]) || 1);
    this.offset = sign * offset;
    this.values = new Float64Array(columns.length);
    this.scratch = new Float64Array(columns.length);
    const profit = this.unit.map((unit, column) => sign * columns[column].cost * unit);
    const dense = rows.flatMap((row) =>
      sidesOf(row).map((side) => this.scaled(row, side, new Float64Array(columns.length))),
    );
    this.lp = new DenseLp(profit, box.upper, dense, limits);
    columns.forEach((_, column) => this.setBounds(column, box.lower[column], box.upper[column]));
  }

  setBounds(column: number, lower: number, upper: number): void {
    this.lp.lower[column] = lower / this.unit[column];
    this.lp.upper[column] = upper / this.unit[column];
  }

  /** As {@link DenseLp.solve}. */
  solve(cutoff: number): number {
    const { lp, values, unit } = this;
    const bound = lp.solve(cutoff - this.offset) + this.offset;
    for (let column = 0; column < values.length; column++) values[column] = lp.values[column] * unit[column];
    return bound;
  }

  /** Solves afresh, for values that are exact enough to be a plan. */
  settle(): void {
    const { lp, values, unit } = this;
    lp.restart();
    this.solve(-Infinity);
    lp.values.forEach((value, column) => {
      const isAt = (mark: number) => Math.abs(value - mark) <= TOLERANCE.total;
      values[column] = unit[column] * ([lp.lower[column], lp.upper[column]].find(isAt) ?? value);
    });
  }

  /** What the last bound loses for each unit that the column falls from its upper bound, or if negative, rises from its lower one. */
  reducedProfit(column: number): number {
    return this.lp.reducedProfit[column] / this.unit[column];
  }

  /** Adds these cuts, in place of those that did not bind in the last solve. */
  renewCuts(cuts: readonly LpRow[]): void {
    this.lp.dropSlackCuts();
    for (const cut of cuts)
      for (const side of sidesOf(cut)) this.lp.addCut(this.scaled(cut, side, this.scratch.fill(0)));
  }

  private scaled(row: LpRow, side: number, coefficients: Float64Array): Row {
    row.columns.forEach((column, entry) => {
      coefficients[column] += side * row.coefficients[entry] * this.unit[column];
    });
    return { coefficients, limit: side > 0 ? row.upper : -row.lower, isEquation: row.lower === row.upper };
  }
}

/** 1 for a row's upper limit and -1 for its lower one. An equation needs only one of them. */
function sidesOf({ lower, upper }: LpRow): number[] {
  return [...(upper < Infinity ? [1] : []), ...(lower > -Infinity && lower !== upper ? [-1] : [])];
}
