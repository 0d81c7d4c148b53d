import { fits, Knapsack, sum, type Limits } from '@demandflex/core/internal';
import {
  KnapsackPricer,
  KnapsackWorkspace,
  type LagrangianProblem,
  type Resource,
} from '@demandflex/decomposition/internal';
import { bestOffers, capacityPrices } from './capacity-prices.ts';
import { EjectionChains } from './ejection-chains.ts';
import type { LinearNetwork } from './network.ts';

/** Generalised assignment and single-source location as the engines take them: each resource a 0-1 knapsack. */
export function linearProblem(given: LinearNetwork): LagrangianProblem {
  const { resourceCount, demandCount, optional, fixedCost, capacity } = given;
  const allowed = new Uint8Array(resourceCount * demandCount);
  const network = { ...given, value: given.value.slice(), use: given.use.slice() };
  const worst = new Float64Array(demandCount);
  for (let resource = 0, pair = 0; resource < resourceCount; resource++) {
    for (let demand = 0; demand < demandCount; demand++, pair++) {
      allowed[pair] = network.value[pair] > -Infinity && fits(network.use[pair], capacity[resource]) ? 1 : 0;
      if (allowed[pair]) worst[demand] = Math.min(worst[demand], network.value[pair]);
      else [network.value[pair], network.use[pair]] = [-Infinity, 0];
    }
  }

  const rows = Array.from(capacity, (size, resource) => ({
    value: network.value.subarray(resource * demandCount, (resource + 1) * demandCount),
    use: network.use.subarray(resource * demandCount, (resource + 1) * demandCount),
    capacity: size,
    fixedCost: fixedCost[resource],
  }));
  const kinds = kindsOf(rows);
  const knapsack = new Knapsack(demandCount);
  const gains = new Float64Array(demandCount);
  const resources = rows.map((row, index) => knapsackResource(row, kinds[index], knapsack, gains));

  const workspace = new KnapsackWorkspace(demandCount);
  let prices: Float64Array | undefined;
  let chains: EjectionChains | undefined;
  const pricesOf = (limits: Limits) => (prices ??= capacityPrices(network, limits));
  return {
    demandCount,
    resources,
    optional,
    allowed,
    floor: sum(worst) - sum(fixedCost),
    nodePricer: (resource, limits) => new KnapsackPricer(rows[resource], workspace, limits),
    improve: (sources, effort, limits) =>
      (chains ??= new EjectionChains(network, pricesOf(limits))).improve(sources, effort, limits),
    initialDuals(limits) {
      const duals = new Float64Array(demandCount);
      bestOffers(network, pricesOf(limits), duals, new Int32Array(demandCount));
      return duals;
    },
  };
}

interface Row {
  value: Float64Array;
  use: Float64Array;
  capacity: number;
  fixedCost: number;
}

function knapsackResource(
  { value, use, capacity, fixedCost }: Row,
  kind: number,
  knapsack: Knapsack,
  gains: Float64Array,
): Resource {
  const items = { count: use.length, value: gains, weight: use, capacity };
  return {
    fixedCost,
    kind,
    capacity,
    use,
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

/** For each row, the first that equals it. */
function kindsOf(rows: readonly Row[]): number[] {
  const isSame = (a: Row, b: Row) =>
    a.value.every((value, demand) => value === b.value[demand] && a.use[demand] === b.use[demand]);
  const byDigest = new Map<string, number[]>();
  return rows.map((row, index) => {
    const weighted = row.value.reduce(
      (total, value, demand) => total + (Number.isFinite(value) ? value * (demand + 1) : 0),
      0,
    );
    const digest = [row.capacity, row.fixedCost, weighted, sum(row.use)].join();
    const firsts = byDigest.get(digest) ?? [];
    const first = firsts.find((other) => isSame(row, rows[other]));
    if (first === undefined) byDigest.set(digest, [...firsts, index]);
    return first ?? index;
  });
}
