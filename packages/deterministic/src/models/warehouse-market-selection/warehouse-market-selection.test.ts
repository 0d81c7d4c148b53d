import { loadGlpk } from '@demandflex/lp-adapter/glpk';
import { loadHighs } from '@demandflex/lp-adapter/highs';
import { createRandom, parse, Search } from '@demandflex/core/internal';
import fc from 'fast-check';
import { amount, expectBrackets, expectClose, expectOptimum, forAll, rarely, subsets } from 'test-support';
import { describe, expect, it } from 'vitest';
import { MarketIncumbent } from '../../algorithms/market-search/incumbent.ts';
import { MarketTree } from '../../algorithms/market-tree/tree.ts';
import {
  cheapestUnit,
  exactly,
  inPeriod,
  marginsAt,
  plantOf,
  sparseDemand,
} from '../market-selection/markets.testing.ts';
import {
  evaluateWarehouseMarketSelection,
  solveWarehouseMarketSelection as solve,
  type WarehouseMarketSelectionProblem,
} from './index.ts';
import { boundByEchelons } from './echelons.ts';
import { countRuns, warehouseNetwork } from './network.ts';
import { prepare, schema } from './problem.ts';
import { WarehouseSupplier } from './supplier.ts';

const engines = [await loadHighs(), await loadGlpk()];
const [lp] = engines;

const anyProblem = fc.constantFrom([1, 5], [2, 1], [2, 3], [2, 4], [3, 2]).chain(([retailers, periods]) =>
  fc.record({
    warehouse: fc.tuple(plantOf(periods), fc.boolean()).map(([plant, storable]) => ({ ...plant, storable })),
    retailers: exactly(plantOf(periods, 20), retailers),
    markets: fc.array(
      fc.record({
        demand: exactly(sparseDemand(periods), retailers),
        revenue: amount(40 * retailers * periods),
        required: rarely,
      }),
      { minLength: 1, maxLength: 5 },
    ),
  }),
);

/** The optimum over every set of setups of every plant. */
function enumerate({ warehouse, retailers, markets }: WarehouseMarketSelectionProblem): number {
  const periods = markets.at(0)?.demand[0].length ?? 0;
  const flat = markets.map((market) => ({ ...market, demand: market.demand.flat() }));
  const plants = [warehouse, ...retailers];
  let best = -Infinity;
  for (const all of subsets(plants.length * periods)) {
    const setups = plants.map((_, k) => all.slice(k * periods, (k + 1) * periods));
    const storing = (t: number) =>
      warehouse.storable === false ? Infinity : inPeriod(warehouse.holdingCost, t);
    const bought = setups[0].map((_, t) =>
      cheapestUnit(setups[0], t, (s) => inPeriod(warehouse.unitCost, s), storing),
    );
    const unitCosts = retailers.flatMap(({ unitCost, holdingCost }, k) =>
      bought.map((_, t) =>
        cheapestUnit(
          setups[k + 1],
          t,
          (s) => bought[s] + inPeriod(unitCost, s),
          (s) => inPeriod(holdingCost, s),
        ),
      ),
    );
    const fixed = all.reduce(
      (total, isSetup, at) =>
        total + (isSetup ? inPeriod(plants[Math.floor(at / periods)].setupCost, at % periods) : 0),
      0,
    );
    best = Math.max(best, marginsAt(flat, unitCosts) - fixed);
  }
  return best;
}

/** Searches with no heuristic start and one step a node or a round on the core, so that the tree is deep. */
function searchDeeply(problem: WarehouseMarketSelectionProblem, mostNodes = Infinity) {
  const [data, search] = [prepare(parse(schema, problem)), new Search()];
  const incumbent = new MarketIncumbent(data, new WarehouseSupplier(data), search);
  const open = new MarketTree(incumbent, warehouseNetwork(data), search, 1, 0).explore(mostNodes);
  return { value: incumbent.value, bound: incumbent.bound(open) };
}

/** Sparse markets that earn about what they cost, some of them repeated, at costs that vary by period. */
function hardProblem(seed: number): WarehouseMarketSelectionProblem {
  const random = createRandom(seed);
  const series = (most: number) => Array.from({ length: 6 }, () => Math.floor(random() * most));
  const plant = (setup: number) => ({
    setupCost: series(setup),
    unitCost: series(3),
    holdingCost: series(3),
  });
  const markets = Array.from({ length: 9 }, () => {
    const demand = [0, 1, 2].map(() => series(5).map((draw) => (draw ? 0 : 10)));
    return { demand, revenue: demand.flat().reduce((a, b) => a + b) * (4 + 3 * random()) };
  });
  return {
    warehouse: { ...plant(200), storable: seed % 3 > 0 },
    retailers: [plant(80), plant(80), plant(80)],
    markets: [...markets, ...markets.slice(6)],
  };
}

describe('the search for warehouse markets', () => {
  it('matches enumeration, whether its bounds are tight or loose', () => {
    forAll(
      anyProblem,
      (problem) => {
        const optimum = enumerate(problem);
        expectOptimum(solve(problem), optimum);
        expectClose(searchDeeply(problem).value, optimum);
      },
      60,
    );
  });

  it('matches the MILP on larger problems, and has a valid bound wherever it is stopped', () => {
    forAll(
      fc.tuple(fc.nat(), fc.nat(30)),
      ([seed, stop]) => {
        const problem = hardProblem(seed);
        const optimum = solve(problem, { method: 'milp', lp }).objective ?? NaN;
        expectOptimum(solve(problem), optimum);
        expectClose(searchDeeply(problem).value, optimum);
        expect(searchDeeply(problem, stop).bound).toBeGreaterThanOrEqual(optimum - 1e-6);
        let calls = 0;
        expectBrackets(solve(problem, { shouldStop: () => calls++ >= 5 * stop }), optimum);
      },
      8,
    );
  });

  it('has a valid echelon bound, and a network with room for all its runs', () => {
    forAll(
      fc.oneof(anyProblem, fc.nat().map(hardProblem)),
      (problem) => {
        const [data, search] = [prepare(parse(schema, problem)), new Search()];
        const incumbent = new MarketIncumbent(data, new WarehouseSupplier(data), search);
        boundByEchelons(data, incumbent, search);
        expect(incumbent.simpleBound()).toBeGreaterThanOrEqual((solve(problem).objective ?? NaN) - 1e-6);
        expect(warehouseNetwork(data)?.runs.from.at(-1)).toBeLessThanOrEqual(countRuns(data));
      },
      40,
    );
  });

  it('is not misled by a prohibitive holding cost', () => {
    const problem = {
      warehouse: {
        setupCost: [1e5, 150650.38, 0, 0],
        unitCost: [0.3, 0.2, 0.2, 0.3],
        holdingCost: [0, 1e9, 0, 0],
      },
      retailers: [{ setupCost: 2e4, holdingCost: [0, 0, 1e6, 0] }],
      markets: [
        { demand: [[0, 4e5, 0, 0]], revenue: 2e6 },
        { demand: [[0, 0, 5e5, 3e5]], revenue: 2e6 },
      ],
    };
    expectOptimum(solve(problem), enumerate(problem));
  });
});

describe('warehouse-market-selection', () => {
  it('has a MILP that matches enumeration on both engines, and heuristics that bracket it', () => {
    forAll(
      anyProblem,
      (problem) => {
        const optimum = enumerate(problem);
        for (const engine of engines) expectOptimum(solve(problem, { method: 'milp', lp: engine }), optimum);
        expectBrackets(solve(problem, { method: 'alternating' }), optimum);

        const rounded = solve(problem, { method: 'lp-rounding', lp });
        expectBrackets(rounded, optimum);
        // The inner solver is exact: no plan for the same markets is better.
        const chosen = problem.markets.filter((_, k) => rounded.plan?.markets[k].selected);
        expectClose(
          rounded.objective,
          enumerate({ ...problem, markets: chosen.map((market) => ({ ...market, required: true })) }),
        );
      },
      25,
    );
  });

  it('has a relaxation that is not tight for a fixed selection, which is why rounding claims no factor', () => {
    // Each retailer can order in two of three periods, so half a warehouse order in each serves all.
    const retailers = [0, 1, 2].map((closed) => ({
      setupCost: [0, 1, 2].map((t) => (t === closed ? 99 : 0)),
      holdingCost: 0,
    }));
    const markets = [{ demand: retailers.map(() => [0, 0, 1]), revenue: 30, required: true }];
    const problem = { warehouse: { setupCost: 10, storable: false }, retailers, markets };
    const { objective, bound } = solve(problem, { method: 'lp-rounding', lp });
    expect([objective, bound]).toEqual([10, 15]);
    expectOptimum(solve(problem, { lp }), 10);
  });

  const problem = {
    warehouse: { setupCost: 40, unitCost: 2, holdingCost: 0.5 },
    retailers: [{ id: 'shop', setupCost: 5, holdingCost: 3 }],
    markets: [{ id: 'town', demand: [[10, 10]], revenue: 120 }],
  };

  it('gives the orders and stock of every plant', () => {
    const { objective, plan } = solve(problem, { lp });
    expect(objective).toBe(25);
    expect(plan?.warehouse[0]).toEqual({ period: 1, demand: 10, setup: true, production: 20, stock: 10 });
    expect(plan?.retailers[1]).toEqual({
      id: 'shop',
      period: 2,
      demand: 10,
      setup: true,
      production: 10,
      stock: 0,
    });
    expect(plan?.breakdown).toEqual({ revenue: 120, setupCost: 50, productionCost: 40, holdingCost: 5 });
  });

  it("says which plant of the user's plan runs short", () => {
    const plan = {
      markets: [{ id: 'town', selected: true }],
      warehouse: [{ period: 2, production: 15 }],
      retailers: [{ id: 'shop', period: 1, production: 15 }],
    };
    expect(evaluateWarehouseMarketSelection(problem, plan).violations).toEqual([
      'Warehouse: Period 1 is 15 short.',
      'Retailer shop: Period 2 is 5 short.',
    ]);
    const twice = { ...plan, retailers: [...plan.retailers, ...plan.retailers] };
    expect(() => evaluateWarehouseMarketSelection(problem, twice)).toThrow('plan.retailers[1].period');
  });

  it.each(['branch-and-bound', 'milp', 'lp-rounding', 'alternating'] as const)(
    'solves empty lists by %s',
    (method) => {
      expectOptimum(solve({ ...problem, markets: [] }, { method, lp }), 0);
      expectOptimum(
        solve({ ...problem, retailers: [], markets: [{ demand: [], revenue: 4 }] }, { method, lp }),
        4,
      );
    },
  );

  it.each([
    [
      { markets: [{ demand: [[1], [1]], revenue: 1 }] },
      'markets[0].demand: expected one value for each retailer (1), found 2',
    ],
    [
      { markets: [...problem.markets, { demand: [[1]], revenue: 1 }] },
      'markets[1].demand[0]: expected one value for each period',
    ],
    [
      { retailers: [{ setupCost: [1, 2, 3], holdingCost: 1 }] },
      'retailers[0].setupCost: expected one value for each period',
    ],
    [{ warehouse: { setupCost: 1 } }, 'warehouse.holdingCost: it is missing'],
  ])('refuses bad input %#', (change, message) => {
    expect(() => solve({ ...problem, ...change }, { lp })).toThrow(message);
  });
});

it('the MILP finds the optimum where markets differ in size by about the tolerance of an engine', () => {
  const market = (first, second, revenue) => ({
    demand: [first, second].map((units) => units.map((unit) => unit / 3)),
    revenue: revenue / 3,
  });
  const problem = {
    warehouse: { setupCost: [1e6, 0], unitCost: 1, holdingCost: 0, storable: false },
    retailers: [
      { setupCost: [4 / 3, 5 / 6], unitCost: [3, 2], holdingCost: [2, 0] },
      { setupCost: [0, 5 / 3], unitCost: [2, 3], holdingCost: [2, 1] },
    ],
    markets: [
      market([0, 0], [4, 0], 12),
      market([1, 3], [0, 0], 22),
      market([4, 0], [0, 0], 44),
      market([0, 1e6], [0, 0], 5_623_256),
      market([1e6, 0], [0, 0], 6_284_540),
    ],
  };
  for (const engine of engines)
    expectOptimum(solve(problem, { method: 'milp', lp: engine }), 5_623_256 / 3 - 1e6 - 5 / 6);
});
