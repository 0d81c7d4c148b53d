import { FIT_TOLERANCE } from '../util/numbers.ts';
import type { LpColumn, LpRow } from './program.ts';

/** Bounds on every column of a program. */
export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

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

/** Tighter bounds that the rows imply, for any point that fits them. Linear in the entries. */
export function impliedBox(columns: readonly LpColumn[], rows: readonly LpRow[], box: Box): Box {
  const implied = copyBox(box);
  for (let pass = 0; pass < PROPAGATION_PASSES; pass++) {
    for (const row of rows) {
      if (row.upper < Infinity) propagate(columns, row, 1, implied);
      if (row.lower > -Infinity) propagate(columns, row, -1, implied);
    }
  }
  return implied;
}

/** No term can rise above its least value by more than the room that the least values leave. */
function propagate(columns: readonly LpColumn[], row: LpRow, side: 1 | -1, { lower, upper }: Box): void {
  let room = side > 0 ? row.upper : -row.lower;
  let size = Math.abs(room);
  for (let entry = 0; entry < row.columns.length; entry++) {
    const coefficient = side * row.coefficients[entry];
    if (coefficient === 0) continue;
    const least = coefficient * (coefficient > 0 ? lower : upper)[row.columns[entry]];
    room -= least;
    size += Math.abs(least);
  }
  if (size === Infinity) return;
  room = Math.max(0, room + FIT_TOLERANCE * size);
  for (let entry = 0; entry < row.columns.length; entry++) {
    const column = row.columns[entry];
    const coefficient = side * row.coefficients[entry];
    const range = room / Math.abs(coefficient);
    const reach = columns[column].integer ? Math.floor(range) : range;
    if (coefficient > 0) upper[column] = Math.min(upper[column], lower[column] + reach);
    if (coefficient < 0) lower[column] = Math.max(lower[column], upper[column] - reach);
  }
}
