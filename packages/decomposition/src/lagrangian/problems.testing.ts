import { fits, IN, OUT, sum } from '@demandflex/core/internal';
import fc from 'fast-check';
import { amount, rarely, subsets } from 'test-support';
import { planValue } from '../local-search/allocation.ts';
import { UNSERVED, type AssignmentProblem, type Resource } from '../problem.ts';

/** A resource with a capacity and a concave cost of its load, which `copies` others equal. */
function resourceSpec(demandCount: number) {
  const each = <Value>(value: fc.Arbitrary<Value>) =>
    fc.array(value, { minLength: demandCount, maxLength: demandCount });
  return fc.record({
    profit: each(amount(40).map((profit) => profit - 20)),
    use: each(amount(8)),
    forbidden: each(fc.integer({ min: 0, max: 9 }).map((draw) => draw === 9)),
    capacity: amount(12).map((capacity) => capacity + 4),
    fixedCost: amount(30),
    pooling: amount(5),
    showsCapacity: rarely.map((hidden) => !hidden),
    copies: fc.constantFrom(0, 0, 1, 2),
  });
}

/** Small problems with every feature of the contract, each resource priced by enumeration. */
export const smallProblems = fc
  .integer({ min: 0, max: 6 })
  .chain((demandCount) =>
    fc.record({
      specs: fc.array(resourceSpec(demandCount), { maxLength: 4, size: 'max' }),
      optional: fc.array(rarely, { minLength: demandCount, maxLength: demandCount }),
      wholeValues: fc.boolean(),
      scale: fc.constantFrom(1, 1e-6, 1e6),
    }),
  )
  .map(({ specs, optional, wholeValues, scale }) => {
    const money = (value: number) => (wholeValues ? Math.round(value) * Math.max(1, scale) : value * scale);
    const rows = specs
      .flatMap((spec, kind) => Array.from({ length: spec.copies + 1 }, () => ({ ...spec, kind })))
      .slice(0, 4);
    const resources = rows.map(
      ({ profit, use, capacity, fixedCost, pooling, showsCapacity, kind }): Resource => {
        const value = (demands: readonly number[]) => {
          const load = sum(demands.map((demand) => use[demand]));
          if (!fits(load, capacity)) return -Infinity;
          return sum(demands.map((demand) => money(profit[demand]))) - money(pooling * Math.sqrt(load));
        };
        const knapsack = showsCapacity && { capacity, use: Float64Array.from(use) };
        return {
          fixedCost: money(fixedCost),
          kind,
          value,
          price: byEnumeration(optional.length, value),
          ...knapsack,
        };
      },
    );
    const problem: AssignmentProblem = {
      demandCount: optional.length,
      resources,
      optional: Uint8Array.from(optional, Number),
      allowed: Uint8Array.from(
        rows.flatMap(({ forbidden }) => forbidden),
        (forbidden) => (forbidden ? 0 : 1),
      ),
      floor: money(-400),
    };
    return { problem, wholeValues, scale };
  });

function byEnumeration(demandCount: number, value: Resource['value']): Resource['price'] {
  const options = [...subsets(demandCount)].map((taken) => {
    const demands = [...taken.keys()].filter((demand) => taken[demand]);
    return { taken, demands, value: value(demands) };
  });
  return (duals, forced, chosen) => {
    let best = -Infinity;
    for (const { taken, demands, value } of options) {
      const price = demands.reduce((net, demand) => net - duals[demand], value);
      if (price <= best || taken.some((isTaken, demand) => forced[demand] === (isTaken ? OUT : IN))) continue;
      best = price;
      chosen.set(taken.map(Number));
    }
    return best;
  };
}

/** The best value of any plan, by dynamic programming over the sets of demands served. */
export function optimumOf({ demandCount, resources, optional, allowed }: AssignmentProblem): number {
  const sets = [...subsets(demandCount)].map((taken) => [...taken.keys()].filter((demand) => taken[demand]));
  let best: number[] = sets.map((demands) => (demands.every((demand) => optional[demand]) ? 0 : -Infinity));
  resources.forEach((resource, index) => {
    const alone = sets.map((demands) =>
      demands.every((demand) => allowed[index * demandCount + demand])
        ? resource.value(demands) - resource.fixedCost
        : -Infinity,
    );
    best = best.map((without, set, before) => {
      let most = without;
      for (let part = set; part > 0; part = (part - 1) & set)
        most = Math.max(most, before[set ^ part] + alone[part]);
      return most;
    });
  });
  return best[sets.length - 1];
}

/** The values of the plans that differ from this one in the source of one demand. */
export function shiftedValues(problem: AssignmentProblem, sources: Int32Array): number[] {
  const targets = [UNSERVED, ...problem.resources.keys()];
  return [...sources.keys()].flatMap((demand) =>
    targets.map((target) => planValue(problem, sources.with(demand, target))),
  );
}
