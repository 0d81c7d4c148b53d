import type { Plant } from '../plant/problem.ts';

/**
 * What a unit costs in each period, from the cheapest setup that can reach it, or `Infinity`.
 * A period is set up where `setups` is positive, so a production plan will do; by default all are.
 */
export function unitCostsOf(plant: Plant, setups?: ArrayLike<number>): Float64Array {
  const costs = new Float64Array(plant.periods);
  let carried = Infinity;
  for (let t = 0; t < plant.periods; t++) {
    costs[t] = !setups || setups[t] > 0 ? Math.min(carried, plant.unitCost[t]) : carried;
    carried = costs[t] + carryingCost(plant, t);
  }
  return costs;
}

/** What it costs to keep a unit from this period to the next. */
export function carryingCost(plant: Plant, period: number): number {
  return plant.storable ? plant.holdingCost[period] : Infinity;
}

/** The cost of this demand at a unit cost that may be infinite. */
export function costOf(demand: number, unitCost: number): number {
  return demand > 0 ? demand * unitCost : 0;
}
