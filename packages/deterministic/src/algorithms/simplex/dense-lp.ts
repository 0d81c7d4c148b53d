import { dot, FIT_TOLERANCE, Pacer, sortDescending, TOLERANCE, type Limits } from '@demandflex/core/internal';
import { Places } from './places.ts';
import { addMultiple, Tableau, type Row, type Variable } from './tableau.ts';

const TUNING = {
  /** A variable may pass its bound by this much, in a program scaled so that values are near 1. */
  feasibility: 1e-8,
  leastPivot: 1e-7,
  /** A solve gives up after this many pivots for each row, which ends any cycling. */
  pivotsPerRow: 30,
  /** The tableau is built afresh once its objective strays from the proven bound by this share of its terms. */
  drift: 1e-8,
  workBetweenChecks: 1e6,
};

/**
 * A small linear program, to maximise, that is solved again and again as bounds and cuts change: the dual simplex
 * method (Lemke 1954) with a bound-flipping ratio test. Every column has finite bounds, so any basis is a warm start.
 *
 * No result rests on the tableau, in which round-off builds up. It only suggests multipliers for the rows, and
 * each bound is computed from those and the original data (Neumaier and Shcherbina 2004).
 */
export class DenseLp {
  /** The caller may change these between solves. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** By column, after a solve. Moving a column off its better bound lowers the bound by its reduced profit a unit. */
  readonly values: Float64Array;
  readonly reducedProfit: Float64Array;

  private tableau: Tableau;
  private readonly permanent: Set<Variable>;
  /** Cuts that were dropped, whose arrays the next ones take over. */
  private readonly spare: Row[] = [];
  private readonly pacer: Pacer;
  private readonly nonbasic = new Places();
  private readonly basic = new Places();
  private readonly candidates: Int32Array;
  private readonly urgency: Float64Array;
  /** The terms of the last bound, without their signs. */
  private magnitude = 0;

  constructor(
    private readonly profit: Float64Array,
    upper: Float64Array,
    private readonly rows: readonly Row[],
    limits: Limits,
  ) {
    const blank = () => new Float64Array(profit.length);
    [this.lower, this.upper, this.values, this.reducedProfit] = [blank(), upper.slice(), blank(), blank()];
    this.urgency = blank();
    this.candidates = new Int32Array(profit.length);
    this.tableau = new Tableau(profit, rows.map(normalise));
    this.permanent = new Set(rows);
    this.pacer = new Pacer(limits, TUNING.workBetweenChecks);
  }

  /** The numbers in the tableau, which is about the work of a pivot. */
  get size(): number {
    return this.tableau.basic.length * this.profit.length;
  }

  /** Adds a copy of the cut. */
  addCut({ coefficients, limit }: Row): void {
    const row = this.spare.pop() ?? { coefficients: new Float64Array(coefficients.length), limit };
    row.coefficients.set(coefficients);
    row.limit = limit;
    this.tableau.add(normalise(row));
  }

  /** Drops the cuts that did not bind in the last solve. */
  dropSlackCuts(): void {
    const { tableau, permanent } = this;
    for (let i = tableau.basic.length - 1; i >= 0; i--) {
      const variable = tableau.basic[i];
      if (typeof variable === 'number' || permanent.has(variable)) continue;
      tableau.remove(i);
      this.spare.push(variable);
    }
  }

  /** Forgets the basis, with its cuts and its round-off. */
  restart(): void {
    this.tableau = new Tableau(this.profit, this.rows);
  }

  /** A bound on the optimum, valid however the solve ends: `-Infinity` if infeasible. It ends early below `cutoff`. */
  solve(cutoff: number): number {
    const { tableau, basic, nonbasic, values } = this;
    const blocked = this.iterate(cutoff);
    if (blocked >= 0 && this.provesInfeasible(blocked)) return -Infinity;
    basic.record(tableau.basic, values);
    nonbasic.record(tableau.nonbasic, values);

    this.reducedProfit.set(this.profit);
    const bound = this.lagrangian(tableau.reducedProfit, 1);
    const drift = Math.abs(bound - dot(tableau.reducedProfit, nonbasic.value));
    if (!(drift <= TUNING.drift * this.magnitude)) this.restart();
    return Number.isNaN(bound) ? Infinity : bound + TOLERANCE.sum * this.magnitude;
  }

  /** Pivots for as long as that is of use. Returns the place of a basic variable that cannot be mended, or -1. */
  private iterate(cutoff: number): number {
    const { tableau, basic, nonbasic } = this;
    const { reducedProfit, lines } = tableau;
    basic.load(tableau.basic, this.lower, this.upper);
    nonbasic.load(tableau.nonbasic, this.lower, this.upper);
    for (let j = 0; j < reducedProfit.length; j++) {
      const isUp = reducedProfit[j] > 0 || nonbasic.lower[j] === -Infinity;
      nonbasic.value[j] = isUp ? nonbasic.upper[j] : nonbasic.lower[j];
    }
    for (let i = 0; i < lines.length; i++) basic.value[i] = dot(lines[i], nonbasic.value);
    for (let left = TUNING.pivotsPerRow * lines.length; left > 0; left--) {
      if (dot(reducedProfit, nonbasic.value) < cutoff || this.pacer.stopsAfter(this.size)) break;
      const leaving = this.chooseLeaving();
      if (leaving < 0) break;
      const entering = this.chooseEntering(leaving);
      if (entering < 0) return leaving;
      this.move(entering, -this.basic.excess(leaving) / lines[leaving][entering]);
      basic.value[leaving] = basic.clamped(leaving);
      basic.trade(leaving, nonbasic, entering);
      tableau.pivot(leaving, entering);
    }
    return -1;
  }

  /** The basic variable that is furthest out of bounds for the length of its line; -1 if none is out. */
  private chooseLeaving(): number {
    const { lines } = this.tableau;
    let leaving = -1;
    let best = 0;
    for (let i = 0; i < lines.length; i++) {
      const excess = this.basic.excess(i);
      if (Math.abs(excess) <= TUNING.feasibility || excess * excess <= best) continue;
      const score = (excess * excess) / (1 + dot(lines[i], lines[i]));
      if (score <= best) continue;
      best = score;
      leaving = i;
    }
    return leaving;
  }

  /** The ratio test. Variables too short to mend the excess flip to their other bound on the way. */
  private chooseEntering(leaving: number): number {
    const { urgency, candidates, nonbasic } = this;
    const { reducedProfit, lines } = this.tableau;
    const line = lines[leaving];
    const excess = this.basic.excess(leaving);
    const reach = (j: number) => Math.abs(line[j]) * (nonbasic.upper[j] - nonbasic.lower[j]);
    let count = 0;
    let first = -1;
    for (let j = 0; j < line.length; j++) {
      if (Math.abs(line[j]) < TUNING.leastPivot) continue;
      if (Math.abs(nonbasic.room(j, line[j] * excess < 0)) <= TUNING.feasibility) continue;
      // Of equal ratios, the largest pivot goes first.
      urgency[j] = -(Math.abs(reducedProfit[j]) + Number.EPSILON) / Math.abs(line[j]);
      if (first < 0 || urgency[j] > urgency[first]) first = j;
      candidates[count++] = j;
    }
    let left = Math.abs(excess) - TUNING.feasibility;
    if (first < 0 || reach(first) >= left) return first;
    sortDescending(candidates, urgency, 0, count);
    let flips = 0;
    while (flips < count && (left -= reach(candidates[flips])) > 0) flips++;
    if (flips === count) return -1;
    for (let k = 0; k < flips; k++) {
      const j = candidates[k];
      this.move(j, nonbasic.room(j, line[j] * excess < 0));
    }
    return candidates[flips];
  }

  private move(j: number, step: number): void {
    const { value } = this.basic;
    const { lines } = this.tableau;
    this.nonbasic.value[j] += step;
    for (let i = 0; i < lines.length; i++) value[i] += step * lines[i][j];
  }

  /** Farkas' lemma: the line of a variable that cannot be mended weighs the rows into one that nothing meets. */
  private provesInfeasible(blocked: number): boolean {
    const { basic, lines } = this.tableau;
    this.reducedProfit.fill(0);
    const room = this.lagrangian(lines[blocked], -Math.sign(this.basic.excess(blocked)), basic[blocked]);
    return room < -FIT_TOLERANCE * this.magnitude;
  }

  /**
   * The most that `reducedProfit` can earn within the columns' bounds, once each nonbasic row is priced into it at
   * its signed weight, and the `extra` row at the opposite sign.
   */
  private lagrangian(weights: Float64Array, sign: number, extra?: Variable): number {
    const { reducedProfit, lower, upper } = this;
    const { nonbasic } = this.tableau;
    let total = 0;
    let magnitude = 0;
    for (let j = 0; j <= nonbasic.length; j++) {
      const row = j < nonbasic.length ? nonbasic[j] : extra;
      const multiplier = j < nonbasic.length ? sign * weights[j] : -sign;
      if (typeof row !== 'object' || !((row.isEquation ? Math.abs(multiplier) : multiplier) > 0)) continue;
      addMultiple(reducedProfit, -multiplier, row.coefficients);
      total += multiplier * row.limit;
      magnitude += Math.abs(multiplier) * (1 + Math.abs(row.limit));
    }
    for (let j = 0; j < reducedProfit.length; j++) {
      const term = reducedProfit[j] * (reducedProfit[j] > 0 ? upper[j] : lower[j]);
      total += term;
      magnitude += Math.abs(term);
    }
    this.magnitude = magnitude;
    return total;
  }
}

/** Scales a row, in place, so that its largest coefficient is 1. */
function normalise(row: Row): Row {
  const { coefficients } = row;
  let largest = 0;
  for (let j = 0; j < coefficients.length; j++) largest = Math.max(largest, Math.abs(coefficients[j]));
  if (largest === 0) return row;
  for (let j = 0; j < coefficients.length; j++) coefficients[j] /= largest;
  row.limit /= largest;
  return row;
}
