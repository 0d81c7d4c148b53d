import { IN, OUT, sortDescending } from '@demandflex/core/internal';
import { groupByPeriod } from '../../../../algorithms/lot-paths/by-period.ts';
import type { OrderBook } from '../../problem.ts';

/**
 * A smaller book with nearly the same best setups and prices: in each period, every run of `run` orders by
 * price becomes its middle order, with the quantity of them all.
 */
export function condense(book: OrderBook, run: number): OrderBook {
  const { forced, quantity, plant } = book;
  const { first, orders } = groupByPeriod(book.period, plant.periods);
  const rank = book.price.map((price, order) =>
    forced[order] === IN ? Infinity : forced[order] === OUT ? -1 : price,
  );
  const runs: Int32Array[] = [];
  for (let t = 0; t < plant.periods; t++) {
    sortDescending(orders, rank, first[t], first[t + 1]);
    for (let from = first[t], to = from; from < first[t + 1]; from = to) {
      const last = Math.min(from + run, first[t + 1]);
      while (to < last && forced[orders[to]] === forced[orders[from]]) to++;
      runs.push(orders.subarray(from, to));
    }
  }
  return merged(book, runs, quantity);
}

/** The book in which each of these lists of orders is its middle one, divisible, with the quantity of them all. */
export function merged(book: OrderBook, lists: readonly Int32Array[], quantity: Float64Array): OrderBook {
  const kept = lists.map((orders) => orders[orders.length >> 1]);
  const periods = (values: Int32Array) => Int32Array.from(kept, (order) => values[order]);
  const money = (values: Float64Array) => Float64Array.from(kept, (order) => values[order]);
  return {
    ...book,
    partial: true,
    ids: kept.map((order) => book.ids[order]),
    period: periods(book.period),
    earliest: periods(book.earliest),
    latest: periods(book.latest),
    quantity: Float64Array.from(lists, (orders) =>
      orders.reduce((total, order) => total + quantity[order], 0),
    ),
    price: money(book.price),
    earlyCost: money(book.earlyCost),
    lateCost: money(book.lateCost),
    forced: Int8Array.from(kept, (order) => book.forced[order]),
  };
}
