import type { Sense } from '../api/result.ts';
import type { LinearProgram, LpColumn, LpRow } from '../api/linear-program.ts';
import type { Search } from '../search/search.ts';
import { beforeEngine, paced, type Pace } from './pace.ts';
import { isThreaded } from './threaded.ts';

export type Term = readonly [column: number, coefficient: number];

type Defaulted<Fields> = { [Key in keyof Fields]?: Fields[Key] | undefined };

/** Set within `formulateInTime`, so that no formulation has to pass its limits down to each row. */
let pace: Pace | undefined;

/** Runs a formulation. Gives nothing if the search stops meanwhile, or has too little time left for a program so large. */
export function formulateInTime<T>(search: Search, formulate: () => T): T | undefined {
  const limits = isThreaded(search.lp) ? search : beforeEngine(search, 'building');
  const outer = pace;
  try {
    const formulation = paced(limits, (own) => {
      pace = own;
      return formulate();
    });
    return limits.shouldStop() ? undefined : formulation;
  } finally {
    pace = outer;
  }
}

/** Builds a {@link LinearProgram} one variable and one constraint at a time. */
export class ProgramBuilder implements LinearProgram {
  readonly sense: Sense;
  offset = 0;
  readonly columns: LpColumn[] = [];
  readonly rows: LpRow[] = [];

  constructor(sense: Sense) {
    this.sense = sense;
  }

  /** Adds a variable, continuous from 0 upward unless told otherwise, and returns its index. */
  variable(name: string, column: Defaulted<Omit<LpColumn, 'name'>> = {}): number {
    const { cost = 0, lower = 0, upper = Infinity, integer = false } = column;
    return this.columns.push({ name, cost, lower, upper, integer }) - 1;
  }

  binary(name: string, column: Defaulted<Omit<LpColumn, 'name' | 'integer'>> = {}): number {
    return this.variable(name, { integer: true, ...column, upper: column.upper ?? 1 });
  }

  /** Adds `lower ≤ Σ terms ≤ upper` and returns its index. Terms of the same column are summed. */
  between(name: string, terms: Iterable<Term>, lower: number, upper: number): number {
    const sums = new Map<number, number>();
    for (const [column, coefficient] of terms) {
      if (coefficient !== 0) sums.set(column, (sums.get(column) ?? 0) + coefficient);
    }
    const row = { name, columns: [...sums.keys()], coefficients: [...sums.values()], lower, upper };
    pace?.(row);
    return this.rows.push(row) - 1;
  }

  atMost(name: string, terms: Iterable<Term>, limit: number): number {
    return this.between(name, terms, -Infinity, limit);
  }

  atLeast(name: string, terms: Iterable<Term>, limit: number): number {
    return this.between(name, terms, limit, Infinity);
  }

  equal(name: string, terms: Iterable<Term>, value: number): number {
    return this.between(name, terms, value, value);
  }
}
