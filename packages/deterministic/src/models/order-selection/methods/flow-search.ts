import {
  milpPartner,
  Pacer,
  TOLERANCE,
  Turns,
  whyUnfit,
  type Method,
  type Outcome,
  type Search,
} from '@demandflex/core/internal';
import { needsNoTinyInexactQuantity } from '../../../shared/plant/resolution.ts';
import { countDeliveries, totalRevenue } from '../book.ts';
import { capacity, features, openingStock, partialOrders, windows } from '../features.ts';
import type { Schedule } from '../plan.ts';
import type { OrderBook } from '../problem.ts';
import { OrderFlow } from './flow/flow.ts';
import { countingUnit, networkOf } from './flow/network.ts';
import { FlowTree } from './flow/tree.ts';
import { searchSetups, WORK_PER_CHECK, type Estimate } from './heuristic/search.ts';
import { WindowPricing } from './inventory-dp/window-prices.ts';
import { sweepWindows, windowSearch } from './inventory-dp/window-search.ts';
import { formOf } from './milp/index.ts';
import { unproven } from './schedule.ts';

const TUNING = {
  /** The tree pauses after this many nodes, and again each time that their count grows by `growth`. */
  firstNodes: 1000,
  growth: 4,
  /** In a pause, the pieces that the window sweep may go through for each node so far. */
  piecesPerNode: 100,
  /** A turn's time as a share of the time so far: more for whatever has shown a better bound than the tree's. */
  turnShare: { usual: 0.3, ahead: 2 },
  /** The most pairs of an order and a period of its window for which pricing the windows is quick. */
  mostDeliveriesToPrice: 2000,
  /** An engine achieves nothing in less time than this, for each such pair. */
  engineSecondsPerDelivery: 1e-3,
  /** A search that ends well within this many seconds is not worth a second core. */
  leastEngineWait: 0.5,
};

/**
 * Branch-and-bound on the flow, from the heuristic's plan. Equal sizes and prices can stall it, and so can a
 * loose capacity on a long horizon. The dynamic programs on the stock are good at the first and an engine at
 * the second, so each has a turn when the tree pauses.
 */
export const flowSearch: Method<OrderBook, Schedule> = {
  summary: 'Branch-and-bound on a minimum-cost flow, for orders with windows and limited supply',
  exact: true,
  supports: [capacity, openingStock, windows, partialOrders],
  unfit: ({ plant, quantity }) => needsNoTinyInexactQuantity(plant, quantity),
  run(book, search, start) {
    search.expectLp();
    const startedAt = performance.now();
    const estimate = searchSetups(book, search, start);
    if (search.shouldStop()) return unproven(book, estimate.schedule, estimate.bound);
    return new Prover(book, search, estimate, startedAt).run();
  },
};

class Prover {
  private readonly best: FlowTree;
  private readonly pricing: WindowPricing | undefined;
  private readonly turns: Turns<FlowTree>;
  /** The shortest turn that is of use to an engine. */
  private readonly engineSeconds: number;

  constructor(
    private readonly book: OrderBook,
    private readonly search: Search,
    private readonly estimate: Estimate,
    private readonly startedAt: number,
  ) {
    const { schedule, bound, windowPrice } = estimate;
    this.best = new FlowTree(
      new OrderFlow(networkOf(book, countingUnit(book)), new Pacer(search, WORK_PER_CHECK)),
      search,
    );
    this.best.offerSchedule(schedule);
    const length = (this.engineSeconds = TUNING.engineSecondsPerDelivery * countDeliveries(book));
    const milp = milpPartner<FlowTree>(search, {
      wait: Math.max(TUNING.leastEngineWait, length / TUNING.turnShare.usual),
      length,
      formulate: (best, limits) => formOf(book, best, limits),
    });
    this.turns = new Turns(search, this.best, [milp]);
    this.turns.lower(bound);
    const mayPrice = !book.partial && countDeliveries(book) <= TUNING.mostDeliveriesToPrice;
    this.pricing = mayPrice && schedule && windowPrice ? new WindowPricing(book, windowPrice) : undefined;
  }

  run(): Outcome<Schedule> {
    const { best, turns } = this;
    let swept: Schedule | undefined;
    turns.share(() => (swept = this.alternate()));
    if (swept) return { decision: swept, proven: true };
    // A plan that earns nothing gives no scale for the round-off in the last bound, so the orders do.
    const isEmpty = best.value === 0 && !this.search.stoppedBy;
    const noise = Math.max(turns.noise, isEmpty ? TOLERANCE.formula * totalRevenue(this.book) : 0);
    return { ...unproven(this.book, best.plan, turns.bound), noise };
  }

  /** Returns the optimum if it is the window sweep that finds it. */
  private alternate(): Schedule | undefined {
    const { best, turns } = this;
    for (let nodes = TUNING.firstNodes; !turns.isOver(); nodes *= TUNING.growth) {
      const open = best.tree.run(() => turns.isClosed() || best.tree.nodes >= nodes);
      turns.lower(best.bound(open));
      if (open === -Infinity || turns.isOver()) break;
      const swept = this.sweepStock(open, TUNING.piecesPerNode * nodes);
      if (swept) {
        best.offerSchedule(swept);
        turns.lower(best.value);
        return swept;
      }
      // The engine's LP has at least the bound of the heuristic's relaxation.
      const seconds = this.turn(this.estimate.bound < open);
      if (seconds >= this.engineSeconds) turns.give(seconds);
    }
    return undefined;
  }

  /** Prices the windows, and returns the optimum if the window sweep then reaches it within so many pieces. */
  private sweepStock(open: number, pieces: number): Schedule | undefined {
    const { book, search, best, pricing } = this;
    if (!pricing) return undefined;
    const [longest, turn] = [true, pricing.bound < open].map((isAhead) =>
      search.nested({ seconds: this.turn(isAhead) }),
    );
    pricing.run(longest, turn, best);
    this.turns.lower(Math.max(best.value, pricing.bound));
    if (this.turns.isOver() || whyUnfit(features, windowSearch, book)) return undefined;
    const estimate = {
      schedule: best.plan,
      value: best.value,
      bound: this.turns.bound,
      windowPrice: pricing.windowPrice,
    };
    const swept = sweepWindows(book, search, estimate, (size) => (pieces -= size) < 0);
    return typeof swept === 'string' ? undefined : swept;
  }

  private turn(isAhead: boolean): number {
    const spent = (performance.now() - this.startedAt) / 1000;
    return Math.min(this.search.secondsLeft(), TUNING.turnShare[isAhead ? 'ahead' : 'usual'] * spent);
  }
}
