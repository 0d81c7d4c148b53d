import { CurveKnapsack, FlexibleKnapsack, IN, OUT, type PackingOptions } from '@demandflex/core/internal';
import { UNSERVED, type AssignmentProblem, type Sources } from '@demandflex/decomposition/internal';
import { rowOf, type Allocation, type Portion } from '../../../shared/pairs/network.ts';
import { assignmentProblem, type PricedResource } from '../../../algorithms/single-sourcing/resources.ts';
import { breakpointsOf, type PiecewiseLinearNetwork } from '../../../shared/pairs/breakpoints.ts';
import { withBreakpoints, type FlexibleNetwork } from '../sizes.ts';

/** Solves one resource's knapsack with each demand's profit lowered by its dual. */
type Pack = (
  resource: number,
  duals: Float64Array,
  options: PackingOptions,
) => FlexibleKnapsack | CurveKnapsack;

/**
 * Each resource as a flexible knapsack, or as a knapsack of curves where there are any (Geunes 2012,
 * section 8.2.4).
 */
export function pricedProblem(data: FlexibleNetwork): AssignmentProblem {
  const network = withBreakpoints(data);
  const { demandCount, breakpoints, value } = network;
  const pack = packer(network);
  const packExactly = exactPacker(network);
  return assignmentProblem(network, (resource): PricedResource => {
    const first = resource * demandCount;
    const lossAtLeastSize = (best: number, demand: number) =>
      best === -Infinity ? 0 : best - breakpoints.value[breakpoints.start[first + demand]];
    return {
      mostCost: rowOf(network, value, resource).reduce(
        (total, best, demand) => total + lossAtLeastSize(best, demand),
        0,
      ),
      traits: breakpointsOf(network, resource),
      value: (demands) =>
        demands.some((demand) => value[first + demand] === -Infinity)
          ? -Infinity
          : packExactly(resource, demands).value,
      price(duals, forced, chosen, limits) {
        const { selected, bound } = pack(resource, duals, { forced, limits });
        chosen.set(selected);
        return bound;
      },
    };
  });
}

/** The best sizes for the demands of each resource. */
export function allocate(data: FlexibleNetwork, sources: Sources): Allocation {
  const network = withBreakpoints(data);
  const packExactly = exactPacker(network);
  const members = network.resourceIds.map((): number[] => []);
  sources.forEach((resource, demand) => resource !== UNSERVED && members[resource].push(demand));
  const portions = members.flatMap((demands, resource) => {
    const { size } = packExactly(resource, demands);
    return demands.map((demand): Portion => ({ resource, demand, share: 1, size: size[demand] }));
  });
  return { portions: portions.sort((a, b) => a.demand - b.demand) };
}

/** It has a knapsack of its own, since a partner's plan may be valued in the middle of a price. */
function exactPacker(network: FlexibleNetwork & PiecewiseLinearNetwork) {
  const { demandCount } = network;
  const pack = packer(network);
  const noDuals = new Float64Array(demandCount);
  const forced = new Int8Array(demandCount);
  return (resource: number, demands: readonly number[]) => {
    forced.fill(OUT);
    for (const demand of demands) forced[demand] = IN;
    return pack(resource, noDuals, { forced });
  };
}

function packer(network: FlexibleNetwork & PiecewiseLinearNetwork): Pack {
  const count = network.demandCount;
  const fixedProfit = new Float64Array(count);
  const common = Array.from(network.capacity, (capacity, resource) => ({
    count,
    capacity,
    fixedProfit,
    fixedUse: rowOf(network, network.fixedUse, resource),
  }));
  if (network.revenue.some((curve) => curve !== undefined)) {
    const knapsack = new CurveKnapsack(count);
    const { start, size: x, value: y } = network.breakpoints;
    const items = common.map((own, resource) => ({ ...own, x, y, start: start.subarray(resource * count) }));
    return (resource, duals, options) => {
      for (let demand = 0; demand < count; demand++) fixedProfit[demand] = -duals[demand];
      knapsack.solve(items[resource], options);
      return knapsack;
    };
  }
  const knapsack = new FlexibleKnapsack(count);
  const items = common.map((own, resource) => ({
    ...own,
    min: rowOf(network, network.min, resource),
    max: rowOf(network, network.max, resource),
    unitProfit: rowOf(network, network.unitProfit, resource),
  }));
  return (resource, duals, options) => {
    for (let demand = 0, pair = resource * count; demand < count; demand++, pair++) {
      fixedProfit[demand] = network.fixedProfit[pair] - duals[demand];
    }
    knapsack.solve(items[resource], options);
    return knapsack;
  };
}
