import type { LpRow } from '../api/linear-program.ts';
import { Pacer } from '../search/pacer.ts';
import type { Limits, Search } from '../search/search.ts';

/** Called for each row of a pass over a program. It throws if the work must end. */
export type Pace = (row: LpRow) => void;

/** The entries between two looks at the limits, some tens of milliseconds. A small program is never interrupted. */
const ENTRIES_PER_CHECK = 100_000;

/** Loading and presolving a program heed no limit, and take up to this many times as long as each step before them. */
const HANDOVER = { building: 5, scaling: 8 };
/** A step this short says nothing of them. */
const UNNOTICED_MS = 50;

/**
 * The limits of a step that begins now, for an engine that nothing can end. They stop the search once the
 * engine could not take in so large a program in the time left.
 */
export function beforeEngine(search: Search, step: keyof typeof HANDOVER): Limits {
  const startedAt = performance.now();
  return {
    shouldStop() {
      const needed = HANDOVER[step] * (performance.now() - startedAt - UNNOTICED_MS);
      if (1000 * search.secondsLeft() < needed) search.stopForTime();
      return search.shouldStop();
    },
  };
}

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
