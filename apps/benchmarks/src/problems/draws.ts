import { createRandom } from '@demandflex/core/internal';

/** The uniform draws that the generators are stated in. */
export function drawsOf(seed: number) {
  const random = createRandom(seed);
  return {
    random,
    whole: (low: number, high: number) => low + Math.floor(random() * (Math.floor(high) - low + 1)),
    /** With two decimals. */
    real: (low: number, high: number) => Math.round(100 * (low + random() * (high - low))) / 100,
  };
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}
