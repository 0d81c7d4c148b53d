import { FREE, IN, OUT, roundOffAllowance, Subgradient, type Pacer } from '@demandflex/core/internal';
import { OrderSelector } from '../../../../algorithms/lot-paths/order-selector.ts';
import type { CostSeries } from '../../../../shared/plant/problem.ts';
import { cheapestUnitCosts, holdingToEnd } from '../../../../shared/plant/supply.ts';
import { countDeliveries } from '../../book.ts';
import { timingCost } from '../../plan.ts';
import type { OrderBook } from '../../problem.ts';

/** The share of the last direction that a step keeps, which damps zigzags. */
const MOMENTUM = 0.7;

/**
 * The Lagrangian relaxation of any order book to the basic problem. The limits on capacity and opening
 * stock are dualised, and an order with a window becomes one order for each period of it, with the rule
 * that it is delivered only once dualised too. Its best bound is that of the facility-location LP.
 *
 * The opening stock is a period before the first. Multipliers are for a unit, in this order: the stock,
 * each period's capacity, each order's window.
 */
export class Relaxation {
  /** The setups of the last solution. */
  readonly setups: Uint8Array;
  private readonly book: OrderBook;
  private readonly costs: CostSeries;
  private readonly selector: OrderSelector;
  /** For each delivery that an order might have. */
  private readonly owner: Int32Array;
  private readonly netPrice: Float64Array;
  private readonly revenue: Float64Array;
  private readonly forced: Int8Array;
  /** For each multiplier: its value, and the units that it prices, or 0 if it is unused. */
  private readonly multiplier: Float64Array;
  private readonly units: Float64Array;
  private readonly subgradient: Subgradient;

  constructor(book: OrderBook) {
    const { plant, earliest, latest, quantity } = book;
    const periods = plant.periods + 1;
    const series = (values: Float64Array) =>
      Float64Array.from({ length: periods }, (_, t) => (t > 0 ? values[t - 1] : 0));
    this.book = book;
    this.setups = new Uint8Array(plant.periods);
    this.costs = {
      periods,
      setupCost: series(plant.setupCost),
      unitCost: series(plant.unitCost),
      holdingCost: series(plant.holdingCost),
    };
    this.multiplier = new Float64Array(periods + quantity.length);
    this.units = new Float64Array(periods + quantity.length);
    const floor = new Float64Array(periods + quantity.length);
    this.units[0] = plant.initialInventory;
    floor[0] = -holdingToEnd(plant)[0];
    this.multiplier[0] = plant.unitCost[0] ?? 0;
    if (plant.capacity) this.units.set(plant.capacity, 1);

    const count = countDeliveries(book);
    const deliveries = { period: new Int32Array(count), quantity: new Float64Array(count) };
    this.owner = new Int32Array(count);
    this.netPrice = new Float64Array(count);
    this.revenue = new Float64Array(count);
    this.forced = new Int8Array(count);
    for (let order = 0, at = 0; order < quantity.length; order++) {
      const hasChoice = earliest[order] < latest[order] && book.forced[order] !== OUT;
      if (hasChoice) {
        this.units[periods + order] = quantity[order];
        floor[periods + order] = book.forced[order] === IN ? -Infinity : 0;
        this.multiplier[periods + order] = Math.max(
          0,
          book.price[order] - plant.unitCost[book.period[order]],
        );
      }
      for (let t = earliest[order]; t <= latest[order]; t++, at++) {
        deliveries.period[at] = t + 1;
        deliveries.quantity[at] = quantity[order];
        this.owner[at] = order;
        this.netPrice[at] = book.price[order] - timingCost(book, order, t);
        this.forced[at] = hasChoice ? FREE : book.forced[order];
      }
    }
    this.selector = new OrderSelector(this.costs, deliveries);
    // Each excess counts as a share of its units, so that large and small orders settle together.
    const scale = this.units.map((units) => (Number.isFinite(1 / units) ? 1 / units : 0));
    this.subgradient = new Subgradient({ scale, floor }, MOMENTUM);
  }

  /** Takes the multipliers that go with these prices of a unit in each period. */
  startFrom(price: Float64Array): void {
    const { multiplier, units, owner, netPrice } = this;
    const { plant, earliest, latest, forced } = this.book;
    const { periods } = this.costs;
    multiplier[0] = price[0];
    for (let t = 1; t < periods; t++) {
      if (units[t] > 0) multiplier[t] = Math.max(0, price[t - 1] - plant.unitCost[t - 1]);
    }
    for (let at = 0; at < owner.length;) {
      const order = owner[at];
      let margin = forced[order] === IN ? -Infinity : 0;
      for (let t = earliest[order]; t <= latest[order]; t++)
        margin = Math.max(margin, netPrice[at++] - price[t]);
      if (units[periods + order] > 0) multiplier[periods + order] = margin;
    }
  }

  /** The bound at the current multipliers; Infinity if stopped. */
  solve(pacer: Pacer): number {
    const { costs, selector, multiplier, units, owner, revenue } = this;
    const { excess } = this.subgradient;
    const { plant, quantity } = this.book;
    const { periods } = costs;
    let bound = multiplier[0] * units[0];
    costs.unitCost[0] = units[0] > 0 ? multiplier[0] : Number.MAX_VALUE;
    for (let t = 1; t < periods; t++) {
      const setupCost = plant.setupCost[t - 1] - multiplier[t] * units[t];
      const isShut = plant.capacity?.[t - 1] === 0;
      costs.unitCost[t] = isShut ? Number.MAX_VALUE : plant.unitCost[t - 1] + multiplier[t];
      costs.setupCost[t] = Math.max(0, setupCost);
      this.setups[t - 1] = Number(setupCost < 0);
      bound -= Math.min(0, setupCost);
    }
    for (let at = 0; at < owner.length; at++) {
      revenue[at] = quantity[owner[at]] * (this.netPrice[at] - multiplier[periods + owner[at]]);
    }
    const profit = selector.solve(revenue, this.forced, pacer);
    if (profit === -Infinity) return Infinity;

    for (let t = 0; t < periods; t++) {
      if (t > 0 && selector.production[t] > 0) this.setups[t - 1] = 1;
      excess[t] = selector.production[t] - (t === 0 || this.setups[t - 1] ? units[t] : 0);
    }
    for (let row = periods; row < units.length; row++) {
      excess[row] = -units[row];
      bound += multiplier[row] * units[row];
    }
    for (let at = 0; at < owner.length; at++)
      excess[periods + owner[at]] += selector.accepted[at] * quantity[owner[at]];
    // A prohibitive multiplier cancels out of the bound, and takes its digits along.
    let magnitude = Math.abs(profit);
    for (let row = 0; row < units.length; row++) magnitude += Math.abs(multiplier[row] * units[row]);
    return bound + profit + roundOffAllowance(magnitude, 'summed', true);
  }

  /** What a unit costs in each period of the last solution, with the prices of stock and capacity. */
  shadowPrice(): Float64Array {
    return cheapestUnitCosts(this.costs, [1, ...this.setups]).subarray(1);
  }

  /** The price of a unit of each order's window; 0 if it has none. */
  windowPrice(): Float64Array {
    return this.multiplier.slice(this.costs.periods);
  }

  /** Takes a subgradient step that aims to lower the bound by `fall`. False if no multiplier can move. */
  step(fall: number): boolean {
    return this.subgradient.step(this.multiplier, fall);
  }
}
