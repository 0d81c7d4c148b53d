import { TOLERANCE } from '@demandflex/core/internal';

/**
 * A piecewise-linear function. Piece i covers (`end[i - 1]`, `end[i]`] and has `value[i]` at its end,
 * or -Infinity if no plan reaches it. Piece 0 stands for its end alone. The function may jump, but only down.
 *
 * A prohibitive cost makes a piece so steep that a round-off in x outweighs all other values. So values are
 * trusted only at the ends: within round-off of an end, it is the end that counts, and no line is read. A
 * piece that rises so steeply may have no length at all.
 */
export interface Pieces {
  count: number;
  end: Float64Array;
  value: Float64Array;
  slope: Float64Array;
}

/** The tag of a piece that no plan reaches. */
export const INFEASIBLE = -1;

/** Values that differ by this share of their size are taken as equal. */
export const SAME_VALUE = TOLERANCE.formula;

export function valueAt({ end, value, slope }: Pieces, piece: number, x: number): number {
  return value[piece] - slope[piece] * (end[piece] - x);
}

/** A function under construction. Each piece has a tag, which says where it came from. */
export class PieceBuffer implements Pieces {
  count = 0;
  end = new Float64Array(64);
  value = new Float64Array(64);
  slope = new Float64Array(64);
  tag = new Int32Array(64);

  /** Empties the buffer, and makes room for this many pieces. */
  reset(room: number): void {
    this.count = 0;
    if (room <= this.end.length) return;
    const size = Math.ceil(1.5 * room);
    this.end = new Float64Array(size);
    this.value = new Float64Array(size);
    this.slope = new Float64Array(size);
    this.tag = new Int32Array(size);
  }

  /** Adds a piece, or lengthens the last one if it has the same tag. */
  append(end: number, value: number, slope: number, tag: number): void {
    const at = this.count > 0 && this.tag[this.count - 1] === tag ? this.count - 1 : this.count++;
    this.end[at] = end;
    this.value[at] = value;
    this.slope[at] = slope;
    this.tag[at] = tag;
  }

  /** Adds a piece, unless it is no longer than `tolerance` and gains nothing on the piece before. */
  appendUnlessNegligible(end: number, value: number, slope: number, tag: number, tolerance: number): void {
    const last = this.count - 1;
    if (last >= 0 && end - this.end[last] <= tolerance && value <= this.value[last]) return;
    this.append(end, value, slope, tag);
  }

  /** Marks as infeasible each piece whose `bound` is at most `threshold`. */
  prune(bound: Float64Array, threshold: number): void {
    const { count } = this;
    this.count = 0;
    for (let piece = 0; piece < count; piece++) {
      if (bound[piece] > threshold) this.move(piece, this.count++);
      else this.append(this.end[piece], -Infinity, 0, INFEASIBLE);
    }
  }

  /**
   * Joins neighbours that lie on one line, whatever their tags. Equal prices would otherwise split it at
   * every step.
   */
  joinCollinear(): void {
    const { count, end, value, slope } = this;
    this.count = Math.min(count, 2);
    for (let piece = 2; piece < count; piece++) {
      const last = this.count - 1;
      const isCollinear =
        slope[piece] === slope[last] &&
        Math.abs(valueAt(this, piece, end[last]) - value[last]) < SAME_VALUE * Math.abs(value[piece]);
      const to = isCollinear ? last : this.count++;
      if (to < piece) this.move(piece, to);
    }
  }

  move(from: number, to: number): void {
    this.end[to] = this.end[from];
    this.value[to] = this.value[from];
    this.slope[to] = this.slope[from];
    this.tag[to] = this.tag[from];
  }
}

/** The upper envelope of two functions, in O(pieces). Ties go to `first`. */
export function upperEnvelope(
  first: PieceBuffer,
  second: PieceBuffer,
  tolerance: number,
  out: PieceBuffer,
): void {
  out.reset(2 * (first.count + second.count));
  let i = 0;
  let j = 0;
  let left = -Infinity;
  while (i < first.count && j < second.count) {
    const right = Math.min(first.end[i], second.end[j]);
    const roundOff = tolerance + TOLERANCE.formula * Math.abs(right);
    const isSliver = right - left <= roundOff;
    const firstValue = isSliver && first.end[i] > right ? -Infinity : valueAt(first, i, right);
    const secondValue = isSliver && second.end[j] > right ? -Infinity : valueAt(second, j, right);
    const lead = secondValue - firstValue;
    let secondWins = lead > 0;
    if (Number.isFinite(lead)) {
      const tie = SAME_VALUE * Math.abs(firstValue);
      const steeper = second.slope[j] - first.slope[i];
      const leadAtLeft = left === -Infinity ? lead : lead - steeper * (right - left);
      secondWins = lead > tie || (lead >= -tie && leadAtLeft > tie);
      if (secondWins ? leadAtLeft < -tie : leadAtLeft > tie) {
        const crossing = Math.min(right, right - lead / steeper);
        const early = secondWins ? first : second;
        const piece = secondWins ? i : j;
        if (crossing > left + roundOff) {
          // The flatter line gives the value with less round-off.
          const isFirstFlatter = Math.abs(first.slope[i]) < Math.abs(second.slope[j]);
          const value = isFirstFlatter ? valueAt(first, i, crossing) : valueAt(second, j, crossing);
          out.append(crossing, value, early.slope[piece], early.tag[piece]);
        }
      }
    }
    if (secondWins) out.appendUnlessNegligible(right, secondValue, second.slope[j], second.tag[j], roundOff);
    else out.appendUnlessNegligible(right, firstValue, first.slope[i], first.tag[i], roundOff);
    if (first.end[i] === right) i++;
    if (second.end[j] === right) j++;
    left = right;
  }
  const rest = i < first.count ? first : second;
  for (let piece = i < first.count ? i : j; piece < rest.count; piece++) {
    out.appendUnlessNegligible(
      rest.end[piece],
      rest.value[piece],
      rest.slope[piece],
      rest.tag[piece],
      tolerance,
    );
  }
}

/**
 * For each piece of `pieces`, the most that it and `mirrored` add up to at the same stock, where one
 * of them is a function of the stock and the other of its negative. What lies within `tolerance` of a piece's
 * start belongs to the piece before. O(pieces of both).
 */
export function maxOfSum(pieces: Pieces, mirrored: Pieces, tolerance: number, out: Float64Array): void {
  let first = mirrored.count - 1;
  for (let piece = 0; piece < pieces.count; piece++) {
    const from = pieces.end[Math.max(0, piece - 1)];
    const to = pieces.end[piece];
    while (first >= 0 && -mirrored.end[Math.max(0, first - 1)] < from - tolerance) first--;
    const start = Math.min(to, from + tolerance);
    let best = -Infinity;
    for (let other = first; other >= 0 && -mirrored.end[other] <= to + tolerance; other--) {
      const low = -mirrored.end[other];
      if (low >= to - tolerance) {
        best = Math.max(best, pieces.value[piece] + mirrored.value[other]);
        continue;
      }
      const least = Math.max(start, low);
      const most = Math.min(to, Math.max(low, -mirrored.end[Math.max(0, other - 1)] - tolerance));
      if (least > most) continue;
      const x = pieces.slope[piece] > mirrored.slope[other] ? most : least;
      best = Math.max(best, valueAt(pieces, piece, x) + valueAt(mirrored, other, -x));
    }
    out[piece] = best;
  }
}
