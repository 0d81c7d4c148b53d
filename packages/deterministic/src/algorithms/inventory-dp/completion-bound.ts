import type { Pacer } from '@demandflex/core/internal';
import type { Pieces } from './pieces.ts';
import type { StockProgram, StockRange } from './program.ts';
import { Snapshots } from './snapshots.ts';
import { Sweep } from './sweep.ts';
import { coverAfter, coverBefore } from './tangents.ts';

/** The most pieces that the checkpoints may hold, and as many for the stretch in use: 96 MB each. */
const MAX_PIECES = 4_000_000;
/** What a stored function costs besides its pieces, counted in pieces. */
const OVERHEAD = 24;

/**
 * An upper bound on what the steps after each one can earn, as a function of the stock: the backward sweep
 * with every order made divisible.
 *
 * It keeps about `exactPieces` pieces on each side of zero stock, and one tangent line in place of the
 * rest. If the functions do not all fit in memory, it keeps checkpoints, and sweeps from one again when it
 * is needed.
 */
export class CompletionBound {
  private readonly sweep: Sweep;
  private readonly snapshots = new Snapshots();
  private readonly steps: number;
  private readonly exactPieces: number;
  private readonly room: number;
  private readonly checkpoints = new Map<number, Pieces>();
  private readonly stretch = new Map<number, Pieces>();
  private stride = 1;
  /** After each number of steps, the stock below which, and above which, a tangent replaces the pieces. */
  private readonly exactFrom: Float64Array;
  private readonly exactTo: Float64Array;

  constructor(program: StockProgram, range: StockRange, exactPieces: number, room = MAX_PIECES) {
    this.room = room;
    this.sweep = new Sweep(program, range);
    this.steps = program.steps.length;
    this.exactPieces = exactPieces;
    this.exactFrom = new Float64Array(this.steps + 1).fill(-Infinity);
    this.exactTo = new Float64Array(this.steps + 1).fill(Infinity);
  }

  build(pacer: Pacer): 'built' | 'stopped' | 'too-large' {
    const { sweep, checkpoints } = this;
    sweep.startBackward();
    checkpoints.set(this.steps, this.snapshots.take(sweep.current));
    let stored = 0;
    let widest = 0;
    for (let index = this.steps - 1; index >= 0; index--) {
      this.stepBack(index);
      const size = sweep.current.count + OVERHEAD;
      if (pacer.stopsAfter(size)) return 'stopped';
      widest = Math.max(widest, size);
      if (widest * this.stride > this.room) return 'too-large';
      if (index % this.stride !== 0) continue;
      checkpoints.set(index, this.snapshots.take(sweep.current));
      stored += size;
      if (stored > this.room) stored -= this.thin();
    }
    return 'built';
  }

  /** The bound after `done` steps; nothing if stopped. It is quickest asked in rising order. */
  after(done: number, pacer: Pacer): Pieces | undefined {
    const { sweep, checkpoints, stretch, stride } = this;
    const known = checkpoints.get(done) ?? stretch.get(done);
    if (known) return known;
    const next = Math.min(this.steps, stride * Math.ceil(done / stride));
    stretch.clear();
    sweep.resume(checkpoints.get(next) as Pieces);
    for (let index = next - 1; index >= done; index--) {
      this.stepBack(index);
      if (pacer.stopsAfter(sweep.current.count)) return undefined;
      stretch.set(index, this.snapshots.take(sweep.current));
    }
    return stretch.get(done);
  }

  /**
   * Whether a tangent replaces pieces anywhere; or, given a plan's stock after each step, anywhere along
   * it.
   */
  isCoarse(stock?: Float64Array): boolean {
    const { exactFrom, exactTo } = this;
    return stock
      ? stock.some((level, done) => level < exactFrom[done] || level > exactTo[done])
      : exactFrom.some(Number.isFinite) || exactTo.some(Number.isFinite);
  }

  private stepBack(index: number): void {
    const { sweep, exactPieces } = this;
    sweep.backward(index);
    const { current } = sweep;
    let empty = current.count - 1;
    while (empty > 0 && current.end[empty] > 0) empty--;
    if (current.count - empty > 2 * exactPieces)
      this.exactFrom[index] = -coverAfter(current, empty + exactPieces, exactPieces >> 1);
    if (empty > 2 * exactPieces)
      this.exactTo[index] = -coverBefore(current, empty - exactPieces, exactPieces >> 1);
  }

  /** Drops every other checkpoint, and returns the room freed. */
  private thin(): number {
    this.stride *= 2;
    let freed = 0;
    for (const [index, pieces] of this.checkpoints) {
      if (index % this.stride === 0 || index === this.steps) {
        // Left where it is, it would keep its dropped neighbours in memory.
        this.checkpoints.set(index, this.snapshots.take(pieces));
      } else {
        this.checkpoints.delete(index);
        freed += pieces.count + OVERHEAD;
      }
    }
    return freed;
  }
}
