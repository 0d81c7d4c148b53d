import { createRandom } from '@demandflex/core/internal';
import { dive } from './dive.ts';
import { improveLocally } from '../local-search/improve.ts';
import { sourcesOf } from './formulation.ts';
import { Neighbourhoods } from './neighbourhoods.ts';
import { repair, rootAbove, type Root } from './root.ts';
import { Tree } from './tree.ts';
import type { Workshop } from './workshop.ts';

interface Heuristic {
  isReady(): boolean;
  run(): void;
  /** Its work so far, less what its successes earned. The ready one with the least goes next. */
  debt: number;
}

/** For each unit of the tree's work the heuristics get between these, less the longer they fail. */
const MOST_SHARE = 0.6;
const LEAST_SHARE = 0.1;
/** Easy problems are solved before the heuristics begin. */
const HEAD_START = 1e5;

/** Shares work between the ways of improving the incumbent, favouring those that succeed. */
export class Heuristics {
  /** Runs in a row that found nothing better. */
  failures = 0;
  private readonly shop: Workshop;
  private readonly root: Root;
  private readonly all: Heuristic[];
  private rounded: Int32Array | undefined;
  private credit = 0;
  private succeededAt: number;
  private treeWork = 0;

  constructor(shop: Workshop, root: Root) {
    const { incumbent, formulation } = shop;
    const random = createRandom(shop.search.seed);
    const neighbourhoods = new Neighbourhoods(shop, root, random);
    const hasPlan = () => incumbent.sources !== undefined;
    const repairRounded = () => {
      if (this.rounded) repair(shop, sourcesOf(formulation, this.rounded), 1);
      this.rounded = undefined;
    };
    const improveBest = () => incumbent.sources && repair(shop, incumbent.sources.slice(), 3);
    this.shop = shop;
    this.root = root;
    this.succeededAt = shop.relaxation.work;
    this.all = [
      { isReady: () => true, run: () => dive(shop, root, random), debt: 0 },
      { isReady: () => this.rounded !== undefined, run: repairRounded, debt: 0 },
      { isReady: () => hasPlan() && formulation.problem.improve !== undefined, run: improveBest, debt: 0 },
      { isReady: hasPlan, run: () => neighbourhoods.search('doubted'), debt: 0 },
      { isReady: hasPlan, run: () => neighbourhoods.search('linked'), debt: 0 },
    ];
  }

  /** Takes its turn after the tree has done this much work. */
  follow(work: number, rounded: Int32Array | undefined): void {
    this.treeWork += work;
    if (this.treeWork < HEAD_START) return;
    const share = (MOST_SHARE * this.succeededAt) / this.shop.relaxation.work;
    this.spend(Math.max(LEAST_SHARE, share) * work, rounded);
  }

  /** Works for about this much, not counting what succeeds. `rounded` gives owners that the tree favours, to repair. */
  spend(work: number, rounded?: Int32Array): void {
    const { incumbent, relaxation, search } = this.shop;
    this.rounded = rounded ?? this.rounded;
    this.credit += work;
    while (this.credit > 0 && !search.shouldStop()) {
      const ready = this.all.filter((heuristic) => heuristic.isReady());
      const next = ready.reduce((least, heuristic) => (heuristic.debt < least.debt ? heuristic : least));
      const { value } = incumbent;
      const before = relaxation.work;
      next.run();
      const improved = incumbent.value > value;
      const cost = relaxation.work - before + 1;
      next.debt += improved ? -cost / 2 : cost;
      if (improved) this.succeededAt = relaxation.work;
      else this.credit -= cost;
      this.failures = improved ? 0 : this.failures + 1;
      if (this.root.bound <= incumbent.cutoff) return;
    }
  }
}

/** The rounds of pricing that a dive takes between repairs, and the most such stretches. */
const DIVE_ROUNDS = 100;
const MAX_DIVES = 40;
const MAX_FAILURES = 16;

/**
 * The heuristic method, after the root: a short dive, local search, and then the other heuristics
 * until they stop succeeding. Returns a bound on the plans that were not offered.
 */
export function polish(shop: Workshop, root: Root): number {
  const { incumbent, formulation, search } = shop;
  const heuristics = new Heuristics(shop, root);
  const work = DIVE_ROUNDS * shop.relaxation.workOf(root.node);
  const tree = new Tree(shop, rootAbove(shop, root, incumbent.cutoff), root.warm);
  for (let stretch = 0; stretch < (incumbent.sources ? 1 : MAX_DIVES); stretch++) {
    if (tree.run(work)) return incumbent.cutoff;
    heuristics.spend(work / 10, tree.rounded);
  }
  if (!incumbent.sources) return root.bound;
  const sources = incumbent.sources.slice();
  improveLocally(formulation.problem, sources, search);
  incumbent.offer(sources);
  while (heuristics.failures < MAX_FAILURES && root.bound > incumbent.cutoff && !search.shouldStop())
    heuristics.spend(work / 10);
  return root.bound;
}
