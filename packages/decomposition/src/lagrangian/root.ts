import { Allocation } from '../local-search/allocation.ts';
import { changeFacilities } from '../local-search/facilities.ts';
import { shiftDemands } from '../local-search/improve.ts';
import { completePlan } from '../local-search/complete.ts';
import { UNSERVED, type Sources } from '../problem.ts';
import { loadFirstDuals } from './first-duals.ts';
import { keepWithin } from './fixing.ts';
import { sourcesOf } from './formulation.ts';
import { narrow, type Node } from './node.ts';
import type { WarmStart } from './bundle/relaxation.ts';
import type { Context } from './context.ts';

/** The whole problem with its bound converged. */
export interface Root {
  readonly node: Node;
  readonly warm: WarmStart;
  readonly bound: number;
  /** By pair: its part in the relaxation, and the least by which using it lowers the bound. */
  readonly shares: Float64Array;
  readonly losses: Float64Array;
}

/** The root's descent goes in stages, between which it looks for plans. */
const TUNING = {
  descent: { patience: 1e-5, rounds: 25 },
  maxStages: 40,
  /** A stage stalls if it covers less than this share of the way to the cutoff. So many in a row end the descent. */
  stalledFall: 0.002,
  maxStalls: 2,
  /** No step is longer than this many gaps. */
  longestStep: 4,
  /** In estimating a local search's work: the most demands of one resource that a move looks at. */
  crowd: 50,
};

/** Finds a first plan, lowers the bound as far as pays, and repairs the relaxation's solution. */
export function solveRoot(context: Context, node: Node): Root {
  const { formulation, relaxation, incumbent, search } = context;
  const { problem } = formulation;
  if (!incumbent.plan) repair(context, new Int32Array(problem.demandCount).fill(UNSERVED), 0);
  loadFirstDuals(context, node);
  const isClosed = () => relaxation.bound - context.roundOff() <= incumbent.cutoff || search.shouldStop();

  for (
    let stage = 1, stalls = 0;
    stage <= TUNING.maxStages && stalls < TUNING.maxStalls && !isClosed();
    stage++
  ) {
    const before = relaxation.bound;
    // One prohibitive cost can inflate the first guess, but not the gap to a good plan.
    relaxation.firstStep = Math.min(relaxation.firstStep, before - incumbent.cutoff);
    relaxation.step = Math.min(relaxation.step, TUNING.longestStep * (before - incumbent.cutoff));
    relaxation.descend({ threshold: incumbent.cutoff + context.roundOff(), ...TUNING.descent });
    search.report({ bound: relaxation.bound - Math.min(0, context.roundOff()) });
    if (isClosed()) break;
    const owners = context.round(node);
    const progress = before - relaxation.bound;
    stalls = progress < TUNING.stalledFall * relaxation.reach(incumbent.cutoff) ? stalls + 1 : 0;
    // Repair after stages 1, 2, 4, … and the last. A much better plan makes a finer bound worth having.
    if (!isClosed() && (stalls === TUNING.maxStalls || (stage & (stage - 1)) === 0)) {
      const { value } = incumbent;
      repair(context, sourcesOf(formulation, owners), 1);
      if (incumbent.value - value > relaxation.bound - incumbent.value) stalls = 0;
    }
  }

  const losses = new Float64Array(node.pairs.length);
  const shares = new Float64Array(node.pairs.length);
  if (!isClosed()) {
    relaxation.master.shares(node, shares);
    context.findLosses(node, relaxation.bound - context.roundOff() - incumbent.cutoff, losses);
  }
  // Round-off may close the gap, but is otherwise never taken off the bound.
  const lowered = relaxation.bound - context.roundOff();
  const bound =
    lowered <= incumbent.cutoff
      ? Math.min(relaxation.bound, incumbent.cutoff)
      : Math.max(lowered, relaxation.bound);
  return { node, warm: relaxation.save(), bound, shares, losses };
}

/** The root without the pairs that no plan worth more than `target` can use. */
export function rootAbove({ keep }: Context, root: Root, target: number): Node | undefined {
  keepWithin(root.node, root.losses, root.bound - target, keep);
  return narrow(root.node, keep);
}

/** Makes a plan of sources that may overload a resource or leave a demand out, and offers it. */
export function repair(
  { formulation, incumbent, relaxation, search }: Context,
  sources: Sources,
  effort: number,
  open?: Uint8Array,
): void {
  const { problem } = formulation;
  const { demandCount, resources } = problem;
  // About what a local search reads, in the units of pricing.
  relaxation.work +=
    (1 + effort) *
    demandCount *
    (resources.length + 2 * Math.min(TUNING.crowd, demandCount / resources.length || 0));
  if (problem.improve) {
    if (problem.improve(sources, effort, search, open)) incumbent.consider(sources);
  } else if (completePlan(problem, sources, search)) {
    if (effort > 0) {
      const plan = new Allocation(problem, sources);
      shiftDemands(plan, search);
      // Where no more may open, only a swap brings in a better facility.
      if (problem.rules && problem.rules.maxOpen < resources.length) changeFacilities(plan, search);
    }
    incumbent.consider(sources);
  }
}
