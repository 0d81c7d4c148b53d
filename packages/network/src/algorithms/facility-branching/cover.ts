import { FIT_TOLERANCE, IN, Knapsack, sum, TOLERANCE, type Limits } from '@demandflex/core/internal';
import { CountedChoice, limitsCount } from '@demandflex/decomposition/internal';
import type { Sides } from '../../shared/pairs/network.ts';

const CHARGING = {
  /** With fewer facilities, branching does the same work sooner. */
  leastCount: 100,
  /** The greatest charge, as a multiple of the greatest gain or loss. */
  reach: 4,
  bisections: 9,
};

/** A loss of this many times all that a good choice gains and loses is prohibitive. */
const PROHIBITIVE = 1e3;

/**
 * Chooses the facilities to open for the most gain, with enough capacity for the required demands
 * among them. It is a 0-1 knapsack in which a closed facility takes from the spare capacity. Where its
 * choice breaks a limit on the count, the best choice by count alone is a bound too, and the lower one counts.
 */
export class Cover {
  private readonly knapsack: Knapsack;
  private readonly closing: { count: number; value: Float64Array; weight: Float64Array; capacity: number };
  private readonly mustClose: Int8Array;
  private readonly byCount?: { choice: CountedChoice; gain: Float64Array; forced: Int8Array };
  private isByCount = false;

  constructor(
    private readonly sides: Sides,
    private readonly needed: number,
    private readonly limits: Limits,
  ) {
    const count = sides.resourceCount;
    this.knapsack = new Knapsack(count);
    this.closing = { count, value: new Float64Array(count), weight: new Float64Array(count), capacity: 0 };
    this.mustClose = new Int8Array(count);
    if (limitsCount(sides))
      this.byCount = {
        choice: new CountedChoice(count),
        gain: new Float64Array(count),
        forced: new Int8Array(count),
      };
  }

  /** `gain` is net of the fixed cost. `forced` is `IN` for a facility that must open, and `OUT` for one that may not. */
  set(facility: number, gain: number, capacity: number, forced: number): void {
    this.closing.value[facility] = -gain;
    this.closing.weight[facility] = Math.min(capacity, this.needed);
    this.mustClose[facility] = -forced;
    if (!this.byCount) return;
    this.byCount.gain[facility] = gain;
    this.byCount.forced[facility] = forced;
  }

  /** The most that the open facilities gain; -Infinity if they cannot have enough capacity. */
  solve(): number {
    const { closing, knapsack, byCount } = this;
    closing.capacity = sum(closing.weight) * (1 + FIT_TOLERANCE) - this.needed;
    if (closing.capacity < 0) return -Infinity;
    const covering = this.cover();
    this.isByCount = false;
    if (!byCount) return covering;
    const { minOpen, maxOpen } = this.sides;
    const open = closing.count - sum(knapsack.selected);
    if (open >= minOpen && open <= maxOpen) return covering;
    const counting = byCount.choice.solve(byCount.gain, byCount.forced, minOpen, maxOpen);
    const charged = open > maxOpen && closing.count >= CHARGING.leastCount ? this.charge(covering) : covering;
    this.isByCount = counting <= charged;
    return Math.min(counting, charged, covering);
  }

  /**
   * The most gain under the capacity alone. No best choice opens a facility with a prohibitive loss, and
   * that loss would drown the others in round-off, so the knapsack is solved again without it.
   */
  private cover(): number {
    const { closing, knapsack, mustClose, limits } = this;
    knapsack.solve(closing, { forced: mustClose, limits });
    if (knapsack.bound === -Infinity) return -Infinity;
    let [atStake, greatestLoss] = [0, 0];
    for (let facility = 0; facility < closing.count; facility++) {
      const loss = closing.value[facility];
      if (loss < 0 || !knapsack.selected[facility]) atStake += Math.abs(loss);
      else greatestLoss = Math.max(greatestLoss, loss);
    }
    const most = PROHIBITIVE * atStake;
    if (greatestLoss <= most) return knapsack.bound - sum(closing.value);
    const value = closing.value.map((loss) => (loss > most ? 0 : loss));
    const forced = mustClose.map((state, facility) => (closing.value[facility] > most ? IN : state));
    knapsack.solve({ ...closing, value }, { forced, limits });
    return knapsack.bound - sum(value);
  }

  /** Prices `maxOpen` into the knapsack, by bisection on a charge for each open facility. Any charge gives a bound. */
  private charge(uncharged: number): number {
    const { closing, knapsack } = this;
    const items = { ...closing, value: closing.value.slice() };
    const boundAt = (charge: number) => {
      closing.value.forEach((value, facility) => (items.value[facility] = value + charge));
      knapsack.solve(items, { forced: this.mustClose, limits: this.limits });
      // One prohibitive fixed cost makes every charge huge, and the least bound must not be one that round-off gave.
      const roundOff = TOLERANCE.total * sum(items.value.map(Math.abs));
      return knapsack.bound - sum(items.value) + charge * this.sides.maxOpen + roundOff;
    };
    let [low, high] = [
      0,
      CHARGING.reach * closing.value.reduce((most, value) => Math.max(most, Math.abs(value)), 0),
    ];
    let best = { charge: 0, bound: uncharged };
    for (let step = 0; step < CHARGING.bisections; step++) {
      const charge = (low + high) / 2;
      const bound = boundAt(charge);
      if (bound < best.bound) best = { charge, bound };
      if (closing.count - sum(knapsack.selected) > this.sides.maxOpen) low = charge;
      else high = charge;
    }
    return boundAt(best.charge);
  }

  /** The same with one facility set otherwise, for this solve only. */
  solveWith(facility: number, gain: number, capacity: number, forced: number): number {
    const { closing, mustClose } = this;
    const before = [-closing.value[facility], closing.weight[facility], -mustClose[facility]] as const;
    this.set(facility, gain, capacity, forced);
    const total = this.solve();
    this.set(facility, ...before);
    return total;
  }

  isOpen(facility: number): boolean {
    return this.isByCount
      ? this.byCount?.choice.chosen[facility] === 1
      : this.knapsack.selected[facility] === 0;
  }
}
