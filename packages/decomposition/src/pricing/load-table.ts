import type { KnapsackItems } from '@demandflex/core/internal';

/** A larger table costs more time than a least load saves. */
const MAX_CELLS = 40_000;

/**
 * A 0-1 knapsack with whole weights that must be filled to a least load, so that items which lose may be
 * needed too. Row k holds, for each load so far, the most that the items from k on can add. Each row spans
 * only the loads that can be reached and completed. O(items × capacity), with no allocation.
 */
export class LoadTable {
  readonly selected: Uint8Array;
  private ahead = new Float64Array(0);
  private behind = new Float64Array(0);
  /** By row: its least and greatest load. */
  private readonly low: Int32Array;
  private readonly high: Int32Array;

  constructor(maxItems: number) {
    this.selected = new Uint8Array(maxItems);
    this.low = new Int32Array(maxItems + 1);
    this.high = new Int32Array(maxItems + 1);
  }

  static holds(count: number, capacity: number): boolean {
    return (count + 1) * (capacity + 1) <= MAX_CELLS;
  }

  /** Returns the optimum, and sets `selected`; `-Infinity` if no load lies from `least` to the capacity. */
  solve(items: KnapsackItems, least: number): number {
    const { count, value, weight } = items;
    const { low, high, selected } = this;
    const width = (items.capacity | 0) + 1;
    if (!this.span(items, least)) return -Infinity;
    const { ahead } = this;
    for (let load = low[count]; load <= high[count]; load++) ahead[count * width + load] = 0;
    for (let item = count - 1; item >= 0; item--) {
      const size = weight[item] | 0;
      const gain = value[item];
      const row = item * width;
      const next = row + width;
      for (let load = low[item]; load < low[item + 1]; load++) ahead[next + load] = -Infinity;
      const lastToFit = Math.min(high[item], width - 1 - size);
      let load = low[item];
      for (; load <= lastToFit; load++) {
        const left = ahead[next + load];
        const taken = ahead[next + load + size] + gain;
        ahead[row + load] = taken > left ? taken : left;
      }
      for (const last = high[item]; load <= last; load++) ahead[row + load] = ahead[next + load];
    }
    for (let item = 0, load = 0; item < count; item++) {
      selected[item] = +(ahead[item * width + load] > ahead[(item + 1) * width + load]);
      if (selected[item]) load += weight[item] | 0;
    }
    return ahead[0];
  }

  /** After a `solve` that found a load: each item's optimum with it less that without it, which may be infinite. */
  reducedCosts({ count, value, weight, capacity }: KnapsackItems, reducedCosts: Float64Array): void {
    const { ahead, behind, low, high } = this;
    const width = (capacity | 0) + 1;
    behind.fill(-Infinity, 0, width);
    behind[0] = 0;
    for (let item = 0; item < count; item++) {
      const size = weight[item] | 0;
      const gain = value[item];
      const next = (item + 1) * width;
      let [withIt, without] = [-Infinity, -Infinity];
      for (let load = high[item], first = low[item]; load >= first; load--) {
        const before = behind[load];
        if (before === -Infinity) continue;
        if (before + ahead[next + load] > without) without = before + ahead[next + load];
        const after = load + size;
        if (after >= width) continue;
        const taken = before + gain;
        if (taken + ahead[next + after] > withIt) withIt = taken + ahead[next + after];
        if (taken > behind[after]) behind[after] = taken;
      }
      reducedCosts[item] = withIt - without;
    }
  }

  /** Sets the span of each row. False if the items cannot reach the least load. */
  private span({ count, weight, capacity }: KnapsackItems, least: number): boolean {
    const { low, high } = this;
    const cells = (count + 1) * (capacity + 1);
    if (this.ahead.length < cells) this.ahead = new Float64Array(2 * cells);
    if (this.behind.length <= capacity) this.behind = new Float64Array(2 * (capacity + 1));
    for (let item = 0; item < count; item++) high[item + 1] = Math.min(capacity, high[item] + weight[item]);
    low[count] = least;
    for (let item = count - 1; item >= 0; item--) low[item] = Math.max(0, low[item + 1] - weight[item]);
    return least <= high[count];
  }
}
