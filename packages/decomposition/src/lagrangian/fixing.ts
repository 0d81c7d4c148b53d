import type { Node } from './node.ts';

/**
 * Sets `losses[pair]` to the least by which the bound falls if the pair is used: its owner must take
 * the demand, and every other owner that wants it must give it up (Posta, Ferland and Michelon 2012).
 * On entry `losses` holds the reduced costs. `wanted` is scratch, one entry a demand. O(pairs).
 */
export function reducedCostsToLosses({ pairs }: Node, losses: Float64Array, wanted: Float64Array): void {
  wanted.fill(0);
  for (let pair = 0; pair < pairs.length; pair++) if (losses[pair] > 0) wanted[pairs[pair]] += losses[pair];
  for (let pair = 0; pair < pairs.length; pair++) losses[pair] = wanted[pairs[pair]] - losses[pair];
}

/** Marks the pairs that lose less than `slack`. */
export function keepWithin({ pairs }: Node, losses: Float64Array, slack: number, keep: Uint8Array): void {
  for (let pair = 0; pair < pairs.length; pair++) keep[pair] = losses[pair] >= slack ? 0 : 1;
}
