import { createRandom } from '@demandflex/core/internal';
import { improveLocally } from '../../local-search/improve.ts';
import { dive } from './dive.ts';
import { sourcesOf } from '../formulation.ts';
import { Neighbourhoods } from './neighbourhoods.ts';
import { repair, rootAbove, type Root } from '../root.ts';
import { TargetTree } from '../tree.ts';
import type { Context } from '../context.ts';

interface Heuristic {
  isReady(): boolean;
  run(): void;
  /** The work that it may still do. Each has its own, so that a long run holds up no other. */
  credit: number;
}

const TUNING = {
  /** For each unit of the tree's work the heuristics get between these, less the longer they fail. */
  mostShare: 0.6,
  leastShare: 0.1,
  /** The share of its work that a successful run is charged. */
  costOfSuccess: 0.1,
  /** The tree's work before the heuristics begin, in which easy problems are solved. */
  headStart: 1e5,
  /** The effort of a local search from a rounded solution, and from the best plan. */
  repairEffort: 1,
  improveEffort: 3,
};

/** Shares work between the ways of improving the incumbent, favouring those that succeed. */
export class Heuristics {
  /** Runs in a row that found nothing better. */
  failures = 0;
  private readonly context: Context;
  private readonly root: Root;
  private readonly all: Heuristic[];
  private rounded: Int32Array | undefined;
  private succeededAt: number;
  private treeWork = 0;

  constructor(context: Context, root: Root) {
    const { incumbent, formulation } = context;
    const random = createRandom(context.search.seed);
    const neighbourhoods = new Neighbourhoods(context, root, random);
    const hasPlan = () => incumbent.plan !== undefined;
    const repairRounded = () => {
      if (this.rounded) repair(context, sourcesOf(formulation, this.rounded), TUNING.repairEffort);
      this.rounded = undefined;
    };
    const improveBest = () => incumbent.plan && repair(context, incumbent.plan.slice(), TUNING.improveEffort);
    this.context = context;
    this.root = root;
    this.succeededAt = context.relaxation.work;
    this.all = [
      { isReady: () => this.rounded !== undefined, run: repairRounded, credit: 0 },
      { isReady: () => hasPlan() && formulation.problem.improve !== undefined, run: improveBest, credit: 0 },
      { isReady: () => true, run: () => dive(context, root, random), credit: 0 },
      { isReady: hasPlan, run: () => neighbourhoods.search('disputed'), credit: 0 },
      { isReady: hasPlan, run: () => neighbourhoods.search('linked'), credit: 0 },
    ];
  }

  /** Takes its turn after the tree has done this much work. */
  follow(work: number, rounded: Int32Array | undefined): void {
    this.treeWork += work;
    if (this.treeWork < TUNING.headStart) return;
    const share = (TUNING.mostShare * this.succeededAt) / this.context.relaxation.work;
    this.spend(Math.max(TUNING.leastShare, share) * work, rounded);
  }

  /** Works for about this much. `rounded` gives owners that the tree favours, to repair. */
  spend(work: number, rounded?: Int32Array): void {
    const { incumbent, relaxation, search } = this.context;
    this.rounded = rounded ?? this.rounded;
    const ready = this.all.filter((heuristic) => heuristic.isReady());
    for (const heuristic of ready) {
      heuristic.credit += work / ready.length;
      while (
        heuristic.credit > 0 &&
        heuristic.isReady() &&
        this.root.bound > incumbent.cutoff &&
        !search.shouldStop()
      ) {
        const { value } = incumbent;
        const before = relaxation.work;
        heuristic.run();
        const improved = incumbent.value > value;
        heuristic.credit -= (improved ? TUNING.costOfSuccess : 1) * (relaxation.work - before + 1);
        this.failures = improved ? 0 : this.failures + 1;
        if (improved) this.succeededAt = relaxation.work;
      }
    }
  }
}

const POLISH = {
  /** The rounds of pricing that the tree takes between repairs, and the most such stretches until there is a plan. */
  stretchRounds: 100,
  maxStretches: 40,
  /** A turn of the heuristics takes this many times less work than a stretch. */
  turnsPerStretch: 10,
  /** They end after this many turns, or this many runs in a row that fail. */
  maxTurns: 50,
  maxFailures: 16,
};

/** Shift, swap and facility moves on the best plan, if there is one. */
export function improveBestLocally({ incumbent, formulation, search }: Context): void {
  const sources = incumbent.plan?.slice();
  if (!sources) return;
  improveLocally(formulation.problem, sources, search);
  incumbent.consider(sources);
}

/**
 * Looks for plans alone: a short dive, local search, and then the other heuristics
 * until they stop succeeding. Returns a bound on the plans that were not offered.
 */
export function polish(context: Context, root: Root, heuristics: Heuristics): number {
  const { incumbent } = context;
  heuristics.failures = 0;
  const work = POLISH.stretchRounds * context.relaxation.workOf(root.node);
  const tree = new TargetTree(context, rootAbove(context, root, incumbent.cutoff), root.warm);
  for (let stretch = 0; stretch < (incumbent.plan ? 1 : POLISH.maxStretches); stretch++) {
    if (tree.run(work)) return incumbent.cutoff;
    heuristics.spend(work / POLISH.turnsPerStretch, tree.rounded);
  }
  if (!incumbent.plan) return root.bound;
  improveBestLocally(context);
  for (let turn = 0; turn < POLISH.maxTurns && heuristics.failures < POLISH.maxFailures; turn++)
    heuristics.spend(work / POLISH.turnsPerStretch);
  return root.bound;
}
