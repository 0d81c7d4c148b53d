import type { LinearProgram, LpColumn, LpRow } from '@demandflex/core/internal';
import { checkProgram } from '../checks.ts';
import { createNamer } from './names.ts';

export interface PortableProgram {
  sense: LinearProgram['sense'];
  columns: Required<LpColumn>[];
  /** Each is an equation, or has exactly one finite bound. */
  rows: Required<LpRow>[];
}

/**
 * The same program in the terms that all readers agree on. They differ over an objective's constant
 * and over ranges, so the offset becomes a column fixed at 1, and a range becomes two rows.
 */
export function toPortable(program: LinearProgram): PortableProgram {
  checkProgram(program);
  const nameOf = createNamer();
  const columns = program.columns.map((column, index) => ({
    ...column,
    name: nameOf(column.name, `x${index + 1}`),
  }));
  if (program.offset !== 0 || columns.length === 0) {
    const name = nameOf('constant', '');
    columns.push({ name, cost: program.offset, lower: 1, upper: 1, integer: false });
  }
  const rows = program.rows.flatMap((row, index) =>
    sidesOf(row).map((side) => ({ ...side, name: nameOf(row.name, `r${index + 1}`) })),
  );
  return { sense: program.sense, columns, rows };
}

function sidesOf(row: LpRow): LpRow[] {
  if (row.lower === row.upper) return [row];
  return [
    ...(row.lower > -Infinity ? [{ ...row, upper: Infinity }] : []),
    ...(row.upper < Infinity ? [{ ...row, lower: -Infinity }] : []),
  ];
}
