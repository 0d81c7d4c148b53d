// Location problems with next to no capacity to spare, against enumeration.
import { createRandom, Search } from '@demandflex/core/internal';
import { lagrangianSearch } from '@demandflex/decomposition/internal';
import fc from 'fast-check';
import { amount, expectClose, forAll, rarely } from 'test-support';
import { expect, it } from 'vitest';
import { linearProblem } from '../algorithms/generalised-assignment/problem.ts';
import { LargeLocation } from '../algorithms/large-location/search.ts';
import { matrixOf } from '../shared/pairs/implicit.ts';
import { enumerate, listOf, total, within } from '../shared/pairs/network.testing.ts';
import { solveFacilityLocation } from './facility-location/index.ts';
import { prepare } from './facility-location/problem.ts';
import { solveLocationEoq } from './location-eoq/index.ts';
import { IdenticalSites } from './location-eoq/methods/identical-sites.ts';
import { evaluate } from './location-eoq/plan.ts';
import { prepare as prepareEoq } from './location-eoq/problem.ts';

const between = (min, max) => fc.integer({ min, max });

/** Each capacity is that of the customers of one plan, give or take a unit. */
const tightProblems = (sites, count) =>
  fc
    .record({
      facilities: listOf(fc.record({ fixedCost: amount(90), spare: fc.constantFrom(0, 0, 1, -1, 9) }), sites),
      customers: listOf(fc.record({ size: fc.nat(14), home: fc.nat(sites - 2), optional: rarely }), count),
      profit: listOf(listOf(amount(30), count), sites),
      unit: fc.constantFrom(1, 1, 1, 0.1),
    })
    .map(({ facilities, customers, profit, unit }) => ({
      facilities: facilities.map(({ fixedCost, spare }, site) => {
        const load = total(customers, ({ size, home }) => (home === site % (sites - 1) ? size : 0));
        return { fixedCost, capacity: unit * Math.max(0, load + spare) };
      }),
      customers: customers.map(({ size, optional }) => ({ demand: unit * size, optional })),
      profit,
    }));

it('least loads and the cover of the demand prune no optimum, with no local search to hide it', () => {
  forAll(
    tightProblems(5, 8),
    (problem) => {
      const { facilities, customers, profit } = problem;
      const optimum = enumerate(facilities, customers, (site, served) => {
        const load = total(served, (customer) => customers[customer].demand);
        return within(load, facilities[site].capacity) ? total(served, (at) => profit[site][at]) : NaN;
      });
      const linear = linearProblem(matrixOf(prepare(problem)));
      const { value, bound } = lagrangianSearch({ ...linear, improve: () => false }, new Search({ gap: 0 }));
      if (optimum === -Infinity) expect(bound).toBe(optimum);
      else for (const found of [value, bound]) expectClose(found, optimum);
    },
    80,
  );
});

it('the exact search finds the heuristic’s plans first, so it is never behind', () => {
  forAll(
    tightProblems(7, 20),
    (problem) => {
      const [heuristic, exact] = ['heuristic', 'auto'].map((method) => {
        const plans = new Set();
        const onProgress = ({ incumbent }) => plans.add(incumbent);
        return { ...solveFacilityLocation(problem, { method, onProgress }), plans };
      });
      const found = [...heuristic.plans].filter((value) => value !== null);
      expect([...exact.plans].filter((value) => value !== null).slice(0, found.length)).toEqual(found);
    },
    8,
  );
});

it('packing identical sites gets from a poor plan to the optimum of location-eoq', () => {
  const problems = fc.record({
    site: fc.record({ fixedCost: amount(20), setupCost: amount(20), capacity: between(12, 24) }),
    customers: listOf(fc.record({ size: fc.nat(12), profit: amount(20), loses: rarely }), 8),
    required: between(0, 4),
    unit: fc.constantFrom(1, 0.1, 1 / 3),
    rules: fc.constantFrom({}, {}, { minOpen: 4 }),
  });
  forAll(
    problems,
    ({ site, customers: drawn, required, unit, rules }) => {
      const facilities = Array(4).fill({ ...site, capacity: unit * site.capacity, holdingCost: 1 });
      const customers = drawn.map(({ size }, at) => ({ demandRate: unit * size, optional: at >= required }));
      const profit = drawn.map((customer) => (customer.loses ? -1 : customer.profit));
      const sunk = rules.minOpen ? site.fixedCost : 0;
      const optimum = enumerate(facilities, customers, (_, served) => {
        const load = total(served, (at) => customers[at].demandRate);
        const net = total(served, (at) => profit[at]) - Math.sqrt(2 * site.setupCost * load);
        return within(load, unit * site.capacity) ? net + sunk : NaN;
      });
      const network = prepareEoq({ facilities, customers, profit, ...rules });
      const start = Int32Array.from(customers, (_, at) => (at < required ? at : -1));
      const found = new IdenticalSites(network, new Search({ gap: 0 })).solve(start, Infinity);
      const { objective, violations } = evaluate(network, found.allocation);
      expect(violations).toEqual([]);
      for (const value of [objective, found.bound]) expectClose(value, optimum - 4 * sunk);
    },
    80,
  );
});

it('identical sites are packed even where fractional rates keep the first pricing from ending', () => {
  const random = createRandom(1);
  const rates = Array.from({ length: 40 }, () => 10 + 90 * random());
  const capacity = Math.round(total(rates, (rate) => rate) / 4.4);
  const problem = {
    facilities: Array(6).fill({ fixedCost: 300, setupCost: 100, holdingCost: 2, capacity }),
    customers: rates.map((demandRate) => ({ demandRate })),
    profit: rates.map((rate) => 3 * rate),
  };
  // At best four sites are full, and a fifth has the rest.
  const load = total(rates, (rate) => rate);
  const ideal = 3 * load - 5 * 300 - 20 * (4 * Math.sqrt(capacity) + Math.sqrt(load - 4 * capacity));
  const { status, objective } = solveLocationEoq(problem, { gap: 1e-5 });
  expect(status).toBe('optimal');
  expectClose(objective, ideal, 1e-5);
});

it('the search for large problems splits demand that fills every site, where no auction can end', () => {
  const network = matrixOf(
    prepare({
      facilities: Array(2).fill({ fixedCost: 1, capacity: 3 }),
      customers: Array(3).fill({ demand: 2 }),
      profit: [
        [10, 8, 4],
        [4, 6, 10],
      ],
      split: true,
    }),
  );
  const roomy = { ...network, capacity: network.capacity.map((capacity) => 1.01 * capacity) };
  expectClose(new LargeLocation(network, new Search()).run().value, 25);
  expectClose(new LargeLocation(roomy, new Search()).run().value, 25.03);
});
