import type { Method } from '@demandflex/core/internal';
import { searchStock } from '../../../../algorithms/inventory-dp/search.ts';
import { needsNoTinyInexactQuantity } from '../../../../shared/plant/resolution.ts';
import { capacity, openingStock, partialOrders } from '../../features.ts';
import type { Schedule } from '../../plan.ts';
import type { OrderBook } from '../../problem.ts';
import { better, NO_ESTIMATE, searchSetups } from '../heuristic/search.ts';
import { unproven } from '../schedule.ts';
import { stockChain } from '../stock-chain.ts';

const TUNING = {
  /** From this many orders, or on a long horizon, the first sweep is slow, so all of the heuristic runs first, not only its first plan. */
  manyOrders: 500,
  /** Beyond this horizon the heuristic could take longer than the search, so it runs only under a time limit. */
  mostPeriods: 2000,
};

/** The inventory dynamic program (Chen, Hearn and Lee 1994), with a step for each order. */
export const stockSearch: Method<OrderBook, Schedule> = {
  summary: 'A dynamic program on piecewise-linear functions of the stock, for any input with no windows',
  exact: true,
  supports: [capacity, openingStock, partialOrders],
  unfit: (book) => needsNoTinyInexactQuantity(book.plant, book.quantity),
  run(book, search, start) {
    const isShort = book.plant.periods <= TUNING.mostPeriods;
    const effort = isShort && book.ids.length < TUNING.manyOrders ? 'first' : 'usual';
    const early =
      isShort || search.secondsLeft() < Infinity
        ? searchSetups(book, search, start, effort)
        : better(book, NO_ESTIMATE, start);
    if (early.schedule && search.prunes(early.bound, search.tighten(early.value)))
      return { decision: early.schedule, proven: true };
    // The chain of a large book takes seconds to build.
    if (search.shouldStop()) return unproven(book, early.schedule, early.bound);

    const { program, toSchedule } = stockChain(book);
    const result = searchStock(program, search, early.value);
    const decision = result.moved ? toSchedule(result.moved) : early.schedule;
    if (decision && result.proven) return { decision, proven: true };
    return unproven(book, decision, Math.min(result.bound, early.bound));
  },
};
