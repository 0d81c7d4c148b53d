import { CAPACITY_SLACK } from '../pricing/total-capacity.ts';
import type { Formulation } from './formulation.ts';
import { UNDECIDED, type Node } from './node.ts';

const NO_USE = new Float64Array(0);

/** An opening row takes nothing, and nor does an unserved demand. */
const useOf = (use: Float64Array, row: number) => (row < use.length ? use[row] : 0);

/** What the total capacity says of a node. The bound knows it too, but a small excess lowers it very slowly. */
export class Loads {
  /** By row: its least use over the owners that are left to it. */
  readonly leastUse: Float64Array;
  /** The most capacity that a plan of the node leaves unused; negative if there is no plan. */
  spare = Infinity;
  /** By resource: the most that it can hold. */
  private readonly most: Float64Array;
  /** By owner and demand. */
  private readonly uses: Float64Array[];
  private readonly isLimited: boolean;

  constructor(private readonly formulation: Formulation) {
    const { problem, rowCount, pricers } = formulation;
    this.leastUse = new Float64Array(rowCount);
    this.most = new Float64Array(problem.resources.length);
    this.isLimited = problem.resources.some(({ capacity = Infinity }) => capacity < Infinity);
    this.uses = Array.from(
      { length: pricers.length + 1 },
      (_, owner) => problem.resources.at(owner)?.use ?? NO_USE,
    );
  }

  /** Turns to a node, or to the pairs of it that `keep` marks. O(pairs). */
  measure({ source, pairs, start }: Node, keep?: Uint8Array): void {
    if (!this.isLimited) return;
    const { leastUse, most, uses } = this;
    const { problem, openingRow, closer } = this.formulation;
    most.fill(0);
    for (let row = 0; row < source.length; row++) {
      const owner = source[row];
      leastUse[row] = owner === UNDECIDED ? Infinity : useOf(uses[owner], row);
      if (owner !== UNDECIDED && owner < most.length) most[owner] += leastUse[row];
    }
    let spare = 0;
    for (let owner = 0; owner < uses.length; owner++) {
      const use = uses[owner];
      const isResource = owner < most.length;
      const capacity = isResource ? (problem.resources[owner].capacity ?? Infinity) : 0;
      const room = isResource ? capacity * (1 + CAPACITY_SLACK) - most[owner] : 0;
      let fitting = 0;
      for (let pair = start[owner]; pair < start[owner + 1]; pair++) {
        if (keep && !keep[pair]) continue;
        const row = pairs[pair];
        const size = useOf(use, row);
        if (size < leastUse[row]) leastUse[row] = size;
        if (size <= room) fitting += size;
      }
      if (!isResource) continue;
      const isClosed = openingRow[owner] >= 0 && source[openingRow[owner]] === closer;
      // With economies of scale, each change of the spare capacity costs a node its warm start.
      const usable = problem.hasEconomiesOfScale ? capacity : Math.min(capacity, most[owner] + fitting);
      most[owner] = isClosed ? 0 : usable;
      spare += most[owner] * (1 + CAPACITY_SLACK);
    }
    for (let row = 0; row < problem.demandCount && spare < Infinity; row++) spare -= leastUse[row];
    this.spare = spare;
  }

  /** What the others cannot hold, this owner must, if it is open. */
  leastLoad(owner: number): number {
    if (owner >= this.most.length || this.spare === Infinity) return 0;
    return Math.max(0, this.most[owner] - Math.max(0, this.spare));
  }

  /** Clears from `keep` the pairs that would take more than can be spared. O(pairs). */
  keepAffordable(node: Node, keep: Uint8Array): void {
    this.measure(node, keep);
    const { spare, leastUse, uses } = this;
    if (spare === Infinity) return;
    const { pairs, start } = node;
    for (let owner = 0; owner < uses.length; owner++) {
      const use = uses[owner];
      for (let pair = start[owner]; pair < start[owner + 1]; pair++)
        if (useOf(use, pairs[pair]) - leastUse[pairs[pair]] > spare) keep[pair] = 0;
    }
  }
}
