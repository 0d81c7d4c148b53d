import { dot, TOLERANCE } from '@demandflex/core/internal';
import { LowerTail } from '../../algorithms/lower-tail.ts';
import type { ScenarioMarkets } from './problem.ts';
import { writeProfits, type Totals } from './totals.ts';

/**
 * The objective is the least, over weights on the scenarios and a marginal cost in each (the salvage
 * value or the expediting cost), of a function linear in the stock and in the markets' shares. So any
 * one such choice bounds it from above everywhere, and touches it where that choice is the least.
 */
export class Tangent {
  readonly weight: Float64Array;
  /** Each scenario's weight times its marginal cost. */
  readonly weightedCost: Float64Array;
  /** Where it touches, the objective there, and what it gains for each further unit of stock. */
  stock = 0;
  value = 0;
  slope = 0;

  constructor(scenarios: number) {
    this.weight = new Float64Array(scenarios);
    this.weightedCost = new Float64Array(scenarios);
  }
}

/** A search that starts from the last best stock steps this many times further each time that it falls short. */
const STEP_GROWTH = 4;

/** Finds the best stock for given totals, as a workspace to reuse. */
export class StockSearch {
  private readonly tail: LowerTail;
  private readonly profit: Float64Array;
  private readonly tangents: Tangent[];
  /** The last best stock less mean demand, and about how far it moves from call to call. */
  private safetyStock = 0;
  private step = Infinity;

  constructor(private readonly markets: ScenarioMarkets) {
    const { probability, tailShare } = markets;
    this.tail = new LowerTail(probability, tailShare);
    this.profit = new Float64Array(probability.length);
    this.tangents = Array.from({ length: 3 }, () => new Tangent(probability.length));
  }

  /**
   * The tangent at the best stock, valid until the next call. It is level, unless a limit holds the stock.
   * The objective is concave and piecewise linear, so the search tries where a rising and a falling tangent
   * cross, until it comes within `tolerance` of them there.
   */
  run(totals: Totals, tolerance = 0): Tangent {
    const { stock: fixed, probability } = this.markets;
    if (fixed !== undefined) return this.touch(this.tangents[0], totals, fixed);
    const mean = dot(probability, totals.demand);
    const guess = mean + this.safetyStock;
    const peak = this.bracket(totals, guess) ?? this.narrow(totals, tolerance);
    this.safetyStock = peak.stock - mean;
    this.step = Math.abs(peak.stock - guess) + (this.step < Infinity ? this.step / 2 : 0) || Infinity;
    return peak;
  }

  /** Makes the first two tangents a rising and a falling one, or else returns the one at the stock's limit. */
  private bracket(totals: Totals, guess: number): Tangent | undefined {
    const { tangents } = this;
    const { maxStock } = this.markets;
    let most = 0;
    for (let scenario = 0; scenario < totals.demand.length; scenario++)
      if (totals.demand[scenario] > most) most = totals.demand[scenario];
    const highest = Math.min(most, maxStock);
    let [stock, step, sides] = [
      Math.max(0, Math.min(guess, highest)),
      Math.max(this.step, TOLERANCE.integrality * most),
      0,
    ];
    for (; sides !== 3; step *= STEP_GROWTH) {
      // With no stock and a falling tangent in hand, all demand counts as short, which gives a rising one.
      const trial = this.touch(tangents[2], totals, stock, stock === 0 && sides > 0 ? -Infinity : stock);
      if (trial.slope >= 0 && stock === maxStock) return trial;
      const side = trial.slope > 0 ? 0 : 1;
      [tangents[side], tangents[2]] = [trial, tangents[side]];
      sides |= 1 << side;
      stock = side === 0 ? Math.min(highest, stock + step) : Math.max(0, stock - step);
    }
    return undefined;
  }

  private narrow(totals: Totals, tolerance: number): Tangent {
    let [rising, falling, trial] = this.tangents;
    for (;;) {
      const width = falling.stock - rising.stock;
      const step = (falling.value - rising.value - falling.slope * width) / (rising.slope - falling.slope);
      const stock = Math.min(falling.stock, rising.stock + Math.max(0, step));
      const ceiling = rising.value + rising.slope * step;
      const best = rising.value > falling.value ? rising : falling;
      const isMet = ceiling - best.value <= tolerance + TOLERANCE.formula * Math.abs(ceiling);
      if (isMet || !(stock > rising.stock && stock < falling.stock)) return level(best, rising, falling);
      this.touch(trial, totals, stock);
      if (trial.slope > 0) [rising, trial] = [trial, rising];
      else [falling, trial] = [trial, falling];
    }
  }

  /** Demand above `covered` counts as short. Where it equals the stock, either side gives a tangent. */
  private touch(tangent: Tangent, totals: Totals, stock: number, covered = stock): Tangent {
    const { profit } = this;
    const { supply, probability, riskAversion } = this.markets;
    const { weight, weightedCost } = tangent;
    const { unitCost, expediteCost, salvageValue } = supply;
    writeProfits(profit, totals, supply, stock);
    for (let scenario = 0; scenario < weight.length; scenario++)
      weight[scenario] = (1 - riskAversion) * probability[scenario];
    if (riskAversion > 0) this.tail.addWeights(weight, profit, riskAversion);
    let [value, slope] = [0, 0];
    for (let scenario = 0; scenario < weight.length; scenario++) {
      const cost = totals.demand[scenario] > covered ? expediteCost : salvageValue;
      weightedCost[scenario] = weight[scenario] * cost;
      value += weight[scenario] * profit[scenario];
      slope += weight[scenario] * (cost - unitCost);
    }
    tangent.stock = stock;
    tangent.value = value;
    tangent.slope = slope;
    return tangent;
  }
}

/** Gives `peak` the mix of the two tangents that has no slope. Where they agree, it does so exactly. */
function level(peak: Tangent, rising: Tangent, falling: Tangent): Tangent {
  const share = rising.slope / (rising.slope - falling.slope);
  const { weight, weightedCost } = rising;
  for (let scenario = 0; scenario < weight.length; scenario++) {
    peak.weight[scenario] = weight[scenario] + share * (falling.weight[scenario] - weight[scenario]);
    peak.weightedCost[scenario] =
      weightedCost[scenario] + share * (falling.weightedCost[scenario] - weightedCost[scenario]);
  }
  peak.slope = 0;
  return peak;
}
