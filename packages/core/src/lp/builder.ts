import type { Sense } from '../api/result.ts';
import type { LinearProgram, LpColumn, LpRow } from '../api/linear-program.ts';
import type { Search } from '../search/search.ts';
import { paced, type Pace } from './pace.ts';
import { isThreaded } from './threaded.ts';

export type Term = readonly [column: number, coefficient: number];

type Defaulted<Fields> = { [Key in keyof Fields]?: Fields[Key] | undefined };

/**
 * Loading and presolving a program heed no limit, and take up to this many times as long as building it.
 * With less time left the engine is not started, unless all that is over in a moment, or in a thread that can be ended.
 */
const HANDOVER = 5;
const UNNOTICED_MS = 50;

/** Set within `formulateInTime`, so that no formulation has to pass its limits down to each row. */
let pace: Pace | undefined;

/** Runs a formulation. Gives nothing if the search stops meanwhile, or has too little time left for a program so large. */
export function formulateInTime<T>(search: Search, formulate: () => T): T | undefined {
  const startedAt = performance.now();
  const handover = isThreaded(search.lp) ? 0 : HANDOVER;
  const shouldStop = () => {
    if (1000 * search.secondsLeft() < handover * (performance.now() - startedAt - UNNOTICED_MS))
      search.stopForTime();
    return search.shouldStop();
  };
  const outer = pace;
  try {
    const formulation = paced({ shouldStop }, (own) => {
      pace = own;
      return formulate();
    });
    return shouldStop() ? undefined : formulation;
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
