import type { Search } from '@demandflex/core/internal';
import { Brancher } from './branching.ts';
import { CoverLosses } from './cover.ts';
import { reducedCostsToLosses } from './fixing.ts';
import { sourcesOf, type Formulation } from './formulation.ts';
import type { AssignmentIncumbent } from '../local-search/incumbent.ts';
import { forEachPair, type Node } from './node.ts';
import { Relaxation } from './bundle/relaxation.ts';

/** Owners that each have more than this share of their row are worth trying as a plan. */
const CLEAR_MAJORITY = 0.55;
/** Reduced costs are computed a little past the slack, so that one cut short there still exceeds it. */
const REDUCED_COST_REACH = 1.01;

/** What the trees of one search share. No tree keeps anything in it from one node to the next. */
export class Context {
  readonly formulation: Formulation;
  readonly search: Search;
  readonly incumbent: AssignmentIncumbent;
  readonly relaxation: Relaxation;
  readonly brancher: Brancher;
  /** Scratch by pair, and in `byRow` by row. */
  readonly losses: Float64Array;
  readonly shares: Float64Array;
  readonly keep: Uint8Array;
  readonly byRow: Float64Array;
  nodes = 0;
  private readonly cover: CoverLosses;

  constructor(formulation: Formulation, search: Search, incumbent: AssignmentIncumbent) {
    const pairCount = formulation.root?.pairs.length ?? 0;
    this.formulation = formulation;
    this.search = search;
    this.incumbent = incumbent;
    this.relaxation = new Relaxation(formulation, search);
    this.brancher = new Brancher(formulation);
    this.cover = new CoverLosses(formulation);
    this.losses = new Float64Array(pairCount);
    this.shares = new Float64Array(pairCount);
    this.keep = new Uint8Array(pairCount);
    this.byRow = new Float64Array(formulation.rowCount);
  }

  /** Gives each demand of the loaded node to the owner with most of it, and offers a clear result as a plan. */
  round(node: Node): Int32Array {
    const { shares, byRow } = this;
    const owners = node.source.slice();
    this.relaxation.master.shares(node, shares);
    byRow.fill(-1);
    forEachPair(node, (pair, owner, row) => {
      if (shares[pair] <= byRow[row]) return;
      byRow[row] = shares[pair];
      owners[row] = owner;
    });
    const isClear = this.relaxation.master.rows.every((row) => byRow[row] > CLEAR_MAJORITY);
    if (isClear) this.incumbent.consider(sourcesOf(this.formulation, owners));
    return owners;
  }

  /** By pair of the loaded node: the least by which using it lowers the bound, exact enough to compare with `slack`. */
  findLosses(node: Node, slack: number, losses: Float64Array): void {
    const { relaxation, cover } = this;
    const limit = REDUCED_COST_REACH * slack;
    relaxation.reducedCosts(limit, losses);
    const hasCover = cover.measure(node, relaxation.best, losses, limit);
    reducedCostsToLosses(node, losses, this.byRow);
    if (hasCover) cover.raise(node, losses);
  }

  /** How much to take off the relaxation's bound before comparing it. It may be negative. */
  roundOff(): number {
    const { bound, magnitude } = this.relaxation;
    return -this.incumbent.allowance(bound, magnitude, this.formulation.alone.size);
  }
}
