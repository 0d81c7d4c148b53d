import type { Search } from '@demandflex/core/internal';
import type { Design } from './design.ts';

/** The weight of the newest relaxed solution in the running averages. */
const AVERAGING = 0.1;
const FIRST_STEP = 0.35;
const LONGEST_STEP = 2.4;
const GROWTH = 1.2;
const SHRINKAGE = 0.9;
/** A round of steps must close this share of the gap to earn another. */
const PROGRESS = 0.05;

/**
 * The volume algorithm of Barahona and Anbil: subgradient steps along a running average of the
 * relaxed solutions, which also estimates the fractional solution to round and to branch on.
 */
export class Volume {
  /** The switches of the relaxed solution at the best duals. */
  readonly on: Uint8Array;
  /** How often each switch was on. */
  readonly share: Float64Array;
  private readonly trial: Float64Array;
  private readonly coverage: Float64Array;
  private readonly direction: Float64Array;

  constructor(private readonly design: Design) {
    this.on = new Uint8Array(design.switchCount);
    this.share = new Float64Array(design.switchCount);
    this.trial = new Float64Array(design.optional.length);
    this.coverage = new Float64Array(design.optional.length);
    this.direction = new Float64Array(design.optional.length);
  }

  /**
   * Improves `duals` in place, in rounds of `steps`, until the bound stalls or cannot beat the
   * incumbent that `afterRound` gives. Returns the bound, with the design relaxed at the final duals.
   */
  descend(
    duals: Float64Array,
    forced: Int8Array,
    steps: number,
    afterRound: () => number,
    search: Search,
  ): number {
    const { design, trial, coverage, on } = this;
    let bound = design.relax(duals, forced, coverage, on);
    if (bound === -Infinity) return bound;
    this.average(1);
    let incumbent = afterRound();
    let stepFactor = FIRST_STEP;
    let checkpoint = bound;
    for (let step = 1; incumbent > -Infinity && !search.prunes(bound, incumbent); step++) {
      if (search.shouldStop() || !this.move(duals, stepFactor * (bound - incumbent))) break;
      const trialBound = design.relax(trial, forced, coverage, on);
      let agreement = 0;
      for (let demand = 0; demand < duals.length; demand++) {
        agreement += (trial[demand] - duals[demand]) * (coverage[demand] - 1);
      }
      this.average(Math.max(AVERAGING, 1 / (step + 1)));
      if (trialBound < bound) {
        bound = trialBound;
        duals.set(trial);
        if (agreement >= 0) stepFactor = Math.min(LONGEST_STEP, stepFactor * GROWTH);
      } else stepFactor *= SHRINKAGE;
      if (step % steps !== 0) continue;
      incumbent = afterRound();
      if (checkpoint - bound <= PROGRESS * (bound - incumbent)) break;
      checkpoint = bound;
    }
    return design.relax(duals, forced, coverage, on);
  }

  /** Sets `trial` to a Polyak step that aims to lower the bound by `gain`. False if there is nowhere to go. */
  private move(duals: Float64Array, gain: number): boolean {
    const { trial, direction } = this;
    const { optional, dualScale } = this.design;
    let squaredLength = 0;
    let steepest = 0;
    for (let demand = 0; demand < duals.length; demand++) {
      const slope = direction[demand];
      if (optional[demand] && slope < 0 && duals[demand] <= 0) continue;
      squaredLength += dualScale[demand] * slope * slope;
      steepest = Math.max(steepest, Math.abs(slope));
    }
    if (steepest < 1e-9) return false;
    const length = gain / squaredLength;
    for (let demand = 0; demand < duals.length; demand++) {
      const moved = duals[demand] + length * dualScale[demand] * direction[demand];
      trial[demand] = optional[demand] && moved < 0 ? 0 : moved;
    }
    return true;
  }

  private average(weight: number): void {
    const { direction, coverage, share, on } = this;
    for (let demand = 0; demand < direction.length; demand++) {
      direction[demand] += weight * (coverage[demand] - 1 - direction[demand]);
    }
    for (let at = 0; at < share.length; at++) share[at] += weight * (on[at] - share[at]);
  }
}
