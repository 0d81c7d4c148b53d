import { TOLERANCE, type Limits } from '@demandflex/core/internal';
import type { Formulation } from '../formulation.ts';
import { Loads } from '../loads.ts';
import { Master, type Mix } from './master.ts';
import { UNDECIDED, type Node } from '../node.ts';
import type { Picks } from '../../pricing/pricer.ts';

const TUNING = {
  /** A step is *serious* if the bound falls by this share of what the master promised. */
  seriousShare: 0.6,
  /** What the step is multiplied by after a serious step, a smaller fall, and a rise. */
  stepFactor: { serious: 2, fell: 1.15, rose: 0.75 },
  /** The descent ends after this many rounds in a row that promise next to nothing. */
  calmRounds: 2,
  /** The bound is likely to fall by at most this many first steps for each row. */
  likelyFall: 0.2,
  /** In first steps: the least way that `aim` reckons with, and the longest step that it sets. */
  leastWay: 1.5,
  longestStep: 4,
  /** The most trials of a price of capacity, and the multiple of the way to the threshold that the first aims at. */
  repricings: 4,
  overreach: 1.1,
  /** A trial moves the duals, in all, by at most this many times the bound's terms. Further out, the bound is round-off. */
  furthestRepricing: 100,
  /** Calling a pricer takes about as long as pricing this many pairs. */
  pairsPerCall: 20,
  /** With more pairs than this, the limits are checked between pricers. */
  pairsPerPoll: 2000,
  /** Sweeps over the master: the more pairs there are to price for each row, the more care it deserves. */
  sweeps: { least: 3, perPair: 0.4, most: 16 },
  /** The master is solved once its shortfall is within this share of its promise, and that has kept this share. */
  solvedShortfall: 0.5,
  steadyPromise: 0.7,
};

/** Where the descent stands, to take it up again at the same node or below it. */
export interface WarmStart {
  readonly duals: Float64Array;
  readonly mix?: Mix;
  /** The spare capacity at which the mix was priced. */
  readonly spare?: number;
  /** Takes the place of the root's first step, once the open facilities are known. */
  readonly firstStep?: number;
}

export interface Descent {
  /** Stop once the bound is this low. */
  threshold: number;
  /** Stop once a step promises less than this share of the way to the threshold. */
  patience: number;
  rounds: number;
}

/**
 * The Lagrangian bound of a node: each row's constraint to have one owner is replaced by a dual, which
 * leaves one problem for each pricer. A proximal bundle method (Kiwiel 1990) lowers the bound. Only
 * priced bounds are ever used, so a rough solution of the master costs time, never correctness.
 */
export class Relaxation {
  readonly master: Master;
  /** The duals that gave `bound`. */
  readonly best: Float64Array;
  bound = Infinity;
  /** How far the duals move for each unit by which a demand is overcovered. */
  step = 1;
  /** A guess at how far a dual is from its best value at the start. It sets the scale of steps. */
  firstStep = 1;
  /** The size of the terms summed into the bound, which sets its round-off. */
  magnitude = 0;
  /** Pairs priced so far: a measure of effort that is the same on every run. */
  work = 0;
  private readonly formulation: Formulation;
  private readonly limits: Limits;
  private readonly picks: Picks;
  private readonly centre: Float64Array;
  private boundAtCentre = Infinity;
  private node!: Node;
  readonly loads: Loads;
  private spare = Infinity;
  private ownStep: number | undefined;
  /** True if the loaded node gives resources other least loads than its warm start did. */
  hasNewLoads = false;

  constructor(formulation: Formulation, limits: Limits) {
    this.formulation = formulation;
    this.limits = limits;
    this.master = new Master(formulation);
    this.centre = new Float64Array(formulation.rowCount);
    this.loads = new Loads(formulation);
    this.best = new Float64Array(formulation.rowCount);
    this.picks = { demands: new Int32Array(formulation.rowCount), count: 0 };
  }

  /** Turns to a node and prices it once. */
  load(node: Node, warm: WarmStart): void {
    const { master, centre, loads } = this;
    const { pricers, problem } = this.formulation;
    this.node = node;
    this.ownStep = warm.firstStep;
    const hasLoads = problem.hasEconomiesOfScale === true || problem.heedsLeastLoads === true;
    if (hasLoads) loads.measure(node);
    const { assigned, first } = groupByOwner(node.source, pricers.length + 1);
    let isAnyLoaded = false;
    for (let owner = 0; owner < pricers.length; owner++) {
      const leastLoad = hasLoads ? loads.leastLoad(owner) : 0;
      isAnyLoaded ||= leastLoad > 0;
      pricers[owner].restrict(
        node.pairs.subarray(node.start[owner], node.start[owner + 1]),
        assigned.subarray(first[owner], first[owner + 1]),
        leastLoad,
      );
    }
    // With economies of scale, columns that were priced for a lower load are worth less.
    this.spare = problem.hasEconomiesOfScale ? loads.spare : Infinity;
    this.hasNewLoads = isAnyLoaded && this.spare < Infinity && this.spare !== warm.spare;
    master.load(node, this.hasNewLoads ? undefined : warm.mix);
    centre.fill(0);
    for (const row of master.rows) centre[row] = Math.max(master.trial.least[row], warm.duals[row]);
    this.best.set(centre);
    const { bound, magnitude } = this.price(centre);
    this.bound = this.boundAtCentre = bound;
    this.magnitude = magnitude;
  }

  /** Lowers the bound of the loaded node. */
  descend({ threshold, patience, rounds }: Descent): void {
    const { master, centre, best } = this;
    let calm = 0;
    let wasSerious = false;
    for (let round = 0; round < rounds && this.bound > threshold && !this.limits.shouldStop(); round++) {
      const estimate = this.solveMaster();
      const roundOff = TOLERANCE.sum * this.magnitude;
      const negligible = Math.max(patience * this.reach(threshold), roundOff);
      calm = this.boundAtCentre - estimate <= negligible && !wasSerious ? calm + 1 : 0;
      if (calm === TUNING.calmRounds) return;

      // The centre moves even uphill: with a rough master, waiting for descent stalls on degenerate problems.
      const before = this.boundAtCentre;
      centre.set(master.trial.duals);
      const { bound, magnitude } = this.price(centre);
      wasSerious = this.bound - bound > Math.max(roundOff, TUNING.seriousShare * (this.bound - estimate));
      this.step *= TUNING.stepFactor[wasSerious ? 'serious' : bound < before ? 'fell' : 'rose'];
      this.boundAtCentre = bound;
      if (bound >= this.bound) continue;
      best.set(centre);
      this.bound = bound;
      this.magnitude = magnitude;
    }
  }

  /**
   * Straight after `load`: moves all duals in proportion to their uses, which changes the price of capacity as a
   * whole. The bundle is slow to do that, and it is what a change in the total capacity calls for.
   */
  reprice(threshold: number): void {
    const { master, centre, best } = this;
    const { leastUse } = this.loads;
    const origin = best.slice();
    let allUse = 0;
    for (const row of master.rows) allUse += leastUse[row];
    const furthest = (TUNING.furthestRepricing * (this.magnitude + Math.abs(threshold))) / allUse;
    const tryAt = (shift: number) => {
      for (const row of master.rows)
        centre[row] = Math.max(master.trial.least[row], origin[row] + shift * leastUse[row]);
      const { bound, magnitude, slope } = this.price(centre, leastUse);
      if (bound < this.bound) {
        best.set(centre);
        [this.bound, this.magnitude] = [bound, magnitude];
      }
      return { shift, bound, slope };
    };
    let near = tryAt(0);
    let far: typeof near | undefined;
    for (let trial = 0; trial < TUNING.repricings && this.bound > threshold && near.slope !== 0; trial++) {
      // Past the threshold at first, and once that overshoots, to where the two tangents meet.
      const way = far
        ? (far.bound - near.bound - far.slope * (far.shift - near.shift)) / (near.slope - far.slope)
        : (TUNING.overreach * (threshold - near.bound)) / near.slope;
      if (!Number.isFinite(way) || Math.abs(near.shift + way) > furthest) break;
      const next = tryAt(near.shift + way);
      if (next.slope * near.slope > 0) near = next;
      else far = next;
    }
    centre.set(best);
    this.boundAtCentre = this.bound;
  }

  /** How far the bound is above the threshold, or if that is far, as much as it is likely to fall. */
  reach(threshold: number): number {
    return Math.min(
      this.bound - threshold,
      TUNING.likelyFall * (this.ownStep ?? this.firstStep) * this.centre.length,
    );
  }

  /** Sets the step to this share of the way to the threshold. */
  aim(threshold: number, share: number): void {
    // With no least step, the bound could creep toward the threshold and never cross it.
    const firstStep = this.ownStep ?? this.firstStep;
    const way = Math.max(this.bound - threshold, TUNING.leastWay * firstStep);
    this.step = Math.min(TUNING.longestStep * firstStep, share * way);
  }

  /** The work of pricing a node once. */
  workOf({ pairs, start }: Node): number {
    return pairs.length + TUNING.pairsPerCall * start.length;
  }

  save(): WarmStart {
    return {
      duals: this.best.slice(),
      mix: this.master.save(this.node),
      spare: this.spare,
      firstStep: this.ownStep,
    };
  }

  /** The reduced cost of every pair of the loaded node at the best duals, each within ±`limit`. */
  reducedCosts(limit: number, reducedCosts: Float64Array): void {
    const { pairs, start } = this.node;
    const { pricers } = this.formulation;
    reducedCosts.fill(0, 0, pairs.length);
    pricers.forEach((pricer, owner) => {
      if (
        start[owner] === start[owner + 1] ||
        (pairs.length > TUNING.pairsPerPoll && this.limits.shouldStop())
      )
        return;
      pricer.reducedCosts(this.best, limit, reducedCosts.subarray(start[owner]));
    });
    for (let pair = start[pricers.length]; pair < pairs.length; pair++)
      reducedCosts[pair] = -this.best[pairs[pair]];
    for (let pair = 0; pair < pairs.length; pair++)
      reducedCosts[pair] = Math.max(-limit, Math.min(limit, reducedCosts[pair]));
  }

  /** Finds the next trial duals, and returns the master's estimate of the bound there. */
  private solveMaster(): number {
    const { master } = this;
    master.recentre(this.centre, this.step);
    const { least, perPair, most } = TUNING.sweeps;
    const sweeps = Math.min(most, least + (perPair * this.node.pairs.length) / master.rows.length);
    let promised = Infinity;
    for (let sweep = 1; sweep <= sweeps; sweep++) {
      if (master.sweep() > TUNING.solvedShortfall * promised) continue;
      const earlier = promised;
      promised = this.boundAtCentre - master.estimate();
      if (promised > TUNING.steadyPromise * earlier) return this.boundAtCentre - promised;
    }
    return master.estimate();
  }

  /** The bound at these duals. What the pricers pick joins the master. `slope` is that of the bound along `direction`. */
  private price(duals: Float64Array, direction?: Float64Array) {
    const { master, picks } = this;
    const { pricers } = this.formulation;
    this.work += this.workOf(this.node);
    let bound = 0;
    let magnitude = 0;
    let slope = 0;
    for (const row of master.rows) {
      if (direction && duals[row] > master.trial.least[row]) slope += direction[row];
      bound += duals[row];
      magnitude += Math.abs(duals[row]);
    }
    for (let owner = 0; owner < pricers.length; owner++) {
      const price = pricers[owner].price(duals, picks);
      if (price === -Infinity) return { bound: price, magnitude, slope };
      for (let k = 0; direction && k < picks.count; k++) {
        const row = picks.demands[k];
        if (duals[row] > master.trial.least[row]) slope -= direction[row];
      }
      master.blocks[owner].offer(picks, price, duals, master.trial);
      bound += price;
      magnitude += Math.abs(price);
    }
    return { bound, magnitude, slope };
  }
}

/** The settled demands, sorted by owner: those of owner `i` are `assigned[first[i]..first[i + 1])`. */
function groupByOwner(source: Int32Array, ownerCount: number) {
  const first = new Array<number>(ownerCount + 2).fill(0);
  for (let row = 0; row < source.length; row++) if (source[row] !== UNDECIDED) first[source[row] + 2]++;
  for (let owner = 2; owner < first.length; owner++) first[owner] += first[owner - 1];
  const assigned = new Int32Array(first[ownerCount + 1]);
  for (let row = 0; row < source.length; row++)
    if (source[row] !== UNDECIDED) assigned[first[source[row] + 1]++] = row;
  return { assigned, first };
}
