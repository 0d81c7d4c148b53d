import { FREE, IN, OUT, roundOffAllowance, StepSize, Tree, type Search } from '@demandflex/core/internal';
import { alternateFrom } from '../market-search/alternation.ts';
import { candidatesOf, type Candidates } from '../market-search/candidates.ts';
import type { MarketIncumbent } from '../market-search/incumbent.ts';
import { keepRuns, type Network } from './network.ts';
import { bytesOf, childNode, rootNode, type Branch, type Node } from './node.ts';
import {
  forkOf,
  probeMarkets,
  probeSetups,
  probeShared,
  strongestFork,
  type Fork,
  type Probes,
} from './probing.ts';
import { Relaxation } from './relaxation.ts';
import { SplitSteps } from './subgradient.ts';

const TUNING = {
  /** The most subgradient steps at a node. */
  stepsPerNode: 60,
  /** The setups of the longest path are a start for the heuristic, once in this many steps. */
  stepsPerHeuristic: 8,
  stepSize: { firstStep: 1.5, patience: 3, shrinkage: 0.7 },
  /**
   * From `leastWork` pairs of a market and a run, the root first takes its steps in rounds on a core: the runs whose
   * best path is within a share of the gap from the bound. A round must close `leastProgress` of the gap. If it
   * does so only on the core, the share doubles.
   */
  core: {
    leastWork: 3e6,
    firstShare: 1 / 16,
    leastProgress: 0.03,
    stepSize: { firstStep: 1, patience: 5, shrinkage: 0.7 },
  },
};

/** A node that waits, as its parent and what sets it apart. The root has no `verdicts`, and is its own parent. */
interface Pending {
  parent: Node;
  /** For each free market of the parent: `IN`, `OUT` or still `FREE`. */
  verdicts?: Int8Array;
  branch?: Branch;
  bound: number;
  bytes: number;
}

/** A depth-first search on markets and setups, bounded by the {@link Relaxation}. */
export class MarketTree {
  private readonly candidates: Candidates;
  private readonly relaxation: Relaxation;
  private readonly tree: Tree<Pending>;
  /** The round-off allowance, put on the revenues so that every bound and every probe has it. */
  private readonly revenueScale: number;

  constructor(
    private readonly incumbent: MarketIncumbent,
    private readonly network: Network,
    private readonly search: Search,
    private readonly stepsPerNode = TUNING.stepsPerNode,
    private readonly leastWorkForCore = TUNING.core.leastWork,
  ) {
    const { markets, supplier } = incumbent;
    this.candidates = candidatesOf(markets);
    const root = rootNode(markets, this.candidates, network, supplier.unitCosts());
    this.relaxation = new Relaxation(markets, network, root, search);
    this.revenueScale = 1 + roundOffAllowance(1, 'summed', search.wholeValues);
    this.tree = new Tree<Pending>(search, {
      root: { parent: root, bound: incumbent.simpleBound(), bytes: 0 },
      order: 'depth-first',
      incumbent,
      expand: (pending) => this.expand(pending),
      bytes: (pending) => pending.bytes,
    });
  }

  /** Searches on, up to so many nodes in all. Returns the bound on what is left open, or `-Infinity` if nothing is. */
  explore(nodes = Infinity): number {
    return this.tree.run(() => this.tree.nodes >= nodes);
  }

  private expand(pending: Pending): Pending[] {
    const { relaxation, incumbent, search } = this;
    const node = pending.verdicts
      ? childNode(pending.parent, this.candidates, this.network, pending.verdicts, pending.branch)
      : pending.parent;
    const undecided = node.free.length + node.shared.filter((state) => state === FREE).length;
    if (undecided === 0) {
      const setups = new Int8Array(incumbent.supplier.production.length);
      setups.set(node.shared, incumbent.markets.width);
      incumbent.offerSelection(node.selected, setups);
      return [];
    }
    if (!pending.verdicts && node.free.length * node.runs.end.length >= this.leastWorkForCore)
      this.tightenOnCore(node, pending);
    relaxation.load(node, this.revenueScale);
    const bound = this.tighten(node, pending);
    if (incumbent.prunes(pending.bound) || search.stoppedBy) return [];
    alternateFrom(incumbent, relaxation.setups(), search);
    const markets = probeMarkets(relaxation);
    const shared = markets && probeShared(relaxation, search);
    if (!markets || !shared) {
      // If the search has not stopped, it is memory that the probes lacked.
      search.stopForMemory();
      return [];
    }

    const verdicts = new Int8Array(node.free.length);
    const forks: Fork[] = [];
    const isOpen =
      this.judge(markets, verdicts, forks, (k, selected) => ({ market: node.free[k], selected })) &&
      this.judge(shared, node.shared, forks, (k, setup) => ({ shared: k, setup }));
    if (!isOpen) return [];
    // The side of lower bound waits longer, so it is the one that keeps the parent in memory.
    const childrenOf = (sides: { branch?: Branch; bound: number }[]) =>
      sides
        .map((side, rank) => ({
          parent: node,
          verdicts,
          branch: side.branch,
          bound: Math.min(side.bound, pending.bound),
          bytes: rank === 0 ? bytesOf(node) : 0,
        }))
        .reverse();
    // With half of its decisions made, a node deserves a fresh bound more than a branch.
    if (2 * forks.length <= undecided) return childrenOf([{ bound }]);

    const setups = probeSetups(relaxation);
    for (let stage = 1; stage < setups.yes.length; stage++) {
      if (incumbent.prunes(setups.yes[stage]) || incumbent.prunes(setups.no[stage])) continue;
      forks.push(forkOf(setups, stage, (setup) => ({ stage, setup })));
    }
    return childrenOf(strongestFork(forks, bound, incumbent.value));
  }

  /** Decides each free state of which one side is hopeless, and adds a fork for each other. False if both sides of one are. */
  private judge(
    probes: Probes,
    states: Int8Array,
    forks: Fork[],
    branch: (index: number, answer: boolean) => Branch,
  ): boolean {
    for (let k = 0; k < states.length; k++) {
      if (states[k] !== FREE) continue;
      const [canBeIn, canBeOut] = [
        !this.incumbent.prunes(probes.yes[k]),
        !this.incumbent.prunes(probes.no[k]),
      ];
      if (canBeIn && canBeOut) forks.push(forkOf(probes, k, (answer) => branch(k, answer)));
      else if (canBeIn || canBeOut) states[k] = canBeIn ? IN : OUT;
      else return false;
    }
    return true;
  }

  /** Lowers `pending.bound` by subgradient steps. Leaves the relaxation solved at the best split, and returns its bound. */
  private tighten(node: Node, pending: Pending, stepSize = new StepSize(TUNING.stepSize)): number {
    const { relaxation, incumbent, search } = this;
    const steps = new SplitSteps(relaxation, this.candidates, incumbent.markets.revenue);
    const bestSplit = node.split.slice();
    const solve = () => {
      const bound = relaxation.solve();
      pending.bound = Math.min(pending.bound, bound);
      return bound;
    };

    for (let step = 1; step <= this.stepsPerNode && !search.shouldStop(); step++) {
      const bound = solve();
      if (search.stoppedBy || incumbent.prunes(bound)) return bound;
      if (stepSize.record(bound)) bestSplit.set(node.split);
      if (step % TUNING.stepsPerHeuristic === 0) {
        alternateFrom(incumbent, relaxation.setups(), search);
        if (incumbent.prunes(pending.bound)) return bound;
      }
      this.dropHopelessRuns(node);
      if (!steps.step(stepSize.fall(bound, incumbent.value))) break;
    }
    node.split.set(bestSplit);
    return solve();
  }

  /** Steps on a few runs are quick, but bound nothing. So after each round all runs judge the split. */
  private tightenOnCore(root: Node, pending: Pending): void {
    const { relaxation, incumbent, search } = this;
    const { upTo, onward, runValue } = relaxation;
    const bestSplit = root.split.slice();
    const stepSize = new StepSize(TUNING.core.stepSize);
    for (let share = TUNING.core.firstShare, best = Infinity; !search.shouldStop();) {
      relaxation.load(root, this.revenueScale);
      const bound = relaxation.solve();
      if (search.stoppedBy) break;
      const wanted = best - TUNING.core.leastProgress * (best - incumbent.value);
      if (best < Infinity && bound >= wanted) share = stepSize.best >= wanted ? Infinity : 2 * share;
      stepSize.best = Infinity;
      if (bound < best) bestSplit.set(root.split);
      best = Math.min(best, bound);
      pending.bound = Math.min(pending.bound, bound);
      search.report({ bound: incumbent.bound(pending.bound) });
      if (share > 1 || pending.bound <= incumbent.cutoff) break;

      const runs = { from: root.runs.from.slice(), end: root.runs.end.slice() };
      const least = bound - share * (bound - incumbent.value);
      relaxation.lookBack();
      keepRuns(runs, (start, run) => upTo[start] + runValue[run] + onward[runs.end[run]] >= least);
      this.dropHopelessRuns(root);
      const core = { ...root, runs };
      relaxation.load(core, this.revenueScale);
      this.tighten(core, { ...pending }, stepSize);
    }
    root.split.set(bestSplit);
  }

  /** Drops each run whose best path cannot beat the incumbent, which makes later solves tighter and quicker. */
  private dropHopelessRuns({ runs }: Node): void {
    const { incumbent, relaxation } = this;
    const { upTo, onward, runValue } = relaxation;
    relaxation.lookBack();
    keepRuns(runs, (start, run) => !incumbent.prunes(upTo[start] + runValue[run] + onward[runs.end[run]]));
  }
}
