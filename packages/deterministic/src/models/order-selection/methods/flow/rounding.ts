// From a balanced flow to a schedule.
import { FREE, IN, OUT, range, sortDescending, type Search } from '@demandflex/core/internal';
import { searchStock } from '../../../../algorithms/inventory-dp/search.ts';
import type { Schedule } from '../../plan.ts';
import { ScheduleBuilder } from '../schedule.ts';
import { stockChain } from '../stock-chain.ts';
import type { OrderFlow } from './flow.ts';

const TUNING = {
  /** The orders that are chosen afresh, for each period. */
  corePerPeriod: 12,
  /** It is a step of a heuristic, so the last of the gap is not worth closing. */
  gap: 2e-4,
};

/** What a plan is read from: a balanced flow, or one that was spread from a smaller book's. */
export type Allocation = Pick<OrderFlow, 'network' | 'units' | 'made' | 'margin'>;

/** The flow as it stands. A whole order that it divides goes with its last part, where it is sure to fit. */
export function scheduleOf({ network, units, made }: Allocation): Schedule {
  const { book, outside, firstOption, node, negligible, quantity } = network;
  const builder = new ScheduleBuilder(book);
  for (let order = 0; order < quantity.length; order++) {
    for (let option = firstOption[order + 1] - 1; option >= firstOption[order]; option--) {
      if (units[option] <= negligible) continue;
      const isAll = !book.partial || quantity[order] - units[option] <= negligible;
      if (node[option] < outside)
        builder.deliver(order, node[option], isAll ? quantity[order] : units[option]);
      if (isAll) break;
    }
  }
  return builder.finish(made.map((lot) => Number(lot > negligible)));
}

/** The flow, if each group of alike orders has a whole number of them in each period. */
export function wholeScheduleOf({ network, units, made }: OrderFlow, groups: readonly number[][]): Schedule {
  const { book, outside, firstOption, node, negligible, quantity } = network;
  const builder = new ScheduleBuilder(book);
  for (const group of groups) {
    const [size, start] = [quantity[group[0]], firstOption[group[0]]];
    let [total, placed] = [0, 0];
    for (let option = start; option < firstOption[group[0] + 1] && node[option] < outside; option++) {
      for (const order of group) total += units[firstOption[order] + option - start];
      while (placed < Math.round(total / size)) builder.deliver(group[placed++], node[option], size);
    }
  }
  return builder.finish(made.map((lot) => Number(lot > negligible)));
}

/**
 * Whole orders near the flow. Its setups stay and each order keeps its best period. The orders nearest to
 * breaking even, the core, are chosen afresh by the stock search.
 */
export function roundOrders(flow: Allocation, search: Search): Schedule | undefined {
  const { network, units, made } = flow;
  const { book, outside, firstOption, node, negligible, quantity } = network;
  const period = book.period.slice();
  const forced = book.forced.map((force, order) => (force === FREE && quantity[order] === 0 ? OUT : force));
  const nearness = new Float64Array(quantity.length).fill(-Infinity);
  for (let order = 0; order < quantity.length; order++) {
    if (quantity[order] === 0) continue;
    let best = firstOption[order];
    for (let option = best + 1; option < firstOption[order + 1] && node[option] < outside; option++) {
      // A required order is sure to fit only as late as its last part.
      const isBetter =
        units[option] > negligible
          ? forced[order] === IN || units[option] > units[best]
          : units[best] <= negligible && flow.margin(option) > flow.margin(best);
      if (isBetter) best = option;
    }
    period[order] = node[best];
    if (forced[order] === IN) continue;
    const isDivided = units[best] > negligible && quantity[order] - units[best] > negligible;
    nearness[order] = isDivided ? Infinity : -quantity[order] * Math.abs(flow.margin(best));
    forced[order] = units[best] > negligible ? IN : OUT;
  }
  const ranked = range(quantity.length);
  sortDescending(ranked, nearness);
  ranked.forEach((order, rank) => {
    const isCore = nearness[order] > -Infinity && rank < TUNING.corePerPeriod * outside;
    if (isCore || nearness[order] === Infinity) forced[order] = FREE;
  });

  const capacity = network.limit.map((limit, t) => (made[t] > negligible ? limit : 0));
  const { program, toSchedule } = stockChain({ ...book, forced, plant: { ...book.plant, capacity } }, period);
  const { moved } = searchStock(program, search.nested({ gap: TUNING.gap }), -Infinity, true);
  return moved && toSchedule(moved);
}
