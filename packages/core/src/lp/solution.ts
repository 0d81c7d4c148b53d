import type { LpSolveOptions } from '../api/linear-program.ts';

export interface MilpSolution {
  /** `optimal` is to within the search's gap. `stopped` is also for a program too badly scaled to prove. */
  status: 'optimal' | 'infeasible' | 'stopped';
  /** Integers are exact, and rows hold to a relative 1e-9. */
  values: Float64Array | null;
  /** In the maximising orientation: negated for a program that minimises. */
  bound: number | undefined;
  /** The absolute size of the engine's round-off in `bound`. */
  noise: number;
}

/** How another thread keeps up with a MIP while it is being solved. */
export interface MilpWatch {
  /** Takes each better point. */
  onPoint(values: Float64Array): void;
  onBound(bound: number): void;
}

/** What our own engines take beyond the public options. Any other ignores it. */
export interface WatchedSolveOptions extends LpSolveOptions {
  watch?: MilpWatch | undefined;
}
