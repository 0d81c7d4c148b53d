import type { OrderNetwork } from './network.ts';

/** A flow that need not balance, with prices at which none of its parts would rather change. */
export interface FlowState {
  /** By node or dock: the price of a unit, which is 0 outside; and demand less supply. */
  readonly price: Float64Array;
  readonly shortage: Float64Array;
  /** By period: the stock at its end, and its production with the limit and the cost of that. */
  readonly stock: Float64Array;
  readonly made: Float64Array;
  readonly limit: Float64Array;
  readonly unitCost: Float64Array;
  /** By node: what passes to its dock, and the least and the most that may. */
  readonly passed: Float64Array;
  readonly least: Float64Array;
  readonly most: Float64Array;
  /** By option. */
  readonly units: Float64Array;
  /** By order: the options that it is allowed, from `first` to before `end`. */
  readonly first: Int32Array;
  readonly end: Int32Array;
}

/** The steps of a path that are not a move of an order. */
const HOLD_MORE = -1;
const HOLD_LESS = -2;
const PRODUCE = -3;
const PASS_MORE = -4;
const PASS_LESS = -5;

/**
 * Shortest paths (Dijkstra 1959) on the periods alone: an order is no node, but a way to move demand between
 * two of its options. A path takes a shortage away from its period, or brings demand to a surplus.
 */
export class Paths {
  /** The options that the last search looked at. */
  work = 0;
  private readonly distance: Float64Array;
  /** How each node was reached: from which, and by which step or from which option to which. */
  private readonly parent: Int32Array;
  private readonly step: Int32Array;
  private readonly target: Int32Array;
  /** The nodes reached, the settled ones first. */
  private readonly reached: Int32Array;
  private reachedCount = 0;
  private settledCount = 0;
  /** 1 from a shortage, -1 from a surplus. */
  private sign = 1;

  constructor(
    private readonly network: OrderNetwork,
    private readonly flow: FlowState,
  ) {
    const nodes = network.places;
    this.distance = new Float64Array(nodes).fill(Infinity);
    [this.parent, this.step, this.target, this.reached] = Array.from(
      { length: 4 },
      () => new Int32Array(nodes),
    );
  }

  /** Finds the cheapest path that eases this period, and returns by how much it lowers the dual objective. */
  find(source: number): number {
    const { distance, reached } = this;
    const { shortage } = this.flow;
    const { outside, negligible, unit } = this.network;
    for (let at = 0; at < this.reachedCount; at++) distance[reached[at]] = Infinity;
    this.sign = Math.sign(shortage[source]);
    this.work = this.reachedCount = this.settledCount = 0;
    this.reach(source, 0, source, 0, 0);
    let fall = 0;
    let imbalance = 0;
    let radius = 0;
    for (; this.settledCount < this.reachedCount; this.settledCount++) {
      const node = this.takeNearest();
      fall += imbalance * (distance[node] - radius);
      radius = distance[node];
      if (node === outside || this.sign * shortage[node] < -negligible) return fall;
      imbalance += this.sign * shortage[node];
      if (node < outside) this.scanPlant(node);
      if (unit > 0) this.scanDock(node);
      if (this.sign > 0) this.scanLeaving(node);
      else this.scanArriving(node);
    }
    return Infinity;
  }

  /** Moves the prices, and as much as fits along the path just found. */
  augment(source: number): void {
    const { distance, reached, parent, step, target, sign } = this;
    const { price, shortage, stock, made, limit, units, passed, least, most } = this.flow;
    const sink = reached[this.settledCount];
    for (let at = 0; at < this.settledCount; at++) {
      price[reached[at]] += sign * (distance[sink] - distance[reached[at]]);
    }
    let amount = sign * shortage[source];
    if (sink !== this.network.outside) amount = Math.min(amount, -sign * shortage[sink]);
    for (let node = sink; node !== source; node = parent[node]) {
      const t = Math.min(node, parent[node]);
      if (step[node] >= 0) amount = Math.min(amount, units[step[node]]);
      else if (step[node] === HOLD_LESS) amount = Math.min(amount, stock[t]);
      else if (step[node] === PRODUCE) amount = Math.min(amount, sign > 0 ? limit[t] - made[t] : made[t]);
      else if (step[node] === PASS_MORE) amount = Math.min(amount, most[t] - passed[t]);
      else if (step[node] === PASS_LESS) amount = Math.min(amount, passed[t] - least[t]);
    }
    for (let node = sink; node !== source; node = parent[node]) {
      const t = Math.min(node, parent[node]);
      if (step[node] >= 0) {
        units[step[node]] -= amount;
        units[target[node]] += amount;
      } else if (step[node] === PRODUCE) made[t] += sign * amount;
      else if (step[node] <= PASS_MORE) passed[t] += step[node] === PASS_MORE ? amount : -amount;
      else stock[t] += step[node] === HOLD_MORE ? amount : -amount;
    }
    shortage[source] -= sign * amount;
    shortage[sink] += sign * amount;
  }

  /** Of equally near nodes the outside comes first, which ends the search. */
  private takeNearest(): number {
    const { distance, reached, settledCount } = this;
    const { outside } = this.network;
    let best = settledCount;
    for (let at = best + 1; at < this.reachedCount; at++) {
      const lead = distance[reached[best]] - distance[reached[at]];
      if (lead > 0 || (lead === 0 && reached[at] === outside)) best = at;
    }
    const node = reached[best];
    reached[best] = reached[settledCount];
    return (reached[settledCount] = node);
  }

  private scanPlant(t: number): void {
    const { sign } = this;
    const { price, stock, made, limit, unitCost } = this.flow;
    const { outside, negligible, book } = this.network;
    const here = this.distance[t];
    if ((sign > 0 ? limit[t] - made[t] : made[t]) > negligible) {
      this.reach(outside, here + Math.max(0, sign * (unitCost[t] - price[t])), t, PRODUCE, 0);
    }
    // A shortage is eased by more stock before the period or less after it, and a surplus the other way.
    const more = sign > 0 ? t - 1 : t;
    const less = sign > 0 ? t : t - 1;
    if (more >= 0) {
      const cost = book.plant.holdingCost[more] + price[more] - price[more + 1];
      this.reach(t - sign, here + Math.max(0, cost), t, HOLD_MORE, 0);
    }
    if (less >= 0 && stock[less] > negligible) this.reach(t + sign, here, t, HOLD_LESS, 0);
  }

  /** From a node to its dock, or back. */
  private scanDock(from: number): void {
    const { price, passed, least, most } = this.flow;
    const { outside, negligible } = this.network;
    const isDock = from > outside;
    const t = isDock ? from - outside - 1 : from;
    const dock = t + outside + 1;
    const change = isDock ? this.sign : -this.sign;
    if ((change > 0 ? most[t] - passed[t] : passed[t] - least[t]) <= negligible) return;
    const length = this.distance[from] + Math.max(0, change * (price[t] - price[dock]));
    this.reach(isDock ? t : dock, length, from, change > 0 ? PASS_MORE : PASS_LESS, 0);
  }

  /** The orders in this period, which may go elsewhere. */
  private scanLeaving(t: number): void {
    const { distance } = this;
    const { price, units, first, end } = this.flow;
    const { byPlace, owner, place, netPrice, negligible } = this.network;
    const here = distance[t];
    const last = byPlace.first[t + 1];
    for (let at = byPlace.first[t]; at < last; at++) {
      const from = byPlace.orders[at];
      if (units[from] <= negligible) continue;
      const margin = here + netPrice[from] - price[t];
      for (let to = first[owner[from]], stop = end[owner[from]]; to < stop; to++) {
        const length = margin - netPrice[to] + price[place[to]];
        if (length < distance[place[to]]) this.reach(place[to], Math.max(here, length), t, from, to);
      }
    }
    this.work += 1 + last - byPlace.first[t];
  }

  /** The orders elsewhere, which may come to this period. */
  private scanArriving(t: number): void {
    const { distance } = this;
    const { price, units, first, end } = this.flow;
    const { byPlace, owner, place, netPrice, negligible } = this.network;
    const here = distance[t];
    const last = byPlace.first[t + 1];
    for (let at = byPlace.first[t]; at < last; at++) {
      const to = byPlace.orders[at];
      const order = owner[to];
      if (to < first[order] || to >= end[order]) continue;
      const margin = here - netPrice[to] + price[t];
      for (let from = first[order], stop = end[order]; from < stop; from++) {
        if (units[from] <= negligible) continue;
        const length = margin + netPrice[from] - price[place[from]];
        if (length < distance[place[from]]) this.reach(place[from], Math.max(here, length), t, from, to);
      }
    }
    this.work += 1 + last - byPlace.first[t];
  }

  private reach(node: number, distance: number, parent: number, step: number, target: number): void {
    if (!(distance < this.distance[node])) return;
    if (this.distance[node] === Infinity) this.reached[this.reachedCount++] = node;
    this.distance[node] = distance;
    this.parent[node] = parent;
    this.step[node] = step;
    this.target[node] = target;
  }
}
