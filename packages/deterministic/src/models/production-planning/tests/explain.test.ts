import { loadGlpk } from '@demandflex/lp-adapter/glpk';
import { expectClose, forAll } from 'test-support';
import { describe, expect, it } from 'vitest';
import { example } from '../example.ts';
import {
  evaluateProductionPlanning,
  explainProductionPlanning,
  quoteProductionOrder,
  solveProductionPlanning,
} from '../index.ts';
import { plainOptimum } from './oracle.testing.ts';
import { factories } from './problems.testing.ts';

const lp = await loadGlpk();
const expectNear = (actual, expected) => expect(Math.abs(actual - expected)).toBeLessThan(1e-4);
const order = (id, period, quantity, price) => ({ id, lines: [{ product: 'A', period, quantity, price }] });

/** Ten units a period at 1 each. The best orders are `whole` and `late`, for 10 × 4 + 10 × 3. */
const shop = {
  periods: 3,
  products: [{ id: 'A', unitCost: 1, holdingCost: 10 }, { id: 'B' }],
  resources: [{ id: 'L', capacity: 10 }],
  usage: [{ product: 'A', resource: 'L', perUnit: 1 }],
  orders: [
    order('cheap', 1, 10, 2),
    order('small', 1, 1, 9),
    order('whole', 1, 10, 5),
    order('late', 2, 10, 4),
  ],
};

describe('an explanation', () => {
  it('gives the closest calls, the worth of capacity and the gain over both rules', () => {
    const { result, reasons, bottlenecks, rulesOfThumb } = explainProductionPlanning(shop, { lp });
    expect(result.objective).toBe(70);
    expect(
      reasons.map(({ id, breakEven, flipCost, proven }) => [id, breakEven, flipCost, proven]).sort(),
    ).toEqual([
      ['cheap', 5, 30, true],
      ['late', 1, 30, true],
      ['small', 41, 32, true],
      ['whole', 2, 30, true],
    ]);
    expect(reasons.at(-1).id).toBe('small');
    expect(bottlenecks).toMatchObject([
      { id: 'L', period: 1, load: 10, worth: 8, proven: true },
      { id: 'L', period: 2, load: 10, worth: 0, proven: true },
    ]);
    expect(rulesOfThumb).toMatchObject([
      { rule: 'date-order', objective: 40, gain: 30, proven: true },
      { rule: 'margin', objective: 38, gain: 32, proven: true },
    ]);
  });

  it('agrees with the textbook program on every proven figure', () => {
    forAll(
      factories({ maxPeriods: 3, maxOrders: 3 }),
      (problem) => {
        const { result, reasons, bottlenecks, rulesOfThumb } = explainProductionPlanning(problem, { lp });
        for (const { id, period, worth, proven } of bottlenecks) {
          const resources = problem.resources.map((resource, index) => {
            const capacity = Array.from(
              { length: problem.periods },
              (_, t) => (resource.capacity?.[t] ?? resource.capacity) + Number(t + 1 === period),
            );
            return String(index + 1) === id ? { ...resource, capacity } : resource;
          });
          expect(proven).toBe(true);
          expectNear(worth, Math.abs(plainOptimum({ ...problem, resources }, lp) - result.objective));
        }
        for (const { id, flipCost } of reasons.filter(({ chosen }) => !chosen)) {
          const orders = problem.orders.with(id - 1, { ...problem.orders[id - 1], required: true });
          const forced = plainOptimum({ ...problem, orders }, lp);
          if (forced === -Infinity) expect(flipCost).toBeNull();
          else expectNear(flipCost, result.objective - forced);
        }
        for (const { gain } of rulesOfThumb) expect(gain).toBeGreaterThanOrEqual(0);
      },
      30,
    );
  });

  it.each([
    ['the decomposition', example, undefined],
    ['the linear program', { ...example, substitutes: [{ product: 'chair', by: 'table' }] }, lp],
  ])('estimates every order from the prices of %s where the plan is not proven', (_, problem, engine) => {
    const { result, reasons, bottlenecks } = explainProductionPlanning(problem, {
      method: 'insertion',
      lp: engine,
    });
    expect(result.status).toBe('feasible');
    expect(reasons.map(({ proven }) => proven)).toEqual(Array(6).fill(false));
    const costs = reasons.map(({ flipCost }) => flipCost);
    expect(costs).toEqual(costs.toSorted((a, b) => a - b));
    // Solving again gives 187.66 for the outlet, and 45 to 48 for an hour of the first five weeks.
    expectClose(reasons.find(({ id }) => id === 'outlet').breakEven, 187.66, 0.25);
    expect(bottlenecks[0].proven).toBe(false);
    expectClose(bottlenecks[0].worth, 46, 0.3);
  });
});

describe('a search that is stopped', () => {
  it('answers with the plan of a rule of thumb that beats its own', () => {
    const shouldStop = () => true;
    const linked = { ...shop, components: [{ product: 'B', component: 'A', quantity: 1 }] };
    expect(solveProductionPlanning(linked, { shouldStop }).objective).toBeLessThan(40);
    const { result, rulesOfThumb } = explainProductionPlanning(linked, { shouldStop });
    expect(result).toMatchObject({ status: 'feasible', objective: 40 });
    expect(evaluateProductionPlanning(linked, result.plan)).toMatchObject({ objective: 40, violations: [] });
    expect(rulesOfThumb.map(({ gain }) => gain)).toEqual([0, 2]);
  });

  it('has tried the rules on a larger book before its first bound', () => {
    // Taken by margin, each small order shuts out a whole one. Taken by date, the whole ones come first.
    const periods = 30;
    const orders = Array.from({ length: periods }, (_, t) => [
      order(`whole${t}`, t + 1, 10, 5),
      order(`small${t}`, t + 1, 1, 9),
    ]).flat();
    const seen = [];
    solveProductionPlanning(
      { ...shop, periods, orders },
      { shouldStop: ({ incumbent, bound }) => bound !== null || !seen.push(incumbent) },
    );
    expect(seen).toContain(periods * 40);
  });
});

describe('beside a plan that is optimal only to within a wide gap', () => {
  const options = { lp, gap: 0.5 };

  it('no figure of an explanation is proven', () => {
    const { result, reasons, bottlenecks, rulesOfThumb } = explainProductionPlanning(example, options);
    expect(result.status).toBe('optimal');
    expect(result.gap).toBeGreaterThan(0.001);
    expect(reasons).toHaveLength(6);
    expect([...reasons, ...bottlenecks, ...rulesOfThumb].filter(({ proven }) => proven)).toEqual([]);
  });

  it('nor of a quote', () => {
    const lines = [{ product: 'chair', period: 5, quantity: 20 }];
    expect(quoteProductionOrder(example, { lines }, options)).toMatchObject({
      proven: false,
      earliestProven: false,
    });
  });
});

describe('a quote', () => {
  const ask = (...lines) =>
    quoteProductionOrder(
      shop,
      { lines: lines.map(([product, period, quantity]) => ({ product, period, quantity })) },
      { lp },
    );

  it('pays for the order that it displaces, and is promised for the first free period', () => {
    expect(ask(['A', 2, 10], ['B', 1, 10])).toEqual({
      price: 2,
      cost: 40,
      proven: true,
      earliestPeriod: 3,
      earliestProven: true,
    });
  });

  it('is estimated where the plan is not proven', () => {
    const lines = [{ product: 'chair', period: 5, quantity: 20 }];
    const exact = quoteProductionOrder(example, { lines }, { lp });
    const rough = quoteProductionOrder(example, { lines }, { method: 'insertion' });
    expect([exact.proven, rough.proven]).toEqual([true, false]);
    expectClose(rough.price, exact.price, 0.25);
  });

  it('is promised at once where there is room', () => {
    expect(ask(['B', 3, 5])).toMatchObject({ cost: 0, earliestPeriod: 1 });
  });

  it('says why an order cannot be delivered', () => {
    expect(ask(['A', 1, 11])).toEqual({
      price: null,
      cost: null,
      proven: true,
      reason: expect.stringContaining('A is 1 short in period 1'),
      earliestPeriod: null,
      earliestProven: true,
    });
  });

  it('names the fault in the order', () => {
    expect(() => ask(['C', 1, 1])).toThrow(/^order\.lines\[0\]\.product: /);
    expect(() => ask(['A', 1, 1], ['A', 4, 1])).toThrow(/^order\.lines\[1\]\.period: /);
  });
});
