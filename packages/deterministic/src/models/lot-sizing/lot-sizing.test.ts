import { createRandom } from '@demandflex/core/internal';
import { loadHighs } from '@demandflex/lp-adapter/highs';
import fc from 'fast-check';
import { amount, expectBrackets, expectClose, expectOptimum, forAll, seriesOf } from 'test-support';
import { describe, expect, it } from 'vitest';
import { costsOver, leastCost, sometimes } from '../../shared/plant/oracle.testing.ts';
import { evaluateLotSizing, solveLotSizing, type LotSizingMethod, type LotSizingProblem } from './index.ts';
import { LotSizer } from '../../algorithms/lot-paths/lot-sizer.ts';

const lp = await loadHighs();

const problems = (most: number) =>
  fc.integer({ min: 1, max: most }).chain((periods) =>
    fc.record({
      demand: fc.array(amount(20), { minLength: periods, maxLength: periods }),
      ...costsOver(periods),
      capacity: sometimes(seriesOf(amount(50), periods)),
      initialInventory: sometimes(amount(40)),
      backlogCost: sometimes(seriesOf(amount(3), periods)),
    }),
  );

function methodsFor({ capacity, backlogCost }: LotSizingProblem): LotSizingMethod[] {
  if (typeof capacity === 'object') return ['stock-search'];
  if (capacity !== undefined) return ['stock-search', 'equal-capacity'];
  return ['stock-search', 'shortest-path', ...(backlogCost === undefined ? (['convex-hull'] as const) : [])];
}

function drawn(periods: number, seed: number) {
  const random = createRandom(seed);
  const series = (low: number, high: number) =>
    Array.from({ length: periods }, () => low + (high - low) * random());
  return {
    demand: series(0, 100),
    setupCost: series(100, 600),
    unitCost: series(2, 6),
    holdingCost: series(0, 1),
  };
}

describe('lot sizing', () => {
  it('matches enumeration, by every method that fits', () => {
    forAll(problems(5), (problem) => {
      const optimum = leastCost(problem, problem.demand);
      for (const method of methodsFor(problem)) expectOptimum(solveLotSizing(problem, { method }), optimum);
    });
  });

  it('gets one optimum from all methods on longer horizons', () => {
    forAll(problems(40), (problem) => {
      const [first, ...others] = methodsFor(problem).map((method) => solveLotSizing(problem, { method }));
      for (const result of others) expectOptimum(result, first.objective ?? Infinity);
    });
  });

  it('agrees with the MILP', () => {
    const check = (problem: LotSizingProblem) =>
      expectOptimum(
        solveLotSizing(problem, { method: 'milp', lp }),
        solveLotSizing(problem).objective ?? Infinity,
      );
    forAll(problems(10), check, 30);
  });

  it('has a plan and a valid bound when it is stopped', () => {
    for (const extra of [{ capacity: 90 }, { capacity: 70, backlogCost: 2 }]) {
      const problem = { ...drawn(150, 3), initialInventory: 150, ...extra };
      const optimum = solveLotSizing(problem).objective ?? NaN;
      for (const method of methodsFor(problem)) {
        const result = solveLotSizing(problem, { method, shouldStop: () => true });
        expect(result).toMatchObject({ status: 'feasible', stoppedBy: 'caller' });
        expectBrackets(result, optimum);
      }
      expectOptimum(solveLotSizing(problem, { method: 'equal-capacity' }), optimum);
    }
  });

  it('brackets the optimum before any search', () => {
    forAll(problems(5), (problem) => {
      const optimum = leastCost(problem, problem.demand);
      const result = solveLotSizing(problem, { method: 'stock-search', shouldStop: () => true });
      if (optimum < Infinity) expectBrackets(result, optimum);
    });
  });

  it.each([10, 1e-300])(
    'has a first bound if demand only just fits, beside a forbidden capacity of %d',
    (most) => {
      const problem = {
        demand: [0, 10.5 + 1e-11],
        capacity: [most, 10.5],
        setupCost: [1e30, 5],
        holdingCost: 1,
      };
      expect(solveLotSizing(problem, { shouldStop: () => true }).bound).toBeCloseTo(5);
    },
  );

  it('finds the optimum that Wagner and Whitin published', () => {
    const demand = [69, 29, 36, 61, 61, 26, 34, 67, 45, 67, 79, 56];
    const setupCost = [85, 102, 102, 101, 98, 114, 105, 86, 119, 110, 98, 114];
    expectOptimum(solveLotSizing({ demand, setupCost, holdingCost: 1 }), 864);
  });

  it('keeps its precision on a long horizon with huge holding costs in it', () => {
    const problem = drawn(20_000, 1);
    for (let t = 500; t < problem.demand.length; t += 1000) problem.holdingCost[t] = 1e13;
    const plain = solveLotSizing(problem, { method: 'shortest-path' });
    expectClose(solveLotSizing(problem).objective, plain.objective ?? NaN, 1e-12);
  });

  it('takes a huge cost to forbid a period or its stock', () => {
    const walled = (cost: number) => {
      const problem = drawn(30, 2);
      problem.setupCost[9] = problem.setupCost[10] = problem.unitCost[20] = problem.holdingCost[3] = cost;
      return problem;
    };
    const optimum = solveLotSizing(walled(1e6)).objective ?? NaN;
    for (const method of methodsFor(walled(1e30)))
      expectOptimum(solveLotSizing(walled(1e30), { method }), optimum);
  });

  it('takes an infinite holding cost to forbid stock', () => {
    const series = (value: number) => new Float64Array(3).fill(value);
    const holdingCost = Float64Array.of(Infinity, 0, Infinity);
    const sizer = new LotSizer({ periods: 3, setupCost: series(10), unitCost: series(1), holdingCost });
    expect(sizer.solve(series(2))).toBe(26);
    expect([...sizer.production]).toEqual([2, 4, 0]);
  });

  it('names the first period that cannot be covered, and the shortfall', () => {
    const problem = { demand: [5, 30, 1], capacity: [10, 10, 100], setupCost: 50, holdingCost: 1 };
    expect(solveLotSizing({ ...problem, initialInventory: 3 })).toMatchObject({
      status: 'infeasible',
      reason: 'Period 2 is 12 short: demand up to then is 35 units, and opening stock and capacity give 23.',
    });
    expect(solveLotSizing({ ...problem, backlogCost: 1 }).status).toBe('optimal');
    const late = solveLotSizing({ ...problem, capacity: 10, backlogCost: 1 });
    expect(late).toMatchObject({ reason: expect.stringContaining('Period 3 is 6 short') });
  });

  it('lets demand fit supply to within round-off', () => {
    const plant = { setupCost: 10, holdingCost: 0 };
    for (const method of ['stock-search', 'equal-capacity'] as const) {
      expectOptimum(solveLotSizing({ ...plant, demand: [0.1, 0.2], capacity: 0.3 }, { method }), 10);
      expectOptimum(solveLotSizing({ ...plant, demand: [0, 0, 100], capacity: 33.33333332 }, { method }), 30);
    }
    expectOptimum(solveLotSizing({ ...plant, demand: [0.1, 0.2], initialInventory: 0.3 }), 0);
  });

  it('improves on a start that is less than 1 above a whole optimum', () => {
    const problem = { demand: [4, 6], setupCost: 10, holdingCost: 1, capacity: 8 };
    const initialPlan = { periods: [4.3, 5.7].map((production, t) => ({ period: t + 1, production })) };
    expectOptimum(solveLotSizing(problem, { initialPlan }), 20);
  });

  it('prices backlog, and refuses demand left over at the end', () => {
    const problem = { demand: [4, 6], setupCost: 10, holdingCost: 1, backlogCost: 2 };
    expect(evaluateLotSizing(problem, { periods: [{ period: 2, production: 9 }] })).toMatchObject({
      objective: 18,
      violations: ['Period 2 is 1 short.'],
    });
  });

  it('says why a method does not fit', () => {
    const problem = { demand: [1, 2], setupCost: 1, holdingCost: 1, capacity: [2, 3] };
    expect(() => solveLotSizing(problem, { method: 'convex-hull' })).toThrow('no capacity');
    expect(() => solveLotSizing(problem, { method: 'equal-capacity' })).toThrow('the same capacity');
  });
});
