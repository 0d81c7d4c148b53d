import { fits, Pacer, sum, TOLERANCE, type Method, type Search } from '@demandflex/core/internal';
import { openingStock, partialOrders } from '../../features.ts';
import type { Schedule } from '../../plan.ts';
import type { OrderBook } from '../../problem.ts';
import { better, NO_ESTIMATE } from '../heuristic/search.ts';
import { stockSearch } from '../inventory-dp/stock-search.ts';
import { fallback, ScheduleBuilder, scheduleForSetups, unproven } from '../schedule.ts';
import { isDominated, backwardPaths, type BackwardPaths } from './backward-path.ts';
import { Margins } from './margins.ts';
import { OpeningStock, type StockUse } from './opening-stock.ts';

/** The work between two checks of the limits. */
const WORK_PER_CHECK = 20_000;
/**
 * The method subtracts costs from costs, which loses too many digits if they exceed the prices by this
 * factor.
 */
const WIDEST_SCALE = 1e5;

/**
 * Opening stock with no capacity. The stock alone serves the periods before the first setup, which is a
 * knapsack, and what is left of it saves as much production in the first lot. After that lot the problem is
 * the basic one. So it tries each first lot that a bound cannot rule out, in O(T² log n) and a few
 * knapsacks.
 *
 * The rare plan that takes orders at a loss to use up the stock, and so reach a setup, is only bounded. If
 * that bound matters, the stock search takes over.
 */
export const firstLot: Method<OrderBook, Schedule> = {
  summary: 'A knapsack for the opening stock and a longest path after it, with no capacity or windows',
  exact: true,
  supports: [openingStock, partialOrders],
  run(book, search, start) {
    const handOver = (plan?: Schedule) => ({
      ...stockSearch.run(book, search, plan),
      method: 'stock-search',
    });
    if (!isWellScaled(book)) return handOver(start);
    const margins = new Margins(book);
    const pacer = new Pacer(search, WORK_PER_CHECK);
    const backward = backwardPaths(book.plant, margins, pacer);
    if (!backward) return fallback(book);

    const lots = new FirstLots(book, margins, backward, search);
    const isComplete = lots.tryAll(pacer);
    const decision = lots.schedule();
    if (!isComplete) return unproven(book, decision, Infinity);
    if (decision && lots.isProven()) return { decision, proven: true };
    return handOver(better(book, better(book, NO_ESTIMATE, start), decision).schedule);
  },
};

function isWellScaled({ plant, price }: OrderBook): boolean {
  const highest = (values: Float64Array) => values.reduce((most, value) => Math.max(most, value), 0);
  return highest(plant.unitCost) + sum(plant.holdingCost) <= WIDEST_SCALE * highest(price);
}

class FirstLots {
  private best: { setup: number; next: number; use: StockUse } | undefined;
  private value = -Infinity;
  /** The highest bound on the plans that were bounded but not solved. */
  private openBound = -Infinity;
  private readonly stock: OpeningStock;
  private readonly clearing = new Map<number, number>();

  constructor(
    private readonly book: OrderBook,
    private readonly margins: Margins,
    private readonly backward: BackwardPaths,
    private readonly search: Search,
  ) {
    this.stock = new OpeningStock(book, margins);
  }

  /** False if stopped. */
  tryAll(pacer: Pacer): boolean {
    const { book, margins, stock, backward } = this;
    const { periods, initialInventory } = book.plant;
    // Any price from the leftover's upward gives a valid bound, so the last one is reused until it
    // fails to prune.
    let stockPrice = -Infinity;
    let required = 0;
    for (
      let setup = 0;
      setup <= periods && fits(required, initialInventory);
      required += margins.requiredQuantity[setup++]
    ) {
      const floor = this.leftoverPrice(setup);
      const mayWin = () =>
        stock.boundAt(Math.max(stockPrice, floor), setup) + backward.profit[setup] > this.value;
      if (pacer.stopsAfter(setup)) return false;
      if (!mayWin()) continue;
      stockPrice = this.clearingPrice(setup);
      if (mayWin()) this.trySetup(setup, stock.boundAt(Math.max(stockPrice, floor), setup));
      if (this.search.shouldStop()) return false;
    }
    return true;
  }

  isProven(): boolean {
    const { periods } = this.book.plant;
    let offered = 0;
    for (let t = 0; t < periods; t++) offered += this.margins.at(t, 0);
    return (
      this.openBound <= this.value + TOLERANCE.sum * offered || this.search.prunes(this.openBound, this.value)
    );
  }

  schedule(): Schedule | undefined {
    const { book, best } = this;
    if (!best) return undefined;
    const setups = new Uint8Array(book.plant.periods);
    if (best.setup < setups.length) setups[best.setup] = 1;
    for (let t = best.next; t < setups.length; t = this.backward.next[t]) setups[t] = 1;
    const builder = new ScheduleBuilder(book);
    for (const { order, units } of best.use.deliveries) builder.deliver(order, book.period[order], units);
    return scheduleForSetups(book, setups, builder);
  }

  /** A setup after the last period stands for never producing. */
  private trySetup(setup: number, boundBefore: number): void {
    const { book, margins, stock, backward } = this;
    const { periods, setupCost, unitCost, holdingCost } = book.plant;
    const stockPrice = this.leftoverPrice(setup);
    let use: StockUse | undefined;
    if (setup === periods) return this.offer(setup, setup, stock.use(stockPrice, setup, this.search), 0);

    let earned = -setupCost[setup];
    let lot = 0;
    for (let t = setup, cost = unitCost[setup]; t < periods; cost += holdingCost[t++]) {
      if (t > setup && lot >= book.plant.initialInventory && isDominated(book.plant, margins, t, cost)) break;
      earned += margins.at(t, cost);
      lot += margins.demandAt(t, cost);
      const after = earned + backward.profit[t + 1];
      if (boundBefore + after <= this.value) continue;
      use ??= stock.use(stockPrice, setup, this.search);
      if (lot >= use.left) this.offer(setup, t + 1, use, after);
      else if (use.bound + after > this.value) {
        // More stock is left than this lot needs, so there is no setup. A plan with one must use the
        // stock up: bound those.
        const usedUp = stock.boundAt(Math.min(stockPrice, this.clearingPrice(t + 1)), t + 1);
        const bound = Math.min(use.bound + after, usedUp - setupCost[setup] + backward.profit[t + 1]);
        this.openBound = Math.max(this.openBound, bound);
        if (this.search.shouldStop()) return;
      }
    }
  }

  private offer(setup: number, next: number, use: StockUse, after: number): void {
    this.openBound = Math.max(this.openBound, use.bound + after);
    if (use.value + after <= this.value) return;
    this.value = use.value + after;
    this.best = { setup, next, use };
    this.search.report({ incumbent: this.value });
  }

  /**
   * The price of a unit of opening stock that lasts until this setup: the production saved, less its
   * holding.
   */
  private leftoverPrice(setup: number): number {
    const { periods, unitCost } = this.book.plant;
    return (setup < periods ? unitCost[setup] : 0) - this.stock.held[setup];
  }

  private clearingPrice(end: number): number {
    const stockPrice = this.clearing.get(end) ?? this.stock.clearingPrice(end);
    this.clearing.set(end, stockPrice);
    return stockPrice;
  }
}
