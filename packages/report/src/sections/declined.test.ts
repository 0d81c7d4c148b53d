import { loadModel } from '@demandflex/runner/internal';
import fc from 'fast-check';
import { forAll } from 'test-support';
import { describe, expect, it } from 'vitest';
import { decisionsOf, describeDeclined } from './declined.ts';

const [orders, markets, knapsack, flexible, steady] = await Promise.all(
  ['order-selection', 'market-selection', 'knapsack', 'flexible-knapsack', 'eoq-market-selection'].map(
    loadModel,
  ),
);
const decide = (model, problem) => decisionsOf({ problem, result: model.solve(problem) });
const TOO_LARGE = 'it is too large for the capacity';
const COSTS = { setupCost: 5, holdingCost: 1 };

describe('what fits in no plan is not blamed for its margin', () => {
  const whole = (min, max) => fc.integer({ min, max });
  const required = whole(0, 4).map((draw) => draw === 0);
  const order = fc.record({
    period: whole(1, 2),
    latest: whole(2, 3),
    quantity: whole(1, 15),
    price: whole(0, 4),
    required,
  });
  const market = fc.record({
    demand: fc.tuple(whole(0, 6), whole(0, 6), whole(0, 6)),
    revenue: whole(0, 30),
    required,
  });
  const capacity = fc.tuple(whole(0, 8), whole(0, 8), whole(0, 8));
  const some = (entry) => fc.array(entry, { minLength: 1, maxLength: 4 });

  it.each([
    ['orders', orders, { orders: some(order), capacity, initialInventory: whole(0, 3) }],
    ['markets', markets, { markets: some(market), capacity }],
  ])('among %s', (list, model, fields) => {
    const check = (drawn) => {
      const problem = { ...COSTS, ...drawn };
      decide(model, problem)?.entries.forEach(({ cause }, k) => {
        const forced = { ...problem, [list]: problem[list].with(k, { ...problem[list][k], required: true }) };
        expect(cause === TOO_LARGE).toBe(model.solve(forced).status === 'infeasible');
      });
    };
    forAll(fc.record(fields), check, 20);
  });

  it.each([
    [knapsack, { capacity: 5, items: [{ value: 9, weight: 6 }] }],
    [flexible, { capacity: 5, items: [{ min: 4, max: 9, fixedUse: 2, unitProfit: 9 }] }],
    [steady, { ...COSTS, maxDemandRate: 5, markets: [{ demandRate: 6, price: 99 }] }],
  ])('under one limit: %#', (model, problem) => {
    expect(decide(model, problem).entries[0].cause).toBe(TOO_LARGE);
  });
});

it('what is served in part counts among what is turned down', () => {
  const book = [
    { id: 'A', period: 1, quantity: 10, price: 9 },
    { id: 'B', period: 1, quantity: 10, price: 4 },
  ];
  expect(describeDeclined(decide(orders, { ...COSTS, orders: book, capacity: 13, partial: true }))).toEqual([
    'B is served only in part, which leaves out a value of 28.',
  ]);
  const items = [{ value: 8, weight: 4 }];
  expect(describeDeclined(decide(knapsack, { items, capacity: 1, partial: true }))).toEqual([
    'Item 1 is taken only in part, which leaves out a value of 6.',
  ]);
});
