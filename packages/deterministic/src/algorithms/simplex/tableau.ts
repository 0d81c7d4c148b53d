import { TOLERANCE } from '@demandflex/core/internal';

/** The constraint `coefficients · x ≤ limit`, or with `isEquation`, `= limit`. */
export interface Row {
  coefficients: Float64Array;
  limit: number;
  isEquation?: boolean;
}

/** A column of the program, by its number, or the left side of a row. */
export type Variable = number | Row;

/** An entry this small is what round-off left of a 0. */
const NEGLIGIBLE = TOLERANCE.total;

/**
 * A dense simplex tableau in condensed form: each basic variable, and the objective, as a linear function of
 * the nonbasic ones. Rows may come and go between pivots.
 */
export class Tableau {
  readonly nonbasic: Variable[];
  /** By nonbasic variable, what the objective gains as it rises by one. */
  readonly reducedProfit: Float64Array;
  readonly basic: Variable[] = [];
  /** By basic variable, how it moves with each nonbasic one. */
  readonly lines: Float64Array[] = [];
  /** Lines of removed rows, kept because allocating one takes longer than filling it. */
  private readonly spare: Float64Array[] = [];

  /** Starts with every column nonbasic. */
  constructor(profit: Float64Array, rows: readonly Row[]) {
    this.nonbasic = Array.from(profit, (_, column) => column);
    this.reducedProfit = profit.slice();
    for (const row of rows) this.add(row);
  }

  add(row: Row): void {
    const { basic, nonbasic, lines } = this;
    const line = this.spare.pop() ?? new Float64Array(nonbasic.length);
    for (let j = 0; j < line.length; j++) {
      const variable = nonbasic[j];
      line[j] = typeof variable === 'number' ? row.coefficients[variable] : 0;
    }
    for (let i = 0; i < basic.length; i++) {
      const variable = basic[i];
      if (typeof variable === 'number') addMultiple(line, row.coefficients[variable], lines[i]);
    }
    basic.push(row);
    lines.push(line);
  }

  /** Removes the row that is basic at this place, and puts the last basic variable there. */
  remove(place: number): void {
    const { basic, lines } = this;
    this.spare.push(lines[place]);
    basic[place] = basic[basic.length - 1];
    lines[place] = lines[lines.length - 1];
    basic.pop();
    lines.pop();
  }

  /** Exchanges a basic variable with a nonbasic one. */
  pivot(leaving: number, entering: number): void {
    const { basic, nonbasic, lines } = this;
    const source = lines[leaving];
    const inverse = 1 / source[entering];
    source[entering] = -1;
    for (let j = 0; j < source.length; j++) source[j] *= -inverse;
    for (let i = 0; i <= lines.length; i++) {
      const line = i < lines.length ? lines[i] : this.reducedProfit;
      const factor = line[entering];
      if (i === leaving) continue;
      line[entering] = 0;
      if (i === lines.length || Math.abs(factor) > NEGLIGIBLE) addMultiple(line, factor, source);
    }
    [basic[leaving], nonbasic[entering]] = [nonbasic[entering], basic[leaving]];
  }
}

/** Most of a solve is spent here, and four terms at a time are markedly quicker than one. */
export function addMultiple(total: Float64Array, factor: number, terms: Float64Array): void {
  if (factor === 0) return;
  const { length } = terms;
  let j = 0;
  for (; j + 3 < length; j += 4) {
    total[j] += factor * terms[j];
    total[j + 1] += factor * terms[j + 1];
    total[j + 2] += factor * terms[j + 2];
    total[j + 3] += factor * terms[j + 3];
  }
  for (; j < length; j++) total[j] += factor * terms[j];
}
