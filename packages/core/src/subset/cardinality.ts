import { RatioOrder } from '../packing/ratio-order.ts';
import type { SubsetInstance } from './instance.ts';

const MAX_STEPS = 12;

/**
 * A bound that knows that a plan holds a whole number of items: at most as many as the split, or at
 * least one more. Each side is relaxed with a fee for an item, and the best fee is found by cutting
 * lines, at O(n) a step. It closes the gap where value follows weight plus a constant (Martello and Toth).
 */
export class CardinalityBound {
  private readonly instance: SubsetInstance;
  private readonly order: RatioOrder;
  /** The slope of the cost's chord from the split to the limit, which lies below the cost there. */
  private slope = 0;
  /** The value and the fractional number of items of the last `fill`. */
  private value = 0;
  private size = 0;

  constructor(instance: SubsetInstance) {
    this.instance = instance;
    this.order = new RatioOrder(instance.flipped.length);
  }

  compute(): number {
    const { instance } = this;
    const { split, splitWeight, limit, costAtLimit } = instance;
    this.slope =
      limit > splitWeight ? (costAtLimit - instance.costAt(splitWeight)) / (limit - splitWeight) : 0;
    const offset = instance.fixedValue + this.slope * limit - costAtLimit;
    const enough = instance.incumbent.cutoff - offset;

    this.fill(1, 0);
    const { value, size } = this;
    this.fill(0, -1);
    const many =
      this.size < split + 1 - 1e-9
        ? -Infinity
        : this.lowest(split + 1, value, size, this.value, this.size, enough);
    return offset + Math.max(many, this.lowest(split, value, size, 0, 0, Math.max(enough, many)));
  }

  /** Minimises over the fee, from the fill with no fee and a fill on the far side of `wanted` items. */
  private lowest(
    wanted: number,
    value: number,
    size: number,
    farValue: number,
    farSize: number,
    enough: number,
  ): number {
    let lowest = value;
    if ((size - wanted) * (farSize - size) >= 0) return lowest;
    for (let step = 0; step < MAX_STEPS && lowest > enough; step++) {
      const fee = (value - farValue) / (size - farSize);
      const expected = value + fee * (wanted - size);
      this.fill(1, fee);
      const roundOff = 8 * Number.EPSILON * (Math.abs(this.value) + Math.abs(fee) * (wanted + 1));
      const bound = this.value + fee * (wanted - this.size);
      lowest = Math.min(lowest, bound + roundOff);
      if (bound <= expected + roundOff) break;
      if ((this.size - wanted) * (size - wanted) > 0) ({ value, size } = this);
      else ({ value: farValue, size: farSize } = this);
    }
    return lowest;
  }

  /** The best fractional plan when an item earns `share` of its value less the fee. */
  private fill(share: number, fee: number): void {
    const { order, slope } = this;
    const { value, weight, limit, order: free } = this.instance;
    order.clear();
    for (let k = 0; k < free.count; k++) {
      const item = free.item[k];
      const gain = share * (value[item] - slope * weight[item]) - fee;
      if (gain > 0) order.add(item, gain / weight[item]);
    }
    const split = order.split(weight, limit);
    let total = 0;
    let load = 0;
    for (let k = 0; k < split; k++) {
      total += value[order.item[k]];
      load += weight[order.item[k]];
    }
    this.size = split;
    if (split < order.count) {
      const item = order.at(split);
      const part = (limit - load) / weight[item];
      total += part * value[item];
      this.size += part;
      load = limit;
    }
    this.value = total - slope * load;
  }
}
