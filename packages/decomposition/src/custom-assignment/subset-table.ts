import { IN, OUT, type Limits } from '@demandflex/core/internal';
import type { Resource } from '../problem.ts';

const CALLS_PER_POLL = 64;

/** Every set that fits a resource, as a tree in depth-first order. Each entry adds one demand to its parent's set. */
export class SubsetTable {
  /** The least value of any set. */
  worst = 0;
  private readonly demand: number[] = [];
  private readonly value: number[] = [];
  /** The entry that holds the set less its last demand, or -1. */
  private readonly parent: number[] = [];
  /** The first entry after those that extend this one. */
  private readonly end: number[] = [];
  private readonly depth: number[] = [];

  get size(): number {
    return this.demand.length;
  }

  /** Lists the sets of `candidates` that fit. False if it was stopped, or they number more than `maxSize`. */
  fill(candidates: readonly number[], valueOf: Resource['value'], maxSize: number, limits: Limits): boolean {
    const set: number[] = [];
    const path: { entry: number; next: number }[] = [];
    for (let next = 0, calls = 0; next < candidates.length || path.length > 0;) {
      if (next === candidates.length) {
        const [last] = path.splice(-1);
        this.end[last.entry] = this.size;
        next = last.next;
        set.pop();
        continue;
      }
      if (this.size > maxSize || (++calls % CALLS_PER_POLL === 0 && limits.shouldStop())) return false;
      const demand = candidates[next++];
      const value = valueOf([...set, demand]);
      if (value === -Infinity) continue;
      this.parent.push(path.at(-1)?.entry ?? -1);
      path.push({ entry: this.size, next });
      this.depth.push(set.push(demand));
      this.demand.push(demand);
      this.value.push(value);
      this.end.push(0);
      this.worst = Math.min(this.worst, value);
    }
    return true;
  }

  /** Prices by one pass over the table, which skips every branch that `forced` rules out. */
  price(duals: Float64Array, forced: Int8Array, chosen: Uint8Array): number {
    const required = [...forced.keys()].filter((demand) => forced[demand] === IN);
    // By depth, for the set at hand: the sum of its duals, and how many required demands it holds.
    const paid = [0];
    const held = [0];
    let best = required.length === 0 ? 0 : -Infinity;
    let bestEntry = -1;
    for (let entry = 0; entry < this.size;) {
      const demand = this.demand[entry];
      const depth = this.depth[entry];
      const skipsRequired = held[depth - 1] < required.length && demand > required[held[depth - 1]];
      if (forced[demand] === OUT || skipsRequired) {
        entry = this.end[entry];
        continue;
      }
      paid[depth] = paid[depth - 1] + duals[demand];
      held[depth] = held[depth - 1] + Number(forced[demand] === IN);
      if (held[depth] === required.length && this.value[entry] - paid[depth] > best) {
        best = this.value[entry] - paid[depth];
        bestEntry = entry;
      }
      entry++;
    }
    chosen.fill(0);
    for (let entry = bestEntry; entry >= 0; entry = this.parent[entry]) chosen[this.demand[entry]] = 1;
    return best;
  }
}
