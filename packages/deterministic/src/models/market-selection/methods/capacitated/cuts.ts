import { dot, range, sortDescending, TOLERANCE, type Pacer } from '@demandflex/core/internal';
import { addMultiple, type Row } from '../../../../algorithms/simplex/tableau.ts';
import { isFractional, type Program } from './program.ts';
import { TUNING } from './tuning.ts';

/** Finds inequalities, on the stock that a period must start with, that the LP solution breaks. Each holds at any node. */
export class Separator {
  /** Two for each period: its setup cut and its rounding cut, as last found. */
  private readonly cuts: Row[];
  private readonly depth: Float64Array;
  /** The decisions, and their weights in the row of an interval. */
  private readonly decisions: number[];
  private readonly weights: Float64Array;
  /** By period, by how much the capacity of its setup exceeds its demand in the LP solution. */
  private readonly spare: Float64Array;

  constructor(
    private readonly program: Program,
    private readonly pacer: Pacer,
  ) {
    this.depth = new Float64Array(2 * program.periods);
    this.cuts = Array.from(this.depth, () => program.blankRow());
    this.decisions = [...range(program.made)];
    this.weights = new Float64Array(program.made);
    this.spare = new Float64Array(program.periods);
  }

  /** Adds the deepest cuts to the LP, no more than `most`. False if there are none, or if stopped. */
  addCuts(most: number, withRounding: boolean): boolean {
    const { program, cuts, depth, pacer } = this;
    const { lp, periods, setups, capacity, demand, settledDemand } = program;
    const fractional = withRounding ? this.decisions.filter((j) => isFractional(lp.values[j])) : [];
    for (let t = 0; t < periods && withRounding; t++)
      this.spare[t] = capacity[t] * lp.values[setups + t] - dot(demand[t], lp.values) - settledDemand[t];
    for (let at = 0; at < cuts.length; at++) {
      if (pacer.stopsAfter(lp.size)) return false;
      const isFound =
        at % 2
          ? withRounding && this.roundingCut(at >> 1, fractional, cuts[at])
          : this.setupCut(at >> 1, cuts[at]);
      const { coefficients, limit } = cuts[at];
      depth[at] = isFound
        ? (dot(coefficients, lp.values) - limit) / Math.sqrt(dot(coefficients, coefficients)) || 0
        : 0;
    }
    const order = range(cuts.length);
    sortDescending(order, depth);
    for (let k = 0; k < most && depth[order[k]] > TUNING.leastDepth; k++) {
      if (pacer.stopsAfter(lp.size)) return false;
      lp.addCut(cuts[order[k]]);
    }
    return depth[order[0]] > TUNING.leastDepth;
  }

  /**
   * A selected market's demand must be in stock before `first`, unless there is a setup between then and when it is
   * due: the (l, S) inequalities of Barany, Van Roy and Wolsey (1984), taken market by market.
   */
  private setupCut(first: number, cut: Row): boolean {
    const { setups, periods, demand, settledDemand, lp } = this.program;
    const { values } = lp;
    if (values[setups + first] > 1 - TOLERANCE.integrality) return false;
    this.program.drawOnStockBefore(first, cut);
    for (let t = first, opened = 0; t < periods && (opened += values[setups + t]) < 1; t++) {
      let units = settledDemand[t];
      cut.limit -= units;
      for (let k = 0; k < setups; k++) {
        if (values[k] <= opened) continue;
        cut.coefficients[k] += demand[t][k];
        units += demand[t][k];
      }
      for (let source = first; source <= t; source++) cut.coefficients[setups + source] -= units;
    }
    return true;
  }

  /**
   * The demand of an interval is at most the stock before it plus the capacity of its setups. This is the best
   * mixed-integer rounding of such a row (Marchand and Wolsey 2001), over the intervals that start at `first`.
   * Whole decisions do not affect whether a rounding is broken, so the choice is made on the fractional ones alone.
   */
  private roundingCut(first: number, fractional: readonly number[], cut: Row): boolean {
    const { program, weights, spare } = this;
    const { setups, periods, demand, capacity } = program;
    let best: { last: number; room: number; divisor: number } | undefined;
    let deepest = TUNING.leastDepth;
    weights.fill(0);
    for (let t = first, room = 0; t < Math.min(periods, first + TUNING.longestInterval); t++) {
      for (const k of fractional) if (k < setups) weights[k] += demand[t][k];
      weights[setups + t] = -capacity[t];
      room += spare[t];
      const least = Math.max(room + program.stockBefore(first), TUNING.leastDepth);
      for (
        let at = fractional.length - 1, tried = 0, previous = 0;
        at >= 0 && tried < TUNING.divisors;
        at--
      ) {
        const divisor = Math.abs(weights[fractional[at]]);
        if (divisor === previous || divisor <= least) continue;
        tried++;
        previous = divisor;
        const depth = this.round(first, fractional, room, divisor);
        if (depth <= deepest) continue;
        deepest = depth;
        best = { last: t, room, divisor };
      }
    }
    if (!best) return false;
    weights.fill(0);
    for (let t = first; t <= best.last; t++) {
      addMultiple(weights, 1, demand[t]);
      weights[setups + t] = -capacity[t];
    }
    program.drawOnStockBefore(first, cut);
    return this.round(first, this.decisions, best.room, best.divisor, cut) > 0;
  }

  /**
   * Rounds `weights · (x − LP solution) ≤ room + stock` by a divisor, with each decision that is nearer to 1 counted
   * down from 1. Returns the cut's depth over these columns, and writes it to `cut` if one is given.
   */
  private round(first: number, columns: readonly number[], room: number, divisor: number, cut?: Row): number {
    const { weights } = this;
    const { values } = this.program.lp;
    let limit = room;
    for (const j of columns) limit += weights[j] * (values[j] > 0.5 ? values[j] - 1 : values[j]);
    const whole = Math.floor(limit / divisor);
    const remainder = limit / divisor - whole;
    if (remainder < TUNING.leastRemainder || remainder > 1 - TUNING.leastRemainder) return 0;
    let rounded = divisor * (1 - remainder) * whole;
    let load = -this.program.stockBefore(first);
    let squaredNorm = 1;
    for (const j of columns) {
      const sign = values[j] > 0.5 ? -1 : 1;
      const ratio = (sign * weights[j]) / divisor;
      const floor = Math.floor(ratio);
      const coefficient = sign * divisor * ((1 - remainder) * floor + Math.max(0, ratio - floor - remainder));
      if (sign < 0) rounded += coefficient;
      load += coefficient * values[j];
      squaredNorm += coefficient * coefficient;
      if (cut) cut.coefficients[j] = coefficient;
    }
    if (cut) cut.limit = rounded;
    return (load - rounded) / Math.sqrt(squaredNorm);
  }
}
