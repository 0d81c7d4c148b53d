import { createRandom, type Limits } from '@demandflex/core/internal';
import { UNSERVED, type Sources } from '@demandflex/decomposition/internal';
import type { CapacityPrices } from './capacity-prices.ts';
import { PenalisedPlan } from './penalised-plan.ts';
import type { Network } from '../../shared/pairs/network.ts';

const TUNING = {
  /** The resources that a demand may move to within a chain: its most promising ones. */
  candidates: 5,
  /** The most demands that one chain ejects. */
  maxEjections: 4,
  /** Of a crowded resource's demands, this many are considered for ejection. */
  window: 32,
  /** Passes over all demands, for each unit of the effort asked for. */
  passesPerEffort: 10,
  /** Further passes allowed for reaching a first feasible plan. */
  repairPasses: 40,
  /**
   * What overload first costs above the price of capacity, as a share of the mean regret for a unit of use.
   */
  firstPenalty: 0.3,
  /** No penalty falls below this share of the price of capacity. */
  leastPenalty: 0.9,
  /** What a feasible plan does to the part of each penalty above that. */
  penaltyFall: 0.6,
  /** An overloaded resource's penalty rises by a random share up to this. */
  penaltyRise: 0.8,
  /** What each repair pass does to all penalties. */
  repairRise: 2,
  /** A chain sums a few values and penalties, so a gain below this share of the largest is round-off, and could cycle. */
  leastGain: 1e-10,
  /** The chains between two checks of the limits. */
  demandsPerCheck: 128,
};

/**
 * Ejection-chain search after Yagiura, Ibaraki and Glover (2004): a demand moves and pushes out another,
 * which pushes out a third, until one finds room. Overloads are allowed at penalties that rise while
 * they last and fall when the plan is feasible, so the search keeps crossing the boundary. A pass
 * takes O(pairs).
 */
export class EjectionChains {
  private readonly plan: PenalisedPlan;
  private readonly prices: Float64Array;
  private readonly basePenalty: number;
  private readonly random: () => number;
  /** By demand, its most promising resources, best first; -1 where it has fewer. */
  private readonly candidates: Int32Array;
  /** By demand, the candidates' values net of capacity prices. */
  private readonly nets: Float64Array;
  private readonly chain = new Int32Array(TUNING.maxEjections + 1);
  private readonly origins = new Int32Array(TUNING.maxEjections + 1);
  private readonly isInChain: Uint8Array;
  private readonly tolerance: number;

  constructor(network: Network, { prices, spread, used }: CapacityPrices, seed: number) {
    const { demandCount, value, use, fixedCost } = network;
    this.plan = new PenalisedPlan(network);
    this.prices = Float64Array.from([...prices, 0]);
    this.random = createRandom(seed);
    this.candidates = new Int32Array(demandCount * TUNING.candidates);
    this.nets = new Float64Array(demandCount * TUNING.candidates);
    this.isInChain = new Uint8Array(demandCount);
    const largest = (values: Float64Array) =>
      values.reduce((most, x) => (Number.isFinite(x) ? Math.max(most, Math.abs(x)) : most), 0);
    const money = Math.max(largest(value), largest(fixedCost)) || 1;
    this.tolerance = TUNING.leastGain * money;
    this.basePenalty =
      spread > 0 && used > 0 ? (TUNING.firstPenalty * spread) / used : money / (largest(use) || 1);
  }

  /** Replaces `sources`, which need not be feasible, by the best feasible plan met. False if it met none. */
  improve(sources: Sources, effort: number, limits: Limits): boolean {
    const { plan } = this;
    if (!this.start(sources)) return false;
    let best = -Infinity;
    const passes = effort * TUNING.passesPerEffort;
    for (let pass = 0; ; pass++) {
      const value = plan.recompute();
      if (value > best) {
        best = value;
        plan.copyTo(sources);
      }
      if (pass >= passes + (best === -Infinity ? TUNING.repairPasses : 0) || limits.shouldStop())
        return best > -Infinity;
      if (pass > 0)
        this.adjustPenalties(value > -Infinity ? TUNING.penaltyFall : pass < passes ? 1 : TUNING.repairRise);
      for (let demand = 0; demand < sources.length; demand++) {
        if ((demand + 1) % TUNING.demandsPerCheck === 0 && limits.shouldStop()) break;
        this.chainFrom(demand);
      }
    }
  }

  /**
   * Scales the part of each penalty above the price of capacity, and raises those of overloaded resources.
   */
  private adjustPenalties(factor: number): void {
    const { plan, prices } = this;
    for (let resource = 0; resource < plan.unserved; resource++) {
      const least = TUNING.leastPenalty * prices[resource];
      const rise = plan.isOverloaded(resource) ? 1 + TUNING.penaltyRise * this.random() : 1;
      plan.penalty[resource] = least + (plan.penalty[resource] - least) * factor * rise;
    }
  }

  /** Loads the plan, and gives each demand without a valid source its best one. */
  private start(sources: Sources): boolean {
    const { plan, prices } = this;
    const { demandCount, unserved, value, use } = plan;
    plan.clear();
    plan.penalty.set(prices.map((price) => price + this.basePenalty));
    sources.forEach((source, demand) => {
      const resource = source === UNSERVED ? unserved : source;
      if (value[resource * demandCount + demand] > -Infinity) plan.place(demand, resource);
    });
    for (let demand = 0; demand < demandCount; demand++) {
      if (plan.source[demand] >= 0) continue;
      let best = -Infinity;
      let choice = -1;
      for (let resource = 0, pair = demand; resource < unserved; resource++, pair += demandCount) {
        const net = value[pair] - prices[resource] * use[pair] - plan.penaltyChange(resource, use[pair]);
        if (net > best) [best, choice] = [net, resource];
      }
      if (choice < 0) return false;
      plan.place(demand, choice);
    }
    for (let demand = 0; demand < demandCount; demand++) this.rankResources(demand);
    return true;
  }

  private rankResources(demand: number): void {
    const { plan, prices, candidates, nets } = this;
    const first = demand * TUNING.candidates;
    const end = first + TUNING.candidates;
    candidates.fill(-1, first, end);
    nets.fill(-Infinity, first, end);
    for (let resource = 0, pair = demand; resource <= plan.unserved; resource++, pair += plan.demandCount) {
      const opening = plan.members[resource].length === 0 ? plan.fixedCost[resource] : 0;
      const net = plan.value[pair] - prices[resource] * plan.use[pair] - opening;
      if (net <= nets[end - 1]) continue;
      let slot = end - 1;
      for (; slot > first && nets[slot - 1] < net; slot--) {
        nets[slot] = nets[slot - 1];
        candidates[slot] = candidates[slot - 1];
      }
      nets[slot] = net;
      candidates[slot] = resource;
    }
  }

  /** Grows one chain from the demand, and keeps the first version of it that gains. */
  private chainFrom(head: number): void {
    const { plan, chain, origins, isInChain } = this;
    let length = 0;
    let gain = 0;
    let entering = -1;
    let closed = false;
    for (let next = head; next >= 0 && !closed;) {
      chain[length] = next;
      origins[length] = plan.source[next];
      isInChain[next] = 1;
      gain += plan.remove(next);
      if (entering >= 0) gain += plan.place(entering, origins[length]);
      entering = next;
      closed = this.close(entering, origins[length++], gain);
      next =
        closed || length > TUNING.maxEjections ? -1 : this.nextToEject(entering, origins[length - 1], gain);
    }
    for (let link = length - 1; link >= 0; link--) {
      isInChain[chain[link]] = 0;
      if (closed) continue;
      if (link < length - 1) plan.remove(chain[link]);
      plan.place(chain[link], origins[link]);
    }
  }

  /** Ends the chain by placing the ejected demand, if some resource makes the chain gain. */
  private close(demand: number, origin: number, gain: number): boolean {
    const { plan, candidates } = this;
    // An overload may have to go anywhere that has room, promising or not.
    const count =
      plan.isOverloaded(origin) || demand === this.chain[0] ? plan.unserved + 1 : TUNING.candidates;
    let choice = this.origins[0];
    let best = plan.placingGain(demand, choice);
    for (let k = 0; k < count; k++) {
      const resource = count === plan.unserved + 1 ? k : candidates[demand * TUNING.candidates + k];
      if (resource < 0) break;
      const placingGain = plan.placingGain(demand, resource);
      if (placingGain <= best) continue;
      best = placingGain;
      choice = resource;
    }
    if (gain + best <= this.tolerance) return false;
    plan.place(demand, choice);
    return true;
  }

  /**
   * The demand whose place the ejected one should take: one that closes the chain at a gain, or else
   * the best by the capacity prices. -1 if none is promising.
   */
  private nextToEject(demand: number, origin: number, gain: number): number {
    const { plan, candidates, nets, isInChain, prices } = this;
    const { value, use, demandCount, capacity, load } = plan;
    const vacated = this.origins[0];
    const vacatedRow = vacated * demandCount;
    let choice = -1;
    let best = -prices[vacated] * Math.max(0, capacity[vacated] - load[vacated]) || 0;
    for (
      let slot = demand * TUNING.candidates;
      slot < (demand + 1) * TUNING.candidates && candidates[slot] >= 0;
      slot++
    ) {
      const resource = candidates[slot];
      if (resource === origin || resource === vacated) continue;
      const row = resource * demandCount;
      const arriving = gain + value[row + demand];
      const members = plan.members[resource];
      const from =
        members.length > TUNING.window ? Math.floor(this.random() * (members.length - TUNING.window + 1)) : 0;
      const to = Math.min(members.length, from + TUNING.window);
      for (let k = from; k < to; k++) {
        const other = members[k];
        if (isInChain[other]) continue;
        const exchanged =
          arriving - value[row + other] - plan.penaltyChange(resource, use[row + demand] - use[row + other]);
        if (
          exchanged + value[vacatedRow + other] - plan.penaltyChange(vacated, use[vacatedRow + other]) >
          this.tolerance
        )
          return other;
        const first = other * TUNING.candidates;
        const estimate = exchanged + nets[candidates[first] === resource ? first + 1 : first];
        if (estimate <= best) continue;
        best = estimate;
        choice = other;
      }
    }
    return choice;
  }
}
