import { solveMilp, type LinearProgram, type MilpSolution, type Search } from '@demandflex/core/internal';
import type { SelectionProgram } from './commodities.ts';

/** Solves a program within the search's limits, but keeps its objective out of the search's progress. */
export function solveAside(program: LinearProgram, search: Search, start?: ArrayLike<number>): MilpSolution {
  return solveMilp(program, search.nested(), start);
}

/** Solves the LP relaxation, for the share of each market and the bound; nothing if stopped. */
export function relax({ program, selects }: SelectionProgram, search: Search) {
  const { sense, offset, rows } = program;
  const columns = program.columns.map((column) => ({ ...column, integer: false }));
  const { status, values, bound } = solveAside({ sense, offset, rows, columns }, search);
  if (status !== 'optimal' || !values || bound === undefined) return undefined;
  return { share: selects.map((column) => values[column]), bound };
}
