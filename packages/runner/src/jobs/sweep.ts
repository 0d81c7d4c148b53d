/** Enough for any value that people type, and too few to show round-off such as 0.30000000000000004. */
const DIGITS = 12;

export const MAX_SWEEP_STEPS = 1000;

/** The values of a sweep: both ends, and equal steps between them. */
export function sweepValues(from: number, to: number, steps: number): number[] {
  return Array.from({ length: steps + 1 }, (_, step) =>
    Number(((from * (steps - step) + to * step) / steps).toPrecision(DIGITS)),
  );
}

/** A sweep of a count takes every whole number on its way, if there are no more than this. */
const MOST_COUNTS = 30;

/** The values of a sweep of a count, such as `maxOpen`, which has no fractions. */
export function sweepCounts(from: number, to: number, steps: number, mayAddSteps: boolean): number[] {
  const span = Math.abs(to - from);
  // The model refuses an end that is no whole number.
  if (span % steps === 0 || ![from, to].every(Number.isInteger)) return sweepValues(from, to, steps);
  return [
    ...new Set(sweepValues(from, to, mayAddSteps && span <= MOST_COUNTS ? span : steps).map(Math.round)),
  ];
}
