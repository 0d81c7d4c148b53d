import { areWhole, FREE, OUT, sum, TOLERANCE } from '@demandflex/core/internal';
import { groupByPeriod, type PeriodIndex } from '../../../../algorithms/lot-paths/by-period.ts';
import { MAX_WHOLE_ROUND_OFF } from '../../../../shared/plant/resolution.ts';
import { countDeliveries } from '../../book.ts';
import { timingCost } from '../../plan.ts';
import type { OrderBook } from '../../problem.ts';

/** Orders are worth counting if the smallest and the largest hold at most so many units. */
const COUNTING = { mostInSmallest: 4, mostInLargest: 16 };

/**
 * An order book as a network. Its nodes are the periods, and after them the outside, where production comes
 * from and where declined orders and the last stock go. An order's options are the periods of its window,
 * and then the outside if it may be declined.
 *
 * If the orders are counted, each node also has a dock, numbered `outside + 1` higher. The orders go there, and
 * one arc joins it to its node, so that a branch can limit their total.
 */
export interface OrderNetwork {
  book: OrderBook;
  outside: number;
  /** Order i has the options from `firstOption[i]` to before `firstOption[i + 1]`. */
  firstOption: Int32Array;
  /** For each option: its order, its node, and what a unit earns there. */
  owner: Int32Array;
  node: Int32Array;
  netPrice: Float64Array;
  /** For each option, its dock if there are docks, or else its node. */
  place: Int32Array;
  /** The number of nodes and docks, and the options at each. */
  places: number;
  byPlace: PeriodIndex;
  /** The unit in which orders are counted; 0 if they are not. */
  unit: number;
  /** Each order's, cut down where a huge one would drown the others in round-off. */
  quantity: Float64Array;
  /** The most that each period can usefully produce. */
  limit: Float64Array;
  /** The most that can be delivered in all. */
  volume: number;
  /** A quantity this small is round-off. */
  negligible: number;
}

export function networkOf(book: OrderBook, unit = 0): OrderNetwork {
  const { plant, earliest, latest, forced } = book;
  const outside = plant.periods;
  const supply = plant.capacity ? plant.initialInventory + sum(plant.capacity) : Infinity;
  const quantity = book.quantity.map((units, order) => {
    if (forced[order] === OUT) return 0;
    return units <= 2 * supply ? units : book.partial ? 2 * supply : 0;
  });
  const room = countDeliveries(book) + quantity.length;
  const [owner, node, netPrice] = [new Int32Array(room), new Int32Array(room), new Float64Array(room)];
  const firstOption = new Int32Array(quantity.length + 1);
  const limit = new Float64Array(outside);
  let count = 0;
  for (let order = 0; order < quantity.length; firstOption[++order] = count) {
    if (quantity[order] === 0) continue;
    for (let t = earliest[order]; t <= latest[order]; t++) {
      owner[count] = order;
      node[count] = t;
      netPrice[count++] = book.price[order] - timingCost(book, order, t);
    }
    limit[latest[order]] += quantity[order];
    if (forced[order] !== FREE) continue;
    owner[count] = order;
    node[count++] = outside;
  }
  for (let t = outside - 1, later = 0; t >= 0; t--) {
    later += limit[t];
    limit[t] = Math.min(later, plant.capacity?.[t] ?? Infinity);
  }
  const volume = Math.min(sum(quantity), supply);
  const isWhole = areWhole(quantity, limit, [plant.initialInventory]);
  const negligible = Math.min(TOLERANCE.sum * volume, isWhole ? MAX_WHOLE_ROUND_OFF : Infinity);
  const place = unit > 0 ? node.map((at) => at + outside + 1) : node;
  const places = (unit > 0 ? 2 : 1) * (outside + 1);
  const byPlace = groupByPeriod(place.subarray(0, count), places);
  const options = { firstOption, owner, node, netPrice, place };
  return { book, outside, ...options, places, byPlace, unit, quantity, limit, volume, negligible };
}

/** A unit of which every whole order is a small multiple, such as a pallet; 0 if there is none. */
export function countingUnit({ quantity, partial }: OrderBook): number {
  const least = quantity.reduce((low, units) => (units > 0 && units < low ? units : low), Infinity);
  for (let parts = 1; parts <= COUNTING.mostInSmallest && !partial && least < Infinity; parts++) {
    const unit = least / parts;
    const isMultiple = (units: number) =>
      units <= COUNTING.mostInLargest * unit &&
      Math.abs(units - Math.round(units / unit) * unit) <= TOLERANCE.formula * units;
    if (quantity.every(isMultiple)) return unit;
  }
  return 0;
}
