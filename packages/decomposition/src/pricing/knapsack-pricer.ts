import { areWhole, FIT_TOLERANCE, fits, Knapsack, type Limits } from '@demandflex/core/internal';
import { KnapsackReducedCosts } from './knapsack-reduced-costs.ts';
import { KnapsackTable } from './knapsack-table.ts';
import { LoadTable } from './load-table.ts';
import type { NodePricer, Picks } from './pricer.ts';

const TUNING = {
  /** A least load is heeded if it leaves the load a range of less than this many mean uses. */
  widestRange: 1,
  /** The demands first tried for reaching it lose at most this many times what it cost the last time. */
  reachGrowth: 1.5,
};

/** Working arrays that all the knapsack pricers of a search share. */
export class KnapsackWorkspace {
  readonly knapsack: Knapsack;
  readonly table: KnapsackTable;
  readonly loadTable: LoadTable;
  readonly flips: KnapsackReducedCosts;
  readonly items;
  /** For each item, its position among the free demands. */
  readonly position: Int32Array;
  readonly selected: Uint8Array;
  readonly everything: Uint8Array;
  readonly itemReducedCosts: Float64Array;

  constructor(maxItems: number) {
    this.knapsack = new Knapsack(maxItems);
    this.table = new KnapsackTable(maxItems);
    this.loadTable = new LoadTable(maxItems);
    this.flips = new KnapsackReducedCosts(maxItems);
    this.items = {
      count: 0,
      value: new Float64Array(maxItems),
      weight: new Float64Array(maxItems),
      capacity: 0,
    };
    this.position = new Int32Array(maxItems);
    this.selected = new Uint8Array(maxItems);
    this.everything = new Uint8Array(maxItems).fill(1);
    this.itemReducedCosts = new Float64Array(maxItems);
  }
}

/** A resource that earns `value[demand]` and gives up `use[demand]` of its capacity. */
export interface LinearResource {
  value: Float64Array;
  use: Float64Array;
  capacity: number;
}

/**
 * Prices a resource by a 0-1 knapsack over its free demands, in the room that the assigned ones leave.
 * Where uses are whole and little of that room may stay empty, the knapsack must be filled too.
 */
export class KnapsackPricer implements NodePricer {
  private readonly resource: LinearResource;
  private readonly workspace: KnapsackWorkspace;
  private readonly options: { limits: Limits };
  private readonly wholeWeights: boolean;
  /** The greatest load that fits. */
  private readonly fullLoad: number;
  private free: Int32Array = new Int32Array(0);
  private assignedValue = 0;
  private room = 0;
  /** The least that the free demands must add to the load; 0 if that is not heeded. */
  private need = 0;
  /** What meeting the need last took off the price. */
  private costOfNeed = 0;
  private selected: Uint8Array;
  private isSolved = false;

  constructor(resource: LinearResource, workspace: KnapsackWorkspace, limits: Limits) {
    this.resource = resource;
    this.workspace = workspace;
    this.selected = workspace.selected;
    this.options = { limits };
    this.wholeWeights = areWhole(resource.use);
    const loose = resource.capacity * (1 + FIT_TOLERANCE);
    if (!this.wholeWeights) this.fullLoad = loose;
    else this.fullLoad = Math.floor(fits(Math.floor(loose), resource.capacity) ? loose : resource.capacity);
  }

  restrict(free: Int32Array, assigned: Int32Array, leastLoad = 0): void {
    const { value, use } = this.resource;
    let load = 0;
    this.assignedValue = 0;
    for (let k = 0; k < assigned.length; k++) {
      load += use[assigned[k]];
      this.assignedValue += value[assigned[k]];
    }
    this.free = free;
    this.room = this.fullLoad - load;
    const need = Math.ceil(leastLoad - load);
    this.need = need > 0 && this.isWorthHeeding(need) ? need : 0;
  }

  admits(demands: readonly number[], count: number): boolean {
    if (this.need === 0) return true;
    let load = 0;
    for (let k = 0; k < count; k++) load += this.resource.use[demands[k]];
    return load >= this.need;
  }

  price(duals: Float64Array, picks: Picks): number {
    picks.count = 0;
    if (this.room < 0) return -Infinity;
    const { items, position } = this.workspace;
    let best = this.solve(this.gather(duals, 0));
    if (this.fallsShort()) best = this.fill(duals, best, 0);
    const { selected, free } = this;
    for (let item = 0; item < items.count; item++)
      if (selected[item]) picks.demands[picks.count++] = free[position[item]];
    return this.assignedValue + best;
  }

  reducedCosts(duals: Float64Array, limit: number, reducedCosts: Float64Array): void {
    const { flips, loadTable, items, position, selected, itemReducedCosts } = this.workspace;
    const { free, wholeWeights } = this;
    const best = this.solve(this.gather(duals, 0));
    reducedCosts.fill(0, 0, free.length);
    if (!this.isSolved) return;
    if (this.need > 0) {
      if (this.fill(duals, best, limit) === -Infinity) return;
      loadTable.reducedCosts(items, itemReducedCosts);
      for (let item = 0; item < items.count; item++)
        itemReducedCosts[item] = Math.max(-limit, Math.min(limit, itemReducedCosts[item]));
    } else {
      for (let item = 0; item < items.count; item++) reducedCosts[position[item]] = this.selected[item];
      // Demands that lose a little now join the items.
      const total = this.gather(duals, -limit);
      for (let item = 0; item < items.count; item++) selected[item] = reducedCosts[position[item]];
      if (total <= this.room) itemReducedCosts.set(items.value.subarray(0, items.count));
      else flips.compute(items, { selected, best, wholeWeights }, limit, itemReducedCosts);
    }
    reducedCosts.fill(-limit, 0, free.length);
    for (let item = 0; item < items.count; item++) reducedCosts[position[item]] = itemReducedCosts[item];
  }

  private isWorthHeeding(need: number): boolean {
    const { free, room } = this;
    if (!this.wholeWeights || room < 0 || !LoadTable.holds(free.length, room)) return false;
    let total = 0;
    for (let k = 0; k < free.length; k++) total += this.resource.use[free[k]];
    return (room - need) * free.length <= TUNING.widestRange * total;
  }

  /** Whether the selected items leave the need unmet. */
  private fallsShort(): boolean {
    if (this.need === 0) return false;
    const { count, weight } = this.workspace.items;
    let load = 0;
    for (let item = 0; item < count; item++) load += this.selected[item] * weight[item];
    return load < this.need;
  }

  /**
   * The optimum that meets the need, given `unfilled`, the one that does not have to. The items are left to hold
   * every set within `margin` of it: a demand that loses more than the two differ, plus that, is in none.
   */
  private fill(duals: Float64Array, unfilled: number, margin: number): number {
    const { loadTable, items } = this.workspace;
    const reach = TUNING.reachGrowth * this.costOfNeed;
    this.selected = loadTable.selected;
    this.gather(duals, -(reach + margin));
    let best = loadTable.solve(items, this.need);
    if (unfilled - best > reach) {
      const { count } = items;
      this.gather(duals, best - unfilled - margin);
      if (items.count > count) best = loadTable.solve(items, this.need);
    }
    if (best > -Infinity) this.costOfNeed = Math.max(0, unfilled - best);
    return best;
  }

  /** Solves the gathered knapsack, and returns its optimum: or a bound on it, if not `isSolved`. */
  private solve(total: number): number {
    const { knapsack, table, items, everything } = this.workspace;
    this.isSolved = true;
    if (total <= this.room) {
      let best = 0;
      for (let item = 0; item < items.count; item++) best += items.value[item];
      this.selected = everything;
      return best;
    }
    if (this.wholeWeights && table.holds(items, total)) {
      this.selected = table.selected;
      return table.solve(items, total);
    }
    this.isSolved = knapsack.solve(items, this.options) === 'optimal';
    this.selected = knapsack.selected;
    return knapsack.bound;
  }

  /** Makes items of the free demands that fit and gain more than `least`. Returns their total weight. */
  private gather(duals: Float64Array, least: number): number {
    const { free, room } = this;
    const { value, use } = this.resource;
    const { items, position } = this.workspace;
    const { value: gains, weight } = items;
    let count = 0;
    let total = 0;
    for (let k = 0; k < free.length; k++) {
      const demand = free[k];
      const gain = value[demand] - duals[demand];
      if (gain <= least || use[demand] > room) continue;
      gains[count] = gain;
      weight[count] = use[demand];
      total += use[demand];
      position[count++] = k;
    }
    items.count = count;
    items.capacity = room;
    return total;
  }
}
