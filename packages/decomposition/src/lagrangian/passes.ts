import type { Heuristics } from './heuristics/index.ts';
import { OpenSets } from './open-sets.ts';
import { rootAbove, type Root } from './root.ts';
import { TargetTree } from './tree.ts';
import type { Context } from './context.ts';

const TUNING = {
  /** The work that the tree does between turns of the heuristics. */
  slice: 5e4,
  /** The first stride is at most these shares of the gap, and of the size of the bound's terms. */
  firstStride: { ofGap: 1 / 16, ofMagnitude: 1e-4 },
  /** The stride grows after a pass that took at most this many times the work of the one before. */
  cheapPass: { workRatio: 2.5, strideFactor: 2 },
  /** It shrinks after one that took more than this many times. */
  dearPass: { workRatio: 6, strideFactor: 0.7 },
  /** A target within this many strides of the cutoff is not worth a pass of its own. */
  nearCutoff: 0.5,
  /** A target lies this share of a unit under a multiple of it, so that a plan worth exactly that is found. */
  underMultiple: 0.01,
};

/**
 * Searches for plans above ever lower targets, until a pass reaches the incumbent. The stride from one
 * target to the next is tuned so that each pass takes a few times the work of the one before, which
 * keeps the repeated work small. It can be paused.
 */
export class Passes {
  /** On the plans that were not offered. */
  bound: number;
  private readonly openSets: OpenSets;
  private stride: number;
  private lastWork = 0;
  private pass: { target: number; tree: TargetTree; work: number } | undefined;

  constructor(
    private readonly context: Context,
    private readonly root: Root,
    private readonly heuristics: Heuristics,
  ) {
    const { ofGap, ofMagnitude } = TUNING.firstStride;
    this.bound = root.bound;
    this.openSets = new OpenSets(context);
    this.stride = Math.min(
      ofGap * (root.bound - context.incumbent.cutoff),
      ofMagnitude * context.relaxation.magnitude || Infinity,
    );
  }

  /** True while a better plan may exist, and the search may go on. */
  get isOpen(): boolean {
    return this.bound > this.context.incumbent.cutoff && !this.context.search.stoppedBy;
  }

  /** Takes in a bound that was found another way. */
  lower(bound: number): void {
    this.bound = Math.min(this.bound, bound);
    this.context.search.report({ bound: this.bound });
  }

  /** A slice of the tree, and the heuristics' turn after it. */
  advance(): void {
    const { incumbent, search, relaxation } = this.context;
    const pass = (this.pass = this.pass && this.bound > this.pass.target ? this.pass : this.nextPass());
    const before = relaxation.work;
    const isFinished = pass.tree.run(TUNING.slice);
    if (search.stoppedBy) return;
    const work = relaxation.work - before;
    pass.work += work;
    if (isFinished) this.lower(Math.max(pass.target, incumbent.cutoff));
    if (this.isOpen) this.heuristics.follow(work, pass.tree.rounded);
  }

  private nextPass() {
    const { context, root, pass, lastWork } = this;
    const { cheapPass, dearPass } = TUNING;
    if (pass) {
      if (pass.work <= cheapPass.workRatio * lastWork) this.stride *= cheapPass.strideFactor;
      else if (lastWork > 0 && pass.work > dearPass.workRatio * lastWork)
        this.stride *= dearPass.strideFactor;
      this.lastWork = pass.work + 1;
    }
    const target = nextTarget(this.bound, this.stride, context.incumbent.cutoff, context.incumbent.unit);
    const tree = new TargetTree(context, rootAbove(context, root, target), root.warm, target, this.openSets);
    return { target, tree, work: 0 };
  }
}

/** A stride below the bound, or the cutoff if that is near. Where values come in units, a pass covers at least one. */
function nextTarget(bound: number, stride: number, cutoff: number, unit: number): number {
  let target = bound - stride;
  if (unit > 0) {
    // Half the distance of a target from its multiple: enough for round-off, too little to repeat a pass.
    const highestMultiple = Math.floor(bound / unit + TUNING.underMultiple / 2);
    target = unit * (Math.min(highestMultiple, Math.ceil(target / unit)) - TUNING.underMultiple);
  }
  return target < bound && target - TUNING.nearCutoff * stride > cutoff ? target : cutoff;
}
