import type { Pieces } from './pieces.ts';

/** The most numbers that a block holds besides its first snapshot. */
const BLOCK_SIZE = 2 ** 14;

/**
 * Copies of functions. Allocating takes longer than copying, so many share one block, and any of them keeps all of
 * that block in memory.
 */
export class Snapshots {
  private block = new Float64Array(0);
  private used = 0;

  take({ count, end, value, slope }: Pieces): Pieces {
    if (this.block.length - this.used < 3 * count) {
      this.block = new Float64Array(3 * count + Math.min(BLOCK_SIZE, 2 * this.block.length));
      this.used = 0;
    }
    return {
      count,
      end: this.copy(end, count),
      value: this.copy(value, count),
      slope: this.copy(slope, count),
    };
  }

  private copy(numbers: Float64Array, count: number): Float64Array {
    const copied = this.block.subarray(this.used, (this.used += count));
    copied.set(numbers.subarray(0, count));
    return copied;
  }
}
