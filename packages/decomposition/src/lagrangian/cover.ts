import type { Picks } from '../pricing/pricer.ts';
import type { Formulation } from './formulation.ts';
import type { Node } from './node.ts';

/**
 * What the choice of open facilities loses when it is made exactly. Moving the dual of each opening constraint
 * until its facility is indifferent leaves that whole choice to the closer's knapsack. The bound falls, and
 * the knapsack's reduced costs are the best that the demands' duals allow.
 */
export class CoverLosses {
  private readonly moved: Float64Array;
  private readonly picks: Picks;
  /** The closer's reduced costs, by position among its pairs. */
  private readonly closing: Float64Array;
  /** By opening row: how much more closing is worth than opening. */
  private readonly preference: Float64Array;
  private fall = 0;

  constructor(private readonly formulation: Formulation) {
    const { rowCount } = formulation;
    this.moved = new Float64Array(rowCount);
    this.closing = new Float64Array(rowCount);
    this.preference = new Float64Array(rowCount);
    this.picks = { demands: new Int32Array(rowCount), count: 0 };
  }

  /** Takes the loaded node's reduced costs at `duals`. False if it leaves the closer no choice. */
  measure({ pairs, start }: Node, duals: Float64Array, reducedCosts: Float64Array, limit: number): boolean {
    const { pricers, closer, openingRow } = this.formulation;
    const { moved, picks, closing, preference } = this;
    if (closer === pricers.length || start[closer] === start[closer + 1]) return false;
    moved.set(duals);
    let fall = pricers[closer].price(duals, picks);
    for (let facility = 0; facility < openingRow.length; facility++) {
      const last = start[facility + 1] - 1;
      if (last < start[facility] || pairs[last] !== openingRow[facility]) continue;
      moved[pairs[last]] += reducedCosts[last];
      fall -= Math.min(0, reducedCosts[last]);
    }
    this.fall = fall - pricers[closer].price(moved, picks);
    pricers[closer].reducedCosts(moved, limit, closing);
    for (let pair = start[closer]; pair < start[closer + 1]; pair++)
      preference[pairs[pair]] = closing[pair - start[closer]];
    return true;
  }

  /** Raises the losses of the pairs that would open or close a facility. */
  raise({ pairs, start }: Node, losses: Float64Array): void {
    const { closer, openingRow } = this.formulation;
    const { preference, fall } = this;
    for (let facility = 0; facility < openingRow.length; facility++) {
      const end = start[facility + 1];
      if (end === start[facility] || pairs[end - 1] !== openingRow[facility]) continue;
      const loss = fall + Math.max(0, preference[openingRow[facility]]);
      for (let pair = start[facility]; pair < end; pair++) if (losses[pair] < loss) losses[pair] = loss;
    }
    for (let pair = start[closer]; pair < start[closer + 1]; pair++)
      losses[pair] = Math.max(losses[pair], fall + Math.max(0, -preference[pairs[pair]]));
  }
}
