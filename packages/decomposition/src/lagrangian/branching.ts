import type { Formulation } from './formulation.ts';
import { forEachPair, type Node } from './node.ts';
import { kindShares } from './kind-shares.ts';
import { Orbits, type Split } from './orbits.ts';

export interface Branch extends Split {
  /** How much of the row the owner had in the relaxation. */
  readonly share: number;
}

const TUNING = {
  /** A share this close to 0 or 1 counts as whole: the mix is only approximate. */
  whole: 0.02,
  /** A facility with a whole share counts as open above this. */
  mostlyOpen: 0.5,
  /** Added to both sides of a share, so that a whole one still has a score. */
  leastMove: 0.001,
  /** Where the bound has stalled, the resource of the last split counts this many times. */
  sameOwnerBonus: 100,
  /** Added to each demand's relative size, so that none is 0. */
  leastSize: 0.01,
};

/** What to branch on. A higher rank goes first, and scores decide within one. */
const RANK = { wholePair: 0, splitPair: 1, declining: 2, splitKind: 3, openFacility: 4, splitFacility: 5 };

const isFractional = (share: number) => share > TUNING.whole && share < 1 - TUNING.whole;

/**
 * Chooses where to split: facilities, then kinds where some are identical, then customers; among each by pseudo-costs (Bénichou et
 * al. 1971), the falls in the bound that earlier splits on the same demand gave.
 */
export class Brancher {
  private readonly formulation: Formulation;
  /** Found at the first split, which most searches never reach. */
  private orbits: Orbits | undefined;
  /** At `2 × row + taken`: the falls seen, and the shares that were moved to get them. */
  private readonly fall: Float64Array;
  private readonly moved: Float64Array;
  private readonly totalFall = [0, 0];
  private readonly totalMoved = [0, 0];
  /** A demand's use against the mean: until more is known, larger demands matter more. */
  private readonly size: Float64Array;

  constructor(formulation: Formulation) {
    this.formulation = formulation;
    this.fall = new Float64Array(2 * formulation.rowCount);
    this.moved = new Float64Array(2 * formulation.rowCount);
    this.size = relativeSizes(formulation);
  }

  /** `path` holds the splits above the node; `isStalled` says that the last left the bound where it was. */
  choose(
    node: Node,
    shares: Float64Array,
    isOpen: (pair: number) => boolean,
    path: readonly Branch[],
    isStalled: boolean,
  ): Branch {
    const { decliner, problem } = this.formulation;
    const { demandCount, resources } = problem;
    const best = { rank: -1, score: 0, row: 0, owner: 0, share: 0 };
    forEachPair(node, (pair, owner, row) => {
      const isOpening = row >= demandCount;
      if (!isOpen(pair) || (isOpening && owner >= resources.length)) return;
      const share = shares[pair];
      const isSplit = isFractional(share);
      let rank = isSplit ? RANK.splitPair : RANK.wholePair;
      if (isOpening)
        rank = isSplit ? RANK.splitFacility : share > TUNING.mostlyOpen ? RANK.openFacility : RANK.wholePair;
      // Where it hardly matters who serves a demand, what does is whether it is served. That also sets the least loads.
      else if (owner === decliner && (isStalled || problem.hasEconomiesOfScale)) rank = RANK.declining;
      if (rank < best.rank) return;
      // With no fall to go by, it is a packing puzzle: fill one resource at a time, large demands first.
      const score =
        isStalled && rank === RANK.splitPair
          ? share * this.size[row] * (owner === path.at(-1)?.takers[0] ? TUNING.sameOwnerBonus : 1)
          : this.score(row, share);
      if (rank > best.rank || score > best.score) Object.assign(best, { rank, score, row, owner, share });
    });
    const orbits = (this.orbits ??= new Orbits(this.formulation));
    if (orbits.isSymmetric && best.rank < RANK.splitKind) {
      const isOpenDemand = (pair: number, row: number) => row < demandCount && isOpen(pair);
      for (const { total, row, owner } of kindShares(orbits, node, shares, isOpenDemand)) {
        const share = total % 1;
        const score = this.score(row, share);
        if (isFractional(share) && (best.rank < RANK.splitKind || score > best.score))
          Object.assign(best, { rank: RANK.splitKind, score, row, owner, share });
      }
    }
    return { ...orbits.split(best.row, best.owner, best.rank === RANK.splitKind, path), share: best.share };
  }

  /** Clears from `keep` the pairs that this side of the split rules out. */
  apply(node: Node, { row, takers, rows, owners, taken }: Branch, keep: Uint8Array): void {
    const { problem } = this.formulation;
    const { pairs, start } = node;
    const clear = (from: number, target: number) => {
      for (let pair = start[from]; pair < start[from + 1]; pair++) if (pairs[pair] === target) keep[pair] = 0;
    };
    if (taken) {
      for (let other = 0; other + 1 < start.length; other++) if (!takers.includes(other)) clear(other, row);
      return;
    }
    for (const member of owners) {
      // A facility that stays closed loses all its pairs.
      if (row >= problem.demandCount) keep.fill(0, start[member], start[member + 1]);
      else for (const alike of rows) clear(member, alike);
    }
  }

  learn({ row, share, taken }: Branch, fall: number): void {
    const side = taken ? 1 : 0;
    const moved = Math.max(TUNING.whole, taken ? 1 - share : share);
    this.fall[2 * row + side] += Math.max(0, fall);
    this.moved[2 * row + side] += moved;
    if (row >= this.formulation.problem.demandCount) return;
    this.totalFall[side] += Math.max(0, fall);
    this.totalMoved[side] += moved * this.size[row];
  }

  private score(row: number, share: number): number {
    return (
      this.rate(row, 1) * (1 + TUNING.leastMove - share) * this.rate(row, 0) * (share + TUNING.leastMove)
    );
  }

  /** The expected fall for each share moved: what was seen of this row, and one observation's worth of the mean. */
  private rate(row: number, side: number): number {
    const prior = (this.totalFall[side] / this.totalMoved[side] || 1) * this.size[row];
    return (this.fall[2 * row + side] + prior) / (this.moved[2 * row + side] + 1);
  }
}

function relativeSizes({ problem, rowCount }: Formulation): Float64Array {
  const { demandCount, resources } = problem;
  const size = new Float64Array(rowCount);
  let total = 0;
  for (const { use } of resources) {
    for (let demand = 0; use && demand < demandCount; demand++) {
      if (!Number.isFinite(use[demand])) continue;
      size[demand] += use[demand];
      total += use[demand];
    }
  }
  return size.map((sum, row) =>
    row < demandCount && total > 0 ? TUNING.leastSize + (sum * demandCount) / total : 1,
  );
}
