import type { LinearProgram } from '@demandflex/core/internal';
import type { GLPK, LP } from 'glpk.js/node';

/** A column fixed at 1. It carries the offset, and spares GLPK a program with no columns, on which it aborts. */
const CONSTANT = 'one';

/** The program as glpk.js takes it, with each row and column named by its index. Integrality is left out. */
export function toGlpk(glpk: GLPK, { sense, offset, columns, rows }: LinearProgram): LP {
  const names = columns.map((_, column) => String(column));
  const costs = columns.map(({ cost }, column) => ({ name: names[column], coef: cost }));
  const bounds = columns.map(({ lower, upper }, column) => ({
    name: names[column],
    ...toBounds(glpk, lower, upper),
  }));
  return {
    name: 'program',
    objective: {
      name: 'objective',
      direction: sense === 'max' ? glpk.GLP_MAX : glpk.GLP_MIN,
      vars: [...costs, { name: CONSTANT, coef: offset }],
    },
    subjectTo: rows.map((row, index) => ({
      name: String(index),
      vars: row.columns.map((column, entry) => ({ name: names[column], coef: row.coefficients[entry] })),
      bnds: toBounds(glpk, row.lower, row.upper),
    })),
    bounds: [...bounds, { name: CONSTANT, ...toBounds(glpk, 1, 1) }],
  };
}

/** The values of the first `count` rows or columns. */
export function fromGlpk(byName: Record<string, number> | undefined, count: number): Float64Array {
  return new Float64Array(count).map((_, index) => byName?.[index] ?? 0);
}

function toBounds(glpk: GLPK, lower: number, upper: number): { type: number; lb: number; ub: number } {
  if (lower === upper) return { type: glpk.GLP_FX, lb: lower, ub: upper };
  if (lower === -Infinity) {
    return upper === Infinity ? { type: glpk.GLP_FR, lb: 0, ub: 0 } : { type: glpk.GLP_UP, lb: 0, ub: upper };
  }
  return upper === Infinity
    ? { type: glpk.GLP_LO, lb: lower, ub: 0 }
    : { type: glpk.GLP_DB, lb: lower, ub: upper };
}
