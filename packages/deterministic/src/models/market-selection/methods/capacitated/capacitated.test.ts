import { createRandom, parse, Search } from '@demandflex/core/internal';
import { loadHighs } from '@demandflex/lp-adapter/highs';
import fc from 'fast-check';
import { expectBrackets, expectClose, expectOptimum, forAll } from 'test-support';
import { describe, expect, it } from 'vitest';
import { MarketIncumbent } from '../../../../algorithms/market-search/incumbent.ts';
import { capacitatedSupplier } from '../../../../algorithms/market-search/supplier.ts';
import { plantNetwork } from '../../../../algorithms/market-tree/plant-network.ts';
import { capacitated, enumerateWithCapacity } from '../../capacity.testing.ts';
import { solveMarketSelection as solve, type MarketSelectionProblem } from '../../index.ts';
import { prepare, schema } from '../../problem.ts';
import { instanceOf } from './instance.ts';
import { LocalSearch } from './local-search.ts';
import { RunBound } from './run-bound.ts';
import { CutTree } from './tree.ts';

const lp = await loadHighs();

/** The tree alone, with a local search that finds nothing, so that a wrong bound or cut would lose the optimum. */
function searchUnaided(problem: MarketSelectionProblem): number {
  const [data, search] = [prepare(parse(schema, problem)), new Search()];
  const instance = instanceOf(data);
  const incumbent = new MarketIncumbent(data, capacitatedSupplier(data.plant), search);
  const localSearch = new LocalSearch(instance, incumbent, search);
  localSearch.build = localSearch.buildForCount = () => localSearch;
  localSearch.descend = () => undefined;
  expect(new CutTree(instance, incumbent, localSearch, search).explore()).toBe(-Infinity);
  return incumbent.value;
}

/** Twelve markets over eight periods. The seed also decides on repeated demands, tied prices and equal capacities. */
function tightProblem(seed: number): MarketSelectionProblem {
  const random = createRandom(seed);
  const series = (least: number, most: number) =>
    Array.from({ length: 8 }, () => least + Math.floor(random() * (most - least + 1)));
  const demands = Array.from({ length: random() < 0.4 ? 4 : 12 }, () => series(0, 10));
  const spread = random() < 0.3 ? 0 : 3;
  const markets = Array.from({ length: 12 }, (_, k) => {
    const demand = demands[k % demands.length];
    const revenue = demand.reduce((a, b) => a + b) * (5 + spread * (random() - 0.5));
    return { demand, revenue, required: k === 0 && random() < 0.3 };
  });
  const capacity = random() < 0.5 ? 30 + 60 * random() : series(20, 90);
  return {
    markets,
    capacity,
    setupCost: series(40, 140),
    unitCost: series(1, 3),
    holdingCost: 0.6,
    storable: random() < 0.85,
  };
}

describe('market selection under a capacity, with no engine', () => {
  it('matches enumeration, and the heuristic brackets it', () => {
    forAll(
      capacitated,
      ({ problem, periods, unit }) => {
        const optimum = enumerateWithCapacity(problem, periods, unit);
        expectOptimum(solve(problem), optimum);
        if (optimum === -Infinity) return;
        expectClose(searchUnaided(problem), optimum);
        expectBrackets(solve(problem, { method: 'alternating' }), optimum);
      },
      150,
    );
  });

  it('has a valid bound by runs at every step', () => {
    const check = ({ problem, periods, unit }) => {
      const optimum = enumerateWithCapacity(problem, periods, unit);
      if (optimum === -Infinity) return;
      const [data, search] = [prepare(parse(schema, problem)), new Search()];
      const incumbent = new MarketIncumbent(data, capacitatedSupplier(data.plant), search);
      const runs = new RunBound(instanceOf(data), plantNetwork([data.plant]), search);
      for (let step = 0; step < 30 && runs.step(incumbent);) step++;
      expect(runs.bound).toBeGreaterThanOrEqual(optimum - 1e-9);
    };
    forAll(capacitated, check, 100);
  });

  it('matches the MILP on larger problems', () => {
    forAll(
      fc.nat(),
      (seed) => {
        const problem = tightProblem(seed);
        const optimum = solve(problem, { method: 'milp', lp }).objective ?? NaN;
        expectOptimum(solve(problem), optimum);
        expectClose(searchUnaided(problem), optimum);
      },
      10,
    );
  });

  it('is at least as good as the heuristic wherever it is stopped, with a valid bound', () => {
    const problem = tightProblem(5);
    const optimum = searchUnaided(problem);
    for (let stop = 0; stop < 200; stop += 7) {
      const [exact, heuristic] = (['auto', 'alternating'] as const).map((method) => {
        let calls = 0;
        return solve(problem, { method, shouldStop: () => calls++ >= stop });
      });
      expectBrackets(exact, optimum);
      expect(exact.objective).toBeGreaterThanOrEqual(heuristic.objective ?? NaN);
      expect(exact.bound).toBeLessThanOrEqual(heuristic.bound ?? NaN);
    }
  });

  it('plans many markets to within a small gap before it branches', () => {
    const problem = tightProblem(2);
    const markets = Array.from({ length: 25 }, (_, k) => tightProblem(k).markets.slice(1)).flat();
    const large = { ...problem, markets, storable: true, capacity: 800, setupCost: 400 };
    const { objective } = solve(large, { method: 'alternating' });
    const { bound } = solve(large, { shouldStop: ({ nodes }) => nodes > 0 });
    expect(bound).toBeGreaterThanOrEqual(objective ?? NaN);
    expect(objective).toBeGreaterThan(0.95 * (bound ?? NaN));
  });

  it('does not let whole demands overrun a huge capacity by one unit', () => {
    const markets = [5e9, 5e9 + 1, 4e9].map((units) => ({ demand: [units], revenue: units }));
    expectOptimum(solve({ markets, capacity: 1e10, setupCost: 1, holdingCost: 0 }), 9e9);
  });

  it('is not misled by prohibitive costs', () => {
    const costs = (most: number) => ({
      holdingCost: [1, 1, most, 1, 0, 1, most, 1],
      unitCost: [1, most, 1, 2, 1, most, 1, 1],
      storable: true,
    });
    const optimum = solve({ ...tightProblem(2), ...costs(1e3) }, { method: 'milp', lp }).objective ?? NaN;
    expectOptimum(solve({ ...tightProblem(2), ...costs(1e12) }), optimum);
  });
});
