import type { MultiplierSpace } from './subgradient.ts';

/** The step grows by this factor after a gain in a steady direction. */
const GROWTH = 1.2;
/** Below this squared norm, the average solution meets every relaxed constraint. */
const LEAST_SQUARED_NORM = 1e-12;

export interface VolumeTuning {
  /** The weight of the newest relaxed solution in the running average. */
  readonly averaging: number;
  /** The first and the longest step, as multiples of a Polyak step. */
  readonly firstStep: number;
  readonly longestStep: number;
  /** The step shrinks by this factor after a loss. */
  readonly shrinkage: number;
}

/** A Lagrangian relaxation, as the volume algorithm sees it. */
export interface VolumeRelaxation extends Required<MultiplierSpace> {
  /** The bound at these multipliers. Writes by how much the relaxed solution exceeds each constraint. */
  solve(multipliers: Float64Array, excess: Float64Array): number;
  /** Blends the last relaxed solution, with this weight, into the caller's estimate of the LP solution. */
  average(weight: number): void;
}

/**
 * The volume algorithm (Barahona and Anbil 2000). It lowers a Lagrangian bound along a running average
 * of the relaxed solutions, which also estimates the LP solution, to round and to branch on. The
 * caller says when to stop.
 */
export class Volume {
  /** The best bound since `start`. */
  bound = Infinity;
  private readonly trial: Float64Array;
  private readonly excess: Float64Array;
  private readonly direction: Float64Array;
  private stepFactor = 0;
  private solutions = 0;

  constructor(
    private readonly relaxation: VolumeRelaxation,
    private readonly tuning: VolumeTuning,
  ) {
    const { length } = relaxation.scale;
    this.trial = new Float64Array(length);
    this.excess = new Float64Array(length);
    this.direction = new Float64Array(length);
  }

  /** Starts afresh from these multipliers, and returns their bound. */
  start(multipliers: Float64Array): number {
    this.bound = this.relaxation.solve(multipliers, this.excess);
    this.direction.set(this.excess);
    this.stepFactor = this.tuning.firstStep;
    this.solutions = 1;
    this.relaxation.average(1);
    return this.bound;
  }

  /**
   * Tries a step toward a bound of `target`, and moves `multipliers` there if it is better. The
   * relaxation is left at the trial either way. False if there is nowhere to go.
   */
  step(multipliers: Float64Array, target: number): boolean {
    const { relaxation, trial, tuning } = this;
    if (!this.propose(multipliers, this.bound - target)) return false;
    const bound = relaxation.solve(trial, this.excess);
    const weight = Math.max(tuning.averaging, 1 / ++this.solutions);
    const isSteady = this.blend(multipliers, weight) >= 0;
    relaxation.average(weight);
    if (bound < this.bound) {
      this.bound = bound;
      multipliers.set(trial);
      if (isSteady) this.stepFactor = Math.min(tuning.longestStep, this.stepFactor * GROWTH);
    } else this.stepFactor *= tuning.shrinkage;
    return true;
  }

  private propose(multipliers: Float64Array, fall: number): boolean {
    const { trial, direction } = this;
    const { floor, scale } = this.relaxation;
    let squaredNorm = 0;
    for (let row = 0; row < multipliers.length; row++) {
      const slope = direction[row];
      if (slope > 0 || multipliers[row] > floor[row]) squaredNorm += scale[row] * slope * slope;
    }
    if (squaredNorm < LEAST_SQUARED_NORM) return false;
    const length = (this.stepFactor * fall) / squaredNorm;
    for (let row = 0; row < multipliers.length; row++) {
      const moved = multipliers[row] + length * scale[row] * direction[row];
      trial[row] = moved > floor[row] ? moved : floor[row];
    }
    return true;
  }

  /** Takes the trial's excess into the direction. Returns their inner product before: positive if they agreed. */
  private blend(multipliers: Float64Array, weight: number): number {
    const { trial, excess, direction } = this;
    const { scale } = this.relaxation;
    let agreement = 0;
    for (let row = 0; row < multipliers.length; row++) {
      if (trial[row] !== multipliers[row]) agreement += scale[row] * excess[row] * direction[row];
      direction[row] += weight * (excess[row] - direction[row]);
    }
    return agreement;
  }
}
