import type { LinearProgram } from '../api/linear-program.ts';
import { TOLERANCE } from '../numeric/tolerances.ts';
import { Incumbent } from '../search/incumbent.ts';
import { SAFE_SHARE_OF_GAP } from '../search/round-off.ts';
import type { Search } from '../search/search.ts';
import { doubtOf, gainsOf, type Yardstick } from './prohibitive.ts';

/** A whole objective is proven by any bound less than 1 above it. */
const WHOLE_GAP = 0.95;

/** The best point of a program. Its bounds come from an engine, so they are only as sharp as that. */
export class MilpIncumbent extends Incumbent<Float64Array> {
  /** The least difference in the objective that the engine can tell. */
  resolution = 0;
  private readonly gains: { usual: number; total: number };

  constructor(
    private readonly program: LinearProgram,
    search: Search,
  ) {
    super(search);
    this.gains = gainsOf(program);
  }

  /** The search is not told: the program may be only a part of its problem, and the caller gets the bound. */
  override prunes(bound: number): boolean {
    if (!this.plan) return bound === -Infinity;
    if (bound - this.value <= this.noise()) return true;
    if (!(bound - this.value <= this.allowance(this.value))) return false;
    this.discarded = Math.max(this.discarded, bound);
    return true;
  }

  /** How far above a plan of this value a bound may lie and still prove it. */
  allowance(value: number): number {
    const { gap, wholeValues } = this.search;
    return Math.max(SAFE_SHARE_OF_GAP * gap * Math.abs(value), wholeValues ? WHOLE_GAP : 0);
  }

  /** The absolute round-off in a bound near the best point. */
  noise(): number {
    const share = this.search.wholeValues ? TOLERANCE.total : TOLERANCE.illConditioned;
    return this.resolution + share * this.turnover();
  }

  /** The best point's size, with its value measured from `zero`. */
  yardstick(zero = 0): Yardstick {
    return { value: this.value - zero, ordinary: this.plan ? this.ordinary() : this.gains.total };
  }

  /** What to add to an engine's bound before it is believed. */
  doubt({ bound, dearest }: { bound: number | null; dearest: number }): number {
    return doubtOf(dearest, this.plan ? this.ordinary() : Math.max(this.gains.usual, Math.abs(bound ?? 0)));
  }

  private ordinary(): number {
    return Math.max(this.turnover(), this.gains.usual);
  }

  /** The terms of the best point's value, without their signs. */
  private turnover(): number {
    const { plan, program } = this;
    return program.columns.reduce(
      (total, { cost }, column) => total + Math.abs(cost * (plan?.[column] ?? 0)),
      Math.abs(program.offset),
    );
  }
}
