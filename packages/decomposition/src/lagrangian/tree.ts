import type { Search } from '@demandflex/core/internal';
import { Brancher, type Branch } from './branching.ts';
import { keepWithin, marginsToLosses } from './fixing.ts';
import { sourcesOf, type Formulation } from './formulation.ts';
import type { Incumbent } from './incumbent.ts';
import { forEachPair, narrow, UNDECIDED, type Node } from './node.ts';
import { Relaxation, type WarmStart } from './relaxation.ts';

/** What the trees of one search share. No tree keeps anything in it from one node to the next. */
export class Workshop {
  readonly formulation: Formulation;
  readonly search: Search;
  readonly incumbent: Incumbent;
  readonly relaxation: Relaxation;
  readonly brancher: Brancher;
  readonly losses: Float64Array;
  readonly shares: Float64Array;
  readonly keep: Uint8Array;
  readonly byRow: Float64Array;
  nodes = 0;

  constructor(formulation: Formulation, search: Search, incumbent: Incumbent) {
    const pairCount = formulation.root?.pairs.length ?? 0;
    this.formulation = formulation;
    this.search = search;
    this.incumbent = incumbent;
    this.relaxation = new Relaxation(formulation, search);
    this.brancher = new Brancher(formulation);
    this.losses = new Float64Array(pairCount);
    this.shares = new Float64Array(pairCount);
    this.keep = new Uint8Array(pairCount);
    this.byRow = new Float64Array(formulation.rowCount);
  }

  /** Gives each demand of the loaded node to the owner with most of it, and says how sure that is. */
  round(node: Node): { owners: Int32Array; leastShare: number } {
    const { shares, byRow } = this;
    const owners = node.source.slice();
    this.relaxation.master.shares(node, shares);
    byRow.fill(-1);
    forEachPair(node, (pair, owner, row) => {
      if (shares[pair] <= byRow[row]) return;
      byRow[row] = shares[pair];
      owners[row] = owner;
    });
    let leastShare = 1;
    for (const row of this.relaxation.master.rows) leastShare = Math.min(leastShare, byRow[row]);
    return { owners, leastShare };
  }

  /** How much to take off a bound before comparing it. Whole values allow for round-off by themselves. */
  noise(): number {
    return (this.search.wholeValues ? -1e-15 : 1e-12) * this.relaxation.magnitude;
  }
}

interface Fork {
  node: Node;
  warm: WarmStart;
  bound: number;
  bytes: number;
}

/** The path from the root, with all that its nodes keep, takes no more than this. */
const MAX_BYTES = 256 * 2 ** 20;

/** A depth-first search for plans worth more than a target, which can be paused. */
export class Tree {
  private readonly shop: Workshop;
  private readonly target: number;
  private readonly forks: Fork[] = [];
  private readonly path: Branch[] = [];
  private next: { node: Node | undefined; warm: WarmStart } | undefined;
  private bytes = 0;

  constructor(shop: Workshop, root: Node | undefined, warm: WarmStart, target = -Infinity) {
    this.shop = shop;
    this.target = target;
    this.next = { node: root, warm };
  }

  /** Searches for about this much work. True once no plan is left above both target and cutoff. */
  run(work: number): boolean {
    const { relaxation, search } = this.shop;
    const end = relaxation.work + work;
    while (this.next) {
      if (relaxation.work >= end || search.shouldStop()) return false;
      const { node, warm } = this.next;
      const fork = node && this.explore(node, warm);
      if (search.stoppedBy) return false;
      if (fork) this.forks.push(fork);
      else this.backtrack();
      this.bytes += fork?.bytes ?? 0;
      if (this.bytes > MAX_BYTES) search.stopForMemory();
      this.next = this.child();
    }
    return true;
  }

  private threshold(): number {
    return Math.max(this.target, this.shop.incumbent.cutoff);
  }

  /** Bounds and narrows a node until it is done with or must be split. */
  private explore(start: Node, startWarm: WarmStart): Fork | undefined {
    const { shop } = this;
    const { relaxation, incumbent, formulation, losses, keep } = shop;
    shop.search.report({ nodes: ++shop.nodes });
    let node = start;
    let warm = startWarm;
    for (let isFirst = true; ; isFirst = false) {
      if (node.pairs.length === 0) {
        incumbent.offer(sourcesOf(formulation, node.source));
        return undefined;
      }
      relaxation.load(node, warm);
      const threshold = this.threshold() + shop.noise();
      relaxation.descend({ threshold, patience: 0.05, rounds: 15 });
      const { bound } = relaxation;
      const parent = this.forks.at(-1);
      if (isFirst && parent)
        shop.brancher.learn(this.path[this.path.length - 1], parent.bound - Math.max(bound, threshold));
      if (bound <= threshold) return undefined;
      const { owners, leastShare } = shop.round(node);
      if (leastShare > 0.55) incumbent.offer(sourcesOf(formulation, owners));
      const slack = bound - this.threshold() - shop.noise();
      if (slack <= 0) return undefined;

      relaxation.margins(1.01 * slack, losses);
      marginsToLosses(node, losses, shop.byRow);
      keepWithin(node, losses, slack, keep);
      const narrowed = narrow(node, keep);
      if (!narrowed || shop.search.stoppedBy) return undefined;
      warm = relaxation.save();
      if (narrowed.pairs.length > 0.7 * node.pairs.length) {
        const { pairs } = node;
        const isOpen = (pair: number) => keep[pair] === 1 && narrowed.source[pairs[pair]] === UNDECIDED;
        this.path.push(shop.brancher.choose(node, shop.shares, isOpen, this.path));
        return { node: narrowed, warm, bound, bytes: 4 * pairs.length + 100 * formulation.rowCount };
      }
      node = narrowed;
    }
  }

  /** Moves to the deepest split whose second side is still worth a visit. */
  private backtrack(): void {
    const { forks, path } = this;
    for (let depth = forks.length - 1; depth >= 0; depth--) {
      if (path[depth].taken && forks[depth].bound > this.threshold()) {
        path[depth].taken = false;
        return;
      }
      this.bytes -= forks[depth].bytes;
      forks.pop();
      path.pop();
    }
  }

  private child(): Tree['next'] {
    const fork = this.forks.at(-1);
    if (!fork) return undefined;
    const { keep, brancher } = this.shop;
    keep.fill(1, 0, fork.node.pairs.length);
    brancher.apply(fork.node, this.path[this.path.length - 1], keep);
    return { node: narrow(fork.node, keep), warm: fork.warm };
  }
}
