import { Turns } from '@demandflex/core/internal';
import { Heuristics } from './heuristics/index.ts';
import type { Partner, SharedPlan } from './partners.ts';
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
  /** A target lies this share of a unit under a multiple of it, so that a plan worth exactly that is found. */
  underMultiple: 0.01,
};

/** Searches until the gap is closed, helped by the partners. Returns a bound on the plans that were not offered. */
export function closeGap(context: Context, root: Root, partners: readonly Partner[]): number {
  const turns = new Turns<SharedPlan>(context.search, context.incumbent, partners);
  let own = Infinity;
  turns.share(() => {
    own = runPasses(context, root, turns);
    turns.lower(Math.max(own, context.incumbent.cutoff));
  });
  return Math.min(own, boundOf(turns, context));
}

const boundOf = (turns: Turns<SharedPlan>, { incumbent }: Context) =>
  Math.min(turns.bound + turns.noise, turns.isClosed() ? incumbent.cutoff : Infinity);

/**
 * Searches for plans above ever lower targets, until a pass reaches the incumbent. The stride from one
 * target to the next is tuned so that each pass takes a few times the work of the one before, which
 * keeps the repeated work small.
 */
function runPasses(context: Context, root: Root, turns: Turns<SharedPlan>): number {
  const { incumbent, search, relaxation } = context;
  const heuristics = new Heuristics(context, root);
  const { firstStride, cheapPass, dearPass } = TUNING;
  let bound = root.bound;
  let stride = Math.min(
    firstStride.ofGap * (bound - incumbent.cutoff),
    firstStride.ofMagnitude * relaxation.magnitude || Infinity,
  );
  let lastWork = 0;
  while (bound > incumbent.cutoff) {
    const target = nextTarget(bound, stride, incumbent.cutoff, incumbent.unit);
    const tree = new TargetTree(context, rootAbove(context, root, target), root.warm, target);
    let work = 0;
    for (let finished = false; !finished && bound > incumbent.cutoff;) {
      const before = relaxation.work;
      finished = tree.run(TUNING.slice);
      if (search.stoppedBy) return bound;
      work += relaxation.work - before;
      if (finished) bound = Math.min(bound, Math.max(target, incumbent.cutoff));
      if (bound > incumbent.cutoff) heuristics.follow(relaxation.work - before, tree.rounded);
      if (bound > incumbent.cutoff) turns.take();
      bound = Math.min(bound, boundOf(turns, context));
      finished ||= bound <= target;
      search.report({ bound });
    }
    if (work <= cheapPass.workRatio * lastWork) stride *= cheapPass.strideFactor;
    else if (lastWork > 0 && work > dearPass.workRatio * lastWork) stride *= dearPass.strideFactor;
    lastWork = work + 1;
  }
  return bound;
}

/** A stride below the bound, or the cutoff if that is near. Where values come in units, a pass covers at least one. */
function nextTarget(bound: number, stride: number, cutoff: number, unit: number): number {
  let target = bound - stride;
  if (unit > 0) {
    // Half the distance of a target from its multiple: enough for round-off, too little to repeat a pass.
    const highestMultiple = Math.floor(bound / unit + TUNING.underMultiple / 2);
    target = unit * (Math.min(highestMultiple, Math.ceil(target / unit)) - TUNING.underMultiple);
  }
  return target < bound && target - stride / 2 > cutoff ? target : cutoff;
}
