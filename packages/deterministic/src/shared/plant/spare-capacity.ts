import type { CostSeries } from './problem.ts';

const NONE = -1;

/**
 * The periods that could make more, with the one that supplies later demand most cheaply on top. It is a skew heap
 * (Sleator and Tarjan 1986): O(log T) a change, and O(1) in the usual case, where each new period is the cheapest.
 */
export class SpareCapacity {
  /** Of equally cheap periods, the latest. */
  cheapest = NONE;
  private readonly left: Int32Array;
  private readonly right: Int32Array;
  /** The cost of holding one unit up to each period, as a compensated (Kahan) sum, which is exact beside huge costs. */
  private readonly held: Float64Array;
  private readonly lost: Float64Array;

  constructor(private readonly costs: CostSeries) {
    const { periods, holdingCost } = costs;
    [this.left, this.right] = [new Int32Array(periods), new Int32Array(periods)];
    const held = (this.held = new Float64Array(periods + 1));
    const lost = (this.lost = new Float64Array(periods + 1));
    holdingCost.forEach((cost, t) => {
      held[t + 1] = held[t] + cost;
      lost[t + 1] = lost[t] + (Math.max(held[t], cost) - held[t + 1] + Math.min(held[t], cost));
    });
  }

  isEmpty(): boolean {
    return this.cheapest === NONE;
  }

  clear(): void {
    this.cheapest = NONE;
  }

  add(period: number): void {
    this.left[period] = this.right[period] = NONE;
    this.cheapest = this.merge(this.cheapest, period);
  }

  dropCheapest(): void {
    this.cheapest = this.merge(this.left[this.cheapest], this.right[this.cheapest]);
  }

  private merge(one: number, other: number): number {
    const { left, right } = this;
    let [top, parent] = [NONE, NONE];
    for (;;) {
      const isOne = other === NONE || (one !== NONE && this.isCheaper(one, other));
      const next = isOne ? one : other;
      if (parent === NONE) top = next;
      else left[parent] = next;
      if (one === NONE || other === NONE) return top;
      if (!isOne) other = one;
      one = right[next];
      right[next] = left[next];
      parent = next;
    }
  }

  private isCheaper(one: number, other: number): boolean {
    if (one > other) return !this.isCheaper(other, one);
    const { held, lost, costs } = this;
    return (
      costs.unitCost[one] + (held[other] - held[one] + (lost[other] - lost[one])) < costs.unitCost[other]
    );
  }
}
