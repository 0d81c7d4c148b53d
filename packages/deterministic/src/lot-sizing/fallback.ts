import { sum, type Outcome } from '@demandflex/core/internal';
import { evaluateProduction } from '../plant/plan.ts';
import { holdingToEnd, netOfStock, produceFor } from '../plant/supply.ts';
import { LotSizer } from './lot-sizer.ts';
import type { Requirements } from './problem.ts';

/**
 * A plan and a bound in O(T log T), for a method that is stopped before it has its own. The plan keeps
 * the setups that are best with no capacity, and adds those that the capacity makes necessary.
 */
export function fallback({ plant, demand }: Requirements, bound = Infinity): Outcome<Float64Array> {
  const net = netOfStock(plant, demand);
  const sizer = new LotSizer(plant);
  sizer.solve(net);
  if (!plant.backlogCost) {
    const relaxed = evaluateProduction({ ...plant, capacity: undefined }, sizer.production, demand).total;
    return { decision: produceFor(plant, demand, sizer.production), bound: Math.min(bound, -relaxed) };
  }
  const cheapest = plant.unitCost.reduce((least, cost) => Math.min(least, cost), Infinity);
  const leftover = Math.max(0, plant.initialInventory - sum(demand));
  return {
    decision: produceFor(plant, waitForCapacity({ plant, demand }), sizer.production),
    bound: Math.min(bound, -cheapest * sum(net) - leftover * holdingToEnd(plant)[0]),
  };
}

/** The demand, with whatever the capacity cannot cover on time moved to the first period that can. */
function waitForCapacity({ plant, demand }: Requirements): Float64Array {
  let spare = plant.initialInventory;
  let waiting = 0;
  return demand.map((units, t) => {
    spare += plant.capacity?.[t] ?? Infinity;
    const served = Math.min(waiting + units, spare);
    waiting = waiting + units - served;
    spare -= served;
    return served;
  });
}
