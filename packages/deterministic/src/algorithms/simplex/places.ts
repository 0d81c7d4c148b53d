import type { Variable } from './tableau.ts';

/** The value and the bounds of the variable at each place of one side of the tableau. */
export class Places {
  value = new Float64Array(0);
  lower = this.value;
  upper = this.value;

  /** Takes the variables' bounds, and leaves their values to the caller. */
  load(variables: readonly Variable[], lower: Float64Array, upper: Float64Array): void {
    if (this.value.length < variables.length)
      [this.value, this.lower, this.upper] = [0, 1, 2].map(() => new Float64Array(2 * variables.length));
    for (let at = 0; at < variables.length; at++) {
      const variable = variables[at];
      this.lower[at] =
        typeof variable === 'number' ? lower[variable] : variable.isEquation ? variable.limit : -Infinity;
      this.upper[at] = typeof variable === 'number' ? upper[variable] : variable.limit;
    }
  }

  /** Writes the values of the variables that are columns. */
  record(variables: readonly Variable[], values: Float64Array): void {
    for (let at = 0; at < variables.length; at++) {
      const variable = variables[at];
      if (typeof variable === 'number') values[variable] = this.clamped(at);
    }
  }

  /** The nearest that the variable can be to its value. */
  clamped(at: number): number {
    return Math.max(this.lower[at], Math.min(this.upper[at], this.value[at]));
  }

  /** By how much it is above its upper bound; negative if it is below its lower one. */
  excess(at: number): number {
    return this.value[at] - this.clamped(at);
  }

  /** How far it can rise, or fall, as a signed step. */
  room(at: number, rises: boolean): number {
    return (rises ? this.upper[at] : this.lower[at]) - this.value[at];
  }

  /** Trades the variable at a place for the one at a place of the other side. */
  trade(at: number, other: Places, otherAt: number): void {
    swap(this.value, at, other.value, otherAt);
    swap(this.lower, at, other.lower, otherAt);
    swap(this.upper, at, other.upper, otherAt);
  }
}

function swap(a: Float64Array, i: number, b: Float64Array, j: number): void {
  const held = a[i];
  a[i] = b[j];
  b[j] = held;
}
