import { IN, sortDescending } from '@demandflex/core/internal';
import { groupByPeriod } from '../../../../algorithms/lot-paths/by-period.ts';
import type { OrderFlow } from '../flow/flow.ts';
import { networkOf, type OrderNetwork } from '../flow/network.ts';
import type { Allocation } from '../flow/rounding.ts';
import { merged } from './condense.ts';

const TUNING = {
  /** The bands next to breaking even each hold this share of their kind, and each further one twice as many. */
  narrowestShare: 1 / 64,
  /** What an order loses in its second-best period has so many grades, each half the last, from its whole price down. */
  grades: 10,
};

/**
 * A large book's orders in bands, for prices that are known to be nearly right. The orders of a band have the
 * same window and the same best period, and lose about as much in their second-best, so they can share out
 * whatever a flow gives the band.
 */
export class Bands {
  /** It has one divisible order for each band, which earns in each period the mean of what its orders would. */
  readonly network: OrderNetwork;
  /** By band, its orders from the highest margin down. */
  private readonly members: Int32Array[] = [];

  constructor(
    private readonly whole: OrderNetwork,
    price: Float64Array,
  ) {
    const { kind, kinds, margin } = classify(whole, price);
    const { first, orders } = groupByPeriod(kind, kinds);
    for (let k = 1; k < kinds; k++) {
      const alike = orders.subarray(first[k], first[k + 1]);
      sortDescending(alike, margin);
      let even = 0;
      while (even < alike.length && margin[alike[even]] > 0) even++;
      for (
        let near = 0, far = Math.ceil(TUNING.narrowestShare * alike.length);
        near < alike.length;
        far *= 2
      ) {
        if (near < even) this.members.push(alike.subarray(Math.max(0, even - far), even - near));
        if (even + near < alike.length) this.members.push(alike.subarray(even + near, even + far));
        near = far;
      }
    }
    this.network = networkOf(merged(whole.book, this.members, whole.quantity));
    this.members.forEach((orders, band) => this.takeMeanPrices(band, orders));
  }

  /** Hands each band's deliveries in a flow on `network` to its best orders. */
  spread(flow: OrderFlow): Allocation {
    const network = this.whole;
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

  /** One order's costs of timing will not do for all: another's may be prohibitive. */
  private takeMeanPrices(band: number, orders: Int32Array): void {
    const { quantity, firstOption, netPrice } = this.whole;
    const mean = this.network.netPrice
      .subarray(this.network.firstOption[band], this.network.firstOption[band + 1])
      .fill(0);
    const total = orders.reduce((units, order) => units + quantity[order], 0);
    for (const order of orders) {
      for (let at = 0; at < mean.length; at++)
        mean[at] += (quantity[order] / total) * netPrice[firstOption[order] + at];
    }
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
    let [best, second] = [earliest, -Infinity];
    for (let t = earliest, option = firstOption[order]; t <= latest; t++, option++) {
      const here = netPrice[option] - price[t];
      second = Math.max(second, Math.min(here, margin[order]));
      if (here <= margin[order]) continue;
      margin[order] = here;
      best = t;
    }
    const halvings = Math.floor(Math.log2(book.price[order] / (margin[order] - second)));
    const grade = halvings > 0 ? Math.min(TUNING.grades - 1, halvings) : 0;
    const periods = (earliest * outside + latest) * outside + best;
    // An order that cannot afford one end of its window would keep its whole band from there.
    const isBarred = (t: number) => Number(netPrice[firstOption[order] + t - earliest] < 0);
    const flags = 4 * isBarred(earliest) + 2 * isBarred(latest) + Number(book.forced[order] === IN);
    const key = 8 * (periods * TUNING.grades + grade) + flags;
    if (!kinds.has(key)) kinds.set(key, kinds.size + 1);
    kind[order] = kinds.get(key) as number;
  }
  return { kind, kinds: kinds.size + 1, margin };
}
