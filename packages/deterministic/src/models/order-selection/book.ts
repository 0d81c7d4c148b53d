// What an order book amounts to, for the choice of a method and for the checks before it runs.
import { areWhole, dot, IN } from '@demandflex/core/internal';
import { hasWholeCosts, MAX_WHOLE_VALUE } from '../../shared/plant/problem.ts';
import type { OrderBook } from './problem.ts';

/** True if orders compete for supply, so that they cannot be decided one by one once the setups are known. */
export function hasLimitedSupply({ plant }: OrderBook): boolean {
  return plant.capacity !== undefined || plant.initialInventory > 0;
}

/** What all the orders would pay. */
export function totalRevenue({ quantity, price }: OrderBook): number {
  return dot(quantity, price);
}

/** The required orders, each as late as it may be, which is when it is easiest to supply. */
export function requiredDemand({ plant, forced, latest, quantity }: OrderBook): Float64Array {
  const demand = new Float64Array(plant.periods);
  for (let order = 0; order < forced.length; order++) {
    if (forced[order] === IN) demand[latest[order]] += quantity[order];
  }
  return demand;
}

/** With whole data the optimum is whole, even if orders are divisible: for fixed setups it is a network flow. */
export function hasWholeValues({ plant, quantity, price, earlyCost, lateCost }: OrderBook): boolean {
  if (!areWhole(price, earlyCost, lateCost) || !hasWholeCosts(plant, quantity)) return false;
  const perUnit = (order: number) => price[order] + plant.periods * (earlyCost[order] + lateCost[order]);
  return quantity.reduce((total, units, order) => total + units * perUnit(order), 0) <= MAX_WHOLE_VALUE;
}

/** The pairs of an order and a period in its window. */
export function countDeliveries({ earliest, latest }: OrderBook): number {
  return latest.reduce((total, last, order) => total + last - earliest[order] + 1, 0);
}
