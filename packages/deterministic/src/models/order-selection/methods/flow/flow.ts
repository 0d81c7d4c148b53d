import { FIT_TOLERANCE, FREE, IN, OUT, sum, type Pacer } from '@demandflex/core/internal';
import type { OrderNetwork } from './network.ts';
import { Paths, type FlowState } from './paths.ts';

/**
 * The LP relaxation of order selection, with divisible orders and each undecided setup spread over its
 * period's capacity, as a minimum-cost flow. Once all setups are decided it is exact for partial orders.
 *
 * Every order and every period does what is best at the current prices, and successive shortest paths
 * (Ahuja, Magnanti and Orlin 1993, section 9.7) move the prices until each period balances. So `value`
 * is a bound throughout, and after a small change only a few nearby periods are looked at.
 */
export class OrderFlow implements FlowState {
  /** The dual objective at the current prices. After `solve` has balanced the flow, it is the optimum. */
  value = 0;
  /** `IN`, `OUT` or `FREE` for each period. */
  readonly setups: Int8Array;
  readonly price: Float64Array;
  readonly shortage: Float64Array;
  readonly stock: Float64Array;
  readonly made: Float64Array;
  readonly limit: Float64Array;
  readonly unitCost: Float64Array;
  readonly passed: Float64Array;
  readonly least: Float64Array;
  readonly most: Float64Array;
  readonly units: Float64Array;
  readonly first: Int32Array;
  readonly end: Int32Array;
  private readonly paths: Paths;

  /** @param near A flow on a similar book, whose setups and prices this one starts from. */
  constructor(
    readonly network: OrderNetwork,
    private readonly pacer: Pacer,
    near?: OrderFlow,
  ) {
    const { book, outside, places, firstOption, node } = network;
    const { plant } = book;
    const byNode = () => new Float64Array(outside + 1);
    [this.price, this.shortage, this.stock] = [new Float64Array(places), new Float64Array(places), byNode()];
    [this.passed, this.least, this.most] = [byNode(), byNode(), byNode().fill(sum(network.quantity))];
    [this.made, this.limit, this.unitCost] = [byNode(), byNode(), byNode()];
    this.setups = near?.setups.slice() ?? new Int8Array(outside).fill(FREE);
    this.units = new Float64Array(node.length);
    this.first = firstOption.slice(0, -1);
    this.end = firstOption.slice(1);
    this.paths = new Paths(network, this);

    // No price starts above the orders', since coming down from a prohibitive cost would lose every digit.
    const dearest = book.price.reduce((most, price) => Math.max(most, price), 0);
    for (let t = 0, carried = dearest; t < outside; t++) {
      if (near) this.price[t] = near.price[t];
      this.produce(t);
      if (!near) this.price[t] = Math.min(dearest, carried, this.unitCost[t]);
      carried = this.price[t] + plant.holdingCost[t];
    }
    this.price.copyWithin(outside + 1, 0);
    this.shortage[0] -= plant.initialInventory;
    for (let order = 0; order < this.first.length; order++) this.place(order);
    this.refresh();
  }

  /** Decides a setup, or frees it. */
  setSetup(t: number, state: number): void {
    if (this.setups[t] === state) return;
    this.value -= this.setupValue(t);
    this.setups[t] = state;
    this.produce(t);
    this.value += this.setupValue(t);
  }

  /** Allows an order only the options from `first` to before `end`. */
  restrict(order: number, first: number, end: number): void {
    if (this.first[order] === first && this.end[order] === end) return;
    this.value -= this.orderValue(order);
    this.first[order] = first;
    this.end[order] = end;
    this.place(order);
    this.value += this.orderValue(order);
  }

  /** Where orders are counted, limits the total that goes to a node. */
  limitTotal(t: number, least: number, most: number): void {
    if (this.least[t] === least && this.most[t] === most) return;
    const { price, passed, shortage } = this;
    const dock = t + this.network.outside + 1;
    this.value -= this.dockValue(t);
    this.least[t] = least;
    this.most[t] = most;
    const wanted = price[dock] === price[t] ? passed[t] : price[dock] > price[t] ? most : least;
    const change = Math.max(least, Math.min(most, wanted)) - passed[t];
    passed[t] += change;
    shortage[t] += change;
    shortage[dock] -= change;
    this.value += this.dockValue(t);
  }

  /** Adds `value` up afresh, which clears the round-off of many changes. O(options). */
  refresh(): void {
    const { price } = this;
    const { plant } = this.network.book;
    let value = 0;
    for (let t = plant.periods - 1; t >= 0; t--) {
      price[t] = Math.max(price[t], price[t + 1] - plant.holdingCost[t]);
      value += this.setupValue(t);
    }
    for (let order = 0; order < this.first.length; order++) value += this.orderValue(order);
    for (let t = 0; t <= plant.periods && this.network.unit > 0; t++) value += this.dockValue(t);
    this.value = value + plant.initialInventory * price[0];
  }

  /**
   * Returns a bound, -Infinity if there is no flow. The flow is balanced and the bound is its value, unless
   * that is at most `cutoff` or the search has stopped.
   */
  solve(cutoff = -Infinity): number {
    const { shortage, paths } = this;
    const { outside, places, negligible, volume } = this.network;
    for (let t = 0; t < places; t++) {
      while (t !== outside && Math.abs(shortage[t]) > negligible) {
        if (this.value <= cutoff || this.pacer.stopsAfter(paths.work)) return this.value;
        const fall = paths.find(t);
        // Demand fits the supply as a load fits a capacity.
        if (fall === Infinity && Math.abs(shortage[t]) <= FIT_TOLERANCE * volume) break;
        // The prices stay as they are, for they may have to rise to a prohibitive cost.
        if (this.value - fall <= cutoff) return this.value - fall;
        this.value -= fall;
        paths.augment(t);
      }
    }
    return this.value;
  }

  /** The share of its setup cost that a period pays. */
  setupShare(t: number): number {
    if (this.setups[t] !== FREE) return Number(this.setups[t] === IN);
    const { negligible } = this.network;
    if (this.made[t] <= negligible) return 0;
    const isPaid = this.limit[t] - this.made[t] <= negligible || this.network.book.plant.setupCost[t] === 0;
    return isPaid ? 1 : this.made[t] / this.limit[t];
  }

  /** What a unit of an option earns over the price of its period. */
  margin(option: number): number {
    return this.network.netPrice[option] - this.price[this.network.place[option]];
  }

  private bestOption(order: number): number {
    let best = this.first[order];
    for (let option = best + 1; option < this.end[order]; option++) {
      if (this.margin(option) > this.margin(best)) best = option;
    }
    return best;
  }

  private orderValue(order: number): number {
    const quantity = this.network.quantity[order];
    return quantity > 0 ? quantity * this.margin(this.bestOption(order)) : 0;
  }

  private setupValue(t: number): number {
    const paid = this.setups[t] === IN ? this.network.book.plant.setupCost[t] : 0;
    return this.limit[t] * Math.max(0, this.price[t] - this.unitCost[t]) - paid;
  }

  private dockValue(t: number): number {
    const premium = this.price[t + this.network.outside + 1] - this.price[t];
    return premium * (premium > 0 ? this.most[t] : this.least[t]);
  }

  private place(order: number): void {
    const { units, shortage } = this;
    const { firstOption, place, quantity } = this.network;
    const best = this.bestOption(order);
    for (let option = firstOption[order]; option < firstOption[order + 1]; option++) {
      const placed = option === best ? quantity[order] : 0;
      shortage[place[option]] += placed - units[option];
      units[option] = placed;
    }
  }

  private produce(t: number): void {
    const { setupCost, unitCost } = this.network.book.plant;
    const limit = this.setups[t] === OUT ? 0 : this.network.limit[t];
    this.limit[t] = limit;
    this.unitCost[t] =
      limit === 0 ? Infinity : unitCost[t] + (this.setups[t] === FREE ? setupCost[t] / limit : 0);
    const made = this.price[t] > this.unitCost[t] ? limit : 0;
    this.shortage[t] += this.made[t] - made;
    this.made[t] = made;
  }
}
