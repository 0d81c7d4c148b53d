import type { Result } from './result.ts';

/** Why one order, market, optional demand or site is in the plan or out of it. */
export interface Reason {
  id: string;
  chosen: boolean;
  /** Today's value of the explanation's `field`. If null, `breakEven` is a change in that field. */
  value: number | null;
  /** The value of the field at which the decision flips; null if none flips it, or none was found. */
  breakEven: number | null;
  /** What the objective loses if the decision is forced the other way; null if that has no plan. */
  flipCost: number | null;
  /** False if a limit or a wide `gap` cut in, so that the two figures are estimates or missing. */
  proven: boolean;
}

/** The best plan that serves everything, beside the optimum. */
export interface ServeAll {
  objective: number;
  /** How much better the result's plan is. */
  gain: number;
  /** False if a limit or a wide `gap` cut in before both plans were proven. */
  proven: boolean;
}

/** A limit that holds the plan back, such as a resource's capacity in one period. */
export interface Bottleneck {
  /** The problem's list, such as `resources`. */
  list: string;
  /** The entry of that list. */
  id: string;
  /** Counted from 1; only where the limit is by period. */
  period?: number;
  /** The limit today. */
  capacity: number;
  /** What the plan takes of it. */
  load: number;
  /** What the objective gains from one more unit of it; null if nothing is known. */
  worth: number | null;
  /** False if `worth` is an estimate, or missing. */
  proven: boolean;
}

/** The plan that a rule of thumb leads to, beside the result's. */
export interface RuleOfThumb {
  /** A fixed name, such as `date-order`. */
  rule: string;
  /** The rule in words, to follow "gain over", such as "accepting in date order while it fits". */
  description: string;
  objective: number;
  /** How much better the result's plan is. */
  gain: number;
  /** False if a limit or a wide `gap` cut in before both plans were proven. */
  proven: boolean;
}

/** What every `explainX` returns. */
export interface Explanation<Plan> {
  result: Result<Plan>;
  /** The problem's list that `reasons` speaks of, such as `orders`. */
  list: string;
  /** The field that each break-even is a value of, such as `price`. */
  field: string;
  /** One for each entry that the problem leaves free. Empty if there is no plan. */
  reasons: Reason[];
  /**
   * One for each facility that is not required; only from a location model. `chosen` says that it is open,
   * `value` and `breakEven` are fixed costs, and `flipCost` is what closing or opening it would lose.
   */
  sites?: Reason[];
  /** Null if no plan serves everything, or none was found within the limits. */
  serveAll: ServeAll | null;
  /** The limits that bind, the most valuable first; only from a model that has shared limits to explain. */
  bottlenecks?: Bottleneck[];
  /** Only from a model that knows the rules that planners use in its place. */
  rulesOfThumb?: RuleOfThumb[];
}
