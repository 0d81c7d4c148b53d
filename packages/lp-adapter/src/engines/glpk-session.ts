import type {
  LinearProgram,
  LpColumn,
  LpNewColumn,
  LpRow,
  LpSession,
  LpSolution,
  LpSolveOptions,
} from '@demandflex/core/internal';
import type { GLPK } from 'glpk.js/node';
import { solveWithGlpk } from './glpk-solve.ts';

interface HeldRow extends LpRow {
  columns: number[];
  coefficients: number[];
}

/** glpk.js keeps nothing between calls, so the session holds the program and hands it over whole each time. */
export class GlpkSession implements LpSession {
  private readonly head: Pick<LinearProgram, 'sense' | 'offset'>;
  private columns: LpColumn[];
  private readonly rows: HeldRow[] = [];

  constructor(
    private readonly glpk: GLPK,
    { sense, offset, columns, rows }: LinearProgram,
  ) {
    this.head = { sense, offset };
    this.columns = columns.map((column) => ({ ...column }));
    this.addRows(rows);
  }

  addColumns(columns: readonly LpNewColumn[]): void {
    for (const { rows, coefficients, ...column } of columns) {
      const index = this.columns.push(column) - 1;
      rows.forEach((row, entry) => {
        this.rows[row].columns.push(index);
        this.rows[row].coefficients.push(coefficients[entry]);
      });
    }
  }

  addRows(rows: readonly LpRow[]): void {
    for (const row of rows) {
      this.rows.push({ ...row, columns: [...row.columns], coefficients: [...row.coefficients] });
    }
  }

  removeColumns(columns: readonly number[]): void {
    const removed = new Set(columns);
    let kept = 0;
    const renumbered = this.columns.map((_, column) => (removed.has(column) ? -1 : kept++));
    const stays = (column: number) => renumbered[column] >= 0;
    this.columns = this.columns.filter((_, column) => stays(column));
    for (const row of this.rows) {
      row.coefficients = row.coefficients.filter((_, entry) => stays(row.columns[entry]));
      row.columns = row.columns.filter(stays).map((column) => renumbered[column]);
    }
  }

  setColumnCost(column: number, cost: number): void {
    this.columns[column].cost = cost;
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    Object.assign(this.columns[column], { lower, upper });
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    Object.assign(this.rows[row], { lower, upper });
  }

  solve(options: LpSolveOptions = {}): LpSolution {
    return solveWithGlpk(this.glpk, { ...this.head, columns: this.columns, rows: this.rows }, options);
  }

  dispose(): void {
    this.columns.length = this.rows.length = 0;
  }
}
