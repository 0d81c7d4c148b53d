// What round-off may do to a proof. Every search takes these rules from here.
import { TOLERANCE } from '../numeric/tolerances.ts';

/** A search closes a little more than the gap asks, so that round-off in the plan's evaluation cannot undo the proof. */
export const SAFE_SHARE_OF_GAP = 0.99;

/** No allowance on a whole value exceeds this, so that a bound that ties with a plan never looks one better. */
export const WIDEST_WHOLE_ALLOWANCE = 0.25;

/** How far below a whole number a computed bound may fall and still mean that number. */
export function wholeRoundOff(value: number): number {
  return Math.min(WIDEST_WHOLE_ALLOWANCE, TOLERANCE.integrality + TOLERANCE.recursion * Math.abs(value));
}

/** The shares of its terms by which a bound is raised or lowered, and the most that it may move. */
const ALLOWANCES = {
  /** The bound adds up its terms directly. */
  direct: { raise: TOLERANCE.formula, lower: TOLERANCE.formula, most: WIDEST_WHOLE_ALLOWANCE },
  /** Its terms are themselves sums, as along a longest path. */
  summed: { raise: TOLERANCE.sum, lower: TOLERANCE.sum, most: Infinity },
  /** Its terms are the optima of subproblems, each of which may fall short by `TOLERANCE.sum`. */
  nested: { raise: 2 * TOLERANCE.sum, lower: TOLERANCE.total, most: Infinity },
};

/**
 * What to add to a computed bound before comparing it with a cutoff.
 *
 * A bound that ties with the incumbent can come out a hair above it, and its node would never be
 * pruned, so the allowance is normally negative. `mustNotFall` makes it positive. That is for plans
 * whose values lie whole units apart, where a tie is pruned anyway but a bound a hair too low would
 * hide the next unit, and for terms so large that lowering the bound could hide a real gain.
 *
 * @param magnitude The sum of the bound's terms without their signs.
 */
export function roundOffAllowance(
  magnitude: number,
  terms: keyof typeof ALLOWANCES,
  mustNotFall: boolean,
): number {
  const { raise, lower, most } = ALLOWANCES[terms];
  return mustNotFall ? Math.min(most, raise * magnitude) : -Math.min(most, lower * magnitude);
}

/** A NaN comes of a numerical fault. It must prove nothing, so it counts as no bound at all. */
export const asBound = (bound: number): number => (Number.isNaN(bound) ? Infinity : bound);
