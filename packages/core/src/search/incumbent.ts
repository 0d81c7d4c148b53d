import type { Outcome } from './outcome.ts';
import { asBound } from './round-off.ts';
import type { Search } from './search.ts';

/** The value of the best plan so far, what may therefore be discarded, and what that proves. */
export class PrimalBound {
  /** To maximise; `-Infinity` while there is no plan. */
  value = -Infinity;
  /** Nothing with a bound this low is worth searching. Whoever drops something for that reason calls `discard`. */
  cutoff = -Infinity;
  /** The greatest bound of anything discarded. A gap lets it exceed `value`. */
  discarded = -Infinity;

  /** Whether something with this bound may be dropped, which a NaN never may. If so, it counts as discarded. */
  prunes(bound: number): boolean {
    if (!(bound <= this.cutoff)) return false;
    this.discard(bound);
    return true;
  }

  /** Records that a part of the problem with this bound will not be searched. */
  discard(bound: number): void {
    this.discarded = Math.max(this.discarded, asBound(bound));
  }

  /** The bound on the whole problem, given one on all that is still open. */
  bound(open = -Infinity): number {
    return Math.max(this.value, this.discarded, asBound(open));
  }
}

/**
 * The best plan so far. It takes its cutoff from the search's gap, and tells the search of each
 * better plan and of all that is discarded. A model adds its own ways to make plans in a subclass.
 */
export class Incumbent<Plan> extends PrimalBound {
  plan: Plan | undefined;

  constructor(protected readonly search: Search) {
    super();
  }

  /** Keeps a feasible plan if it is the best yet, and says whether it was. The plan is not copied. */
  offer(plan: Plan, value: number): boolean {
    if (!(value > this.value)) return false;
    this.plan = plan;
    this.value = value;
    this.cutoff = Math.max(this.cutoff, this.cutoffFor(value));
    this.search.report({ incumbent: value });
    return true;
  }

  override discard(bound: number): void {
    super.discard(bound);
    this.search.discard(this.tighten(bound));
  }

  override bound(open = -Infinity): number {
    return this.tighten(super.bound(open));
  }

  /** What a method returns, given the bound on what its search left open: `-Infinity` if nothing. */
  outcome(open: number): Outcome<Plan> {
    const { plan } = this;
    // What was discarded above the cutoff, such as a leaf left unsolved, may hold a better plan.
    const isClosed = open === -Infinity && this.discarded <= this.cutoff;
    if (plan !== undefined && isClosed) return { decision: plan, proven: true };
    return { decision: plan, bound: this.bound(open) };
  }

  /** The cutoff that a plan of this value gives. A subclass that knows more of the values may raise it. */
  protected cutoffFor(value: number): number {
    return this.search.cutoff(value);
  }

  /** A bound, lowered as far as such knowledge allows. */
  protected tighten(bound: number): number {
    return bound;
  }
}
