import type { LinearProgram, LpColumn, LpRow } from '@demandflex/core/internal';
import { toPortable } from './portable.ts';

const LINE_WIDTH = 100;

/** Writes a program in CPLEX LP format, with every number exact and every name made safe. */
export function toLpFormat(program: LinearProgram): string {
  const { sense, columns, rows } = toPortable(program);
  const term = (coefficient: number, column: number) =>
    `${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)} ${columns[column].name}`;
  const constraint = (row: LpRow) => {
    const terms = row.columns.map((column, entry) => term(row.coefficients[entry], column));
    return wrap([`${row.name}:`, ...(terms.length > 0 ? terms : [term(0, 0)]), comparison(row)]);
  };
  const integers = columns.filter((column) => column.integer).map((column) => column.name);
  return [
    sense === 'max' ? 'Maximize' : 'Minimize',
    // Zero costs too: a reader numbers the columns in the order that it meets them.
    wrap(['objective:', ...columns.map(({ cost }, column) => term(cost, column))]),
    'Subject To',
    ...rows.map(constraint),
    'Bounds',
    ...columns.flatMap(bounds),
    ...(integers.length > 0 ? ['Generals', wrap(integers)] : []),
    'End\n',
  ].join('\n');
}

function comparison({ lower, upper }: LpRow): string {
  if (lower === upper) return `= ${lower}`;
  return upper < Infinity ? `<= ${upper}` : `>= ${lower}`;
}

function bounds({ name, lower, upper }: LpColumn): string[] {
  if (lower === upper) return [` ${name} = ${lower}`];
  if (upper < Infinity) return [` ${lower === -Infinity ? '-inf' : lower} <= ${name} <= ${upper}`];
  if (lower === -Infinity) return [` ${name} free`];
  return lower === 0 ? [] : [` ${name} >= ${lower}`];
}

function wrap(words: readonly string[]): string {
  const lines = [''];
  for (const word of words) {
    if (lines[lines.length - 1].length + word.length >= LINE_WIDTH) lines.push('  ');
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines.join('\n');
}
