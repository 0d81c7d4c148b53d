import {
  TOLERANCE,
  Tree,
  type LinearProgram,
  type LpRow,
  type PrimalBound,
  type Proof,
  type Search,
} from '@demandflex/core/internal';
import { PseudoCosts } from './pseudo-costs.ts';
import type { Relaxation } from './relaxation.ts';

const TUNING = {
  /** Rounds of cuts at the root, and at any other node. */
  rootRounds: 30,
  nodeRounds: 1,
  /** A column's two branches are tried out until each has been seen this often, for so many columns at a node. */
  reliability: 1,
  trials: 8,
  /** In a branch's score, no loss counts as less than this share of the node's distance from the cutoff. */
  leastLoss: 1e-4,
};

/** What a model brings to the search of its program. */
export interface SmallProgram {
  program: LinearProgram;
  relaxation: Relaxation;
  /** Rows that every plan meets, and that these values break. */
  separate(values: Float64Array): LpRow[];
  /** Gives the incumbent the plan of these values, if the model accepts it. */
  offer(values: Float64Array): void;
  /** The terms of the best plan's value, without their signs. */
  sizeOfBest(): number;
}

interface Node {
  /** By integer column. */
  lower: Float64Array;
  upper: Float64Array;
  bound: number;
  /** The branch that made it, to learn from. */
  origin?: { at: number; side: number; distance: number; bound: number };
}

/**
 * Branch-and-cut for a program that is so small that an engine would spend most of its time getting ready. It
 * branches by reliability (Achterberg, Koch and Martin 2005). Only the model's evaluator makes a plan, and only a
 * bound closes a node, so round-off in the simplex method can cost a proof but cannot forge one.
 */
export class ProgramTree {
  private readonly tree: Tree<Node>;
  private readonly integers: number[];
  private readonly costs: PseudoCosts;
  /** The highest bound of any node that was dropped above the cutoff: as round-off, or since it could not be split. */
  private unclosed = -Infinity;
  /** The round-off seen in a bound near a best plan, and the value of that plan. */
  private roundOff = { excess: 0, at: -Infinity };

  constructor(
    private readonly problem: SmallProgram,
    private readonly search: Search,
    private readonly incumbent: PrimalBound,
  ) {
    const { program, relaxation } = problem;
    this.integers = [...program.columns.keys()].filter((column) => program.columns[column].integer);
    this.costs = new PseudoCosts(this.integers.length);
    const [lower, upper] = [relaxation.box.lower, relaxation.box.upper].map((limits) =>
      Float64Array.from(this.integers, (column) => limits[column]),
    );
    this.tree = new Tree<Node>(search, {
      root: { lower, upper, bound: Infinity },
      order: 'plunging',
      incumbent: {
        prunes: (bound) => this.prunes(bound),
        bound: (open = -Infinity) => incumbent.bound(Math.max(open, this.unclosed)),
      },
      expand: (node) => this.expand(node),
      bytes: () => lower.byteLength + upper.byteLength,
    });
  }

  get nodes(): number {
    return this.tree.nodes;
  }

  /** True once no node is waiting, whether or not that gave a proof. */
  get isSpent(): boolean {
    return this.tree.openBound === -Infinity;
  }

  /** Searches until it is done or told to pause. */
  run(shouldPause: () => boolean): Proof {
    const bound = this.incumbent.bound(Math.max(this.tree.run(shouldPause), this.unclosed));
    const noise = this.noise();
    // Round-off that does not close this plan must not excuse a later one, whose terms may be far smaller.
    return { bound, noise: bound <= this.incumbent.value + noise ? noise : 0 };
  }

  private prunes(bound: number): boolean {
    if (this.incumbent.prunes(bound)) return true;
    if (!(bound <= this.incumbent.value + this.noise())) return false;
    this.unclosed = Math.max(this.unclosed, bound);
    return true;
  }

  /** The round-off seen so far, as far as the present best plan can account for it. */
  private noise(): number {
    const { excess, at } = this.roundOff;
    const { value } = this.incumbent;
    if (excess > 0 && at !== value) this.roundOff = { excess: Math.min(excess, this.mostNoise()), at: value };
    return this.roundOff.excess;
  }

  /** Never a share of the program's own terms, which a prohibitive cost would swell. Its least cost stands in for none. */
  private mostNoise(): number {
    const costs = this.problem.program.columns.map(({ cost }) => Math.abs(cost) || 1);
    return TOLERANCE.illConditioned * (this.problem.sizeOfBest() || Math.min(1, ...costs));
  }

  private expand(node: Node): Node[] {
    const { integers, problem, incumbent } = this;
    const { relaxation } = problem;
    integers.forEach((column, at) => relaxation.setBounds(column, node.lower[at], node.upper[at]));
    let bound = relaxation.solve(incumbent.cutoff);
    const { origin } = node;
    if (origin) this.learn(origin.at, origin.side, origin.distance, origin.bound, bound);
    for (let rounds = origin ? TUNING.nodeRounds : TUNING.rootRounds; ; rounds--) {
      node.bound = Math.min(node.bound, bound);
      if (this.prunes(node.bound) || this.search.shouldStop()) return [];
      const cuts = rounds > 0 ? problem.separate(relaxation.values) : [];
      relaxation.renewCuts(cuts);
      if (cuts.length === 0) break;
      bound = relaxation.solve(incumbent.cutoff);
    }
    const values = Float64Array.from(integers, (column) => relaxation.values[column]);
    const fractional = [...values.keys()].filter(
      (at) => Math.abs(values[at] - Math.round(values[at])) > TOLERANCE.integrality,
    );
    if (fractional.length === 0) return this.solveLeaf(node, values);
    this.fixByReducedProfit(node, bound);
    return this.branch(node, bound, values, fractional);
  }

  private solveLeaf(node: Node, nearlyWhole: Float64Array): Node[] {
    const { program, relaxation, offer } = this.problem;
    for (const column of this.integers) {
      const whole = Math.round(relaxation.values[column]);
      relaxation.setBounds(column, whole, whole);
    }
    relaxation.settle();
    const values = relaxation.values.map((value, column) =>
      program.columns[column].integer ? Math.round(value) : value,
    );
    offer(values);
    if (this.prunes(node.bound)) return [];
    // Where there is no gap to spare, the plan still closes a bound that is above it by round-off alone.
    const excess = node.bound - this.incumbent.value;
    if (excess <= this.mostNoise()) this.roundOff = { excess, at: this.incumbent.value };
    else {
      // A trace of a setup is enough to make a small batch, where a far larger one is allowed.
      const trace = (at: number) =>
        nearlyWhole[at] > node.lower[at] && nearlyWhole[at] < node.upper[at]
          ? Math.min(...distancesOf(nearlyWhole[at]))
          : 0;
      const at = [...nearlyWhole.keys()].sort((a, b) => trace(b) - trace(a))[0];
      if (trace(at) > 0) return [0, 1].map((side) => childOf(node, at, nearlyWhole[at], side));
    }
    this.unclosed = Math.max(this.unclosed, node.bound);
    return [];
  }

  /** Fixes each column that cannot move one unit off its better bound and still beat the incumbent. */
  private fixByReducedProfit({ lower, upper }: Node, bound: number): void {
    const { relaxation } = this.problem;
    this.integers.forEach((column, at) => {
      const profit = relaxation.reducedProfit(column);
      if (lower[at] === upper[at] || !this.prunes(bound - Math.abs(profit))) return;
      if (profit > 0) lower[at] = upper[at];
      else upper[at] = lower[at];
      relaxation.setBounds(column, lower[at], upper[at]);
    });
  }

  private branch(node: Node, bound: number, values: Float64Array, fractional: number[]): Node[] {
    const { costs } = this;
    const least = TUNING.leastLoss * Math.min(Math.abs(bound), bound - this.incumbent.cutoff);
    let best = { at: -1, score: -Infinity, bounds: [Infinity, Infinity], isUpBetter: false };
    let trials = TUNING.trials;
    for (const at of fractional) {
      if (node.lower[at] === node.upper[at]) continue;
      const distances = distancesOf(values[at]);
      const isTried = costs.samples(at) < TUNING.reliability && trials-- > 0;
      const bounds = distances.map((_, side) =>
        isTried ? this.tryOut(node, at, values[at], side, bound) : Infinity,
      );
      const [down, up] = distances.map((distance, side) => costs.expectedLoss(at, side, distance));
      const isSettled = bounds.some((each) => each <= this.incumbent.cutoff);
      const score = isSettled ? Infinity : Math.max(down, least) * Math.max(up, least);
      if (score > best.score) best = { at, score, bounds, isUpBetter: up < down };
      if (isSettled) break;
    }
    const { at, bounds, isUpBetter } = best;
    // Every fractional column has just been fixed.
    if (at < 0) return [{ ...node, origin: undefined }];
    return (isUpBetter ? [1, 0] : [0, 1]).map((side) => ({
      ...childOf(node, at, values[at], side),
      bound: Math.min(node.bound, bounds[side]),
      origin: { at, side, distance: distancesOf(values[at])[side], bound },
    }));
  }

  /** The bound of one branch. */
  private tryOut({ lower, upper }: Node, at: number, value: number, side: number, before: number): number {
    const { relaxation } = this.problem;
    const column = this.integers[at];
    if (side === 0) relaxation.setBounds(column, lower[at], Math.floor(value));
    else relaxation.setBounds(column, Math.ceil(value), upper[at]);
    const bound = relaxation.solve(this.incumbent.cutoff);
    relaxation.setBounds(column, lower[at], upper[at]);
    this.learn(at, side, distancesOf(value)[side], before, bound);
    return bound;
  }

  /** A branch that is infeasible counts as falling to the cutoff. */
  private learn(at: number, side: number, distance: number, before: number, after: number): void {
    const loss = before - (after > -Infinity ? after : this.incumbent.cutoff);
    if (Number.isFinite(loss)) this.costs.record(at, side, loss, distance);
  }
}

/** The part of a node below a column's value (side 0), or above it (side 1). */
function childOf({ lower, upper, bound }: Node, at: number, value: number, side: number): Node {
  return {
    lower: side === 1 ? lower.with(at, Math.ceil(value)) : lower.slice(),
    upper: side === 0 ? upper.with(at, Math.floor(value)) : upper.slice(),
    bound,
  };
}

/** To the whole number below, and to the one above. */
const distancesOf = (value: number) => [value - Math.floor(value), Math.ceil(value) - value];
