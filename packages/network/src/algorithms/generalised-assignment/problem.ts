import {
  areWhole,
  commonDivisor,
  decimalScale,
  fits,
  range,
  type Knapsack,
  type Limits,
} from '@demandflex/core/internal';
import {
  KnapsackPricer,
  KnapsackWorkspace,
  limitsCount,
  type LagrangianProblem,
} from '@demandflex/decomposition/internal';
import { openPart } from '../../shared/pairs/opening.ts';
import { rowOf, type Network } from '../../shared/pairs/network.ts';
import { assignmentProblem, type PricedResource } from '../single-sourcing/resources.ts';
import { capacityPrices, type CapacityPrices } from './capacity-prices.ts';
import { EjectionChains } from './ejection-chains.ts';
import { assignAmong, Relocation } from './relocation.ts';

/**
 * Generalised assignment and single-source location as the searches take them: each resource a 0-1
 * knapsack.
 */
export function linearProblem(given: Network): LagrangianProblem {
  const network = withoutOversizedPairs(given);
  const { demandCount } = network;
  const rows = Array.from(network.capacity, (capacity, resource) => ({
    value: rowOf(network, network.value, resource),
    use: rowOf(network, network.use, resource),
    capacity,
  }));
  const workspace = new KnapsackWorkspace(demandCount);
  const gains = new Float64Array(demandCount);
  let prices: CapacityPrices | undefined;
  let chains: EjectionChains | undefined;
  let relocation: Relocation | undefined;
  const avoidable = {
    ...network,
    fixedCost: network.fixedCost.map((cost, at) => (network.required[at] ? 0 : cost)),
  };
  const pricesOf = (limits: Limits) => (prices ??= capacityPrices(avoidable, limits));
  return {
    ...assignmentProblem(
      network,
      (resource) => knapsackResource(rows[resource], workspace.knapsack, gains),
      () => [],
    ),
    unit: unitOf(network),
    nodePricer: (resource, limits) => new KnapsackPricer(rows[resource], workspace, limits),
    heedsLeastLoads: areWhole(network.use),
    initialDuals: (limits, open) =>
      open ? capacityPrices(openPart(network, open), limits) : pricesOf(limits),
    improve(sources, effort, search, open) {
      if (open) return assignAmong(network, open, sources, effort, search);
      if (limitsCount(network))
        return (relocation ??= new Relocation(network)).improve(sources, effort, search);
      chains ??= new EjectionChains(avoidable, pricesOf(search), search.seed);
      return chains.improve(sources, effort, search);
    },
  };
}

/** Forbids each pair whose demand is too large for its resource, and gives forbidden pairs no use. */
export function withoutOversizedPairs(network: Network): Network {
  const value = network.value.slice();
  const use = network.use.slice();
  for (let resource = 0, pair = 0; resource < network.resourceCount; resource++) {
    for (let demand = 0; demand < network.demandCount; demand++, pair++) {
      if (!fits(use[pair], network.capacity[resource])) value[pair] = -Infinity;
      if (value[pair] === -Infinity) use[pair] = 0;
    }
  }
  return { ...network, value, use };
}

function knapsackResource(
  row: { value: Float64Array; use: Float64Array; capacity: number },
  knapsack: Knapsack,
  gains: Float64Array,
): PricedResource {
  const { value, use, capacity } = row;
  const items = { count: use.length, value: gains, weight: use, capacity };
  return {
    mostCost: 0,
    traits: [],
    value(demands) {
      let load = 0;
      let total = 0;
      for (const demand of demands) {
        load += use[demand];
        total += value[demand];
      }
      return fits(load, capacity) ? total : -Infinity;
    },
    price(duals, forced, chosen, limits) {
      for (let demand = 0; demand < gains.length; demand++)
        gains[demand] = value[demand] > -Infinity ? value[demand] - duals[demand] : 0;
      knapsack.solve(items, { forced, limits });
      for (let demand = 0; demand < gains.length; demand++) chosen[demand] = knapsack.selected[demand];
      return knapsack.bound;
    },
  };
}

/** The greatest decimal that divides every value and fixed cost; 0 if there is none. */
function unitOf({ value, fixedCost }: Network): number {
  const amounts = new Float64Array(value.length + fixedCost.length);
  amounts.set(value.map((amount) => (amount === -Infinity ? 0 : Math.abs(amount))));
  amounts.set(fixedCost, value.length);
  const all = range(amounts.length);
  const scale = decimalScale(amounts, all, all.length);
  return scale === 0 ? 0 : commonDivisor(amounts, all, all.length, scale) / scale;
}
