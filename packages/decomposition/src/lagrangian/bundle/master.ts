import { Block, type Column, type Trial } from './block.ts';
import type { Formulation } from '../formulation.ts';
import { UNDECIDED, type Node } from '../node.ts';

/** The columns that a block keeps: a few, and more for each row that its pricer is likely to take. */
const BLOCK_SIZE = { least: 16, perRow: 2, most: 64 };

/** The columns in use at a node and their weights, by pricer, to start its descendants from. */
export interface Mix {
  readonly source: Int32Array;
  readonly columns: readonly (readonly Column[])[];
  readonly weights: readonly (readonly number[])[];
}

/**
 * The bundle's model of the bound, disaggregated into one block for each pricer (Frangioni 2002). It
 * finds the duals that minimise the model plus a quadratic penalty for leaving the centre, by coordinate
 * ascent on the *mix*: the convex combination of each block's columns. The mix tends to the optimum of
 * the Dantzig-Wolfe master, with no linear program solved.
 */
export class Master {
  readonly blocks: Block[];
  readonly trial: Trial;
  /** The demands that the loaded node leaves undecided. */
  readonly rows: number[] = [];

  private readonly pricers: Formulation['pricers'];

  constructor({ problem, rowCount, pricers }: Formulation) {
    this.pricers = pricers;
    const perPricer = rowCount / Math.max(1, pricers.length);
    this.blocks = pricers.map(
      () => new Block(Math.min(BLOCK_SIZE.most, BLOCK_SIZE.least + BLOCK_SIZE.perRow * Math.ceil(perPricer))),
    );
    const row = () => new Float64Array(rowCount);
    // Opening a facility affects all the demands that it serves, so the dual of an opening constraint
    // must move as far as theirs do together.
    const scale = row().fill(1).fill(Math.max(1, perPricer), problem.demandCount);
    this.trial = { duals: row(), pull: row(), least: row(), marks: row(), scale, step: 1 };
  }

  /** Turns to the node that the pricers are restricted to, keeping the columns of an ancestor's mix that still fit it. */
  load(node: Node, mix: Mix | undefined): void {
    const { source, pairs, start } = node;
    const { rows, blocks, trial } = this;
    const gained = new Array<number>(blocks.length + 1).fill(0);
    rows.length = 0;
    for (let row = 0; row < source.length; row++) {
      if (source[row] === UNDECIDED) rows.push(row);
      else if (mix?.source[row] === UNDECIDED) gained[source[row]]++;
    }
    trial.duals.fill(0);
    trial.least.fill(-Infinity);
    for (let pair = start[blocks.length]; pair < pairs.length; pair++) trial.least[pairs[pair]] = 0;
    blocks.forEach((block, owner) => {
      block.columns.length = 0;
      if (mix) this.inherit(node, mix, owner, gained[owner]);
    });
  }

  /** Sets the trial duals for this centre and step, from the mix as it stands. */
  recentre(centre: Float64Array, step: number): void {
    const { trial } = this;
    trial.step = step;
    for (const row of this.rows) {
      trial.pull[row] = centre[row] - step * trial.scale[row];
      trial.duals[row] = Math.max(trial.least[row], trial.pull[row]);
    }
    for (const block of this.blocks) block.cover(trial);
  }

  /** One pass over the blocks. Returns how far their mixes were from the best. */
  sweep(): number {
    let shortfall = 0;
    for (const block of this.blocks) shortfall += block.rebalance(this.trial);
    return shortfall;
  }

  /** The mix's estimate of the bound at the trial duals, which is never too high. */
  estimate(): number {
    const { duals } = this.trial;
    let estimate = 0;
    for (const row of this.rows) estimate += duals[row];
    for (const block of this.blocks) estimate += block.mixedProfit(duals);
    return estimate;
  }

  save({ source }: Node): Mix {
    const columns = this.blocks.map((block) => block.columns.slice());
    const weights = this.blocks.map((block) => block.columns.map((_, slot) => block.weight[slot]));
    return { source, columns, weights };
  }

  /** How much of its demand the mix gives to each pair of the loaded node. */
  shares({ pairs, start }: Node, shares: Float64Array): void {
    const { marks } = this.trial;
    const covered = this.trial.pull.fill(0);
    this.blocks.forEach(({ columns, weight }, owner) => {
      columns.forEach(({ demands }, slot) => {
        if (weight[slot] > 0) for (const demand of demands) marks[demand] += weight[slot];
      });
      for (let pair = start[owner]; pair < start[owner + 1]; pair++) {
        covered[pairs[pair]] += shares[pair] = marks[pairs[pair]];
        marks[pairs[pair]] = 0;
      }
    });
    for (let pair = start[this.blocks.length]; pair < pairs.length; pair++)
      shares[pair] = Math.max(0, 1 - covered[pairs[pair]]);
  }

  private inherit({ source, pairs, start }: Node, mix: Mix, owner: number, gained: number): void {
    const { marks } = this.trial;
    const kept: Column[] = [];
    const weights: number[] = [];
    let total = 0;
    for (let pair = start[owner]; pair < start[owner + 1]; pair++) marks[pairs[pair]] = 1;
    mix.columns[owner].forEach((column, slot) => {
      const { demands, value } = column;
      let free = 0;
      for (const demand of demands) {
        if (marks[demand]) free++;
        else if (source[demand] !== owner) return;
      }
      if (free + gained !== demands.length) return;
      const own = gained === 0 ? column : { demands: demands.filter((demand) => marks[demand]), value };
      if (this.pricers[owner].admits?.(own.demands, free) === false) return;
      kept.push(own);
      weights.push(mix.weights[owner][slot]);
      total += mix.weights[owner][slot];
    });
    for (let pair = start[owner]; pair < start[owner + 1]; pair++) marks[pairs[pair]] = 0;
    kept.forEach((column, k) =>
      this.blocks[owner].add(column, total > 0 ? weights[k] / total : 1 / kept.length, this.trial),
    );
  }
}
