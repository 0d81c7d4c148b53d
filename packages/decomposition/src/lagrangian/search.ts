import type { Search } from '@demandflex/core/internal';
import type { Sources } from '../problem.ts';
import { formulate } from './formulation.ts';
import { Incumbent } from './incumbent.ts';
import { Neighbourhoods } from './neighbourhoods.ts';
import type { LagrangianProblem } from './pricer.ts';
import { repair, rootAbove, solveRoot, type Root } from './root.ts';
import { Tree, Workshop } from './tree.ts';
import { improveLocally } from '../local-search/improve.ts';

export interface SearchResult {
  /** The best plan found, and its value; `-Infinity` if there is none. */
  sources: Sources | undefined;
  value: number;
  /** Valid however the search ended. `-Infinity` proves that no plan exists. */
  bound: number;
  nodes: number;
}

/**
 * Solves the problem exactly by Lagrangian branch-and-bound, with no linear program. It looks first
 * for plans close to the bound, where most pairs can be ruled out, and lowers its target pass by pass
 * (Posta, Ferland and Michelon 2012). Exponential at worst; the tree takes at most 256 MB.
 *
 * Every subset of a set of demands that fits a resource must fit it too.
 */
export function lagrangianSearch(problem: LagrangianProblem, search: Search, start?: Sources): SearchResult {
  return solve(problem, search, start, closeGap);
}

/** The root bound of {@link lagrangianSearch}, and the best plan that repair and local search find from it. */
export function lagrangianHeuristic(
  problem: LagrangianProblem,
  search: Search,
  start?: Sources,
): SearchResult {
  return solve(problem, search, start, (shop, root) => {
    const { incumbent, formulation } = shop;
    const unit = root.node.pairs.length + 20 * formulation.pricers.length;
    const dive = new Tree(shop, rootAbove(shop, root, incumbent.cutoff), root.warm);
    for (let slice = 0; slice < 20 && (slice === 0 || !incumbent.sources); slice++) {
      if (dive.run(200 * unit)) return incumbent.cutoff;
    }
    if (!incumbent.sources) return root.bound;
    const sources = incumbent.sources.slice();
    improveLocally(problem, sources, search);
    incumbent.offer(sources);
    if (problem.improve) repair(shop, sources, 10);
    const neighbourhoods = new Neighbourhoods(shop, root);
    for (let failures = 0; failures < 20 && root.bound > incumbent.cutoff && !search.shouldStop();) {
      failures = neighbourhoods.searchOne() ? Math.max(0, failures - 2) : failures + 1;
    }
    return root.bound;
  });
}

/** `finish` gets a root that is still open, and returns a bound on the plans that it did not offer. */
function solve(
  problem: LagrangianProblem,
  search: Search,
  start: Sources | undefined,
  finish: (shop: Workshop, root: Root) => number,
): SearchResult {
  const incumbent = new Incumbent(problem, search);
  if (start) incumbent.offer(start);
  const formulation = formulate(problem, search);
  const shop = new Workshop(formulation, search, incumbent);
  let bound = -Infinity;
  if (formulation.root) {
    const root = solveRoot(shop, formulation.root);
    bound = root.bound;
    if (bound > incumbent.cutoff && !search.shouldStop()) bound = Math.min(bound, finish(shop, root));
  }
  const { sources, value, cutoff } = incumbent;
  if (sources) search.prunes(bound, value);
  bound = !sources && bound <= cutoff ? -Infinity : Math.max(value, search.tighten(bound));
  search.report({ bound });
  return { sources, value, bound, nodes: shop.nodes };
}

/** Searches for ever lower targets until one pass reaches the incumbent. Returns the bound proven. */
function closeGap(shop: Workshop, root: Root): number {
  const { incumbent, search, relaxation } = shop;
  const neighbourhoods = new Neighbourhoods(shop, root);
  const slice = 3e5;
  let credit = 0;
  let bound = root.bound;
  let stride = Math.min((bound - incumbent.cutoff) / 16, 1e-4 * relaxation.magnitude || Infinity);
  let lastWork = 0;
  while (bound > incumbent.cutoff) {
    let target = bound - stride;
    // Just under a whole number, so that a plan worth exactly that is found.
    if (search.wholeValues) target = Math.min(Math.floor(bound + 0.005), Math.ceil(target)) - 0.01;
    if (target - 0.5 * stride <= incumbent.cutoff || target >= bound) target = incumbent.cutoff;
    const tree = new Tree(shop, rootAbove(shop, root, target), root.warm, target);
    let work = 0;
    for (let finished = false; !finished;) {
      const before = relaxation.work;
      finished = tree.run(slice);
      if (search.stoppedBy) return bound;
      work += relaxation.work - before;
      credit += 0.3 * (relaxation.work - before);
      while (
        credit > slice &&
        incumbent.sources &&
        bound > incumbent.cutoff &&
        !finished &&
        !search.stoppedBy
      ) {
        const spent = relaxation.work;
        if (neighbourhoods.searchOne()) credit += 3 * (relaxation.work - spent);
        credit -= relaxation.work - spent;
      }
    }
    bound = Math.min(bound, Math.max(target, incumbent.cutoff));
    search.report({ bound });
    if (work < 2.5 * lastWork) stride *= 2;
    else if (lastWork > 0 && work > 8 * lastWork) stride *= 0.7;
    lastWork = work + 1;
  }
  return bound;
}
