/** A load fits a capacity to within this relative amount, so that 0.1 + 0.2 fits 0.3. */
export const FIT_TOLERANCE = 1e-9;

/** Whole numbers carry no round-off, so they get no tolerance: 10,000,000,001 does not fit 1e10. */
export function fits(load: number, capacity: number): boolean {
  if (load <= capacity) return true;
  return (
    load <= capacity * (1 + FIT_TOLERANCE) && !(Number.isSafeInteger(load) && Number.isSafeInteger(capacity))
  );
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let k = 0; k < values.length; k++) total += values[k];
  return total;
}

/** The inner product, over the length of `first`. */
export function dot(first: ArrayLike<number>, second: ArrayLike<number>): number {
  let total = 0;
  for (let k = 0; k < first.length; k++) total += first[k] * second[k];
  return total;
}

/** True if every value is a whole number, and small enough that sums of them stay exact. */
export function areWhole(...arrays: ArrayLike<number>[]): boolean {
  let total = 0;
  for (const values of arrays) {
    for (let k = 0; k < values.length; k++) {
      if (!Number.isInteger(values[k])) return false;
      total += Math.abs(values[k]);
    }
  }
  return total <= Number.MAX_SAFE_INTEGER;
}

/** A number for a message, without the round-off in its last digits. */
export function formatNumber(value: number): string {
  return String(Number(value.toPrecision(10)));
}
