import type { LinearProgram, LpColumn, LpRow } from '@demandflex/core/internal';
import { toPortable } from './portable.ts';

/** Writes a program in free MPS format, with every number exact and every name made safe. */
export function toMpsFormat(program: LinearProgram): string {
  const { sense, columns, rows } = toPortable(program);
  const entries = columns.map(({ name, cost }) => [`    ${name} objective ${cost}`]);
  for (const row of rows) {
    row.columns.forEach((column, entry) => {
      entries[column].push(`    ${columns[column].name} ${row.name} ${row.coefficients[entry]}`);
    });
  }
  const isInteger = (column: number) => columns[column]?.integer ?? false;
  const marked = entries.flatMap((lines, column) => [
    ...(isInteger(column) && !isInteger(column - 1) ? [`    MARKER 'MARKER' 'INTORG'`] : []),
    ...lines,
    ...(isInteger(column) && !isInteger(column + 1) ? [`    MARKER 'MARKER' 'INTEND'`] : []),
  ]);
  return [
    'NAME demandflex',
    // Minimising is the default, and some readers know no OBJSENSE.
    ...(sense === 'max' ? ['OBJSENSE', '    MAX'] : []),
    'ROWS',
    ' N objective',
    ...rows.map((row) => ` ${typeOf(row)} ${row.name}`),
    'COLUMNS',
    ...marked,
    'RHS',
    ...rows.map(({ name, lower, upper }) => `    RHS ${name} ${upper < Infinity ? upper : lower}`),
    'BOUNDS',
    ...columns.flatMap(bounds),
    'ENDATA\n',
  ].join('\n');
}

function typeOf({ lower, upper }: LpRow): string {
  if (lower === upper) return 'E';
  return upper < Infinity ? 'L' : 'G';
}

/** Both ends are always given, since readers differ over an integer column's defaults. */
function bounds({ name, lower, upper }: LpColumn): string[] {
  if (lower === upper) return [` FX BOUND ${name} ${lower}`];
  if (lower === -Infinity && upper === Infinity) return [` FR BOUND ${name}`];
  return [
    lower === -Infinity ? ` MI BOUND ${name}` : ` LO BOUND ${name} ${lower}`,
    upper === Infinity ? ` PL BOUND ${name}` : ` UP BOUND ${name} ${upper}`,
  ];
}
