import {
  createRandom,
  FREE,
  IN,
  Incumbent,
  NO_LIMITS,
  OUT,
  PrimalBound,
  range,
  sum,
  type Search,
} from '@demandflex/core/internal';
import { UNSERVED, type Sources } from '@demandflex/decomposition/internal';
import { withFixedSizes } from '../../shared/pairs/breakpoints.ts';
import { leastLoad } from '../../shared/pairs/features.ts';
import { byDemand, type Allocation, type NamedNetwork } from '../../shared/pairs/network.ts';
import { valueOf } from '../../shared/pairs/plan.ts';
import { DesignBound } from '../facility-branching/bound.ts';
import { settleCount } from '../facility-branching/count.ts';
import { LoadRepair } from '../generalised-assignment/load-repair.ts';
import { assignAmong } from '../generalised-assignment/relocation.ts';
import { GreedyOpening } from '../opening/greedy.ts';
import { mainSources, wholePortions, type Found } from '../single-sourcing/methods.ts';
import { SplitDesign } from '../transportation/design.ts';
import { auction } from './auction.ts';
import { splitOverCandidates } from './candidates.ts';
import { assignGreedily, fillLeastLoads } from './construction.ts';
import { chargeRents, spreadFixedCosts } from './first-duals.ts';

const TUNING = {
  /** The multiples of the needed capacity to open, tried in turn: for the first plan, and for later ones. */
  firstSlacks: [1.1, 1.02, 1],
  slacks: [1.005, 1.02, 1.06, 1],
  /** Capacity is tight if all the demand would take more than this share of it. */
  tight: 0.4,
  /** Volume steps between two checks of progress, at the root and in a dive. */
  rootSteps: 25,
  diveSteps: 12,
  /** A descent pauses for a plan after this many such rounds. */
  maxRounds: 2,
  /** A share this close to 0 or 1 counts as whole. */
  whole: 0.1,
  /** Each stage closes this part of the sites whose shares are below `unused`. */
  unused: 1e-3,
  closedShare: 0.6,
  /** Each stage of a dive opens this share of the fractional sites, by their shares and this much noise. */
  openedShare: 0.3,
  noise: 0.3,
  /** The volume steps aim this share of the bound, or of the likely fixed costs, below it, unless a plan is nearer. */
  aim: 0.05,
  /** The share of the time left that repairing least loads may take. */
  repairTime: 0.3,
  /** The search ends after this many dives in a row that find nothing better. */
  maxFailures: 4,
};

/**
 * Plans and a bound for capacitated location that is too large to prove. The bound is that of split demand, priced
 * on a core. Dives open the sites that it favours, a few at a time, and customers are assigned over candidate lists.
 */
export class LargeLocation {
  private readonly incumbent: Incumbent<Allocation>;
  private readonly opening: GreedyOpening;
  private readonly sizes: Float64Array;
  private readonly tried = new Set<string>();
  private readonly random: () => number;
  /** Where capacity is tight: the prices of it at which auctions begin. */
  private prices: Float64Array | undefined;
  /** The sites of the best plan, and the duals that chose them. */
  private unrefined: { open: Uint8Array; duals: Float64Array } | undefined;

  constructor(
    private readonly network: NamedNetwork,
    private readonly search: Search,
  ) {
    this.incumbent = new Incumbent(search);
    this.opening = new GreedyOpening(network);
    this.sizes = byDemand(network, network.use, 'greatest');
    this.random = createRandom(search.seed);
  }

  run(start?: Allocation): Found {
    const { network, incumbent, search } = this;
    if (start) this.offer(start);
    const allLoad = sum(this.sizes);
    const { duals, drawn } = spreadFixedCosts(network, allLoad);
    const fullness = drawn.map((load, site) => load / Math.min(network.capacity[site], allLoad));
    for (const slack of TUNING.firstSlacks) {
      const open = this.choose(fullness, slack);
      if (this.offerSources(fillLeastLoads(network, open, assignGreedily(network, open, this.sizes)))) break;
    }
    // No site earns more than its fixed cost at these duals, so their sum is a bound.
    let bound = sum(duals);
    search.report({ bound });
    if (this.isTight(allLoad)) {
      const rented = chargeRents(network, allLoad, { duals, drawn }, search);
      if (rented.bound < bound) {
        duals.set(rented.duals);
        [this.prices, bound] = [rented.price, rented.bound];
        search.report({ bound });
        this.realise(rented.weight, rented.duals);
      }
    }
    if (!search.shouldStop()) bound = Math.min(bound, this.improve(duals, drawn));
    return { allocation: incumbent.plan, value: incumbent.value, bound: Math.max(bound, incumbent.value) };
  }

  private isTight(allLoad: number): boolean {
    return allLoad > TUNING.tight * sum(this.network.capacity.map((room) => Math.min(room, allLoad)));
  }

  /** Lowers the bound, and dives by turns. Returns the bound. */
  private improve(duals: Float64Array, drawn: Float64Array): number {
    const { network, incumbent, search } = this;
    const design = new SplitDesign(withFixedSizes({ ...network, split: true }), search);
    const aim = new PrimalBound();
    const fixedCosts = sum(network.fixedCost.filter((_, site) => drawn[site] > 0)) || 1;
    let stepsLeft = 0;
    const relaxed = new DesignBound(design, aim, {
      shouldStop: () => stepsLeft-- <= 0 || search.shouldStop(),
    });
    const descend = (at: Float64Array, forced: Int8Array, steps: number) => {
      stepsLeft = TUNING.maxRounds * steps;
      return relaxed.descend(at, forced, steps, (bound) => {
        aim.value = Math.max(incumbent.value, bound - TUNING.aim * Math.max(Math.abs(bound), fixedCosts));
        aim.cutoff = incumbent.cutoff;
      });
    };
    let bound = Infinity;
    for (let dive = 0, failures = 0; failures < TUNING.maxFailures && !search.shouldStop(); dive++) {
      const before = incumbent.value;
      bound = Math.min(bound, descend(duals, design.firstForced, TUNING.rootSteps));
      search.report({ bound });
      if (bound <= incumbent.cutoff) break;
      const [own, forced] = [duals.slice(), design.firstForced.slice()];
      // The first plan is rounded straight from the root, in case time is short.
      while (dive > 0 && this.openSome(relaxed.share, forced) && !search.shouldStop())
        if (descend(own, forced, TUNING.diveSteps) <= incumbent.cutoff) break;
      this.realise(relaxed.share, own);
      failures = incumbent.value > before ? 0 : failures + 1;
    }
    if (this.unrefined && !search.shouldStop()) this.refine(this.unrefined.open, this.unrefined.duals);
    return bound;
  }

  /** One stage of a dive. False if the shares are whole, or if the rules allow no more. */
  private openSome(share: Float64Array, forced: Int8Array): boolean {
    const free = range(forced.length).filter((site) => forced[site] === FREE);
    const fractional = free.filter((site) => share[site] > TUNING.whole && share[site] < 1 - TUNING.whole);
    const score = share.map((part) => part + TUNING.noise * this.random());
    fractional.sort((a, b) => score[b] - score[a]);
    for (const site of free) if (share[site] >= 1 - TUNING.whole) forced[site] = IN;
    // Closing the sites that play no part saves pricing them.
    for (const site of free)
      if (share[site] < TUNING.unused && this.random() < TUNING.closedShare) forced[site] = OUT;
    const opened = fractional.subarray(
      0,
      Math.ceil(TUNING.openedShare * sum(Array.from(fractional, (site) => share[site]))),
    );
    for (const site of opened) forced[site] = IN;
    return opened.length > 0 && settleCount(this.network, forced);
  }

  /** The sites of most weight: those above a half, and more until they hold the required demand. */
  private choose(weight: Float64Array, slack: number): Uint8Array {
    const { capacity, optional, required } = this.network;
    const kept = new Float64Array(weight.length);
    let missing = slack * sum(this.sizes.filter((_, demand) => !optional[demand]));
    missing -= sum(capacity.filter((_, site) => required[site]));
    for (const site of range(weight.length).sort((a, b) => (weight[b] || 0) - (weight[a] || 0))) {
      if (required[site] || !(missing > 0 || weight[site] > 0.5)) continue;
      kept[site] = 1 + (weight[site] || 0);
      missing -= capacity[site];
    }
    return this.opening.choose(kept, NO_LIMITS, slack);
  }

  /** Offers a plan on the sites that the shares favour. Where the auction fails it allows more capacity, and then refines. */
  private realise(share: Float64Array, duals: Float64Array): void {
    const { network, search, incumbent } = this;
    let failed: Uint8Array | undefined;
    for (const slack of TUNING.slacks) {
      const open = this.choose(share, slack);
      if (this.tried.has(open.join('')) || search.shouldStop()) continue;
      this.tried.add(open.join(''));
      const sources = this.assign(open);
      const before = incumbent.value;
      if (sources && this.offerSources(fillLeastLoads(network, open, sources))) {
        if (incumbent.value > before) this.unrefined = { open, duals };
        return;
      }
      if (sources) return this.refine(open, duals);
      // The roomiest need not be that of the greatest slack: one that cannot be met opens next to no sites.
      if (!failed || this.roomOf(open) > this.roomOf(failed)) failed = open;
    }
    if (failed && !search.shouldStop()) this.refine(failed, duals);
  }

  private roomOf(open: Uint8Array): number {
    return sum(this.network.capacity.filter((_, site) => open[site]));
  }

  /** Where capacity is tight an auction seldom settles, so what it leaves over goes wherever there is room. */
  private assign(open: Uint8Array): Sources | undefined {
    const { network, prices } = this;
    const bids = auction(network, open, this.search, prices);
    if (!bids || !prices) return bids?.isSettled ? bids.sources : undefined;
    const sources = assignGreedily(network, open, this.sizes, bids.sources);
    return sources.every((source, demand) => source !== UNSERVED || network.optional[demand])
      ? sources
      : undefined;
  }

  /** The slower way to a plan on these sites: their best split, or that rounded to one source each and repaired. */
  private refine(open: Uint8Array, duals: Float64Array): void {
    const { network, search } = this;
    const portions = splitOverCandidates(network, open, duals, search);
    if (portions && network.split) this.offer({ portions });
    if ((portions && network.split) || search.shouldStop()) return;
    const sources = mainSources(network, { portions: portions ?? [] });
    if (!leastLoad.isUsed(network)) assignAmong(network, open, sources, 1, search);
    else new LoadRepair(network, open, sources).run(search.nested({ timeShare: TUNING.repairTime }));
    this.offerSources(sources);
  }

  private offerSources(sources: Sources): boolean {
    return this.offer(wholePortions(this.network, sources));
  }

  /** True if the plan breaks no rule, whether or not it is the best. */
  private offer(plan: Allocation): boolean {
    const value = valueOf(this.network, plan);
    this.incumbent.offer(plan, value);
    return value > -Infinity;
  }
}
