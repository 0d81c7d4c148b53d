// Problems full of identical resources and identical demands, against enumeration.
import { Search, Turns } from '@demandflex/core/internal';
import { lagrangianSearch, planValue } from '@demandflex/decomposition/internal';
import fc from 'fast-check';
import { expectClose, expectOptimum, forAll } from 'test-support';
import { expect, it } from 'vitest';
import { Merging } from '../algorithms/generalised-assignment/merging.ts';
import { linearProblem } from '../algorithms/generalised-assignment/problem.ts';
import { LargeLocation } from '../algorithms/large-location/search.ts';
import { milpPartners } from '../algorithms/milp/milp.ts';
import { wholePortions } from '../algorithms/single-sourcing/methods.ts';
import { withFixedSizes } from '../shared/pairs/breakpoints.ts';
import { matrixOf } from '../shared/pairs/implicit.ts';
import { enumerate, highs, listOf, total, within } from '../shared/pairs/network.testing.ts';
import { valueOf } from '../shared/pairs/plan.ts';
import { solveFacilityLocation } from './facility-location/index.ts';
import { prepare } from './facility-location/problem.ts';
import { solveLocationEoq } from './location-eoq/index.ts';
import { eoqProblem } from './location-eoq/methods/binding-capacity.ts';
import { prepare as prepareEoq } from './location-eoq/problem.ts';

const between = (min, max) => fc.integer({ min, max });

/** Four sites of two kinds and eight customers of up to five, with about as much capacity as demand. */
const problems = fc
  .record({
    sites: listOf(fc.record({ fixedCost: fc.constantFrom(0, 9, 30), tightness: between(9, 16) }), 2),
    kinds: listOf(
      fc.record({ size: between(2, 19), optional: fc.boolean(), rates: listOf(between(2, 5), 2) }),
      5,
    ),
    siteOf: listOf(between(0, 1), 4),
    kindOf: listOf(between(0, 4), 8),
    unit: fc.constantFrom(1, 0.25, 1 / 3),
  })
  .map(({ sites, kinds, siteOf, kindOf, unit }) => {
    const all = total(kindOf, (kind) => kinds[kind].size);
    return {
      facilities: siteOf.map((site) => ({
        fixedCost: sites[site].fixedCost,
        capacity: unit * Math.round((all * sites[site].tightness) / 40),
      })),
      customers: kindOf.map((kind) => ({ demand: unit * kinds[kind].size, optional: kinds[kind].optional })),
      profit: siteOf.map((site) => kindOf.map((kind) => kinds[kind].size * kinds[kind].rates[site])),
    };
  });

function optimumOf({ facilities, customers, profit }, poolingCost = 0) {
  return enumerate(facilities, customers, (facility, served) => {
    const load = total(served, (customer) => customers[customer].demand);
    const earned = total(served, (customer) => profit[facility][customer]);
    return within(load, facilities[facility].capacity) ? earned - poolingCost * Math.sqrt(load) : NaN;
  });
}

it('branching on kinds finds the optimum', () => {
  forAll(problems, (problem) => expectOptimum(solveFacilityLocation(problem), optimumOf(problem)), 60);
});

it('least loads leave the optimum of location-eoq', () => {
  forAll(
    problems,
    (problem) => {
      const result = solveLocationEoq({
        profit: problem.profit,
        facilities: problem.facilities.map((facility) => ({ ...facility, setupCost: 32, holdingCost: 1 })),
        customers: problem.customers.map(({ demand, optional }) => ({ demandRate: demand, optional })),
      });
      expectOptimum(result, optimumOf(problem, 8));
    },
    40,
  );
});

it('a price of capacity whose slope is round-off prunes nothing', () => {
  const network = prepareEoq({
    facilities: Array(3).fill({ capacity: 14e-5, setupCost: 32e5, holdingCost: 1 }),
    customers: [true, true, true, true, true, false].map((optional) => ({ demandRate: 6 * 1e-5, optional })),
    profit: 27,
  });
  const { value } = lagrangianSearch({ ...eoqProblem(network), improve: () => false }, new Search());
  expectClose(value, 3 * (2 * 27 - Math.sqrt(2 * 32e5 * 12e-5)));
});

/** What a partner reaches alone, from no plan. */
function expectPartnerFinds(partnerOf, problem, optimum) {
  const network = matrixOf(prepare(problem));
  const search = new Search({ lp: highs });
  const best = {
    value: -Infinity,
    plan: undefined,
    cutoff: -1e4,
    consider(sources) {
      const value = planValue(linearProblem(network), sources);
      if (value > best.value) Object.assign(best, { value, plan: sources, cutoff: value + 0.5 });
    },
  };
  const turns = new Turns(search, best, [partnerOf(network, search)]);
  turns.give(Infinity);
  expect(turns.isClosed()).toBe(true);
  expect(best.value).toBe(optimum);
}

it('merging identical sites finds the optimum, with and without limits on the count', () => {
  forAll(
    fc.tuple(problems, fc.constantFrom({}, { maxOpen: 3 }, { minOpen: 3 }, { minOpen: 2, maxOpen: 2 })),
    ([free, rules]) => {
      const problem = { ...free, ...rules };
      const optimum =
        Object.keys(rules).length === 0
          ? optimumOf(free)
          : (solveFacilityLocation(problem, { method: 'milp', lp: highs }).objective ?? -Infinity);
      expectPartnerFinds((network) => new Merging(network), problem, optimum);
    },
    10,
  );
});

const milpPartnerOf = (network, search) =>
  milpPartners(
    network,
    () => withFixedSizes(network),
    search,
    (sources) => wholePortions(network, sources),
  )[0];

it('the MILP as a partner finds the optimum', () => {
  forAll(problems, (problem) => expectPartnerFinds(milpPartnerOf, problem, optimumOf(problem)), 6);
});

it('a MILP that stops with its bound one unit above the plan proves nothing', () => {
  const network = matrixOf(
    prepare({
      facilities: [{ capacity: 1 }, { capacity: 1 }],
      customers: [{}, {}],
      profit: [
        [5000, 5001],
        [5000, 5000],
      ],
    }),
  );
  const lp = {
    ...highs,
    load(program) {
      const session = highs.load(program);
      const solve = (options) => ({ ...session.solve(options), status: 'stopped', values: null });
      return { solve, dispose: () => session.dispose() };
    },
  };
  const search = new Search({ lp }, { wholeValues: true });
  const best = { plan: Int32Array.of(0, 1), value: 10_000, cutoff: search.cutoff(10_000), consider() {} };
  const turns = new Turns(search, best, [milpPartnerOf(network, search)]);
  turns.give(Infinity);
  expect([turns.bound, turns.isClosed()]).toEqual([expect.closeTo(10_001), false]);
});

it('the search for large problems brackets the optimum', () => {
  forAll(
    problems,
    (problem) => {
      const [network, optimum] = [matrixOf(prepare(problem)), optimumOf(problem)];
      const { allocation, value, bound } = new LargeLocation(network, new Search()).run();
      if (allocation) expectClose(valueOf(network, allocation), value);
      expect(value).toBeLessThanOrEqual(optimum + 1e-6);
      expect(bound).toBeGreaterThanOrEqual(optimum - 1e-6);
    },
    30,
  );
});
