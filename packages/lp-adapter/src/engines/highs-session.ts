import type {
  LinearProgram,
  LpNewColumn,
  LpRow,
  LpSession,
  LpSolution,
  LpSolveOptions,
  WatchedSolveOptions,
} from '@demandflex/core/internal';
import type { Highs, HighsCallbackMap, InterruptCallbackEvent, Model, OptionValue } from 'highs';
import { DEFAULT_GAP, withoutPoint } from './checked-engine.ts';
import { toColumnData, toModelData, toRowData } from './highs-data.ts';

const DUAL_SIMPLEX = 1;
const PRIMAL_SIMPLEX = 4;
/** From a good start, a small pool of cuts and no restarts halve the time of a proof in lot sizing. */
const CUT_POOL = { usual: 10_000, lean: 20 };

/** A program held in HiGHS's memory, so that each LP starts from the last basis. */
export class HighsSession implements LpSession {
  private readonly model: Model;
  private readonly settings = new Map<string, OptionValue>();
  private isInteger: boolean[];
  /** New columns and costs leave the basis feasible, which suits the primal simplex; all else suits the dual. */
  private basisIsFeasible = false;

  constructor(
    private readonly runtime: Highs,
    program: LinearProgram,
  ) {
    this.isInteger = program.columns.map((column) => column.integer);
    this.model = runtime.createModel();
    try {
      // `small_matrix_value` must stay at its default: it is also the MIP search's round-off allowance.
      this.configure({ output_flag: false });
      this.model.passModel(toModelData(runtime, program));
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  addColumns(columns: readonly LpNewColumn[]): void {
    if (columns.length === 0) return;
    this.model.addCols(toColumnData(columns, this.model.getDimensions().numRows));
    for (const { integer } of columns) {
      const column = this.isInteger.push(integer) - 1;
      if (integer) this.model.changeColIntegrality(column, this.runtime.constants.variableType.integer);
    }
  }

  addRows(rows: readonly LpRow[]): void {
    if (rows.length === 0) return;
    this.model.addRows(toRowData(rows, this.isInteger.length));
    this.basisIsFeasible = false;
  }

  removeColumns(columns: readonly number[]): void {
    if (columns.length === 0) return;
    this.model.deleteCols({ kind: 'set', indices: Int32Array.from(columns).sort() });
    const removed = new Set(columns);
    this.isInteger = this.isInteger.filter((_, column) => !removed.has(column));
  }

  setColumnCost(column: number, cost: number): void {
    this.model.changeColCost(column, cost);
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    this.model.changeColBounds(column, lower, upper);
    this.basisIsFeasible = false;
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    this.model.changeRowBounds(row, lower, upper);
    this.basisIsFeasible = false;
  }

  solve(options: LpSolveOptions = {}): LpSolution {
    const { model } = this;
    const isMip = this.isInteger.includes(true);
    this.configure({
      time_limit: Math.min(options.timeLimit ?? Infinity, Number.MAX_VALUE),
      simplex_strategy: this.basisIsFeasible && !isMip ? PRIMAL_SIMPLEX : DUAL_SIMPLEX,
    });
    if (isMip) this.prepareMip(options);
    // The time limit is measured on a clock that otherwise runs on from solve to solve.
    model.zeroAllClocks();
    const solution = this.run(options, isMip) ?? this.runAfresh(options, isMip);
    this.basisIsFeasible = solution.status === 'optimal';
    return solution;
  }

  dispose(): void {
    this.model.dispose();
  }

  /** Presolve stays on: without it HiGHS 1.15 has been seen to prove a wrong optimum. */
  private prepareMip({
    gap = DEFAULT_GAP,
    absoluteGap = 0,
    strict,
    start,
    heuristics = true,
  }: LpSolveOptions): void {
    this.configure({
      mip_rel_gap: gap,
      mip_abs_gap: absoluteGap,
      mip_feasibility_tolerance: strict ? 1e-9 : 1e-6,
      mip_heuristic_run_rins: heuristics,
      mip_heuristic_run_rens: heuristics,
      mip_heuristic_run_root_reduced_cost: heuristics,
      mip_heuristic_run_feasibility_jump: heuristics,
      mip_allow_restart: heuristics,
      mip_pool_soft_limit: heuristics ? CUT_POOL.usual : CUT_POOL.lean,
    });
    if (start) this.model.setSolution({ colValue: Float64Array.from(start) });
  }

  private configure(settings: Record<string, OptionValue>): void {
    for (const [name, value] of Object.entries(settings)) {
      if (this.settings.get(name) !== value) this.model.options.set(name, value);
      this.settings.set(name, value);
    }
  }

  /** Gives nothing if HiGHS ended without an answer. */
  private run(options: LpSolveOptions, isMip: boolean): LpSolution | undefined {
    const { modelStatus } = this.runtime.constants;
    try {
      this.model.run(this.callbacks(options, isMip));
    } catch (error) {
      if (error instanceof this.runtime.errors.HighsError) return undefined;
      throw error;
    }
    switch (this.model.getModelStatus()) {
      case modelStatus.optimal:
        return this.read('optimal', isMip);
      case modelStatus.timeLimit:
      case modelStatus.interrupted:
        return this.read('stopped', isMip);
      case modelStatus.infeasible:
        return withoutPoint('infeasible');
      case modelStatus.unbounded:
        return withoutPoint('unbounded');
      case modelStatus.unboundedOrInfeasible:
        return this.testFeasibility(options, isMip);
      case modelStatus.empty:
        return this.solveWithoutColumns();
      default:
        return undefined;
    }
  }

  /** A bad basis or a numerical slip in presolve is the usual cause of a failure. */
  private runAfresh(options: LpSolveOptions, isMip: boolean): LpSolution {
    this.model.clearSolver();
    this.configure({
      simplex_strategy: DUAL_SIMPLEX,
      ...(isMip ? { mip_feasibility_tolerance: 1e-7, random_seed: 1 } : { presolve: 'off' }),
    });
    const solution = this.run(options, isMip);
    this.configure({ presolve: 'choose' });
    if (solution) return solution;
    throw new Error(
      `HiGHS failed with model status ${this.model.getModelStatus()}. The program may be badly scaled.`,
    );
  }

  private callbacks(
    { shouldStop, watch }: WatchedSolveOptions,
    isMip: boolean,
  ): HighsCallbackMap | undefined {
    if (!shouldStop) return undefined;
    const { mipImprovingSolution, mipInterrupt, simplexInterrupt } = this.runtime.constants.callbackType;
    const ask = (event: InterruptCallbackEvent): undefined => {
      const { mip_primal_bound, mip_dual_bound, mip_node_count } = isMip ? event.data : NO_PROGRESS;
      const nodes = Math.max(0, Number(mip_node_count ?? 0));
      const bound = finite(mip_dual_bound);
      if (bound !== null) watch?.onBound(bound);
      if (shouldStop({ objective: finite(mip_primal_bound), bound, nodes })) event.interrupt();
    };
    if (!isMip) return { [simplexInterrupt]: ask };
    const show = ({ data }: Pick<InterruptCallbackEvent, 'data'>): undefined => {
      if (data.mip_solution) watch?.onPoint(data.mip_solution);
    };
    return { [mipInterrupt]: ask, ...(watch && { [mipImprovingSolution]: show }) };
  }

  private read(status: 'optimal' | 'stopped', isMip: boolean): LpSolution {
    const { model } = this;
    const isSolved = status === 'optimal';
    const { feasible } = this.runtime.constants.solutionStatus;
    const hasPoint = isSolved || model.info.get('primal_solution_status') === feasible;
    const objective = hasPoint ? model.getObjectiveValue() : null;
    const point = hasPoint ? model.getSolution() : null;
    const mipBound = isMip ? finite(Number(model.info.get('mip_dual_bound'))) : null;
    return {
      status,
      objective,
      bound: mipBound ?? (isSolved ? objective : null),
      values: point?.colValue ?? null,
      duals: point && isSolved && !isMip ? point.rowDual : null,
    };
  }

  /** With no objective, a program is unbounded in no direction: what is left is whether it is feasible. */
  private testFeasibility(options: LpSolveOptions, isMip: boolean): LpSolution | undefined {
    const all = { kind: 'range', from: 0, to: this.isInteger.length - 1 } as const;
    const { cost } = this.model.getCols(all);
    if (cost.every((value) => value === 0)) return withoutPoint('infeasible');
    this.model.changeColsCost(all, new Float64Array(cost.length));
    try {
      const status = this.run({ ...options, shouldStop: undefined }, isMip)?.status;
      return status && withoutPoint(status === 'optimal' ? 'unbounded' : status);
    } finally {
      this.model.changeColsCost(all, cost);
    }
  }

  private solveWithoutColumns(): LpSolution {
    const { rowLower, rowUpper, offset } = this.model.getLp();
    if (rowLower.some((lower, row) => lower > 0 || rowUpper[row] < 0)) return withoutPoint('infeasible');
    const duals = new Float64Array(rowLower.length);
    return { status: 'optimal', objective: offset, bound: offset, values: new Float64Array(), duals };
  }
}

const NO_PROGRESS: InterruptCallbackEvent['data'] = {};

function finite(value: number | undefined): number | null {
  return value !== undefined && Number.isFinite(value) ? value : null;
}
