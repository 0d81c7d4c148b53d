import { expectBrackets, expectOptimum } from 'test-support';
import { describe, expect, it } from 'vitest';
import { solveLotSizing } from '../lot-sizing/index.ts';
import { drawBook } from './books.testing.ts';
import { quoteOrder, solveOrderSelection as solve } from './index.ts';

describe('a window that reaches past the horizon', () => {
  const plant = { setupCost: [100, 10], holdingCost: 1 };
  const order = { period: 1, quantity: 10, latest: 9, lateCost: 0.5 };

  it('ends with the last period', () => {
    const result = solve({ ...plant, orders: [{ ...order, price: 5 }] });
    expectOptimum(result, 35);
    expect(result.plan?.deliveries).toEqual([{ id: '1', period: 2, quantity: 10 }]);
  });

  it('can be quoted', () => {
    expect(quoteOrder({ ...plant, orders: [] }, order).price).toBe(1.5);
  });

  it('must still be due within it', () => {
    expect(() => solve({ ...plant, orders: [{ ...order, period: 3, price: 5 }] })).toThrow(
      'orders[0].period',
    );
  });
});

describe('quantities of very different sizes', () => {
  it('keep a huge order a few units short of full', () => {
    const orders = [
      { period: 1, quantity: 1e12, price: 8 },
      { period: 2, quantity: 3e12, price: 2 },
      { period: 2, quantity: 2, price: 6 },
    ];
    const plant = {
      setupCost: [8, 1],
      holdingCost: 2,
      unitCost: 3,
      capacity: [8, 7],
      initialInventory: 4e12,
    };
    const { plan } = solve({ ...plant, orders, partial: true }, { method: 'heuristic' });
    expect(plan?.orders.map(({ delivered }) => delivered)).toEqual([1e12, 3e12 - 2, 2]);
  });

  it('complete an order whose first parts vanish beside it', () => {
    const orders = [{ period: 2, quantity: 1e9, price: 4, required: true }];
    const book = { orders, setupCost: 0, holdingCost: 1, capacity: [7e9, 3e-9], partial: true };
    expectBrackets(solve(book, { method: 'heuristic' }), 3e9);
  });

  it('keep a huge lot a few units short of its limit', () => {
    const plant = {
      setupCost: [1, 2],
      holdingCost: 1,
      unitCost: [3, 0],
      initialInventory: 5,
      backlogCost: 1,
    };
    expectOptimum(solveLotSizing({ ...plant, demand: [4, 1e12] }, { method: 'stock-search' }), 3);
  });

  it('pay holding on a few units beside a huge lot', () => {
    const lots = { demand: [9e14, 8, 4], setupCost: 4, holdingCost: 1 };
    expectOptimum(solveLotSizing(lots, { method: 'shortest-path' }), 12);
  });

  it('are refused by the methods that would lose the least of them', () => {
    const lots = { demand: [4e12, 3], setupCost: [3, 4], holdingCost: 0, capacity: 8e14 };
    expect(() => solveLotSizing(lots, { method: 'equal-capacity' })).toThrow('1e-11 of the total');
    expectOptimum(solveLotSizing(lots), 3);
    expect(() => solveLotSizing({ ...lots, demand: [4e14, 3] })).toThrow('demand[1]');
  });

  it('are refused under limited supply if they are not whole', () => {
    const orders = [
      { period: 1, quantity: 9e-9, price: 9 },
      { period: 2, quantity: 4e9, price: 7 },
    ];
    const book = { orders, setupCost: 9e9, holdingCost: 1 };
    expectOptimum(solve(book), 19e9);
    expect(() => solve(book, { method: 'stock-search' })).toThrow('1e-11 of the total');
    expect(() => solve({ ...book, capacity: 6e9 })).toThrow('orders[0].quantity');
    const lots = { setupCost: 1, holdingCost: 2, capacity: 6e7 };
    expect(() => solveLotSizing({ ...lots, demand: [5e7, 7e-7] })).toThrow('demand[1]');
    expect(() => solveLotSizing({ ...lots, demand: [5e7], initialInventory: 7e-7 })).toThrow(
      'initialInventory',
    );
  });

  it('may include an order with a window that could never fit', () => {
    const orders = [
      { period: 2, quantity: 5e14, price: 9, earliest: 1 },
      { period: 1, quantity: 0.5, price: 4, required: true },
      { period: 1, quantity: 0.6, price: 2, required: true, latest: 2 },
    ];
    const plant = { setupCost: 0.8, holdingCost: 1, unitCost: 1, capacity: 0.4, initialInventory: 0.4 };
    expectOptimum(solve({ ...plant, orders }), 0.7);
  });
});

it('a quote is sharp beside a large profit', () => {
  const book = { ...drawBook(12, 200, 5), capacity: 500 };
  const orders = [...book.orders, { period: 1, quantity: 1, price: 1e8, required: true }];
  const free = orders.with(200, { ...orders[200], price: 0 });
  const order = { period: 6, quantity: 35 };
  const { price } = quoteOrder({ ...book, orders: free }, order, { gap: 0 });
  expect(quoteOrder({ ...book, orders }, order).price).toBeCloseTo(price ?? NaN, 2);
});

it('a large book has a plan and a bound when it is stopped before the stock search', () => {
  const book = { ...drawBook(10, 600, 6), capacity: 2000 };
  const optimum = solve(book).objective ?? NaN;
  for (const patience of [0, 1, 2, 4]) {
    let asked = 0;
    const result = solve(book, { shouldStop: () => asked++ >= patience });
    expect(result).toMatchObject({ status: 'feasible', stoppedBy: 'caller', bound: expect.any(Number) });
    expectBrackets(result, optimum);
  }
});

it.each([false, true])(
  'a dense book whose orders differ in their costs of timing has a good plan (partial: %s)',
  (partial) => {
    const { orders, ...plant } = drawBook(4, 800, 7);
    const timed = orders.map((order, k) => ({
      ...order,
      earliest: 1,
      latest: 4,
      earlyCost: (k % 7) / 2,
      lateCost: [0, 0.5, 1000][k % 3],
    }));
    const { gap } = solve({ ...plant, orders: timed, capacity: 5600, partial }, { method: 'heuristic' });
    expect(gap).toBeLessThan(0.03);
  },
);
