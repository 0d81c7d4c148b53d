import type { Limits } from '@demandflex/core/internal';
import type { OpeningRules } from './opening.ts';

/** One resource as the engines see it. Every value is a profit: a cost is negative. */
export interface Resource {
  /** Paid if the resource serves anything; at least 0. `value` and `price` leave it out. */
  readonly fixedCost: number;
  /**
   * The profit of serving exactly these demands: 0 for none, `-Infinity` if they do not fit. A partner on
   * another core has its plans valued while `price` asks its limits, so the two must share no workspace.
   */
  value(demands: readonly number[]): number;
  /**
   * Finds the subset with the greatest `value(subset) − Σ duals[demand]` that honours `forced`
   * (`IN`, `OUT` or `FREE` for each demand), and writes it to `chosen` as ones and zeros. No plan gives the
   * resource less than `leastLoad`, so it may use any function in place of `value` that is no lower above that.
   *
   * @returns That greatest amount, or `-Infinity` if the demands forced in do not fit. If `limits`
   * stop the pricer early it returns an upper bound, and `chosen` is still a subset that fits.
   */
  price(
    duals: Float64Array,
    forced: Int8Array,
    chosen: Uint8Array,
    limits: Limits,
    leastLoad?: number,
  ): number;
  /** Resources with the same `kind` are interchangeable in every respect. */
  readonly kind?: number;
  /** Where a knapsack limits the resource: its size, and the least that each demand takes of it. */
  readonly capacity?: number;
  readonly use?: Float64Array;
}

/** Give each demand to one resource, or to none if it is optional, for the greatest total profit. */
export interface AssignmentProblem {
  readonly demandCount: number;
  readonly resources: readonly Resource[];
  /** 1 for a demand that may go unserved. */
  readonly optional: Uint8Array;
  /** 1 at `resource * demandCount + demand` where that pairing may be used. Engines force the rest `OUT`. */
  readonly allowed: Uint8Array;
  /** For each demand, the first that is interchangeable with it in every respect. */
  demandKinds?(): readonly number[];
  /** Only the Lagrangian search and its heuristic honour these. */
  readonly rules?: OpeningRules;
  /** No feasible plan is worth less, so a bound below it proves that there is none. */
  readonly floor: number;
}

/** For each demand the index of its resource, or {@link UNSERVED}. */
export type Sources = Int32Array;

export const UNSERVED = -1;

/** How a search of an {@link AssignmentProblem} ended. */
export interface SearchResult {
  /** The best plan found, and its value; `-Infinity` if there is none. */
  sources: Sources | undefined;
  value: number;
  /** Valid however the search ended. `-Infinity` proves that no plan exists. */
  bound: number;
  nodes: number;
}
