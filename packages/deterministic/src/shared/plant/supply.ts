// What a plant can supply, and the cheapest way to do so once its setups are chosen.
import { fits, formatNumber, TOLERANCE } from '@demandflex/core/internal';
import type { CostSeries, Plant } from './problem.ts';
import { SpareCapacity } from './spare-capacity.ts';

/** Demand this far below the total so far is round-off, and is no reason to produce. */
const NEGLIGIBLE_DEMAND = TOLERANCE.sum;

/**
 * Names the first period that the plant cannot cover, and by how much; nothing if it can cover all.
 *
 * @param what The demand, in the user's words, as the subject of a sentence.
 */
export function describeShortfall(plant: Plant, demand: Float64Array, what: string): string | undefined {
  const { periods, capacity } = plant;
  if (!capacity) return undefined;
  let needed = 0;
  let available = plant.initialInventory;
  for (let t = 0; t < periods; t++) {
    needed += demand[t];
    available += capacity[t];
    if (fits(needed, available) || (plant.backlogCost && t < periods - 1)) continue;
    const supply = plant.initialInventory > 0 ? 'opening stock and capacity give' : 'capacity gives';
    return (
      `Period ${t + 1} is ${formatNumber(needed - available)} short: ${what} up to then ` +
      `is ${formatNumber(needed)} units, and ${supply} ${formatNumber(available)}.`
    );
  }
  return undefined;
}

/**
 * The demand, less any excess over supply that the tolerance forgives, so that a method can cover it
 * exactly.
 */
export function trimToSupply(plant: Plant, demand: Float64Array): Float64Array {
  const { periods, capacity } = plant;
  if (!capacity) return demand;
  const trimmed = demand.slice();
  let spare = plant.initialInventory;
  let last = 0;
  for (let t = 0; t < periods; t++) {
    spare += capacity[t] - demand[t];
    if (demand[t] > 0) last = t;
    if (spare >= 0 || (plant.backlogCost && t < periods - 1)) continue;
    trimmed[last] = Math.max(0, trimmed[last] + spare);
    spare = 0;
  }
  return trimmed;
}

/** The demand that is left to produce once the opening stock has served the first of it. */
export function netOfStock({ initialInventory }: Plant, demand: Float64Array): Float64Array {
  if (initialInventory === 0) return demand;
  const net = demand.slice();
  let total = 0;
  for (let t = 0; t < net.length; t++) {
    total += demand[t];
    net[t] = fits(total, initialInventory) ? 0 : Math.min(demand[t], total - initialInventory);
    if (net[t] > 0) break;
  }
  return net;
}

/**
 * The cheapest production that meets demand on time from the periods where `setups` is positive:
 * each period in turn draws on the cheapest spare capacity. If those periods are too few it opens
 * the latest others, and if all are too few the plan is short. O(T log T).
 */
export function produceFor(plant: Plant, demand: Float64Array, setups: ArrayLike<number>): Float64Array {
  return producerOf(plant)(demand, setups);
}

/** {@link produceFor} for a search that calls it many times. Each call overwrites the last one's result. */
export function producerOf(plant: Plant): (demand: Float64Array, setups: ArrayLike<number>) => Float64Array {
  const { periods, capacity } = plant;
  const production = new Float64Array(periods);
  const open = new SpareCapacity(plant);
  // A stack of the periods with no setup.
  const closed = new Int32Array(periods);
  return (demand, setups) => {
    const net = netOfStock(plant, demand);
    production.fill(0);
    open.clear();
    let closedCount = 0;
    let total = 0;
    let owed = 0;
    for (let t = 0; t < periods; t++) {
      if (setups[t] > 0) open.add(t);
      else closed[closedCount++] = t;
      total += demand[t];
      owed += net[t];
      for (;;) {
        // Counting the shortfall twice keeps the plan inside the tolerance, however its sums are rounded.
        const isCovered = fits(total + 2 * owed, total);
        if (isCovered && owed <= NEGLIGIBLE_DEMAND * total) break;
        if (open.isEmpty()) {
          if (isCovered || closedCount === 0) break;
          open.add(closed[--closedCount]);
        }
        const source = open.cheapest;
        const limit = capacity ? capacity[source] : Infinity;
        const spare = limit - production[source];
        production[source] = owed < spare ? production[source] + owed : limit;
        if (owed >= spare) open.dropCheapest();
        owed = Math.max(0, owed - spare);
      }
    }
    return production;
  };
}

/** The cost of holding one unit from each period to the end; the entry after the last is 0. */
export function holdingToEnd({ periods, holdingCost }: Plant): Float64Array {
  const toEnd = new Float64Array(periods + 1);
  for (let t = periods - 1; t >= 0; t--) toEnd[t] = toEnd[t + 1] + holdingCost[t];
  return toEnd;
}

/** Why a method for one capacity in all periods does not fit this plant. */
export function needsEqualCapacity({ capacity }: Plant): string | undefined {
  return capacity?.every((limit) => limit === capacity[0])
    ? undefined
    : 'it needs the same capacity in every period';
}

/**
 * The least that a unit can cost in each period, made and held, if capacity is no limit. With `setups`,
 * only the periods where it is positive produce, and the cost is Infinity before the first of them.
 */
export function cheapestUnitCosts(costs: CostSeries, setups?: ArrayLike<number>): Float64Array {
  const { periods, unitCost, holdingCost } = costs;
  const cheapest = new Float64Array(periods);
  for (let t = 0, cost = Infinity; t < periods; cost += holdingCost[t++]) {
    if (!setups || setups[t] > 0) cost = Math.min(cost, unitCost[t]);
    cheapest[t] = cost;
  }
  return cheapest;
}
