import type { Resource } from '../problem.ts';
import type { NodePricer, Picks } from './pricer.ts';

/** What a pricer was asked, and what it said. */
interface Answer<Result> {
  free: Int32Array;
  assigned: Int32Array;
  /** Of the free demands, by position. */
  duals: number[];
  leastLoad: number;
  limit: number;
  result: Result;
}

/** The latest answers of the pricers of one kind of resource. */
interface SharedAnswers {
  price?: Answer<{ price: number; picks: Int32Array }>;
  reducedCosts?: Answer<Float64Array>;
}

/** A place for answers, for each kind that has several resources. */
export function answersByKind(resources: readonly Resource[]): Map<number | undefined, SharedAnswers> {
  const kinds = resources.map(({ kind }) => kind);
  return new Map(
    kinds.filter((kind, at) => kind !== undefined && kinds.indexOf(kind) < at).map((kind) => [kind, {}]),
  );
}

/** A pricer that repeats the answer of an identical resource, while the search has not told the two apart. */
export class SharedPricer implements NodePricer {
  private free: Int32Array = new Int32Array(0);
  private assigned: Int32Array = new Int32Array(0);
  private leastLoad = 0;

  constructor(
    private readonly inner: NodePricer,
    private readonly answers: SharedAnswers,
  ) {}

  restrict(free: Int32Array, assigned: Int32Array, leastLoad = 0): void {
    this.leastLoad = leastLoad;
    this.free = free;
    this.assigned = assigned;
    this.inner.restrict(free, assigned, leastLoad);
  }

  admits(demands: readonly number[], count: number): boolean {
    return this.inner.admits?.(demands, count) ?? true;
  }

  price(duals: Float64Array, picks: Picks): number {
    const known = this.recall(this.answers.price, duals);
    if (known) {
      picks.demands.set(known.picks);
      picks.count = known.picks.length;
      return known.price;
    }
    const price = this.inner.price(duals, picks);
    this.answers.price = this.answer({ price, picks: picks.demands.slice(0, picks.count) }, duals);
    return price;
  }

  reducedCosts(duals: Float64Array, limit: number, reducedCosts: Float64Array): void {
    const known = this.recall(this.answers.reducedCosts, duals, limit);
    if (known) return reducedCosts.set(known);
    this.inner.reducedCosts(duals, limit, reducedCosts);
    this.answers.reducedCosts = this.answer(reducedCosts.slice(0, this.free.length), duals, limit);
  }

  private answer<Result>(result: Result, duals: Float64Array, limit = 0): Answer<Result> {
    const { free, assigned } = this;
    const own = [];
    for (let k = 0; k < free.length; k++) own.push(duals[free[k]]);
    return { free, assigned, duals: own, leastLoad: this.leastLoad, limit, result };
  }

  private recall<Result>(answer: Answer<Result> | undefined, duals: Float64Array, limit = 0) {
    const { free, assigned } = this;
    if (!answer || answer.limit < limit || answer.leastLoad !== this.leastLoad) return undefined;
    if (answer.free.length !== free.length || answer.assigned.length !== assigned.length) return undefined;
    for (let k = 0; k < free.length; k++)
      if (answer.free[k] !== free[k] || answer.duals[k] !== duals[free[k]]) return undefined;
    return assigned.every((demand, k) => demand === answer.assigned[k]) ? answer.result : undefined;
  }
}
