import { areWhole, TOLERANCE } from '@demandflex/core/internal';
import { MAX_WHOLE_ROUND_OFF } from '../../shared/plant/resolution.ts';
import { carry, FULL, Ramps, shift, STAY } from './moves.ts';
import { INFEASIBLE, PieceBuffer, upperEnvelope, valueAt, type Pieces } from './pieces.ts';
import type { StockProgram, StockRange, StockStep } from './program.ts';

/** Stock levels this close, as a share of all that has moved, differ only by round-off. */
const SAME_STOCK = 2 * TOLERANCE.total;

/**
 * Carries a value function through the steps of a stock program, in O(pieces) a step.
 *
 * Forward, it is the best value so far by stock. Backward, it is the best value of the remaining steps by the
 * stock's negative, which makes a step the same operation in both directions.
 */
export class Sweep {
  /** The function after the last step. Its tags point into the one before. */
  current = new PieceBuffer();
  previous = new PieceBuffer();
  private readonly stayed = new PieceBuffer();
  private readonly moved = new PieceBuffer();
  private readonly merged = new PieceBuffer();
  private readonly ramps = new Ramps();
  private readonly program: StockProgram;
  private readonly range: StockRange;
  private readonly maxTolerance: number;
  /**
   * The limits of `StockRange` only save work, so they are widened by this, lest round-off make them bind.
   */
  readonly slack: number;

  constructor(program: StockProgram, range: StockRange) {
    this.program = program;
    this.range = range;
    const isWhole =
      areWhole([program.opening, range.toTake[0]]) &&
      program.steps.every(({ amount }) => Number.isInteger(amount));
    this.maxTolerance = isWhole ? MAX_WHOLE_ROUND_OFF : Infinity;
    this.slack = 2 * this.toleranceAfter(range.toTake[0]);
  }

  /** Stock that will never be used is written off at the start, so that more stock never does harm. */
  startForward(): void {
    const { opening, leftoverCost, offset } = this.program;
    const [demand] = this.range.toTake;
    const usable = opening - demand > TOLERANCE.formula * demand ? demand : opening;
    this.current.reset(2);
    this.current.append(0, offset - leftoverCost * opening, 0, 0);
    if (usable > 0) this.current.append(usable, offset - leftoverCost * (opening - usable), leftoverCost, 1);
  }

  startBackward(): void {
    const most = this.range.most[this.program.steps.length] + this.slack;
    this.current.reset(2);
    if (most > 0) this.current.append(-most, 0, 0, 0);
    this.current.append(0, 0, 0, 1);
  }

  resume(pieces: Pieces): void {
    shift(pieces, 0, 0, STAY, this.current);
  }

  forward(index: number): void {
    const step = this.program.steps[index];
    const tolerance = this.toleranceAfter(this.range.taken[index + 1]);
    this.apply(step, step.kind === 'divisible', 1, tolerance);
    this.clip(step.floor, Infinity, tolerance);
  }

  /** Takes a step back. Whole steps count as divisible, so the result is a bound. */
  backward(index: number): void {
    const { least, most, toTake } = this.range;
    const step = this.program.steps[index];
    const tolerance = this.toleranceAfter(toTake[index]);
    this.apply(step, step.kind !== 'fixed', -1, tolerance);
    const floor = index > 0 ? this.program.steps[index - 1].floor : 0;
    this.clip(-most[index] - this.slack, -Math.max(floor, least[index] - this.slack), tolerance);
    this.current.joinCollinear();
  }

  private toleranceAfter(moved: number): number {
    return Math.min(SAME_STOCK * moved, this.maxTolerance);
  }

  /** Leaves the step's result in `stayed`. */
  private apply(step: StockStep, divisible: boolean, direction: number, tolerance: number): void {
    const { current, previous, stayed, moved, merged } = this;
    const { kind, amount } = step;
    const gain = -step.fixedCost - step.unitCost * amount;
    this.previous = current;
    this.current = previous;
    if (kind === 'carry') return carry(current, step, direction, tolerance, stayed);
    if (kind === 'fixed') return shift(current, amount, gain, FULL, stayed);
    if (amount === 0) return shift(current, 0, 0, STAY, stayed);
    if (divisible) {
      this.ramps.build(current, step, stayed);
      shift(current, amount, gain, FULL, moved);
      upperEnvelope(stayed, moved, tolerance, merged);
    } else shift(current, amount, gain, FULL, merged);
    shift(current, 0, 0, STAY, moved);
    upperEnvelope(moved, merged, tolerance, stayed);
  }

  /** Moves the part of `stayed` from `floor` to `ceiling` into `current`. An end within round-off of either is on it. */
  private clip(floor: number, ceiling: number, tolerance: number): void {
    const { stayed: from, current: out } = this;
    const { count, end, value, slope, tag } = from;
    out.reset(count + 1);
    let piece = 0;
    while (piece < count && end[piece] < floor - tolerance) piece++;
    if (floor > -Infinity) {
      let best = piece;
      for (; piece < count && end[piece] <= floor + tolerance; piece++) {
        if (value[piece] > value[best]) best = piece;
      }
      if (best === count) out.append(floor, -Infinity, 0, INFEASIBLE);
      else out.append(floor, best < piece ? value[best] : valueAt(from, best, floor), 0, tag[best]);
    }
    for (; piece < count && ceiling > floor; piece++) {
      const isCut = end[piece] > ceiling + tolerance;
      if (isCut && out.end[out.count - 1] === ceiling) break;
      const at = out.count++;
      out.end[at] = end[piece] < ceiling - tolerance ? end[piece] : ceiling;
      out.value[at] = isCut ? valueAt(from, piece, ceiling) : value[piece];
      out.slope[at] = slope[piece];
      out.tag[at] = tag[piece];
    }
  }
}
