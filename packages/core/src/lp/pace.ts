import type { LpRow } from '../api/linear-program.ts';
import { Pacer } from '../search/pacer.ts';
import type { Limits } from '../search/search.ts';

/** Called for each row of a pass over a program. It throws if the work must end. */
export type Pace = (row: LpRow) => void;

/** The entries between two looks at the limits, some tens of milliseconds. A small program is never interrupted. */
const ENTRIES_PER_CHECK = 100_000;

class Interruption extends Error {}

/** Runs passes over a program, and gives nothing if the limits end them. */
export function paced<T>(limits: Limits, passes: (pace: Pace) => T): T | undefined {
  const pacer = new Pacer(limits, ENTRIES_PER_CHECK);
  try {
    return passes((row) => {
      if (pacer.stopsAfter(row.columns.length)) throw new Interruption();
    });
  } catch (error) {
    if (error instanceof Interruption) return undefined;
    throw error;
  }
}
