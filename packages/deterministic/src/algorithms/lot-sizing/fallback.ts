import { FIT_TOLERANCE, sum, type Outcome } from '@demandflex/core/internal';
import { evaluateProduction } from '../../shared/plant/plan.ts';
import type { Plant, Requirements } from '../../shared/plant/problem.ts';
import { netOfStock, produceFor } from '../../shared/plant/supply.ts';
import { LotSizer } from '../lot-paths/lot-sizer.ts';

/**
 * A plan and a bound in O(T log T), for a method that is stopped before it has its own. The plan starts
 * from the setups that are best with no capacity, or from those that are best if each is paid by the unit.
 */
export function fallback(requirements: Requirements, bound = Infinity): Outcome<Float64Array> {
  const { plant, demand } = requirements;
  const costOf = (production: Float64Array) => evaluateProduction(plant, production, demand).total;
  const net = netOfStock(plant, demand);
  const sizer = new LotSizer(plant);
  sizer.solve(net);
  const served = plant.backlogCost ? waitForCapacity(requirements) : demand;
  const few = produceFor(plant, served, sizer.production);
  const linear = withSetupsSpread(plant);
  const fractional = produceFor(linear, served, new Uint8Array(plant.periods).fill(1));
  const many = produceFor(plant, served, fractional);
  // Waiting can save setups, so with backlog the bound counts the cheapest unit cost alone.
  const cheapest = plant.unitCost.reduce((least, cost) => Math.min(least, cost), Number.MAX_VALUE);
  const least = plant.backlogCost
    ? cheapest * sum(net)
    : Math.max(costOf(sizer.production), evaluateProduction(linear, fractional, demand).total);
  return { decision: costOf(few) <= costOf(many) ? few : many, bound: Math.min(bound, -least) };
}

/**
 * The plant of the LP relaxation, in which each unit pays for its share of a full lot's setup. Its capacity takes in
 * the excess that a plan is forgiven, which would otherwise have to be made in a period of prohibitive cost.
 */
function withSetupsSpread(plant: Plant): Plant {
  const { setupCost, initialInventory } = plant;
  const capacity = plant.capacity?.map((most) => most && most + FIT_TOLERANCE * (most + initialInventory));
  const unitCost = plant.unitCost.map((cost, t) =>
    Math.min(Number.MAX_VALUE, cost + (capacity?.[t] ? setupCost[t] / capacity[t] : 0)),
  );
  return { ...plant, capacity, unitCost, setupCost: new Float64Array(plant.periods) };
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
