// A bad index or a NaN aborts an engine's WebAssembly for good, so none may reach it.
import { InputError } from '@demandflex/core';
import type { LinearProgram, LpColumn, LpRow } from '@demandflex/core/internal';

export function checkProgram({ sense, offset, columns, rows }: LinearProgram): void {
  if (sense !== 'max' && sense !== 'min') {
    throw new InputError('sense', `expected "max" or "min", found ${JSON.stringify(sense)}`);
  }
  checkFinite('offset', offset);
  columns.forEach((column, index) => checkColumn(`columns[${index}]`, column));
  rows.forEach((row, index) => checkRow(`rows[${index}]`, row, columns.length));
}

export function checkColumn(path: string, { cost, lower, upper }: LpColumn): void {
  checkFinite(`${path}.cost`, cost);
  checkBounds(path, lower, upper);
}

export function checkRow(path: string, row: LpRow, columnCount: number): void {
  checkBounds(path, row.lower, row.upper);
  checkEntries(path, row.columns, row.coefficients, columnCount);
}

export function checkEntries(
  path: string,
  indexes: readonly number[],
  coefficients: readonly number[],
  count: number,
): void {
  if (indexes.length !== coefficients.length) {
    throw new InputError(path, `expected ${indexes.length} coefficients, found ${coefficients.length}`);
  }
  checkIndexes(path, indexes, count);
  for (const coefficient of coefficients) checkFinite(path, coefficient);
}

export function checkIndexes(path: string, indexes: readonly number[], count: number): void {
  let rising = true;
  indexes.forEach((index, place) => {
    if (!Number.isInteger(index) || index < 0 || index >= count) {
      throw new InputError(path, `expected an index from 0 and below ${count}, found ${index}`);
    }
    if (place > 0 && index <= indexes[place - 1]) rising = false;
  });
  if (!rising && new Set(indexes).size < indexes.length) {
    throw new InputError(path, 'expected each index once, found one twice');
  }
}

export function checkBounds(path: string, lower: number, upper: number): void {
  if (lower !== -Infinity) checkFinite(`${path}.lower`, lower);
  if (upper !== Infinity) checkFinite(`${path}.upper`, upper);
}

export function checkFinite(path: string, value: number): void {
  if (!Number.isFinite(value)) throw new InputError(path, `expected a finite number, found ${value}`);
}
