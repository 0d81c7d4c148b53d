import { dot, FREE, IN, OUT, TOLERANCE, Tree, type Incumbent, type Search } from '@demandflex/core/internal';
import { CutModel } from '../../../../algorithms/cut-model.ts';
import type { Selection } from '../../plan.ts';
import type { ScenarioMarkets } from '../../problem.ts';
import { Copies } from './copies.ts';
import { Relaxation } from './relaxation.ts';

const TUNING = {
  /** A node branches once cuts could close no more than this share of its distance from the cutoff. */
  closableShare: 0.7,
  /** The same for the root, whose reduced costs serve the whole search. */
  closableAtRoot: 0.05,
  /** A cut is made this far from the best point so far toward the master's (Ben-Ameur and Neto 2007). */
  stride: 0.2,
  /** The stock is searched to within this share of what cuts could still close. */
  stockTolerance: 0.02,
  /** The most cuts at one node, in case round-off stalls them. */
  cutsAtNode: 1000,
  /** The search starts again once the root leaves no more than this share of the markets free. */
  restartShare: 0.7,
};

/** Where a search begins: what is settled of each market, a guess at its share, and a bound. */
export interface Start {
  forced: Int8Array;
  shares: Float64Array;
  bound: number;
}

interface Node {
  /** What is settled of each variable. */
  fixed: Int8Array;
  /** The best shares known, which a child takes from its parent. */
  centre: Float64Array;
  bound: number;
}

/** The search over the markets that a start leaves free. All its nodes share their cuts. */
export class MarketTree {
  private readonly relaxation: Relaxation;
  private readonly model: CutModel;
  private readonly copies: Copies;
  private readonly root: Node;
  /** The bound and the reduced costs of the root, which fix more markets as the incumbent improves. */
  private rootDuals: { bound: number; gains: Float64Array };
  /** Of each variable's demand. */
  private readonly variance: number[];
  private lastTried: Float64Array | undefined;

  constructor(
    markets: ScenarioMarkets,
    private readonly start: Start,
    private readonly search: Search,
    private readonly incumbent: Incumbent<Selection>,
  ) {
    const relaxation = (this.relaxation = new Relaxation(markets, start.forced));
    this.copies = new Copies(markets, relaxation.free);
    const centre = Float64Array.from(relaxation.free, (market) => start.shares[market]);
    const first = relaxation.cutAt(centre, 0);
    const scale = first.gains.reduce((total, gain) => total + Math.abs(gain), relaxation.scaleAt(centre));
    this.model = new CutModel(first, scale || 1);
    this.root = { fixed: new Int8Array(centre.length), centre, bound: start.bound };
    this.rootDuals = { bound: Infinity, gains: first.gains };
    this.variance = relaxation.free.map((market) => varianceOf(markets.probability, markets.demand[market]));
    this.tryRounding(centre, Infinity);
  }

  /** Searches to the end, to a stop, or until it pays to start again. Returns the bound on what is left open. */
  run(): number {
    const { root, incumbent } = this;
    const tree = new Tree<Node>(this.search, {
      root,
      order: 'plunging',
      incumbent,
      expand: (node) => this.expand(node),
      bytes: ({ fixed, centre }) => fixed.byteLength + centre.byteLength,
    });
    return tree.run(() => tree.nodes > 0 && this.mayNarrow());
  }

  /** The start of a search over the markets that the root leaves free. */
  narrowed(bound: number): Start {
    const [forced, shares] = [this.start.forced.slice(), this.start.shares.slice()];
    this.relaxation.free.forEach((market, variable) => {
      forced[market] = this.root.fixed[variable];
      shares[market] = this.root.centre[variable];
    });
    return { forced, shares, bound };
  }

  private mayNarrow(): boolean {
    const { fixed } = this.root;
    const { bound, gains } = this.rootDuals;
    return (
      fixed.length > 0 && this.fixByReducedCost(fixed, bound, gains) <= TUNING.restartShare * fixed.length
    );
  }

  private expand(node: Node): Node[] {
    const { model, relaxation, incumbent } = this;
    const { fixed } = node;
    const isRoot = node === this.root;
    const closableShare = isRoot ? TUNING.closableAtRoot : TUNING.closableShare;
    let [reached, stride] = [-Infinity, 0];
    for (let round = 0; round < TUNING.cutsAtNode; round++) {
      // Less its round-off, so that a tie with the incumbent is pruned even with no gap.
      const bound = model.solve(fixed, incumbent.cutoff) - TOLERANCE.sum * relaxation.scaleAt(model.point);
      node.bound = Math.min(node.bound, bound);
      if (incumbent.prunes(node.bound) || this.search.shouldStop()) return [];
      if (this.fixByReducedCost(fixed, bound, model.gains) === 0) {
        this.tryRounding(
          Float64Array.from(fixed, (state) => Number(state === IN)),
          Infinity,
        );
        return [];
      }
      if (isRoot) {
        this.rootDuals = { bound, gains: model.gains.slice() };
        if (this.mayNarrow()) return [node];
      }

      const { point } = model;
      const shares = node.centre.map((share, variable) =>
        fixed[variable] === FREE
          ? share + stride * (point[variable] - share)
          : Number(fixed[variable] === IN),
      );
      const closable = bound - Math.max(reached, incumbent.value);
      const cut = relaxation.cutAt(shares, TUNING.stockTolerance * closable);
      model.add(cut);
      // A cut that leaves the master's point standing shows that the stride was too short.
      const isUseful = cut.constant + dot(cut.gains, point) < bound - TUNING.stockTolerance * closable;
      stride = isUseful || round === 0 ? TUNING.stride : 1;
      if (cut.value > reached) {
        [node.centre, reached] = [shares, cut.value];
        if (isRoot) this.tryRounding(shares, bound);
      }
      if (bound - reached <= Math.max(0, closableShare * (bound - incumbent.cutoff))) break;
    }
    node.centre = this.copies.inOrder(node.centre, fixed);
    this.tryRounding(node.centre, node.bound);
    return incumbent.prunes(node.bound) ? [] : this.branch(node);
  }

  /** Offers the plan nearest to these shares, unless the cuts show that it is no better than the incumbent. */
  private tryRounding(shares: Float64Array, bound: number): void {
    const { relaxation, incumbent, lastTried } = this;
    const plan = shares.map(Math.round);
    if (lastTried?.every((share, variable) => share === plan[variable])) return;
    this.lastTried = plan;
    if (bound < Infinity) {
      const cut = relaxation.cutAt(plan, TUNING.stockTolerance * (bound - incumbent.value));
      this.model.add(cut);
      if (cut.constant + dot(cut.gains, plan) <= incumbent.value) return;
    }
    const selected = relaxation.selectionAt(plan);
    incumbent.offer({ selected }, relaxation.valueOf(selected));
  }

  /** Fixes each market whose other choice cannot beat the incumbent, and returns how many are left free. */
  private fixByReducedCost(fixed: Int8Array, bound: number, gains: Float64Array): number {
    let free = 0;
    for (let variable = 0; variable < fixed.length; variable++) {
      if (fixed[variable] !== FREE) continue;
      if (this.incumbent.prunes(bound - Math.abs(gains[variable])))
        fixed[variable] = gains[variable] > 0 ? IN : OUT;
      else free++;
    }
    return free;
  }

  /** On the market whose share hides the most risk. */
  private branch({ fixed, centre, bound }: Node): Node[] {
    let [chosen, most] = [-1, -1];
    fixed.forEach((state, variable) => {
      const hidden = centre[variable] * (1 - centre[variable]) * this.variance[variable];
      if (state === FREE && hidden > most) [chosen, most] = [variable, hidden];
    });
    const states = centre[chosen] < 0.5 ? [OUT, IN] : [IN, OUT];
    return states.map((state) => ({ fixed: this.copies.settle(fixed, chosen, state), centre, bound }));
  }
}

function varianceOf(probability: Float64Array, values: Float64Array): number {
  const mean = dot(probability, values);
  let variance = 0;
  for (let index = 0; index < values.length; index++)
    variance += probability[index] * (values[index] - mean) ** 2;
  return variance;
}
