import { loadHighs } from '@demandflex/lp-adapter/highs';
import { Pacer, parse, Search } from '@demandflex/core/internal';
import fc from 'fast-check';
import { expectBrackets, expectClose, expectOptimum, forAll } from 'test-support';
import { describe, expect, it } from 'vitest';
import { books, drawBook, enumerate } from '../../books.testing.ts';
import { solveOrderSelection as solve } from '../../index.ts';
import { prepare, schema } from '../../problem.ts';
import { solver } from '../../solver.ts';
import { WindowPricing } from '../inventory-dp/window-prices.ts';
import { fallback } from '../schedule.ts';
import { OrderFlow } from './flow.ts';
import { countingUnit, networkOf } from './network.ts';
import { FlowTree } from './tree.ts';

const lp = await loadHighs();

/** The tree with no plan to start from, so that the heuristic cannot hide a fault in it. */
function expectTreeToFind(problem, optimum: number): void {
  const book = prepare(parse(schema, problem));
  const search = new Search({ gap: 0 }, { wholeValues: solver.wholeValues(book) });
  const best = new FlowTree(
    new OrderFlow(networkOf(book, countingUnit(book)), new Pacer(search, 1000)),
    search,
  );
  const open = best.tree.run();
  if (optimum === -Infinity) return expect(best.plan).toBeUndefined();
  expectClose(best.value, optimum, 2e-6);
  expectClose(best.bound(open), optimum, 2e-6);
}

function withWindows(periods: number, count: number, seed: number) {
  const { orders, ...plant } = drawBook(periods, count, seed);
  const loosen = (order, k: number) => ({
    ...order,
    earliest: Math.max(1, order.period - (k % 2)),
    latest: Math.min(periods, order.period + (k % 3)),
    earlyCost: 0.2,
    lateCost: 0.5,
  });
  return { ...plant, orders: orders.map(loosen), capacity: Math.round((28 * count) / periods) };
}

describe('the search on the flow', () => {
  it('matches enumeration', () => {
    forAll(
      books({ periods: 3, orders: 4, windows: true }),
      (book) => expectTreeToFind(book, enumerate(book)),
      150,
    );
  });

  it('proves that nothing pays, whatever the round-off in its bound', () => {
    const orders = [
      { period: 3, latest: 4, quantity: 0, price: 9.8, lateCost: 1.6 },
      { period: 4, quantity: 1 / 3, price: 5 },
      { period: 2, latest: 3, quantity: 4 / 3, price: 2.1, earlyCost: 1.3, lateCost: 1.7 },
      { period: 4, earliest: 3, quantity: 4 / 3, price: 7.7, earlyCost: 0.2 },
    ];
    const costs = {
      setupCost: [19.7, 17.9, 14.2, 17.1],
      unitCost: [0.3, 0.1, 0.6, 0.3],
      holdingCost: [1.9, 1.5, 2, 0.6],
    };
    expectOptimum(solve({ ...costs, orders, capacity: [7 * (1 / 3), 3, 4 / 3, 0] }), 0);
  });

  it('matches enumeration where orders are counted in a unit', () => {
    const sizes = fc.array(fc.constantFrom(0, 2, 2, 2, 3, 4), { minLength: 4, maxLength: 4 });
    const check = ([{ orders, ...plant }, counts, unit]) => {
      const sized = orders.map((order, k) => ({ ...order, quantity: counts[k] * unit }));
      const book = { ...plant, partial: false, orders: sized };
      expectTreeToFind(book, enumerate(book));
    };
    forAll(
      fc.tuple(books({ periods: 3, orders: 4, windows: true }), sizes, fc.constantFrom(0.7, 3, 10 / 3)),
      check,
      100,
    );
  });

  it('matches the window sweep where orders repeat, at the same price or another', () => {
    const repeated = fc.tuple(
      books({ periods: 5, orders: 4, windows: true }),
      fc.array(fc.constantFrom(0, 0, 0.1, 3), { minLength: 2, maxLength: 3 }),
    );
    const check = ([{ orders, ...plant }, copies]) => {
      const repriced = (markup) => orders.map((order) => ({ ...order, price: order.price + markup }));
      const book = { ...plant, partial: false, orders: copies.flatMap(repriced) };
      expectTreeToFind(book, solve(book, { method: 'window-search' }).objective ?? -Infinity);
    };
    forAll(repeated, check, 60);
  });

  it.each([true, false])('matches the MILP on a realistic book, with partial %s', (partial) => {
    const book = { ...withWindows(5, 14, 1), partial };
    expectTreeToFind(book, solve(book, { method: 'milp', lp }).objective);
  });

  it.each([true, false])('plans a dense book from a condensed one, with partial %s', (partial) => {
    const { orders, ...plant } = withWindows(4, 700, 5);
    const book = {
      ...plant,
      partial,
      orders: orders.map((order, k) => ({ ...order, required: k % 9 === 0 })),
    };
    const divided = solve({ ...book, partial: true }).objective;
    const { objective, bound } = solve(book, { method: 'heuristic' });
    expectClose(objective, divided, 0.005);
    expect(bound).toBeGreaterThanOrEqual(divided);
  });

  it('has a valid bound and valid plans from pricing the windows', () => {
    const check = (drawn) => {
      const problem = { ...drawn, partial: false };
      const optimum = enumerate(problem);
      if (optimum === -Infinity) return;
      const book = prepare(parse(schema, problem));
      const search = new Search();
      const best = new FlowTree(new OrderFlow(networkOf(book), new Pacer(search, 1000)), search);
      best.offerSchedule(fallback(book).decision);
      const pricing = new WindowPricing(book, new Float64Array(book.ids.length));
      let steps = 0;
      pricing.run(search, { shouldStop: () => steps++ >= 12 }, best);
      expect(pricing.bound).toBeGreaterThanOrEqual(optimum - 1e-7);
      expect(best.value).toBeLessThanOrEqual(optimum + 1e-7);
    };
    forAll(books({ periods: 3, orders: 4, windows: true }), check, 60);
  });

  it('proves a book of equal sizes, which never fill the capacity', () => {
    const { orders, ...plant } = withWindows(6, 36, 7);
    const book = { ...plant, orders: orders.map((order) => ({ ...order, quantity: 37 })) };
    expectOptimum(solve(book), solve(book, { method: 'window-search' }).objective);
  });

  it('is not thrown by prohibitive costs', () => {
    const walled = (cost: number) => ({
      ...withWindows(9, 40, 3),
      holdingCost: Array(9).fill(0.4).with(1, cost),
      setupCost: Array(9).fill(300).with(0, cost).with(5, cost),
    });
    expectOptimum(solve(walled(1e30)), solve(walled(1e5)).objective);
  });

  it.each(['flow-search', 'stock-search', 'window-search'])(
    'uses up the opening stock by %s if none may be left',
    (method) => {
      const book = {
        orders: [
          { period: 2, quantity: 4, price: 1 },
          ...Array(2).fill({ period: 4, quantity: 7, price: 2 }),
        ],
        setupCost: [35, 15, 35, 22],
        unitCost: [2, 2, 3, 1],
        holdingCost: [0, 2, 2, 1e12],
        capacity: [13, 0, 10, 10],
        initialInventory: 14,
      };
      expectOptimum(solve(book, { method }), 14 * (2 - 2 - 2));
    },
  );

  it('keeps the digits of its bound when stopped at a plan that pays a prohibitive cost', () => {
    const book = {
      orders: [{ period: 1, quantity: 1.2e6, price: 1e-5 }],
      setupCost: 34,
      unitCost: 0,
      holdingCost: 1e12,
      capacity: 1e6,
      initialInventory: 1.2e6,
    };
    expect(solve(book, { shouldStop: () => true }).bound).toBeGreaterThanOrEqual(12);
  });

  it.each([true, false])('is no worse than the heuristic at any stop, with partial %s', (partial) => {
    const book = { ...withWindows(8, 50, 2), partial };
    const optimum = solve(book).objective;
    for (const patience of [0, 3, 9, 20, 60, 400]) {
      const [auto, heuristic] = ['auto', 'heuristic'].map((method) => {
        let asked = 0;
        return solve(book, { method, shouldStop: () => asked++ >= patience });
      });
      expectBrackets(auto, optimum);
      expect(auto.objective).toBeGreaterThanOrEqual(heuristic.objective);
      expect(auto.bound).toBeLessThanOrEqual(heuristic.bound);
    }
  });
});
