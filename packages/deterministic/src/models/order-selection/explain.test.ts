import fc from 'fast-check';
import { amount, expectClose, forAll } from 'test-support';
import { describe, expect, it } from 'vitest';
import { books, type Book } from './books.testing.ts';
import { example } from './example.ts';
import { explainOrderSelection, quoteOrder, solveOrderSelection as solve } from './index.ts';

const NUDGE = 1e-4;

const changed = (book: Book, index: number, change: object): Book => ({
  ...book,
  orders: book.orders.with(index, { ...book.orders[index], ...change }),
});

/** The order is accepted just above this price, and declined just below it. */
function expectFlipAt(book: Book, index: number, price: number): void {
  const acceptedAt = (at: number) =>
    solve(changed(book, index, { price: at }), { gap: 0 }).plan?.orders[index].accepted;
  expect(acceptedAt(Math.max(0, price + NUDGE))).toBe(true);
  if (price > NUDGE) expect(acceptedAt(price - NUDGE)).toBe(false);
}

function checkReasons(book: Book): void {
  const { result, reasons } = explainOrderSelection(book, { gap: 0 });
  for (const { id, chosen, breakEven, flipCost, proven } of reasons) {
    const index = Number(id) - 1;
    const flipped = solve(changed(book, index, chosen ? { quantity: 0 } : { required: true }), { gap: 0 });
    expect(proven).toBe(true);
    if (flipped.objective === null) expect(flipCost).toBeNull();
    else expectClose(flipCost, (result.objective ?? NaN) - flipped.objective);
    if (breakEven !== null) expectFlipAt(book, index, breakEven);
    else expect(flipped.objective === null || book.orders[index].quantity === 0).toBe(true);
  }
}

describe('explaining order selection', () => {
  it('finds every flip of the basic problem in one pass', () => {
    forAll(books({ periods: 10, orders: 12, unlimited: true }), checkReasons, 100);
  });

  it('finds every flip with limited supply or windows', () => {
    forAll(books({ periods: 4, orders: 5 }), checkReasons, 40);
    forAll(books({ periods: 5, orders: 5, windows: true, unlimited: true }), checkReasons, 15);
  });
});

describe('quoting a new order', () => {
  it.each([true, false])(
    'gives the price at which it is just worth taking (unlimited supply: %s)',
    (unlimited) => {
      const cases = fc.tuple(books({ periods: 8, orders: 10, unlimited }), fc.nat(), amount(30));
      const check = ([drawn, draw, units]: [Book, number, number]) => {
        const book = { ...drawn, partial: false };
        const order = { period: 1 + (draw % book.periods), quantity: units + 0.5 };
        const { price, cost, proven } = quoteOrder(book, order, { gap: 0 });
        const withIt = { ...book, orders: [{ ...order, price: 0 }, ...book.orders] };
        expect(proven).toBe(true);
        expect(price === null).toBe(solve(changed(withIt, 0, { required: true })).status === 'infeasible');
        if (price === null) return;
        expectClose(cost, price * order.quantity);
        expectFlipAt(withIt, 0, price);
      };
      forAll(cases, check, 60);
    },
  );

  it('lengthens a horizon that the problem leaves open, and no other', () => {
    expect(quoteOrder(example, { period: 40, quantity: 100 })).toEqual({
      price: 25,
      cost: 2500,
      proven: true,
    });
    expect(() => quoteOrder({ ...example, periods: 8 }, { period: 9, quantity: 1 })).toThrow('order.period');
    expect(() => quoteOrder(example, { period: 1, quantity: 0 })).toThrow('order.quantity');
  });

  it('says why an order cannot be delivered', () => {
    expect(quoteOrder({ ...example, capacity: 100 }, { period: 2, quantity: 250 })).toMatchObject({
      price: null,
      reason: expect.stringContaining('Period 2 is 50 short'),
    });
  });
});

it('proves no difference of two plans that are optimal only to within a wide gap', () => {
  const book = { ...example, capacity: 140 };
  const options = { method: 'heuristic', gap: 0.5 };
  const { result, reasons, serveAll } = explainOrderSelection(book, options);
  expect(result.status).toBe('optimal');
  expect(result.gap).toBeGreaterThan(0.001);
  expect([...reasons, serveAll].filter((one) => one?.proven)).toEqual([]);
  expect(quoteOrder(book, { period: 4, quantity: 10 }, options).proven).toBe(false);
});
