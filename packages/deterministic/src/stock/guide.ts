import type { Pacer } from '@demandflex/core/internal';
import type { PieceBuffer, Pieces } from './pieces.ts';
import type { StockProgram, StockRange } from './program.ts';
import { Sweep } from './sweep.ts';

/** The most pieces that the checkpoints may hold, and as many for the stretch in use: 96 MB each. */
const MAX_PIECES = 4_000_000;
/** What a stored function costs besides its pieces, counted in pieces. */
const OVERHEAD = 24;

/**
 * A bound on the value to come after each step, by stock: the backward sweep with all orders divisible.
 *
 * It is exact for low stock, over about `detail` pieces, and one line covers the rest. If the functions
 * do not all fit in memory, it keeps checkpoints and sweeps each stretch again when it is needed.
 */
export class Guide {
  private readonly sweep: Sweep;
  private readonly steps: number;
  private readonly detail: number;
  private readonly checkpoints = new Map<number, Pieces>();
  private readonly stretch = new Map<number, Pieces>();
  private stride = 1;
  /** After each number of steps, the stock above which the line stands in. */
  readonly exactUpTo: Float64Array;

  constructor(program: StockProgram, range: StockRange, detail: number) {
    this.sweep = new Sweep(program, range);
    this.steps = program.steps.length;
    this.detail = detail;
    this.exactUpTo = new Float64Array(this.steps + 1).fill(Infinity);
  }

  build(pacer: Pacer): 'built' | 'stopped' | 'too-large' {
    const { sweep, checkpoints, exactUpTo } = this;
    sweep.startBackward();
    checkpoints.set(this.steps, sweep.current.snapshot());
    let stored = 0;
    let widest = 0;
    for (let index = this.steps - 1; index >= 0; index--) {
      exactUpTo[index] = this.stepBack(index);
      const size = sweep.current.count + OVERHEAD;
      if (pacer.stopsAfter(size)) return 'stopped';
      widest = Math.max(widest, size);
      if (widest * this.stride > MAX_PIECES) return 'too-large';
      if (index % this.stride !== 0) continue;
      checkpoints.set(index, sweep.current.snapshot());
      stored += size;
      if (stored > MAX_PIECES) stored -= this.thin();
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
      stretch.set(index, sweep.current.snapshot());
    }
    return stretch.get(done);
  }

  /** Returns the stock above which this step replaced the pieces by a line. */
  private stepBack(index: number): number {
    this.sweep.backward(index);
    const { current } = this.sweep;
    return current.count > 2 * this.detail ? coverTail(current, this.detail) : Infinity;
  }

  /** Drops every other checkpoint, and returns the room freed. */
  private thin(): number {
    this.stride *= 2;
    let freed = 0;
    for (const [index, { count }] of this.checkpoints) {
      if (index % this.stride === 0 || index === this.steps) continue;
      this.checkpoints.delete(index);
      freed += count + OVERHEAD;
    }
    return freed;
  }
}

/** Replaces pieces before the last `keep` by a tangent above them, and returns the stock where it touches. */
function coverTail(pieces: PieceBuffer, keep: number): number {
  const { count, end, value } = pieces;
  const near = count - keep;
  const far = near - (keep >> 1);
  const slope = (value[near] - value[far]) / (end[near] - end[far]);
  if (!Number.isFinite(slope)) return Infinity;
  let touch = near;
  for (let piece = near - 1; piece >= 0; piece--) {
    if (value[piece] > value[touch] + slope * (end[piece] - end[touch])) touch = piece;
  }
  if (touch < 2) return Infinity;
  const stock = -end[touch];
  pieces.slope[touch] = slope;
  value[0] = value[touch] + slope * (end[0] - end[touch]);
  pieces.count = 1;
  for (let piece = touch; piece < count; piece++) pieces.move(piece, pieces.count++);
  return stock;
}
