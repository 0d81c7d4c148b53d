/** The Lagrange multipliers that a method moves, one for each relaxed constraint. */
export interface MultiplierSpace {
  /** How far each moves, relative to the others. One with a scale of 0 stays where it is. */
  readonly scale: Float64Array;
  /** The least value of each: 0 for an inequality, `-Infinity` for an equation. None by default. */
  readonly floor?: Float64Array;
}

/**
 * Deflected subgradient steps (Camerini, Fratta and Maffioli 1975), which lower a Lagrangian bound.
 * Each direction keeps a share of the last one, its `momentum`, which damps zigzags. The caller
 * solves the relaxation, fills `excess`, and says when to stop.
 */
export class Subgradient {
  /** For the caller to fill: by how much the relaxed solution exceeds each constraint. An excess raises its multiplier. */
  readonly excess: Float64Array;
  private readonly direction: Float64Array;

  constructor(
    private readonly space: MultiplierSpace,
    private readonly momentum: number,
  ) {
    this.excess = new Float64Array(space.scale.length);
    this.direction = new Float64Array(space.scale.length);
  }

  /** Takes a step that aims to lower the bound by `fall` (Polyak 1969). False if no multiplier can move. */
  step(multipliers: Float64Array, fall: number, longest = Infinity): boolean {
    const squaredNorm = this.deflect(multipliers);
    if (squaredNorm === 0) return false;
    this.move(multipliers, Math.min(longest, fall / squaredNorm));
    return true;
  }

  /** For another rule of step lengths: takes `excess` into the direction, and returns its squared norm. */
  deflect(multipliers: Float64Array): number {
    const { direction, excess, momentum } = this;
    const { scale, floor } = this.space;
    let squaredNorm = 0;
    for (let row = 0; row < direction.length; row++) {
      let slope = momentum * direction[row] + excess[row];
      if (floor && slope < 0 && multipliers[row] <= floor[row]) slope = 0;
      direction[row] = slope;
      squaredNorm += scale[row] * slope * slope;
    }
    return squaredNorm;
  }

  /** After `deflect`: moves the multipliers by `length` times the direction. */
  move(multipliers: Float64Array, length: number): void {
    const { direction } = this;
    const { scale, floor } = this.space;
    for (let row = 0; row < direction.length; row++) {
      const moved = multipliers[row] + length * scale[row] * direction[row];
      multipliers[row] = floor && moved < floor[row] ? floor[row] : moved;
    }
  }
}

export interface StepSizeTuning {
  /** The first step aims this many times as far as the incumbent. */
  readonly firstStep: number;
  /** Steps shrink by `shrinkage` each time that this many in a row bring no better bound. */
  readonly patience: number;
  readonly shrinkage: number;
}

/** How far a subgradient step should aim: less, the longer the bound stalls (Held, Wolfe and Crowder 1974). */
export class StepSize {
  /** The lowest bound recorded. */
  best = Infinity;
  private factor: number;
  private stalls = 0;

  constructor(private readonly tuning: StepSizeTuning) {
    this.factor = tuning.firstStep;
  }

  /** Takes in the bound at the current multipliers, and says whether it is the best yet. */
  record(bound: number): boolean {
    if (bound < this.best) {
      this.best = bound;
      this.stalls = 0;
      return true;
    }
    if (++this.stalls % this.tuning.patience === 0) this.factor *= this.tuning.shrinkage;
    return false;
  }

  /** The fall to aim for, from this bound toward the value of the best plan. */
  fall(bound: number, incumbent: number): number {
    return this.factor * (bound - incumbent);
  }
}
