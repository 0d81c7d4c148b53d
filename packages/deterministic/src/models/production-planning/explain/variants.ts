import type { Result, SolveOptions } from '@demandflex/core';
import {
  EXACT_GAP,
  explainingOptions,
  isExact,
  run,
  Search,
  type Explaining,
  type Run,
} from '@demandflex/core/internal';
import type { Factory, Schedule } from '../data.ts';
import type { ProductionPlanningPlan } from '../plan.ts';
import { solver } from '../solver.ts';

export type Solved = Run<Schedule, ProductionPlanningPlan>;

/** A changed problem is solved at least this closely, however far the plan is from its bound. */
const ROUGH_GAP = 0.01;

/**
 * The options for the changed problems. Beside an exact plan they are solved exactly, whatever gap it was
 * allowed. Beside any other, they need come no closer than it did.
 */
export function optionsBeside(result: Result<unknown>, options: SolveOptions): SolveOptions {
  const { gap = 0 } = options;
  if (isExact(result))
    return gap > EXACT_GAP ? explainingOptions({ ...options, gap: undefined }, false) : options;
  return { ...options, gap: Math.max(gap, Math.min(ROUGH_GAP, result.gap ?? ROUGH_GAP)) };
}

/** Solves changed problems, each in a share of what is left of one time limit. */
export class Variants {
  /** The limits of the whole call. */
  readonly limits: Search;
  private readonly options: SolveOptions;

  constructor({ options, startedAt }: Omit<Explaining<Factory, Schedule>, 'data'>) {
    // The caller's method may not fit a changed problem, and its progress is not the caller's search.
    this.options = { ...options, method: 'auto', onProgress: undefined };
    this.limits = new Search(this.options, { startedAt });
  }

  /** The options for a solve that begins now. */
  optionsFor(timeShare: number): SolveOptions {
    const seconds = timeShare * this.limits.secondsLeft();
    return { ...this.options, timeLimit: seconds < Infinity ? seconds : undefined };
  }

  /** `start` is passed over if it does not fit the changed problem. */
  solve(data: Factory, timeShare: number, start?: Schedule): Solved {
    return run(solver, data, this.optionsFor(timeShare), performance.now(), start);
  }

  /** Ends at the first plan. */
  findPlan(data: Factory, timeShare: number): Solved {
    const shouldStop: SolveOptions['shouldStop'] = ({ incumbent }) =>
      incumbent !== null || this.limits.shouldStop();
    return run(solver, data, { ...this.optionsFor(timeShare), shouldStop }, performance.now());
  }
}
