import { dot, FREE, IN, OUT, TOLERANCE } from '@demandflex/core/internal';
import { RunningProducts } from './running-products.ts';
import { addMultiple } from './vectors.ts';

/** A linear function that lies nowhere below the objective: `constant + gains · x`. */
export interface Cut {
  constant: number;
  gains: Float64Array;
}

const TUNING = {
  /** Cuts kept beyond those in use. More spare the caller new ones, and make each pivot dearer. */
  spareCuts: 100,
  /** A solve ends after this many pivots for each cut and variable, in case it cycles. */
  pivotsEach: 5,
  /** The tableau is begun afresh once round-off has moved its bound by this many times the noise. */
  drift: 1e3,
};

interface PooledCut extends Cut {
  /** The last pivot at which it was in use. */
  usedAt: number;
}

/** A variable's index, or a cut, which stands for its slack. */
type Column = number | PooledCut;

/**
 * The master problem of the cutting-plane method of Kelley (1960): the point of the unit box at which the
 * least of the cuts is greatest. It runs the dual simplex method with bound flipping, on a tableau with a
 * row for the objective and for each fractional variable only, so a pivot costs little. Every basis stays
 * dual feasible whatever is fixed, and so one solve starts where the last one ended.
 *
 * Its bound comes from a mix of the cuts themselves, and is valid whatever the round-off in the tableau.
 */
export class CutModel {
  readonly point: Float64Array;
  /** The gains of the mix that gives the bound: each variable's reduced cost. */
  readonly gains: Float64Array;

  private readonly cuts: PooledCut[] = [];
  private readonly heights: RunningProducts;
  private columns: Column[] = [];
  /** A row gives its variable as its last entry plus its others times the columns' values. */
  private objective: Float64Array;
  private rows: { variable: number; entries: Float64Array }[] = [];
  /** The value of each column, and then 1. */
  private readonly values: Float64Array;
  private readonly candidates: Int32Array;
  private readonly ratios: Float64Array;
  private pivots = 0;

  /** `scale` is the size of the terms of a cut, which sets the round-off. */
  constructor(
    first: Cut,
    private readonly scale: number,
  ) {
    const count = first.gains.length;
    this.point = new Float64Array(count);
    this.gains = new Float64Array(count);
    this.values = new Float64Array(count + 2);
    this.candidates = new Int32Array(count + 1);
    this.ratios = new Float64Array(count + 1);
    this.heights = new RunningProducts(count);
    this.add(first);
    this.objective = this.restart();
  }

  add({ constant, gains }: Cut): void {
    const { cuts } = this;
    let place = cuts.length;
    if (cuts.length > TUNING.spareCuts + this.rows.length) {
      for (const column of this.columns) if (typeof column !== 'number') column.usedAt = this.pivots + 1;
      place = cuts.reduce((oldest, cut, index) => (cut.usedAt < cuts[oldest].usedAt ? index : oldest), 0);
    }
    cuts[place] = { constant, gains, usedAt: this.pivots };
    this.heights.setRow(place, gains);
  }

  /** Returns the bound with these variables fixed. It may stop short once that is at most `cutoff`. */
  solve(fixed: Int8Array, cutoff: number): number {
    const { values } = this;
    for (let attempt = 0; ; attempt++) {
      this.columns.forEach((column, index) => {
        const isUp =
          typeof column === 'number' &&
          (fixed[column] === FREE ? this.objective[index] > 0 : fixed[column] === IN);
        values[index] = Number(isUp);
      });
      let height = this.locate();
      let left = TUNING.pivotsEach * (this.cuts.length + fixed.length);
      while (left-- > 0 && height > cutoff && (this.mendBound(fixed) || this.mendCut(fixed, height)))
        height = this.locate();
      const bound = this.mix(fixed);
      if (attempt > 0 || Math.abs(bound - height) <= TUNING.drift * TOLERANCE.sum * this.scale) {
        this.point.forEach((share, variable) => {
          this.point[variable] =
            fixed[variable] === FREE ? Math.min(1, Math.max(0, share || 0)) : Number(fixed[variable] === IN);
        });
        return bound;
      }
      this.objective = this.restart();
    }
  }

  /** Makes the first cut the only one in use, and returns the objective's row. Slacks count in units of `scale`. */
  private restart(): Float64Array {
    const [cut] = this.cuts;
    this.columns = [...cut.gains.keys(), cut];
    this.rows = [];
    this.values[this.columns.length] = 1;
    return Float64Array.from([...cut.gains, -this.scale, cut.constant]);
  }

  /** Sets the point from the tableau, and returns the objective there. */
  private locate(): number {
    const { columns, point, values } = this;
    for (let index = 0; index < columns.length; index++) {
      const column = columns[index];
      if (typeof column === 'number') point[column] = values[index];
    }
    for (const { variable, entries } of this.rows) point[variable] = dot(entries, values);
    return dot(this.objective, values);
  }

  /** Pivots on the variable that is furthest outside its bounds. False if there is none. */
  private mendBound(fixed: Int8Array): boolean {
    let [worst, excess, target] = [-1, 0, 0];
    this.rows.forEach(({ variable }, row) => {
      const share = this.point[variable];
      const nearest = Math.max(
        Number(fixed[variable] === IN),
        Math.min(share, Number(fixed[variable] !== OUT)),
      );
      if (Math.abs(nearest - share) > Math.abs(excess))
        [worst, excess, target] = [row, nearest - share, nearest];
    });
    if (Math.abs(excess) <= TOLERANCE.recursion) return false;
    const { variable, entries } = this.rows[worst];
    const entering = this.chooseEntering(entries, excess, fixed);
    if (entering < 0) return false;
    this.rows.splice(worst, 1);
    this.pivot(entries, entering, variable, target);
    return true;
  }

  /** Pivots on the cut that the point breaks most. False if it breaks none. */
  private mendCut(fixed: Int8Array, height: number): boolean {
    const { columns, objective, scale, cuts, heights } = this;
    let worst: PooledCut | undefined;
    let lowest = height - TOLERANCE.sum * scale;
    heights.update(this.point);
    for (let index = 0; index < cuts.length; index++) {
      const value = cuts[index].constant + heights.values[index];
      if (value >= lowest) continue;
      worst = cuts[index];
      lowest = value;
    }
    if (!worst || columns.includes(worst)) return false;

    const slack = new Float64Array(objective.length);
    for (let index = 0; index < slack.length; index++) {
      const column = columns[index];
      slack[index] = ((typeof column === 'number' ? worst.gains[column] : 0) - objective[index]) / scale;
    }
    slack[columns.length] += worst.constant / scale;
    for (const { variable, entries } of this.rows) addMultiple(slack, entries, worst.gains[variable] / scale);
    const entering = this.chooseEntering(slack, (height - lowest) / scale, fixed);
    if (entering < 0) return false;
    this.pivot(slack, entering, worst, 0);
    return true;
  }

  /** The column that changes a row by `change` at the least cost. Cheaper ones that cannot do it alone flip to their other bound. */
  private chooseEntering(row: Float64Array, change: number, fixed: Int8Array): number {
    const { columns, values, objective, candidates, ratios } = this;
    let [count, largest] = [0, 0];
    for (let index = 0; index < columns.length; index++) largest = Math.max(largest, Math.abs(row[index]));
    for (let index = 0; index < columns.length; index++) {
      const column = columns[index];
      if (typeof column === 'number' && fixed[column] !== FREE) continue;
      const direction = 1 - 2 * values[index];
      const effect = direction * row[index] * Math.sign(change);
      if (!(effect > TOLERANCE.recursion * largest)) continue;
      ratios[count] = Math.max(0, -direction * objective[index]) / effect;
      candidates[count++] = index;
    }
    // Few flip, so it is quicker to pick the cheapest each time than to sort.
    for (let left = Math.abs(change); count > 0;) {
      let cheapest = 0;
      for (let place = 1; place < count; place++) if (ratios[place] < ratios[cheapest]) cheapest = place;
      const index = candidates[cheapest];
      left -= Math.abs(row[index]);
      if (left <= 0 || --count === 0 || typeof columns[index] !== 'number') return index;
      values[index] = 1 - values[index];
      candidates[cheapest] = candidates[count];
      ratios[cheapest] = ratios[count];
    }
    return -1;
  }

  /** Solves `row`, which gives `leaving`, for the entering column, and puts that into the other rows. */
  private pivot(row: Float64Array, entering: number, leaving: Column, value: number): void {
    const factor = -1 / row[entering];
    row[entering] = -1;
    for (let index = 0; index < row.length; index++) row[index] *= factor;
    const substitute = (entries: Float64Array) => {
      const multiple = entries[entering];
      entries[entering] = 0;
      addMultiple(entries, row, multiple);
    };
    substitute(this.objective);
    for (const { entries } of this.rows) substitute(entries);
    const entered = this.columns[entering];
    if (typeof entered === 'number') this.rows.push({ variable: entered, entries: row });
    else entered.usedAt = this.pivots;
    this.columns[entering] = leaving;
    this.values[entering] = value;
    this.pivots++;
  }

  /** Mixes the cuts in use by their dual values, and returns the most that the mix reaches in the box. */
  private mix(fixed: Int8Array): number {
    const { gains, objective } = this;
    gains.fill(0);
    let [bound, total] = [0, 0];
    this.columns.forEach((cut, index) => {
      if (typeof cut === 'number' || !(objective[index] < 0)) return;
      const dual = -objective[index] / this.scale;
      addMultiple(gains, cut.gains, dual);
      bound += dual * cut.constant;
      total += dual;
    });
    bound /= total;
    for (let variable = 0; variable < gains.length; variable++) {
      gains[variable] /= total;
      if (fixed[variable] === IN || (fixed[variable] === FREE && gains[variable] > 0))
        bound += gains[variable];
    }
    return Number.isNaN(bound) ? Infinity : bound;
  }
}
