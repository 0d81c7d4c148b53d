import { FREE, IN, sortDescending } from '@demandflex/core/internal';
import { cheapestUnitCosts, trimToSupply } from '../plant/supply.ts';
import { stockProgram, type StockProgram } from '../stock/program.ts';
import { groupByPeriod } from './by-period.ts';
import { requiredDemand } from './features.ts';
import { timingCost, type Schedule } from './plan.ts';
import type { OrderBook } from './problem.ts';
import { ScheduleBuilder } from './schedule.ts';

/** An order book with one delivery period for each order, as a chain of steps on the stock. */
export interface StockChain {
  program: StockProgram;
  /** The schedule in which each step moves this much. */
  toSchedule(moved: Float64Array): Schedule;
}

export function stockChain(book: OrderBook, period = book.period): StockChain {
  const { plant, quantity, forced, partial } = book;
  const price = book.price.map((gross, order) => gross - timingCost(book, order, period[order]));
  const candidates = candidatesByPeriod({ ...book, period, price });
  const offers = candidates.map((orders) =>
    Array.from(orders, (order) => ({ quantity: quantity[order], price: price[order], divisible: partial })),
  );
  const required = price.reduce(
    (total, pays, order) => total + (forced[order] === IN ? pays * quantity[order] : 0),
    0,
  );
  const demand = trimToSupply(plant, requiredDemand({ ...book, latest: period }));
  const program = stockProgram(plant, demand, offers, required);
  return {
    program,
    toSchedule(moved) {
      const builder = new ScheduleBuilder(book);
      forced.forEach((force, order) => {
        if (force === IN) builder.deliver(order, period[order], quantity[order]);
      });
      candidates.forEach((orders, t) => {
        orders.forEach((order, rank) =>
          builder.deliver(order, t, -moved[program.productionStep[t] + 1 + rank]),
        );
      });
      return builder.finish(Float64Array.from(program.productionStep, (step) => moved[step]));
    },
  };
}

/** The optional orders that might pay and might fit, by period, the highest price first. */
function candidatesByPeriod({ plant, period, quantity, price, forced, partial }: OrderBook): Int32Array[] {
  const { first, orders } = groupByPeriod(period, plant.periods);
  const cheapest = cheapestUnitCosts(plant).map((cost) => (plant.initialInventory > 0 ? -Infinity : cost));
  let supply = plant.initialInventory;
  return Array.from({ length: plant.periods }, (_, t) => {
    supply += plant.capacity?.[t] ?? Infinity;
    const mightFit = (units: number) => units > 0 && (partial || units <= 2 * supply);
    const kept = orders
      .subarray(first[t], first[t + 1])
      .filter((order) => forced[order] === FREE && price[order] > cheapest[t] && mightFit(quantity[order]));
    sortDescending(kept, price);
    return kept;
  });
}
