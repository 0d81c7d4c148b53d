import { IN, OUT, Pacer, type Method, type Search } from '@demandflex/core/internal';
import { needsNoTinyInexactQuantity } from '../../../../shared/plant/resolution.ts';
import { countDeliveries, hasLimitedSupply, totalRevenue } from '../../book.ts';
import { capacity, openingStock, windows, partialOrders } from '../../features.ts';
import { profitOf, type Schedule } from '../../plan.ts';
import type { OrderBook } from '../../problem.ts';
import { OrderFlow } from '../flow/flow.ts';
import { networkOf, type OrderNetwork } from '../flow/network.ts';
import { roundOrders, scheduleOf, type Allocation } from '../flow/rounding.ts';
import { diveOnSetups, improveSetups } from '../flow/setup-moves.ts';
import { unproven } from '../schedule.ts';
import { Bands } from './bands.ts';
import { condense } from './condense.ts';
import { SetupSearch } from './setups.ts';

/** The work between two checks of the limits. */
export const WORK_PER_CHECK = 50_000;
/** The most pairs of an order and a period in its window that the relaxation may hold: 400 MB. */
const MAX_DELIVERIES = 10_000_000;
const TUNING = {
  /** The most subgradient steps. */
  steps: 300,
  /** Below this gap the steps only lower the bound, and get this many deliveries' worth of work in all. */
  narrow: { gap: 0.015, trialSteps: 8, work: 2e6 },
  /** Sets of setups that the local search may try where supply has no limit. */
  trials: 600,
  /** A flow's time grows with the square of the orders in a period, so more than `most` are condensed to `kept`. */
  ordersPerPeriod: { most: 150, kept: 50 },
  /** Each round on bands starts from the prices of the last, until the plan is within `gap`. */
  bands: { rounds: 2, gap: 0.002 },
  /** A greedy fill takes O(T²), so on a longer horizon the flow is the quicker way to a first plan. */
  mostPeriodsToFill: 500,
};

/** The best plan found, which may be the caller's own, and a bound. */
export interface Estimate {
  schedule: Schedule | undefined;
  value: number;
  bound: number;
  /** The multipliers of the orders' windows that gave the bound. */
  windowPrice?: Float64Array;
}

export const NO_ESTIMATE: Estimate = { schedule: undefined, value: -Infinity, bound: Infinity };

export const heuristic: Method<OrderBook, Schedule> = {
  summary: 'Setups from a flow and a Lagrangian relaxation, improved locally, with a bound',
  exact: false,
  supports: [capacity, openingStock, windows, partialOrders],
  unfit: ({ plant, quantity }) => needsNoTinyInexactQuantity(plant, quantity),
  run(book, search, start) {
    const { schedule, bound } = searchSetups(book, search, start);
    return unproven(book, schedule, bound);
  },
};

/** How far to go: to the first plan and bound; on to a local search; or through all the subgradient steps too, whatever the gap. */
type Effort = 'first' | 'usual' | 'thorough';

/** A first plan, a local search and a bound. */
export function searchSetups(
  book: OrderBook,
  search: Search,
  start?: Schedule,
  effort: Effort = 'usual',
): Estimate {
  const given = better(book, NO_ESTIMATE, start);
  if (countDeliveries(book) > MAX_DELIVERIES) search.stopForMemory();
  if (search.shouldStop()) return given;
  const estimator = new Estimator(book, search, given);
  if (start && !search.shouldStop())
    estimator.setups.fill(Uint8Array.from(start.production, (lot) => Number(lot > 0)));
  if (hasLimitedSupply(book)) estimator.searchLimited(effort);
  else if (effort !== 'first') estimator.searchUnlimited();
  return estimator.finish();
}

/** The estimate, with this schedule in it if that earns more. */
export function better(book: OrderBook, estimate: Estimate, schedule: Schedule | undefined): Estimate {
  const value = schedule ? profitOf(book, schedule) : -Infinity;
  return value > estimate.value ? { ...estimate, schedule, value } : estimate;
}

/** Keeps the best of what the greedy fills and the flow find. */
class Estimator {
  readonly setups: SetupSearch;
  private readonly pacer: Pacer;
  /** Of a book that is condensed: its own network, and whether a flow's plan has been carried over to it. */
  private network: OrderNetwork | undefined;
  private hasExpanded = false;

  constructor(
    private readonly book: OrderBook,
    private readonly search: Search,
    private best: Estimate,
  ) {
    this.pacer = new Pacer(search, WORK_PER_CHECK);
    this.setups = new SetupSearch(book, search, this.pacer);
  }

  searchUnlimited(): void {
    this.setups.relax(TUNING.steps, this.best.value, true);
    if (!this.isDone()) this.setups.improve(TUNING.trials);
  }

  /** The flow suits a tight capacity and the relaxation a loose one, so each proposes setups. */
  searchLimited(effort: Effort): void {
    const { book, setups } = this;
    const isDense = book.hasWindows && book.ids.length > TUNING.ordersPerPeriod.most * book.plant.periods;
    const fills = book.plant.periods <= TUNING.mostPeriodsToFill;
    // The relaxation of a dense book is slow, so its first plan has a setup in every period.
    if (fills && isDense) setups.fill(new Uint8Array(book.plant.periods).fill(1));
    setups.relax(1, this.best.value, fills && !isDense);
    if (effort === 'first' || this.isDone()) return;
    const flow = this.startFlow();
    if (flow) {
      diveOnSetups(flow, this.search);
      this.polish(flow);
    }
    if (this.isDone()) return;
    if (effort === 'usual' && this.isWithin(TUNING.narrow.gap)) return this.lowerBound();
    setups.relax(TUNING.steps, this.best.value, fills || !flow);
    if (!flow || this.isDone()) return;
    const proposed = fills && setups.plan ? setups.plan.used : setups.relaxation.setups;
    proposed.forEach((isOpen, t) => flow.setSetup(t, isOpen ? IN : OUT));
    flow.refresh();
    if (flow.solve() > -Infinity) this.polish(flow);
  }

  finish(): Estimate {
    this.takeFill();
    return { ...this.best, bound: this.bound(), windowPrice: this.moderateWindowPrice() };
  }

  /** Any prices give a bound, but a prohibitive one would cost the sweeps that use them all their digits. */
  private moderateWindowPrice(): Float64Array | undefined {
    const { book } = this;
    const worth = totalRevenue(book) + Math.abs(this.best.value);
    return this.setups.windowPrice?.map((price, order) =>
      Math.abs(price) * book.quantity[order] > worth
        ? (Math.sign(price) * worth) / book.quantity[order]
        : price,
    );
  }

  /** With windows the steps seldom improve on the flow's bound, so they go on only if the first few do. */
  private lowerBound(): void {
    const { book, setups } = this;
    const { trialSteps, work } = TUNING.narrow;
    const before = this.bound();
    setups.relax(trialSteps, this.best.value, false);
    if (book.hasWindows && this.bound() >= before) return;
    setups.relax(Math.min(TUNING.steps, work / countDeliveries(book)), this.best.value, false);
  }

  /** The flow with no setup decided, which gives a bound, a plan, and prices for the relaxation to start from. */
  private startFlow(): OrderFlow | undefined {
    const { book, setups, search } = this;
    const { most, kept } = TUNING.ordersPerPeriod;
    const perPeriod = book.ids.length / book.plant.periods;
    const isCondensed = perPeriod > most;
    const flow = new OrderFlow(
      networkOf(isCondensed ? condense(book, Math.ceil(perPeriod / kept)) : book),
      this.pacer,
    );
    const value = flow.solve();
    if (value === -Infinity) return undefined;
    flow.refresh();
    if (!isCondensed) this.best = { ...this.best, bound: flow.value };
    if (search.shouldStop()) return undefined;
    if (value < setups.stepSize.best) {
      setups.relaxation.startFrom(flow.price);
      setups.relax(1, -Infinity, false);
    }
    if (!isCondensed) this.take(scheduleOf(flow));
    return flow;
  }

  /** Improves a flow's decided setups, and takes its plan before and after. */
  private polish(flow: OrderFlow): void {
    const { book, search } = this;
    if (search.shouldStop()) return;
    const isCondensed = flow.network.book !== book;
    if (!isCondensed) this.take(scheduleOf(flow));
    else if (!this.hasExpanded) this.expand(flow);
    improveSetups(flow, search);
    if (search.shouldStop() || flow.value <= Math.max(this.best.value, this.setups.value)) return;
    if (isCondensed) this.expand(flow);
    else this.takeFlow(flow);
  }

  /** Fills the setups of the condensed book with the real orders: greedily, or by a flow on bands if they have windows. */
  private expand(condensed: OrderFlow): void {
    const { book, search } = this;
    this.hasExpanded = true;
    if (!book.hasWindows) {
      this.setups.fill(Uint8Array.from(condensed.setups, (state) => Number(state === IN)));
      return this.takeFill();
    }
    for (let near = condensed, round = 0; round < TUNING.bands.rounds && !search.shouldStop(); round++) {
      const bands = new Bands((this.network ??= networkOf(book)), near.price);
      if (search.shouldStop()) return;
      near = new OrderFlow(bands.network, this.pacer, near);
      if (near.solve() === -Infinity || search.shouldStop()) return;
      this.takeFlow(bands.spread(near));
      if (this.isWithin(TUNING.bands.gap)) return;
    }
  }

  private takeFlow(flow: Allocation): void {
    this.take(this.book.partial ? scheduleOf(flow) : roundOrders(flow, this.search));
  }

  private takeFill(): void {
    if (this.setups.value > this.best.value) this.take(this.setups.schedule());
  }

  private take(schedule: Schedule | undefined): void {
    this.best = better(this.book, this.best, schedule);
    this.search.report({ incumbent: this.best.value, bound: this.bound() });
  }

  private bound(): number {
    return Math.min(this.best.bound, this.setups.stepSize.best);
  }

  private isWithin(gap: number): boolean {
    const value = Math.max(this.best.value, this.setups.value);
    return value > -Infinity && this.bound() - value <= gap * Math.abs(value);
  }

  private isDone(): boolean {
    return this.isWithin(this.search.gap) || this.search.shouldStop();
  }
}
