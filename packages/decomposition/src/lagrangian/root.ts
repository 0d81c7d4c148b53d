import { Allocation } from '../local-search/allocation.ts';
import { shiftDemands } from '../local-search/improve.ts';
import { completePlan } from '../local-search/complete.ts';
import { UNSERVED, type Sources } from '../problem.ts';
import { keepWithin, marginsToLosses } from './fixing.ts';
import { sourcesOf } from './formulation.ts';
import { narrow, type Node } from './node.ts';
import type { WarmStart } from './relaxation.ts';
import type { Workshop } from './workshop.ts';

/** The whole problem with its bound converged. */
export interface Root {
  readonly node: Node;
  readonly warm: WarmStart;
  readonly bound: number;
  /** By pair: its part in the relaxation, and the least by which using it lowers the bound. */
  readonly shares: Float64Array;
  readonly losses: Float64Array;
}

const ROUNDS_A_STAGE = 25;
const MAX_STAGES = 40;

/** Finds a first plan, lowers the bound as far as pays, and repairs the relaxation's solution. */
export function solveRoot(shop: Workshop, node: Node): Root {
  const { formulation, relaxation, incumbent, search } = shop;
  const { problem } = formulation;
  if (!incumbent.sources) repair(shop, new Int32Array(problem.demandCount).fill(UNSERVED), 0);
  relaxation.load(node, firstDuals(shop));
  const isClosed = () => relaxation.bound - shop.noise() <= incumbent.cutoff || search.shouldStop();

  for (let stage = 1, stalls = 0; stage <= MAX_STAGES && stalls < 2 && !isClosed(); stage++) {
    const before = relaxation.bound;
    const converged = relaxation.descend({
      threshold: incumbent.cutoff + shop.noise(),
      patience: 1e-5,
      rounds: ROUNDS_A_STAGE,
    });
    search.report({ bound: relaxation.bound });
    if (isClosed()) break;
    const { owners, leastShare } = shop.round(node);
    const progress = before - relaxation.bound;
    stalls = converged ? 2 : progress < 0.002 * (relaxation.bound - incumbent.cutoff) ? stalls + 1 : 0;
    if (leastShare > 0.55) incumbent.offer(sourcesOf(formulation, owners));
    if (!isClosed() && (stalls > 0 || (stage & (stage - 1)) === 0)) {
      const { value } = incumbent;
      repair(shop, sourcesOf(formulation, owners), 1);
      if (incumbent.value - value > relaxation.bound - incumbent.value) stalls = 0;
    }
  }

  const losses = new Float64Array(node.pairs.length);
  const shares = new Float64Array(node.pairs.length);
  if (!isClosed()) {
    relaxation.master.shares(node, shares);
    relaxation.margins(1.01 * (relaxation.bound - shop.noise() - incumbent.cutoff), losses);
    marginsToLosses(node, losses, shop.byRow);
  }
  return { node, warm: relaxation.save(), bound: relaxation.bound - shop.noise(), shares, losses };
}

/** The root without the pairs that no plan worth more than `target` can use. */
export function rootAbove({ keep }: Workshop, root: Root, target: number): Node | undefined {
  keepWithin(root.node, root.losses, root.bound - target, keep);
  return narrow(root.node, keep);
}

/** Makes a plan of sources that may overload a resource or leave a demand out, and offers it. */
export function repair(
  { formulation, incumbent, relaxation, search }: Workshop,
  sources: Sources,
  effort: number,
): void {
  const { problem } = formulation;
  const { demandCount, resources } = problem;
  relaxation.work +=
    (1 + effort) * demandCount * (resources.length + (2 * demandCount) / (resources.length + 1));
  if (problem.improve) {
    if (problem.improve(sources, effort, search)) incumbent.offer(sources);
  } else if (completePlan(problem, sources, search)) {
    if (effort > 0) shiftDemands(new Allocation(problem, sources), search);
    incumbent.offer(sources);
  }
}

/** Each demand starts at its best value when served alone; the step, at a typical gap to its second best. */
function firstDuals({ formulation, search }: Workshop): WarmStart {
  const { problem, rowCount, licence } = formulation;
  const { demandCount, resources, allowed } = problem;
  const duals = new Float64Array(rowCount);
  let spread = 0;
  let size = 0;
  for (let demand = 0; demand < demandCount; demand++) {
    if (demand % 16 === 15 && search.shouldStop()) break;
    let best = problem.optional[demand] ? 0 : -Infinity;
    let second = -Infinity;
    const alone = [demand];
    for (let index = 0; index < resources.length; index++) {
      const value = allowed[index * demandCount + demand] ? resources[index].value(alone) : -Infinity;
      second = Math.max(second, Math.min(best, value));
      best = Math.max(best, value);
    }
    if (best > -Infinity) duals[demand] = best;
    if (second > -Infinity) spread += best - second;
    size += Math.abs(duals[demand]);
  }
  const given = problem.initialDuals?.(search);
  if (given) duals.set(given.duals);
  let fixedCosts = 0;
  resources.forEach(({ fixedCost }, index) => {
    if (licence[index] >= 0) duals[licence[index]] = -fixedCost;
    fixedCosts += fixedCost;
  });
  return {
    duals,
    step: (0.3 * ((given?.spread ?? spread) + 0.01 * size + 0.1 * fixedCosts)) / demandCount || 1,
  };
}
