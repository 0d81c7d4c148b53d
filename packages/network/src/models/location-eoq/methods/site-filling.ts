import { decimalScale, FIT_TOLERANCE, fits, range, sum, type Limits } from '@demandflex/core/internal';
import { UNSERVED, type Sources } from '@demandflex/decomposition/internal';
import type { PooledNetwork } from '../../../algorithms/concave-pricing/pricer.ts';
import { usableCapacity } from '../../../shared/pairs/counting.ts';

const TUNING = {
  /** Until one fails, a search looks only for packings that leave at most this share of the gap. */
  ambition: 0.25,
  setsPerPoll: 4096,
};

/** Where packings go. */
interface PackingGoal {
  /** Only packings that cost less matter. It falls as they are kept. */
  ceiling(): number;
  /** True if the packing was kept. */
  offer(sources: Sources): boolean;
}

/**
 * Packs customers into identical sites at the least fixed and cycle cost, by bin completion (Korf 2002): each
 * site takes the largest customer that is left, and each set of others in turn. Exponential at worst.
 */
export class SiteFilling {
  /** The greatest load of a site. */
  readonly fullLoad: number;
  private readonly leastOpen: number;
  private readonly mostOpen: number;
  private sets = 0;

  constructor(
    private readonly network: PooledNetwork,
    private readonly limits: Limits,
  ) {
    const { weight, demandCount, resourceCount, required, minOpen, maxOpen } = network;
    const isOnGrid = decimalScale(weight, range(demandCount), demandCount) > 0;
    const [usable] = usableCapacity(network);
    this.fullLoad = isOnGrid ? usable : usable * (1 + FIT_TOLERANCE);
    this.leastOpen = Math.max(minOpen, sum(required));
    this.mostOpen = Math.min(maxOpen, resourceCount);
  }

  /**
   * The least that this load costs in further sites, with the fixed costs of those already `opened`.
   * The cycle cost is concave, so at best all of them but one are full.
   */
  leastCost(load: number, opened = 0): number {
    const { fullLoad } = this;
    const more = load > 0 ? Math.ceil(load / (fullLoad * (1 + 2 * FIT_TOLERANCE))) : 0;
    if (opened + more > this.mostOpen) return Infinity;
    const full = Math.max(0, more - 1);
    return (
      this.network.fixedCost[0] * Math.max(opened + more, this.leastOpen) +
      full * this.cycleCost(fullLoad) +
      this.cycleCost(load - full * fullLoad)
    );
  }

  /** Offers packings of these customers until none is left under the goal's ceiling, or the limits stop it. */
  pack(customers: readonly number[], goal: PackingGoal): void {
    const { weight } = this.network;
    const largestFirst = customers.toSorted((a, b) => weight[b] - weight[a]);
    const least = this.leastCost(sum(customers.map((customer) => weight[customer])));
    while (least < goal.ceiling()) {
      const budget = least + TUNING.ambition * (goal.ceiling() - least);
      if (!this.search(largestFirst, goal, budget, true)) break;
    }
    if (least < goal.ceiling()) this.search(largestFirst, goal, goal.ceiling(), false);
  }

  private cycleCost(load: number): number {
    return this.network.poolingCost[0] * Math.sqrt(load);
  }

  /** Goes through the packings that cost less than `budget`. True if it ended at the first that was kept. */
  private search(customers: number[], goal: PackingGoal, budget: number, endsAtFirst: boolean): boolean {
    const { weight, demandCount } = this.network;
    const [capacity] = this.network.capacity;
    const sources = new Int32Array(demandCount).fill(UNSERVED);
    let isStopped = this.limits.shouldStop();

    // Both return true to end the search.
    const open = (left: number[], site: number, spent: number): boolean => {
      if (left.length === 0) {
        if (!goal.offer(sources)) return false;
        budget = goal.ceiling();
        return endsAtFirst;
      }
      const take = (at: number, before: number, passed: number): boolean => {
        if (++this.sets % TUNING.setsPerPoll === 0) isStopped = this.limits.shouldStop();
        if (isStopped) return true;
        const load = before + weight[left[at]];
        sources[left[at]] = site;
        for (let next = at + 1; next < left.length; next++) {
          const size = weight[left[next]];
          const isNew = next === at + 1 || size !== weight[left[next - 1]];
          if (isNew && fits(load + size, capacity) && take(next, load, passed)) return true;
          passed += size;
        }
        const cost = spent + this.cycleCost(load);
        if (cost + this.leastCost(passed, site + 1) < budget) {
          const rest = left.filter((customer) => sources[customer] === UNSERVED);
          if (open(rest, site + 1, cost)) return true;
        }
        sources[left[at]] = UNSERVED;
        return false;
      };
      return take(0, 0, 0);
    };
    return open(customers, 0, 0) && !isStopped;
  }
}
