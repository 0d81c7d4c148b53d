import { IN, OUT, Pacer, sum, TOLERANCE, type Method, type Search } from '@demandflex/core/internal';
import { CompletionBound } from '../../../../algorithms/inventory-dp/completion-bound.ts';
import { GroupedSweep, type Membership } from '../../../../algorithms/inventory-dp/grouped-sweep.ts';
import { stockProgram, stockRange, type Offer } from '../../../../algorithms/inventory-dp/program.ts';
import { needsNoTinyInexactQuantity } from '../../../../shared/plant/resolution.ts';
import { trimToSupply } from '../../../../shared/plant/supply.ts';
import { capacity, openingStock, windows } from '../../features.ts';
import { timingCost, type Schedule } from '../../plan.ts';
import type { OrderBook } from '../../problem.ts';
import { better, searchSetups, type Estimate } from '../heuristic/search.ts';
import { closeGap } from '../milp/index.ts';
import { ScheduleBuilder, unproven } from '../schedule.ts';

/** The work between two checks of the limits. */
const WORK_PER_CHECK = 10_000;
/** The most orders whose windows may overlap: one bit each. */
const MAX_OPEN = 30;
/**
 * The pieces after one step at which an LP engine would be quicker, and at which memory reaches about 500
 * MB.
 */
const MAX_PIECES = { withEngine: 50_000, alone: 1_000_000 };
/** Under a time limit, the sweep leaves this share of the time to an engine. */
const ENGINE_SHARE = 0.75;
/** The pieces that the completion bound keeps exact, on each side of zero stock. */
const EXACT_PIECES = 1000;

/**
 * The stock search for a few whole orders with windows. An order is offered in each period of its window,
 * and the sweep remembers which open orders it has delivered. The completion bound may deliver one twice,
 * but pays a Lagrangian price for each delivery, which keeps it tight.
 */
export const windowSearch: Method<OrderBook, Schedule> = {
  summary: 'The stock search over the sets of open orders delivered, for a few whole orders with windows',
  exact: true,
  supports: [capacity, openingStock, windows],
  unfit(book) {
    const tooSmall = needsNoTinyInexactQuantity(book.plant, book.quantity);
    if (tooSmall) return tooSmall;
    const open = new Int32Array(book.plant.periods + 1);
    book.latest.forEach((last, order) => {
      if (book.earliest[order] === last) return;
      open[book.earliest[order]]++;
      open[last + 1]--;
    });
    let total = 0;
    return open.some((change) => (total += change) > MAX_OPEN)
      ? `it needs at most ${MAX_OPEN} windows to overlap`
      : undefined;
  },
  run(book, search, start) {
    search.expectLp();
    const estimate = searchSetups(book, search, start, 'thorough');
    const handOverAt = search.lp ? ENGINE_SHARE * search.secondsLeft() : 0;
    const suitsEngine = (size: number) => size > MAX_PIECES.withEngine || search.secondsLeft() < handOverAt;
    const swept = sweepWindows(
      book,
      search,
      estimate,
      (size) => search.lp !== undefined && suitsEngine(size),
    );
    if (typeof swept !== 'string') return { decision: swept, proven: true };
    if (swept === 'too-large' && search.lp) return { ...closeGap(book, search, estimate), method: 'milp' };
    if (swept === 'too-large') search.stopForMemory();
    return unproven(book, estimate.schedule, estimate.bound);
  },
};

/** The optimal schedule, unless the search stops or `givesUp` says so of the pieces after some step. */
export function sweepWindows(
  book: OrderBook,
  search: Search,
  estimate: Estimate,
  givesUp: (pieces: number) => boolean,
): Schedule | 'stopped' | 'too-large' {
  const { schedule, value, windowPrice } = estimate;
  if (!schedule || !windowPrice || search.shouldStop()) return 'stopped';
  const { program, groups, toSchedule } = offerInEachPeriod(book, windowPrice);
  const range = stockRange(program);
  const pacer = new Pacer(search, WORK_PER_CHECK);
  const completion = new CompletionBound(program, range, EXACT_PIECES);
  const status = completion.build(pacer);
  if (status !== 'built') return status;
  const sweep = new GroupedSweep(program, range, groups);
  const threshold = value + (search.wholeValues ? 0.5 : TOLERANCE.recursion * Math.abs(value));
  for (let index = 0; index < program.steps.length; index++) {
    if (!sweep.advance(index, completion, threshold, pacer)) return 'stopped';
    if (sweep.size > MAX_PIECES.alone || givesUp(sweep.size)) return 'too-large';
  }
  const moved = sweep.best();
  return better(book, estimate, moved && toSchedule(moved)).schedule ?? schedule;
}

/**
 * Each order is credited its window's price at the start, and gives it back when it is delivered or
 * declined.
 */
export function offerInEachPeriod(book: OrderBook, windowPrice: Float64Array) {
  const { plant, quantity, earliest, latest, forced } = book;
  const offers = Array.from({ length: plant.periods }, (): (Offer & { order: number })[] => []);
  const fixed: number[] = [];
  const demand = new Float64Array(plant.periods);
  let offset = 0;
  const supply = plant.capacity ? plant.initialInventory + sum(plant.capacity) : Infinity;
  forced.forEach((force, order) => {
    // An order far too large to fit would only drown the others in round-off.
    if (force === OUT || quantity[order] === 0 || quantity[order] > 2 * supply) return;
    if (force === IN && earliest[order] === latest[order]) {
      fixed.push(order);
      demand[latest[order]] += quantity[order];
      offset += quantity[order] * book.price[order];
      return;
    }
    offset += quantity[order] * windowPrice[order];
    for (let t = earliest[order]; t <= latest[order]; t++) {
      const price = book.price[order] - timingCost(book, order, t) - windowPrice[order];
      offers[t].push({ order, quantity: quantity[order], price, divisible: false });
    }
  });
  const program = stockProgram(plant, trimToSupply(plant, demand), offers, offset);
  const deliveries = offers.flatMap((list, t) =>
    list.map(({ order }, rank) => ({ order, t, step: program.productionStep[t] + 1 + rank })),
  );

  const groups = new Map<number, Membership>();
  const bitOf = new Int32Array(quantity.length);
  let inUse = 0;
  for (const { order, t, step } of deliveries) {
    if (earliest[order] === latest[order]) continue;
    if (t === earliest[order]) inUse |= bitOf[order] = ~inUse & (inUse + 1);
    if (t === latest[order]) inUse ^= bitOf[order];
    const forfeit = forced[order] === IN ? Infinity : quantity[order] * windowPrice[order];
    groups.set(step, { bit: bitOf[order], isLast: t === latest[order], forfeit });
  }

  const toSchedule = (moved: Float64Array): Schedule => {
    const builder = new ScheduleBuilder(book);
    for (const order of fixed) builder.deliver(order, latest[order], quantity[order]);
    for (const { order, t, step } of deliveries) builder.deliver(order, t, -moved[step]);
    return builder.finish(Float64Array.from(program.productionStep, (step) => moved[step]));
  };
  return { program, groups, deliveries, toSchedule };
}
