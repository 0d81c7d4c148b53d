import { Search } from '@demandflex/core/internal';
import { planValue } from '../local-search/allocation.ts';
import type { AssignmentProblem, Sources } from '../problem.ts';

/** The best plan so far, and the bound at or below which nothing is worth searching. */
export class Incumbent {
  sources: Sources | undefined;
  value = -Infinity;
  cutoff: number;
  private readonly problem: AssignmentProblem;
  private readonly search: Search;
  /** Knows the same gap. Asking `search` itself for cutoffs would loosen the bound that it reports. */
  private readonly rule: Search;

  constructor(problem: AssignmentProblem, search: Search) {
    this.problem = problem;
    this.search = search;
    this.rule = new Search({ gap: search.gap }, { wholeValues: search.wholeValues });
    this.cutoff = problem.floor - (1e-3 * Math.abs(problem.floor) || 1);
  }

  /** Keeps a copy of the plan if it is feasible and better. */
  offer(sources: Sources): boolean {
    const value = planValue(this.problem, sources);
    if (value <= this.value) return false;
    this.sources = sources.slice();
    this.value = value;
    this.cutoff = this.rule.cutoff(value);
    this.search.report({ incumbent: value });
    return true;
  }
}
