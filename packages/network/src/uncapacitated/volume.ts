import type { Limits } from '@demandflex/core/internal';
import type { Relaxation } from './relaxation.ts';

/** The weight of the newest relaxed solution in the running average. */
const AVERAGING = 0.04;
/** The step grows after a gain in a steady direction, and shrinks after a loss. */
const GROWTH = 1.2;
const SHRINKAGE = 0.93;
const FIRST_STEP = 0.5;
const LONGEST_STEP = 2;
/** Steps aim this share of the way past the cutoff, or they would near it and never arrive. */
const OVERSHOOT = 0.5;
/** The steps go on while each `WINDOW` of them covers this share of the way to the cutoff. */
const WINDOW = 10;
const LEAST_PROGRESS = 0.05;

/**
 * The volume algorithm of Barahona and Anbil: subgradient steps along a running average of the
 * relaxed solutions. It takes the bound on from where dual ascent is blocked.
 */
export class Volume {
  /** How often each facility was open in the relaxed solutions: an estimate of its LP value. */
  readonly share: Float64Array;
  private readonly trial: Float64Array;
  private readonly excess: Float64Array;
  private readonly direction: Float64Array;

  constructor(private readonly relaxation: Relaxation) {
    const customerCount = relaxation.offers.fallback.length;
    this.share = new Float64Array(relaxation.slack.length);
    this.trial = new Float64Array(customerCount);
    this.excess = new Float64Array(customerCount);
    this.direction = new Float64Array(customerCount);
  }

  /**
   * Improves `surplus` in place until the bound reaches `cutoff` or stalls, and returns the bound.
   * A larger `patience` tolerates slower progress. Leaves the relaxation at the final surpluses.
   */
  refine(surplus: Float64Array, cutoff: number, patience: number, limits: Limits): number {
    const { relaxation, trial, excess, direction } = this;
    let bound = relaxation.bound(surplus);
    relaxation.countExcessSources(surplus, direction);
    this.averageShares(1);
    const target = cutoff - OVERSHOOT * (bound - cutoff);
    let stepFactor = FIRST_STEP;
    let checkpoint = bound;
    for (let step = 1; bound > cutoff; step++) {
      if (!this.move(surplus, stepFactor * (bound - target))) break;
      const trialBound = relaxation.bound(trial);
      relaxation.countExcessSources(trial, excess);
      const weight = Math.max(AVERAGING, 1 / (step + 1));
      let agreement = 0;
      for (let customer = 0; customer < direction.length; customer++) {
        if (trial[customer] !== surplus[customer]) agreement += excess[customer] * direction[customer];
        direction[customer] += weight * (excess[customer] - direction[customer]);
      }
      this.averageShares(weight);
      if (trialBound < bound) {
        bound = trialBound;
        surplus.set(trial);
        if (agreement >= 0) stepFactor = Math.min(LONGEST_STEP, stepFactor * GROWTH);
      } else stepFactor *= SHRINKAGE;
      if (step % WINDOW === 0 && limits.shouldStop()) break;
      if (step % (WINDOW * patience) !== 0) continue;
      if (checkpoint - bound <= (LEAST_PROGRESS / patience) * (bound - cutoff)) break;
      checkpoint = bound;
    }
    return relaxation.bound(surplus);
  }

  /** Sets `trial` to a Polyak step that aims to gain `gain`. False if there is nowhere to go. */
  private move(surplus: Float64Array, gain: number): boolean {
    const { trial, direction } = this;
    const { fallback } = this.relaxation.offers;
    let squaredLength = 0;
    for (let customer = 0; customer < surplus.length; customer++) {
      const slope = direction[customer];
      if (slope > 0 || surplus[customer] > fallback[customer]) squaredLength += slope * slope;
    }
    if (squaredLength < 1e-12) return false;
    const length = gain / squaredLength;
    for (let customer = 0; customer < surplus.length; customer++) {
      const moved = surplus[customer] + length * direction[customer];
      trial[customer] = moved > fallback[customer] ? moved : fallback[customer];
    }
    return true;
  }

  private averageShares(weight: number): void {
    const { free, freeCount, slack } = this.relaxation;
    for (let index = 0; index < freeCount; index++) {
      const facility = free[index];
      this.share[facility] += weight * (Number(slack[facility] < 0) - this.share[facility]);
    }
  }
}
