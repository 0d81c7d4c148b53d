import { sortDescending } from '@demandflex/core/internal';
import { groupByPeriod } from '../../../../algorithms/lot-paths/by-period.ts';
import type { OrderBook } from '../../problem.ts';
import type { OrderFlow } from '../flow/flow.ts';
import type { OrderNetwork } from '../flow/network.ts';
import type { Allocation } from '../flow/rounding.ts';
import { merged } from './condense.ts';

/** The bands next to breaking even each hold this share of their kind, and each further one twice as many. */
const NARROWEST_SHARE = 1 / 64;

/**
 * A large book's orders in bands, for prices that are known to be nearly right. The orders of a band have the
 * same window and the same best period, so they can share out whatever a flow gives the band.
 */
export class Bands {
  /** It has one divisible order for each band. */
  readonly book: OrderBook;
  /** By band, its orders from the highest margin down. */
  private readonly members: Int32Array[] = [];

  constructor(
    private readonly network: OrderNetwork,
    price: Float64Array,
  ) {
    const { kind, kinds, margin } = classify(network, price);
    const { first, orders } = groupByPeriod(kind, kinds);
    for (let k = 1; k < kinds; k++) {
      const alike = orders.subarray(first[k], first[k + 1]);
      sortDescending(alike, margin);
      let even = 0;
      while (even < alike.length && margin[alike[even]] > 0) even++;
      for (let near = 0, far = Math.ceil(NARROWEST_SHARE * alike.length); near < alike.length; far *= 2) {
        if (near < even) this.members.push(alike.subarray(Math.max(0, even - far), even - near));
        if (even + near < alike.length) this.members.push(alike.subarray(even + near, even + far));
        near = far;
      }
    }
    this.book = merged(network.book, this.members, network.quantity);
  }

  /** Hands each band's deliveries in a flow on `book` to its best orders. */
  spread(flow: OrderFlow): Allocation {
    const { network } = this;
    const { firstOption, quantity, netPrice, node } = network;
    const units = new Float64Array(node.length);
    this.members.forEach((orders, band) => {
      const [start, end] = [flow.first[band], flow.end[band]];
      let [at, left] = [start, flow.units[start]];
      for (const order of orders) {
        for (let wanted = quantity[order]; wanted > 0 && at < end;) {
          const part = Math.min(wanted, left);
          units[firstOption[order] + at - start] = part;
          wanted -= part;
          left -= part;
          if (left <= 0) left = flow.units[++at];
        }
      }
    });
    return {
      network,
      units,
      made: flow.made,
      margin: (option) => netPrice[option] - flow.price[node[option]],
    };
  }
}

/** Numbers the kinds of orders from 1, with 0 for those that have no option, and finds each one's best margin. */
function classify({ book, outside, firstOption, netPrice, quantity }: OrderNetwork, price: Float64Array) {
  const kind = new Int32Array(quantity.length);
  const margin = new Float64Array(quantity.length).fill(-Infinity);
  const kinds = new Map<number, number>();
  for (let order = 0; order < quantity.length; order++) {
    if (quantity[order] === 0) continue;
    const [earliest, latest] = [book.earliest[order], book.latest[order]];
    let best = earliest;
    for (let t = earliest, option = firstOption[order]; t <= latest; t++, option++) {
      if (netPrice[option] - price[t] <= margin[order]) continue;
      margin[order] = netPrice[option] - price[t];
      best = t;
    }
    const options = firstOption[order + 1] - firstOption[order];
    const key = 2 * ((earliest * outside + latest) * outside + best) + options - (latest - earliest + 1);
    if (!kinds.has(key)) kinds.set(key, kinds.size + 1);
    kind[order] = kinds.get(key) as number;
  }
  return { kind, kinds: kinds.size + 1, margin };
}
