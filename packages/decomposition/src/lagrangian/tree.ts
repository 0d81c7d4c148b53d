import { Tree } from '@demandflex/core/internal';
import type { Branch } from './branching.ts';
import { keepWithin } from './fixing.ts';
import { sourcesOf } from './formulation.ts';
import { narrow, UNDECIDED, type Node } from './node.ts';
import type { WarmStart } from './bundle/relaxation.ts';
import type { OpenSets } from './open-sets.ts';
import type { Context } from './context.ts';

const TUNING = {
  /** The first proximal step at a node, as a share of the way to the threshold. */
  firstStep: 0.5,
  descent: { patience: 0.12, rounds: 12 },
  /** A node that fixing leaves with at most this share of its pairs is bounded again before it is split. */
  reboundShare: 0.7,
  /** A split that lowered the bound by less than this share of what is left to close has stalled. */
  stalledFall: 0.003,
};

/** What a waiting node holds for each pair and row, and for each column and each entry of one. */
const BYTES = { pair: 4, row: 16, column: 100, entry: 8 };

/** A node that waits: its parent, and the branch that sets it apart. The root has no branch. */
interface Pending {
  parent: Node | undefined;
  warm: WarmStart;
  branch?: Branch;
  /** The number of branches above this one. */
  depth: number;
  /** The parent's bound as it was computed, and with its round-off allowed for. */
  parentBound: number;
  bound: number;
}

/** A depth-first search for plans worth more than a target, which can be paused. */
export class TargetTree {
  /** The owners that the latest relaxation favoured. They may overload a resource. */
  rounded: Int32Array | undefined;
  private readonly tree: Tree<Pending>;
  /** The branches that lead to the node in hand. */
  private readonly path: Branch[] = [];

  constructor(
    private readonly context: Context,
    root: Node | undefined,
    warm: WarmStart,
    private readonly target = -Infinity,
    private readonly openSets?: OpenSets,
  ) {
    this.tree = new Tree<Pending>(context.search, {
      root: { parent: root, warm, depth: 0, parentBound: Infinity, bound: Infinity },
      order: 'depth-first',
      // Nothing is recorded as discarded: the caller knows that a finished tree proves the threshold.
      incumbent: {
        prunes: (bound) => bound <= this.threshold(),
        bound: (open = -Infinity) => Math.max(open, this.threshold()),
      },
      expand: (pending) => this.expand(pending),
      // The second child is the one that keeps its parent in memory.
      bytes: ({ parent, warm, branch }) => (parent && branch?.taken === false ? bytesOf(parent, warm) : 0),
      isSilent: true,
    });
  }

  /** Searches for about this much work. True once no plan is left above both target and cutoff. */
  run(work: number): boolean {
    const { relaxation } = this.context;
    const end = relaxation.work + work;
    return this.tree.run(() => relaxation.work >= end) === -Infinity;
  }

  private threshold(): number {
    return Math.max(this.target, this.context.incumbent.cutoff);
  }

  /** Bounds and narrows a node until it is done with or must be split. */
  private expand(pending: Pending): Pending[] {
    const { context, path } = this;
    const { relaxation, incumbent, formulation, brancher, keep, search } = context;
    const { branch, parentBound } = pending;
    let node = this.enter(pending);
    let { warm } = pending;
    if (!node || search.stoppedBy) return [];
    search.report({ nodes: ++context.nodes });
    for (let isFirst = true; ; isFirst = false) {
      if (node.pairs.length === 0) {
        incumbent.consider(sourcesOf(formulation, node.source));
        return [];
      }
      if (warm.firstStep === undefined) warm = this.openSets?.startOf(node) ?? warm;
      relaxation.load(node, warm);
      const threshold = this.threshold() + context.roundOff();
      if (relaxation.hasNewLoads) relaxation.reprice(threshold);
      relaxation.aim(threshold, TUNING.firstStep);
      relaxation.descend({ threshold, ...TUNING.descent });
      const { bound } = relaxation;
      if (isFirst && branch) brancher.learn(branch, parentBound - Math.max(bound, threshold));
      // The round-off is that of the duals that were reached, which may be far larger than the first.
      const lowered = bound - context.roundOff();
      if (lowered <= this.threshold()) return [];
      this.rounded = context.round(node);
      const slack = lowered - this.threshold();
      if (slack <= 0) return [];

      const narrowed = this.fixPairs(node, slack);
      if (!narrowed || search.stoppedBy) return [];
      warm = relaxation.save();
      if (narrowed.pairs.length > TUNING.reboundShare * node.pairs.length) {
        const { pairs } = node;
        const isOpen = (pair: number) => keep[pair] === 1 && narrowed.source[pairs[pair]] === UNDECIDED;
        const isStalled = parentBound - bound < TUNING.stalledFall * slack;
        const split = brancher.choose(node, context.shares, isOpen, path, isStalled);
        return [true, false].map((taken) => ({
          parent: narrowed,
          warm,
          branch: { ...split, taken },
          depth: path.length,
          parentBound: bound,
          bound: lowered,
        }));
      }
      node = narrowed;
    }
  }

  /** Builds a waiting node, and brings `path` up to it. Nothing if its branch leaves a row with no owner. */
  private enter({ parent, branch, depth }: Pending): Node | undefined {
    if (!parent || !branch) return parent;
    const { keep, brancher } = this.context;
    this.path.splice(depth, Infinity, branch);
    keep.fill(1, 0, parent.pairs.length);
    brancher.apply(parent, branch, keep);
    return narrow(parent, keep);
  }

  /** Reduced-cost fixing: the loaded node without the pairs that would cost its bound `slack` or more. */
  private fixPairs(node: Node, slack: number): Node | undefined {
    const { context } = this;
    const { relaxation, losses, keep } = context;
    context.findLosses(node, slack, losses);
    keepWithin(node, losses, slack, keep);
    relaxation.loads.keepAffordable(node, keep);
    return narrow(node, keep);
  }
}

/** Roughly what a node and its warm start hold. It errs high, as columns are shared with the parent where they can be. */
function bytesOf({ pairs, source }: Node, { mix }: WarmStart): number {
  let bytes = BYTES.pair * pairs.length + BYTES.row * source.length;
  for (const columns of mix?.columns ?? [])
    for (const { demands } of columns) bytes += BYTES.column + BYTES.entry * demands.length;
  return bytes;
}
