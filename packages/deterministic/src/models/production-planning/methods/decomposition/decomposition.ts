import { FREE, IN, sum, type Incumbent, type Search } from '@demandflex/core/internal';
import type { Factory, Schedule } from '../../data.ts';
import { valueOf } from '../../ledger.ts';
import { allRevenue } from '../../margins.ts';
import { Dual, type Patience } from './bound/dual.ts';
import { arrange } from './instance/arrange.ts';
import type { Instance } from './instance/instance.ts';
import { Annealer } from './annealing/annealer.ts';
import type { Choices } from './plans/draft.ts';
import { plainMargins, reducedProfits, round, shed } from './plans/repair.ts';
import { toChoices, toSchedule } from './plans/schedules.ts';
import { Workspace } from './plans/workspace.ts';
import { Prover } from './prover.ts';
import { TUNING } from './tuning.ts';

/**
 * Solves a factory with no components or substitutes, and needs no engine. Call `start`, then
 * `improve` and `prove` in any order and as often as there is time for. Its plans go to `incumbent`,
 * which other methods may share.
 */
export class Decomposition {
  /** On the value of any plan that the incumbent has not discarded; `-Infinity` if there is no such plan. */
  bound = Infinity;
  /** After `start`, by resource and period: what the bound charges for a unit of load. */
  readonly resourcePrices: Float64Array;
  /** After `start`, by order: an estimate of what accepting it gains at those prices. 0 if it is not free. */
  readonly reducedProfits: Float64Array;
  private readonly instance: Instance;
  private readonly dual: Dual;
  private readonly space: Workspace;
  private readonly annealer: Annealer;
  private prover: Prover | undefined;
  /** The root's estimate of the LP solution. */
  private estimate = { offers: new Float64Array(), deliveries: new Float64Array() };
  private published: Choices | undefined;
  private runs = 0;
  private fruitlessRuns = 0;
  private secondsPerMove = 0;

  constructor(
    private readonly data: Factory,
    private readonly search: Search,
    private readonly incumbent: Incumbent<Schedule>,
  ) {
    this.instance = arrange(data);
    this.dual = new Dual(this.instance, allRevenue(data));
    this.space = new Workspace(this.instance, search);
    this.annealer = new Annealer(this.space, this.dual.relaxation.multipliers.typicalPrices, search);
    this.resourcePrices = this.space.guide;
    this.reducedProfits = new Float64Array(data.orders.ids.length);
  }

  /** True once the best plan is proven, or that there is none. */
  get isSolved(): boolean {
    return this.bound <= this.incumbent.cutoff;
  }

  /** True once more annealing is unlikely to help. */
  get isExhausted(): boolean {
    return this.fruitlessRuns >= TUNING.fruitlessRuns;
  }

  /** Finds the bound, the prices and a first plan. */
  start(): void {
    const { space, search } = this;
    if (hasClashingOrders(this.instance)) {
      this.bound = -Infinity;
      return;
    }
    if (round(space, this.dual.relaxation.shares, Infinity)) space.remember();
    this.publish();
    this.lowerBound(TUNING.roughBound, search.nested({ timeShare: TUNING.firstPlanTimeShare }));
    if (this.bound === -Infinity) return;
    if (round(space, this.estimate, 0.5)) shed(space, this.estimate.offers, search);
    this.publish();
    this.repair();
    this.lowerBound(TUNING.fineBound, search.nested({ timeShare: TUNING.boundTimeShare }));
    if (this.bound === -Infinity) return;
    this.repair();
    this.rankOffers();
  }

  /** Anneals, in ever longer runs, for this long; with no time limit at all, for a fixed number of moves. */
  improve(seconds = Infinity): void {
    const { search } = this;
    const deadline = this.deadlineAfter(seconds);
    const { size } = this.annealer.neighbourhood;
    let movesLeft = deadline === Infinity ? TUNING.defaultMoves : Infinity;
    while (!this.isSolved && !this.isExhausted && !search.shouldStop()) {
      const left = ((this.isSmall ? 0.5 : 1) * (deadline - performance.now())) / 1000;
      if (left < TUNING.leastSeconds || movesLeft <= 0) return;
      const length = this.runLength();
      const planned = Math.max(TUNING.leastMoves, length * size);
      // One long run does better than a short one and the stump of another.
      const successor = length < TUNING.longestRun ? TUNING.runGrowth : 1;
      const isLast = (1 + successor) * planned > Math.min(movesLeft, left / this.secondsPerMove);
      const before = this.incumbent.value;
      const tried = this.anneal(isLast ? movesLeft : planned, left);
      movesLeft -= tried;
      if (this.isSmall) this.searchTree(TUNING.treeStepsPerMove * tried, deadline);
      if (this.incumbent.value > before) this.fruitlessRuns = 0;
      else if (length === TUNING.longestRun) this.fruitlessRuns++;
    }
  }

  /** Searches the tree for this long; with no time limit at all, for a fixed amount of work. */
  prove(seconds = Infinity): void {
    const { setupCost, lineOf } = this.instance;
    const deadline = this.deadlineAfter(seconds);
    const steps = TUNING.defaultProofWork / Math.max(TUNING.leastStepWork, setupCost.length + lineOf.length);
    this.searchTree(deadline === Infinity ? steps : Infinity, deadline);
  }

  /** A small problem gives the tree half of its time. */
  private get isSmall(): boolean {
    return this.annealer.neighbourhood.size <= TUNING.provableSize;
  }

  private runLength(): number {
    return Math.min(TUNING.longestRun, TUNING.firstRun * TUNING.runGrowth ** this.runs);
  }

  private deadlineAfter(seconds: number): number {
    return performance.now() + 1000 * Math.min(seconds, this.search.secondsLeft());
  }

  private searchTree(steps: number, deadline: number): void {
    const { instance, search, incumbent, dual, space, annealer } = this;
    if (this.isSolved) return;
    const tools = { dual, space, annealer, publish: () => this.publish() };
    this.prover ??= new Prover(instance, search, incumbent, tools, this.bound);
    const lastStep = dual.steps + steps;
    this.tighten(this.prover.run(() => dual.steps > lastStep || performance.now() > deadline));
  }

  private lowerBound(patience: Patience, limits: Search): void {
    const { dual } = this;
    this.tighten(dual.lower(this.incumbent.cutoff, patience, limits));
    this.space.guide.set(dual.prices);
    const { offers, deliveries } = dual.relaxation.shares;
    this.estimate = { offers: offers.slice(), deliveries: deliveries.slice() };
  }

  private tighten(bound: number): void {
    this.bound = Math.min(this.bound, bound);
    this.search.report({ bound: this.incumbent.bound(this.bound) });
  }

  private repair(): void {
    if (this.isSolved || this.search.shouldStop() || !round(this.space, this.estimate, 0.5)) return;
    this.annealer.repair(this.estimate.offers, this.search.nested({ timeShare: TUNING.firstPlanTimeShare }));
    this.publish();
  }

  private rankOffers(): void {
    const { offers, forced } = this.instance;
    const profits = plainMargins(this.space);
    if (forced.includes(FREE) && !this.search.shouldStop() && round(this.space, this.estimate, 0.5))
      reducedProfits(this.space, this.search.nested({ timeShare: TUNING.boundTimeShare }), profits);
    this.annealer.neighbourhood.orders.rank(profits);
    // A partial order takes its lines that gain, and if none does, it is as near as its best line.
    const seen = new Set<number>();
    offers.forEach(({ order }, offer) => {
      const [soFar, profit] = [seen.has(order) ? this.reducedProfits[order] : -Infinity, profits[offer]];
      this.reducedProfits[order] = soFar > 0 && profit > 0 ? soFar + profit : Math.max(soFar, profit);
      seen.add(order);
    });
  }

  /** One run, from the relaxation or now and then from the best plan. Returns the number of moves. */
  private anneal(moves: number, seconds: number): number {
    const { space, incumbent, instance } = this;
    // Long runs end far apart, and the best of several independent ones beats one that is longer still.
    const isFresh =
      this.runLength() === TUNING.longestRun ? this.fruitlessRuns % 3 !== 2 : this.runs % 2 === 0;
    this.runs++;
    if ((!isFresh && incumbent.plan) || !round(space, this.estimate, 0.5)) {
      if (!incumbent.plan) {
        this.fruitlessRuns = Infinity;
        return 0;
      }
      space.draft.reset(toChoices(this.data, instance, incumbent.plan));
    }
    const startedAt = performance.now();
    const setbacks = Math.max(0, this.fruitlessRuns - (this.isSmall ? 0 : TUNING.steadyRuns));
    let publishedAt = 0;
    const tried = this.annealer.run(
      this.temperature(moves, seconds),
      setbacks,
      { moves, seconds },
      (soFar) => {
        if (incumbent.plan && soFar - publishedAt < TUNING.movesPerCell * instance.setupCost.length)
          return false;
        publishedAt = soFar;
        this.publish();
        return this.isSolved;
      },
    );
    shed(space, this.estimate.offers, this.search);
    this.publish();
    this.secondsPerMove = (performance.now() - startedAt) / (1000 * tried);
    return tried;
  }

  private temperature(moves: number, seconds: number): number {
    const { setupCost, fixedCost, periods } = this.instance;
    const margins = this.reducedProfits.filter(Number.isFinite).map(Math.abs);
    const stake = (sum(setupCost) + sum(fixedCost) + sum(margins)) / (setupCost.length + margins.length);
    const heat = Math.min(
      TUNING.heat * stake,
      (TUNING.gapHeat * (this.bound - this.incumbent.value)) / periods,
    );
    const { size } = this.annealer.neighbourhood;
    const length = this.runs === 1 ? TUNING.firstRun : Math.min(moves, seconds / this.secondsPerMove) / size;
    return heat * Math.min(1, Math.sqrt(length / TUNING.fullHeatRun));
  }

  /** The model's own evaluation has the last word on each plan. */
  private publish(): void {
    const { best, bestCost } = this.space;
    if (!best || best === this.published || -bestCost <= this.incumbent.value) return;
    this.published = best;
    const schedule = toSchedule(this.data, this.instance, best);
    const value = valueOf(this.data, schedule);
    this.incumbent.offer(schedule, value);
    this.space.bestCost = -this.incumbent.value;
  }
}

function hasClashingOrders({ groups, forced }: Instance): boolean {
  return groups.some((group) => group.filter((offer) => forced[offer] === IN).length > 1);
}
