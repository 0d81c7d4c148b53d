import type { Limits } from '@demandflex/core/internal';
import type { LinearNetwork } from './network.ts';

const ROUNDS = 120;

/**
 * A price for each resource's capacity, close to its dual in the linear relaxation: averaged
 * subgradient steps, with each demand going where its value less the price of its use is best. A
 * fixed cost is spread over the capacity and sets the least price. O(pairs) a round.
 */
export function capacityPrices(network: LinearNetwork, limits: Limits): Float64Array {
  const { resourceCount, demandCount, capacity, fixedCost, use } = network;
  const least = capacity.map((size, resource) => (size > 0 ? fixedCost[resource] / size : 0));
  const prices = least.slice();
  const trend = new Float64Array(resourceCount);
  const load = new Float64Array(resourceCount);
  const choice = new Int32Array(demandCount);
  const best = new Float64Array(demandCount);
  let step = 0.5 * valuePerUse(network);
  for (let round = 0; round < ROUNDS && !limits.shouldStop(); round++) {
    bestOffers(network, prices, best, choice);
    load.fill(0);
    choice.forEach(
      (resource, demand) => resource >= 0 && (load[resource] += use[resource * demandCount + demand]),
    );
    if (round === 0 && load.every((amount, resource) => amount <= capacity[resource])) break;
    for (let resource = 0; resource < resourceCount; resource++) {
      const excess = capacity[resource] > 0 ? Math.min(2, load[resource] / capacity[resource] - 1) : 0;
      trend[resource] += 0.3 * (excess - trend[resource]);
      prices[resource] = Math.max(least[resource], prices[resource] + step * trend[resource]);
    }
    step *= 0.965;
  }
  return prices;
}

/** Each demand's best value net of the price of its use, and where it gets it: -1 for nowhere. */
export function bestOffers(
  network: LinearNetwork,
  prices: Float64Array,
  best: Float64Array,
  choice: Int32Array,
): void {
  const { resourceCount, demandCount, optional, value, use } = network;
  for (let demand = 0; demand < demandCount; demand++) best[demand] = optional[demand] ? 0 : -Infinity;
  choice.fill(-1);
  for (let resource = 0, pair = 0; resource < resourceCount; resource++) {
    const price = prices[resource];
    for (let demand = 0; demand < demandCount; demand++, pair++) {
      const net = value[pair] - price * use[pair];
      if (net <= best[demand]) continue;
      best[demand] = net;
      choice[demand] = resource;
    }
  }
}

/** The order of size of a price: how much a demand's value varies, for each unit that it uses. */
export function valuePerUse({ resourceCount, demandCount, optional, value, use }: LinearNetwork): number {
  let variation = 0;
  let used = 0;
  for (let demand = 0; demand < demandCount; demand++) {
    let best = optional[demand] ? 0 : -Infinity;
    let total = 0;
    let count = optional[demand];
    for (let pair = demand; pair < resourceCount * demandCount; pair += demandCount) {
      if (value[pair] === -Infinity) continue;
      best = Math.max(best, value[pair]);
      total += value[pair];
      used += use[pair];
      count++;
    }
    if (count > 0) variation += Math.max(0, count * best - total);
  }
  return used > 0 ? variation / used : 0;
}
