/** In `Node.source`: the demand still has a choice. */
export const UNDECIDED = -1;

/**
 * A subproblem, complete in itself: the demands that are settled, and the pairs left for the rest.
 * Its owners are the pricers, and after them one more that stands for going unserved.
 */
export interface Node {
  /** For each demand its owner, or {@link UNDECIDED}. */
  readonly source: Int32Array;
  /** Owner `i` may still take `pairs[start[i]..start[i + 1])`, in rising order. */
  readonly pairs: Int32Array;
  readonly start: Int32Array;
}

/**
 * The node with only the pairs for which `keep` is 1. A demand left with one owner is settled.
 * Nothing if one is left with none. O(pairs + demands).
 */
export function narrow(node: Node, keep: Uint8Array): Node | undefined {
  const { pairs, start } = node;
  const source = node.source.slice();
  // While pairs are counted, an undecided demand with k owners holds UNDECIDED − k.
  for (let pair = 0; pair < pairs.length; pair++) source[pairs[pair]] -= keep[pair];
  let size = 0;
  for (let demand = 0; demand < source.length; demand++) {
    if (source[demand] === UNDECIDED) return undefined;
    if (source[demand] < UNDECIDED - 1) size += UNDECIDED - source[demand];
  }

  const narrowed = { source, pairs: new Int32Array(size), start: new Int32Array(start.length) };
  let count = 0;
  for (let owner = 0; owner + 1 < start.length; owner++) {
    for (let pair = start[owner]; pair < start[owner + 1]; pair++) {
      if (!keep[pair]) continue;
      if (source[pairs[pair]] === UNDECIDED - 1) source[pairs[pair]] = owner;
      else narrowed.pairs[count++] = pairs[pair];
    }
    narrowed.start[owner + 1] = count;
  }
  for (let demand = 0; demand < source.length; demand++) if (source[demand] < 0) source[demand] = UNDECIDED;
  return narrowed;
}

/** Calls `visit` for every pair of the node. */
export function forEachPair(node: Node, visit: (pair: number, owner: number, demand: number) => void): void {
  const { pairs, start } = node;
  for (let owner = 0; owner + 1 < start.length; owner++) {
    for (let pair = start[owner]; pair < start[owner + 1]; pair++) visit(pair, owner, pairs[pair]);
  }
}
