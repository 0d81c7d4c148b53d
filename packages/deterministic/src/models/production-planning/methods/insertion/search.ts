import { createRandom, FREE, IN, OUT, TOLERANCE, type Search } from '@demandflex/core/internal';
import { emptySchedule, type Factory, type Schedule } from '../../data.ts';
import { valueOf } from '../../ledger.ts';
import { ACCEPTANCE_RULES, byMarginPerLoad, firstDue, orderMargins } from '../../margins.ts';
import type { BestSchedule } from '../best-schedule.ts';
import { Planner } from './planner.ts';

const TUNING = {
  /** Attempts at a first plan: by cost, by lateness, and then at random. */
  starts: 12,
  /** Each source's cost is multiplied by up to this, or divided by it. */
  noise: 3,
  /** A move takes out, and puts in, up to this many orders. */
  ordersMoved: 3,
  /** A round makes this many moves for each order and batch, and at least `leastMoves`. */
  movesEach: 4,
  leastMoves: 100,
  /** A round begins by accepting losses of up to this share of the mean setup cost, and ends by accepting none. */
  threshold: 0.3,
  /** So many rounds in a row with no gain end the search. */
  idleRounds: 8,
  /** Where safety stock may fall short, this share of a product's moves cover it again. */
  safetyStockMoves: 0.3,
};

/** A planner whose board holds all that is required and nothing else; none if no way to fit it is found. */
export function planRequired(data: Factory, search: Search, guide?: Schedule): Planner | undefined {
  const random = createRandom(search.seed);
  const due = firstDue(data);
  const required = [...due.keys()]
    .filter((order) => data.forced[order] === IN)
    .sort((a, b) => due[a] - due[b]);
  for (let attempt = 0; attempt < TUNING.starts && (attempt === 0 || !search.shouldStop()); attempt++) {
    const planner = new Planner(data, emptySchedule(data));
    planner.supplier.guide = guide?.batches;
    planner.supplier.prefersLate = attempt === 1;
    if (attempt > 1) planner.supplier.noise = () => TUNING.noise ** (2 * random() - 1);
    if (!planner.coverFirmNeeds() || !required.every((order) => planner.insert(order))) continue;
    planner.supplier.prefersLate = false;
    planner.supplier.noise = () => 1;
    planner.board.commit();
    return planner;
  }
  return undefined;
}

/** Offers the plans of the planners' own rules, below which no search should end. */
export function offerRulePlans(data: Factory, search: Search, best: BestSchedule): void {
  for (const { sequence } of ACCEPTANCE_RULES) {
    const planner = search.shouldStop() ? undefined : planRequired(data, search);
    if (!planner) return;
    for (const order of sequence(data)) {
      if (search.shouldStop()) break;
      if (data.forced[order] === FREE) planner.insert(order, true);
      planner.board.commit();
    }
    best.consider(planner.board.snapshot());
  }
}

/**
 * Ruin and recreate (Schrimpf et al. 2000) on a planning board. It needs no engine, handles every
 * field, and proves nothing.
 */
export class InsertionSearch {
  readonly bound = Infinity;
  private idleRounds = 0;
  /** A plan that is worse than the best, and worked on while it gains: a full book may lose money until its batches are merged. */
  private rival: { plan: Schedule; value: number } | undefined;
  private readonly random: () => number;
  private readonly candidates: number[];

  constructor(
    private readonly data: Factory,
    private readonly search: Search,
    private readonly best: BestSchedule,
  ) {
    this.random = createRandom(search.seed);
    this.candidates = byMarginPerLoad(data).filter((order) => data.forced[order] !== OUT);
  }

  /**
   * A first plan: what is required, and then each order with a margin that fits, the best first.
   * A `guide` need not keep the rules: its orders are the ones tried, and its setups are preferred.
   */
  start(guide?: Schedule): void {
    const planner = planRequired(this.data, this.search, guide);
    if (!planner) return;
    this.best.consider(planner.board.snapshot());
    const { margin } = orderMargins(this.data);
    for (const order of this.candidates) {
      if (this.search.shouldStop()) break;
      // An order that loses money may still be what empties an overfull store.
      const isWanted = (guide ? guide.accepted[order] : margin[order]) > 0 || planner.board.excess > 0;
      if (this.data.forced[order] === FREE && isWanted) planner.insert(order);
      planner.board.commit();
    }
    const filled = planner.board.snapshot();
    const value = valueOf(this.data, filled);
    if (value > -Infinity) this.rival = this.best.offer(filled, value) ? undefined : { plan: filled, value };
  }

  get isExhausted(): boolean {
    return this.idleRounds >= TUNING.idleRounds;
  }

  /** Reworks the best plan for this long, or until that stops paying. */
  improve(seconds = Infinity): void {
    const limits = this.search.nested({ seconds });
    while (!this.isExhausted && !limits.shouldStop())
      this.idleRounds = this.round(limits) ? 0 : this.idleRounds + 1;
  }

  /** One round of moves from the best plan. Says whether it found a better one. */
  round(limits: Search): boolean {
    const { plan, value: before } = this.rival ?? this.best;
    if (!plan) return false;
    const { products } = this.data;
    const planner = new Planner(this.data, plan);
    const { board } = planner;
    const batches = plan.batches.reduce((count, units) => count + Number(units > 0), 0);
    const moves = Math.max(TUNING.leastMoves, TUNING.movesEach * (batches + this.candidates.length));
    const meanSetup =
      products.setupCost.reduce((total, cost) => total + cost, 0) / (products.setupCost.length || 1);
    for (let move = 0; move < moves && !limits.shouldStop(); move++) {
      const least =
        board.value - TUNING.threshold * meanSetup * Math.max(0, 1 - (2 * move) / moves) * this.random();
      planner.supplier.noise = this.random() < 0.5 ? () => 1 : () => TUNING.noise ** (2 * this.random() - 1);
      const isMade =
        this.random() * (batches + this.candidates.length) < this.candidates.length
          ? this.moveOrders(planner)
          : this.moveBatch(planner);
      if (!isMade || board.value < least || board.excess > TOLERANCE.recursion) board.rollBack(0);
      board.commit();
      // Pricing a plan takes as long as many moves, so a large problem does it only now and then.
      if (board.value > this.best.cutoff && move % Math.ceil(moves / TUNING.leastMoves) === 0)
        this.best.consider(board.snapshot());
    }
    const last = board.snapshot();
    const value = valueOf(this.data, last);
    this.best.offer(last, value);
    const hasGained =
      (this.rival ? value : this.best.value) > before + TOLERANCE.illConditioned * Math.abs(before);
    this.rival = this.rival && hasGained && value < this.best.value ? { plan: last, value } : undefined;
    return hasGained;
  }

  private draw(count: number): number {
    return Math.floor(this.random() * count);
  }

  private moveOrders(planner: Planner): boolean {
    const { accepted } = planner.board.schedule;
    const count = 1 + this.draw(2 * TUNING.ordersMoved);
    const drawn = [
      ...new Set(Array.from({ length: count }, () => this.candidates[this.draw(this.candidates.length)])),
    ];
    const leaving = drawn.filter((order) => accepted[order]);
    if (!leaving.every((order) => planner.remove(order))) return false;
    return drawn.every((order) => {
      if (this.data.forced[order] === IN) return planner.insert(order);
      if (!leaving.includes(order) || this.random() < 0.5) planner.insert(order);
      return true;
    });
  }

  private moveBatch(planner: Planner): boolean {
    const { products, periods } = this.data;
    if (products.ids.length * periods === 0) return false;
    const [product, from] = [this.draw(products.ids.length), this.draw(periods)];
    if (products.shortfallCost[product] < Infinity && this.random() < TUNING.safetyStockMoves)
      return planner.supplier.cover(product, from, true) && planner.supplier.cover(product);
    const { batches } = planner.board.schedule;
    for (let t = from; t < periods; t++)
      if (batches[product * periods + t] > 0) return planner.replaceBatch(product, t);
    return false;
  }
}
