import { Turns, type Search } from '@demandflex/core/internal';
import type { SearchResult, Sources } from '../problem.ts';
import { formulate } from './formulation.ts';
import { AssignmentIncumbent } from '../local-search/incumbent.ts';
import type { Partner, SharedPlan } from './partners.ts';
import { Passes } from './passes.ts';
import { Heuristics, improveBestLocally, polish } from './heuristics/index.ts';
import type { LagrangianProblem } from '../pricing/pricer.ts';
import { solveRoot, type Root } from './root.ts';
import { Context } from './context.ts';

const TUNING = {
  /** From this many pairs the passes are too slow to find plans, and the heuristics go first. */
  leastPolished: 20_000,
  /** With fewer, the heuristic method follows the passes for so many rounds of pricing. Easy problems end there. */
  firstRounds: 500,
};

/**
 * Solves the problem exactly by Lagrangian branch-and-bound, with no linear program. It looks first
 * for plans close to the bound, where most pairs can be ruled out, and lowers its target pass by pass
 * (Posta, Ferland and Michelon 2012). Exponential at worst; the tree takes at most 256 MB.
 *
 * Every subset of a set of demands that fits a resource must fit it too.
 */
export function lagrangianSearch(
  problem: LagrangianProblem,
  search: Search,
  start?: Sources,
  partners: readonly Partner[] = [],
): SearchResult {
  return solve(problem, search, start, (context, root) => narrowGap(context, root, partners, true));
}

/** The beginning of {@link lagrangianSearch}, which therefore is never behind it. */
export function lagrangianHeuristic(
  problem: LagrangianProblem,
  search: Search,
  start?: Sources,
  partners: readonly Partner[] = [],
): SearchResult {
  return solve(problem, search, start, (context, root) => narrowGap(context, root, partners, false));
}

/** All that follows the root, helped by the partners. Returns a bound on the plans that were not offered. */
function narrowGap(context: Context, root: Root, partners: readonly Partner[], isExact: boolean): number {
  const { search, incumbent, relaxation, formulation } = context;
  const heuristics = new Heuristics(context, root);
  const passes = new Passes(context, root, heuristics);
  const turns = new Turns<SharedPlan>(search, incumbent, partners);
  const theirs = () => Math.min(turns.bound + turns.noise, turns.isClosed() ? incumbent.cutoff : Infinity);
  const runPasses = (rounds: number) => {
    const end = relaxation.work + rounds * relaxation.workOf(root.node);
    while (passes.isOpen && relaxation.work < end) {
      passes.advance();
      if (passes.isOpen) turns.take();
      passes.lower(theirs());
    }
  };
  turns.share(() => {
    const isSmall = formulation.problem.allowed.length < TUNING.leastPolished;
    if (isSmall) runPasses(TUNING.firstRounds);
    if (passes.isOpen && isSmall && incumbent.plan) improveBestLocally(context);
    else if (passes.isOpen) passes.lower(polish(context, root, heuristics));
    if (isExact) runPasses(Infinity);
    turns.lower(Math.max(passes.bound, incumbent.cutoff));
  });
  return Math.min(passes.bound, theirs());
}

/** `finish` gets a root that is still open, and returns a bound on the plans that it did not offer. */
function solve(
  problem: LagrangianProblem,
  search: Search,
  start: Sources | undefined,
  finish: (context: Context, root: Root) => number,
): SearchResult {
  const incumbent = new AssignmentIncumbent(problem, search);
  if (start) incumbent.consider(start);
  const formulation = formulate(problem, search);
  const context = new Context(formulation, search, incumbent);
  let bound = -Infinity;
  if (formulation.root) {
    const root = solveRoot(context, formulation.root);
    bound = root.bound;
    if (bound > incumbent.cutoff && !search.shouldStop()) bound = Math.min(bound, finish(context, root));
  }
  const result = incumbent.result(bound, context.nodes);
  if (result.sources) search.prunes(result.bound, result.value);
  search.report({ bound: result.bound });
  return result;
}
