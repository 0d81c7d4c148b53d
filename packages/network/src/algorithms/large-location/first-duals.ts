import { sum, type Limits } from '@demandflex/core/internal';
import { UNSERVED } from '@demandflex/decomposition/internal';
import type { Network } from '../../shared/pairs/network.ts';

const TUNING = {
  /** Rounds of raising the prices of overdrawn resources. */
  rounds: 100,
  /** The first step, as a share of the mean cost of a unit, and what each round leaves of it. */
  firstStep: 0.06,
  decay: 0.96,
  /** A price keeps this share of its last move, since a crowded region must pass its load across many resources. */
  momentum: 0.7,
  /** A resource counts as overdrawn by at most this many times its capacity. */
  maxExcess: 3,
  /** A weight is the fullness over about this many rounds. */
  memory: 8,
};

/** What the demands choose when capacity has a price. */
interface Choices {
  /** Each demand's best value, net of the price. */
  duals: Float64Array;
  /** The load that each resource then draws. */
  drawn: Float64Array;
}

/** The choices when fixed costs are spread over capacities. O(pairs). */
export function spreadFixedCosts(network: Network, allLoad: number): Choices {
  return chooseAt(network, fixedCostRates(network, allLoad));
}

/**
 * The choices when crowded resources charge a rent on top. Where most sites must open, the best duals are
 * near these and far from those of `spreadFixedCosts`. `weight` says how much each resource is wanted.
 */
export function chargeRents(
  network: Network,
  allLoad: number,
  first: Choices,
  limits: Limits,
): { duals: Float64Array; price: Float64Array; weight: Float64Array; bound: number } {
  const floor = fixedCostRates(network, allLoad);
  const price = floor.slice();
  const [weight, drift] = [0, 0].map(() => new Float64Array(price.length));
  let step = (TUNING.firstStep * sum(first.duals.map(Math.abs))) / allLoad;
  let { duals, drawn } = first;
  for (let round = 0; round < TUNING.rounds && !limits.shouldStop(); round++, step *= TUNING.decay) {
    for (let resource = 0; resource < price.length; resource++) {
      const fullness = drawn[resource] / (Math.min(network.capacity[resource], allLoad) || 1);
      drift[resource] = TUNING.momentum * drift[resource] + step * Math.min(TUNING.maxExcess, fullness - 1);
      price[resource] += drift[resource];
      if (price[resource] < floor[resource]) [price[resource], drift[resource]] = [floor[resource], 0];
      weight[resource] += (fullness - weight[resource]) / Math.min(round + 1, TUNING.memory);
    }
    ({ duals, drawn } = chooseAt(network, price));
  }
  // A resource that opens earns at most its rent on all of its capacity.
  const rents = price.map((rate, at) => (rate - floor[at]) * Math.min(network.capacity[at], allLoad));
  return { duals, price, weight, bound: sum(duals) + sum(rents) };
}

function fixedCostRates({ fixedCost, capacity }: Network, allLoad: number): Float64Array {
  return fixedCost.map((cost, resource) => cost / (Math.min(capacity[resource], allLoad) || 1));
}

function chooseAt(network: Network, price: Float64Array): Choices {
  const { resourceCount, demandCount, optional, value, use } = network;
  const duals = Float64Array.from(optional, (isOptional) => (isOptional ? 0 : -Infinity));
  const choice = new Int32Array(demandCount).fill(UNSERVED);
  for (let resource = 0, pair = 0; resource < resourceCount; resource++) {
    const rate = price[resource];
    for (let demand = 0; demand < demandCount; demand++, pair++) {
      const net = value[pair] - rate * use[pair];
      if (net <= duals[demand]) continue;
      duals[demand] = net;
      choice[demand] = resource;
    }
  }
  const drawn = new Float64Array(resourceCount);
  choice.forEach(
    (resource, demand) => resource !== UNSERVED && (drawn[resource] += use[resource * demandCount + demand]),
  );
  return { duals, drawn };
}
