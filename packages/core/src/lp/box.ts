import { TOLERANCE } from '../numeric/tolerances.ts';
import { FIT_TOLERANCE } from '../numeric/numbers.ts';
import type { LpColumn, LpRow } from '../api/linear-program.ts';
import type { Pace } from './pace.ts';

/** Bounds on every column of a program. */
export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** A difference below this share of its terms is round-off. */
export const CANCELLATION = TOLERANCE.sum;
const PROPAGATION_PASSES = 2;

export function boxOf(columns: readonly LpColumn[]): Box {
  const box = { lower: new Float64Array(columns.length), upper: new Float64Array(columns.length) };
  columns.forEach(({ lower, upper, integer }, column) => {
    box.lower[column] = integer ? Math.ceil(lower - FIT_TOLERANCE) : lower;
    box.upper[column] = integer ? Math.floor(upper + FIT_TOLERANCE) : upper;
  });
  return box;
}

export function copyBox({ lower, upper }: Box): Box {
  return { lower: lower.slice(), upper: upper.slice() };
}

/**
 * Bound propagation (Savelsbergh 1994): tighter bounds that the rows imply, for any point that fits them.
 * Linear in the entries.
 */
export function impliedBox(columns: readonly LpColumn[], rows: readonly LpRow[], box: Box, pace: Pace): Box {
  const implied = copyBox(box);
  for (let pass = 0; pass < PROPAGATION_PASSES; pass++) {
    for (const row of rows) {
      pace(row);
      if (row.upper < Infinity) propagate(columns, row, 1, implied);
      if (row.lower > -Infinity) propagate(columns, row, -1, implied);
    }
  }
  return implied;
}

/** No term can exceed the room that the row's other terms leave at their least. */
function propagate(columns: readonly LpColumn[], row: LpRow, side: 1 | -1, { lower, upper }: Box): void {
  const least = row.columns.map((column, entry) => {
    const coefficient = side * row.coefficients[entry];
    return coefficient === 0 ? 0 : coefficient * (coefficient > 0 ? lower : upper)[column];
  });
  // The largest term is kept out of the sums: a loose bound would swamp them, and could not be taken
  // out again.
  const largest = least.reduce((at, term, entry) => (Math.abs(term) > Math.abs(least[at]) ? entry : at), 0);
  let rest = side > 0 ? row.upper : -row.lower;
  let restSize = Math.abs(rest);
  least.forEach((term, entry) => {
    if (entry === largest) return;
    rest -= term;
    restSize += Math.abs(term);
  });
  row.columns.forEach((column, entry) => {
    const coefficient = side * row.coefficients[entry];
    const weight = Math.abs(coefficient);
    const size = (entry === largest ? restSize : restSize + Math.abs(least[largest])) / weight;
    if (!Number.isFinite(size)) return;
    const room = (entry === largest ? rest : rest - least[largest] + least[entry]) / weight;
    const from = coefficient > 0 ? lower[column] : -upper[column];
    const to = Math.max(from, limitFor(columns[column], from, room, size));
    if (coefficient > 0) upper[column] = Math.min(upper[column], to);
    else lower[column] = Math.max(lower[column], 0 - to);
  });
}

/**
 * An integer may use a load's tolerance. A continuous column with no room gets none, not a trace of
 * round-off.
 */
function limitFor({ integer }: LpColumn, from: number, room: number, size: number): number {
  if (integer) return Math.floor(room + FIT_TOLERANCE * size);
  const roundOff = CANCELLATION * size;
  if (room - from <= roundOff) return from;
  return Math.abs(room) <= roundOff ? 0 : room + roundOff;
}
