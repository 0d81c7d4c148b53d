import type { NodePricer, Picks } from './pricer.ts';

/**
 * A resource with a fixed cost. Its opening constraint, "it is either open or closed", is one more
 * row, numbered after all the demands: to serve anything the resource must take that row, and pay.
 * Opening and closing are then assignments like any other, and are fixed and branched on by the same code.
 */
export class FacilityPricer implements NodePricer {
  private readonly inner: NodePricer;
  private readonly fixedCost: number;
  private readonly openingRow: number;
  private readonly picks: Picks;
  private state: 'open' | 'closed' | 'undecided' = 'undecided';
  private freeCount = 0;
  /** What staying shut is worth: nothing, unless that is no longer possible. */
  private shut = 0;

  constructor(inner: NodePricer, fixedCost: number, openingRow: number, scratch: Picks) {
    this.inner = inner;
    this.fixedCost = fixedCost;
    this.openingRow = openingRow;
    this.picks = scratch;
  }

  restrict(free: Int32Array, assigned: Int32Array, leastLoad?: number): void {
    if (assigned.at(-1) === this.openingRow) this.state = 'open';
    else this.state = free.at(-1) === this.openingRow ? 'undecided' : 'closed';
    this.shut = assigned.length > 0 ? -Infinity : 0;
    this.freeCount = free.length - (this.state === 'undecided' ? 1 : 0);
    if (this.state === 'open') this.inner.restrict(free, assigned.subarray(0, -1), leastLoad);
    else if (this.state === 'undecided') this.inner.restrict(free.subarray(0, -1), assigned, leastLoad);
  }

  admits(rows: readonly number[], count: number): boolean {
    if (this.state === 'open') return this.inner.admits?.(rows, count) ?? true;
    return count === 0 || (this.inner.admits?.(rows, count - 1) ?? true);
  }

  price(duals: Float64Array, picks: Picks): number {
    const operating = this.operate(duals, picks);
    if (operating <= this.shut) {
      picks.count = 0;
      return this.shut;
    }
    if (this.state === 'undecided') picks.demands[picks.count++] = this.openingRow;
    return operating;
  }

  reducedCosts(duals: Float64Array, limit: number, reducedCosts: Float64Array): void {
    if (this.state === 'open') return this.inner.reducedCosts(duals, limit, reducedCosts);
    const { freeCount } = this;
    const surplus = this.operate(duals, this.picks) - this.shut;
    if (this.state === 'undecided') reducedCosts[freeCount] = surplus;
    if (surplus <= -limit) {
      reducedCosts.fill(-limit, 0, freeCount);
      return;
    }
    this.inner.reducedCosts(duals, limit + Math.min(0, surplus), reducedCosts);
    for (let k = 0; k < freeCount; k++) {
      reducedCosts[k] =
        surplus < 0 ? surplus + Math.min(0, reducedCosts[k]) : Math.min(surplus, reducedCosts[k]);
    }
  }

  private operate(duals: Float64Array, picks: Picks): number {
    if (this.state === 'closed') return -Infinity;
    return this.inner.price(duals, picks) - this.fixedCost - duals[this.openingRow];
  }
}
