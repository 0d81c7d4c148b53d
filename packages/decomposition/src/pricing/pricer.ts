import { FREE, IN, OUT, type Limits, type Search } from '@demandflex/core/internal';
import type { AssignmentProblem, Resource, Sources } from '../problem.ts';

/** The first `count` entries of a reused array. */
export interface Picks {
  readonly demands: Int32Array;
  count: number;
}

/** A resource's pricing problem at one node of the tree, where most demands are already settled. */
export interface NodePricer {
  /**
   * From now on the resource serves `assigned`, and may add any of `free`. Both lists rise.
   * No plan of the node gives it less than `leastLoad`.
   */
  restrict(free: Int32Array, assigned: Int32Array, leastLoad?: number): void;
  /** False if the first `count` of these free demands, with the assigned ones, fall short of a least load that it heeds. */
  admits?(demands: readonly number[], count: number): boolean;
  /**
   * The greatest value less the duals of the free demands taken, which go to `picks` in rising order;
   * `-Infinity` if no set fits. The duals of assigned demands are 0.
   */
  price(duals: Float64Array, picks: Picks): number;
  /**
   * For each free demand, by position, its reduced cost: the best price with it less the best price
   * without it. It may be understated toward 0, and its size matters only up to `limit`.
   */
  reducedCosts(duals: Float64Array, limit: number, reducedCosts: Float64Array): void;
}

/** What a model may add to the plain contract to make the search faster. */
export interface LagrangianProblem extends AssignmentProblem {
  /** Only plans worth more matter. If there is none, the search ends with a bound of at most this. */
  readonly cutoff?: number;
  /** Every plan is worth a whole multiple of this. */
  readonly unit?: number;
  /** True if the node pricers can leave out sets that fall short of a least load. */
  readonly heedsLeastLoads?: boolean;
  /** True if a least load changes what the resources' prices make of every set. */
  readonly hasEconomiesOfScale?: boolean;
  /** A pricer that does better than one built on `Resource.price`. */
  nodePricer?(resource: number, limits: Limits): NodePricer;
  /**
   * Duals to start from, one for each demand, and a guess at the sum of their errors. With `open`, they are
   * for those resources alone, whose fixed costs are spent.
   */
  initialDuals?(limits: Limits, open?: Uint8Array): { duals: Float64Array; spread: number };
  /**
   * A local search that changes `sources` in place, and repairs them if they overload a resource.
   * `effort` counts its rounds, and `search` gives its limits and its seed. With `open` it may keep to those
   * resources. False if it reached no feasible plan.
   */
  improve?(sources: Sources, effort: number, search: Search, open?: Uint8Array): boolean;
}

/** How many prices a pricer may spend on reduced costs before it has earned any. */
const STARTING_CREDIT = 300;

/**
 * Any resource as a node pricer. Each reduced cost takes one more price, so it computes them only while
 * they take about as long as the pricing itself, not counting those that fix their pair.
 */
export class ResourcePricer implements NodePricer {
  private readonly resource: Resource;
  private readonly limits: Limits;
  private readonly forced: Int8Array;
  private readonly chosen: Uint8Array;
  private readonly best: Uint8Array;
  private free: Int32Array = new Int32Array(0);
  private leastLoad = 0;
  private credit = STARTING_CREDIT;

  constructor(resource: Resource, demandCount: number, limits: Limits) {
    this.resource = resource;
    this.limits = limits;
    this.forced = new Int8Array(demandCount);
    this.chosen = new Uint8Array(demandCount);
    this.best = new Uint8Array(demandCount);
  }

  restrict(free: Int32Array, assigned: Int32Array, leastLoad = 0): void {
    this.leastLoad = leastLoad;
    this.free = free;
    this.forced.fill(OUT);
    for (let k = 0; k < free.length; k++) this.forced[free[k]] = FREE;
    for (let k = 0; k < assigned.length; k++) this.forced[assigned[k]] = IN;
  }

  price(duals: Float64Array, picks: Picks): number {
    const { free, best } = this;
    const price = this.resource.price(duals, this.forced, best, this.limits, this.leastLoad);
    this.credit++;
    picks.count = 0;
    for (let k = 0; k < free.length; k++) if (best[free[k]]) picks.demands[picks.count++] = free[k];
    return price;
  }

  reducedCosts(duals: Float64Array, limit: number, reducedCosts: Float64Array): void {
    const { resource, free, forced, best, limits, leastLoad } = this;
    reducedCosts.fill(0, 0, free.length);
    if (this.credit < free.length) return;
    const price = resource.price(duals, forced, best, limits, leastLoad);
    for (let k = 0; k < free.length && !limits.shouldStop(); k++) {
      const demand = free[k];
      forced[demand] = best[demand] ? OUT : IN;
      const loss = Math.max(0, price - resource.price(duals, forced, this.chosen, limits, leastLoad));
      forced[demand] = FREE;
      reducedCosts[k] = best[demand] ? loss : -loss;
      if (loss < limit) this.credit--;
    }
  }
}
