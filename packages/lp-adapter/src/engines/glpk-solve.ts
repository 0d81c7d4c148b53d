import type { LinearProgram, LpColumn, LpSolution, LpSolveOptions } from '@demandflex/core/internal';
import type { GLPK, LP, Options, Result } from 'glpk.js/node';
import { DEFAULT_GAP, withoutPoint } from './checked-engine.ts';
import { fromGlpk, toGlpk } from './glpk-data.ts';

/** GLPK drops a node whose bound is within this share of the incumbent. */
const OBJECTIVE_TOLERANCE = 1e-7;
/** GLPK counts milliseconds in 32 bits. */
const MOST_SECONDS = 2e6;
/** GLPK's clock is coarse, so it may give up this much before ours says so. */
const CLOCK_SECONDS = 0.004;
/** The share of a MIP's time that may go to the LP bound. */
const RELAXATION_SHARE = 0.25;

/** Solves a program from scratch, and works out what glpk.js does not say: why it ended, and a bound. */
export function solveWithGlpk(glpk: GLPK, original: LinearProgram, options: LpSolveOptions): LpSolution {
  const program = { ...original, columns: original.columns.map(withWholeBounds) };
  if ([...program.columns, ...program.rows].some(({ lower, upper }) => lower > upper)) {
    return withoutPoint('infeasible');
  }
  const solver = new GlpkSolver(glpk, program);
  const { timeLimit = Infinity, gap = DEFAULT_GAP } = options;
  const isMip = program.columns.some((column) => column.integer);
  return isMip ? solver.solveMip(timeLimit, gap) : solver.solveRelaxation(timeLimit);
}

function withWholeBounds(column: LpColumn): LpColumn {
  if (!column.integer) return column;
  return { ...column, lower: Math.ceil(column.lower - 1e-9), upper: Math.floor(column.upper + 1e-9) };
}

class GlpkSolver {
  private readonly startedAt = performance.now();
  private readonly lp: LP;

  constructor(
    private readonly glpk: GLPK,
    private readonly program: LinearProgram,
  ) {
    this.lp = toGlpk(glpk, program);
  }

  /** Presolve is only a second try: it hides infeasible from unbounded, and loosens bounds by up to 1e-3. */
  solveRelaxation(deadline: number): LpSolution {
    const { glpk } = this;
    for (const presol of [false, true]) {
      const { result, timedOut } = this.call(this.lp, deadline, { presol });
      if (result.status === glpk.GLP_NOFEAS) return withoutPoint('infeasible');
      if (result.status === glpk.GLP_UNBND) return withoutPoint('unbounded');
      if (result.status === glpk.GLP_OPT) {
        const duals = fromGlpk(result.dual, this.program.rows.length);
        return { ...this.read('optimal', result, result.z), duals };
      }
      if (timedOut) return this.read('stopped', result, null);
    }
    throw new Error('GLPK failed on an LP. The program may be badly scaled.');
  }

  solveMip(timeLimit: number, gap: number): LpSolution {
    const { glpk, program } = this;
    // GLPK gives no bound for a MIP, so one that may be cut short gets its relaxation's first.
    // So does one with an unbounded integer: if that is infeasible, presolve raises its bound for ever.
    const isOpen = program.columns.some(({ integer, lower, upper }) => integer && upper - lower === Infinity);
    const relaxed =
      timeLimit < Infinity || isOpen ? this.solveRelaxation(RELAXATION_SHARE * timeLimit) : undefined;
    if (relaxed?.status === 'infeasible') return relaxed;
    // GLPK solves the relaxation again before it starts its clock.
    const deadline = timeLimit - (relaxed?.status === 'optimal' ? this.seconds() : 0);
    const generals = program.columns.flatMap(({ integer }, column) => (integer ? [String(column)] : []));
    const { result, timedOut } = this.call({ ...this.lp, generals }, deadline, { presol: true, mipgap: gap });

    if (result.status === glpk.GLP_NOFEAS) return withoutPoint('infeasible');
    const beyond = (share: number) => {
      const margin = Math.max(share * Math.abs(result.z), OBJECTIVE_TOLERANCE * (1 + Math.abs(result.z)));
      return result.z + (program.sense === 'max' ? margin : -margin);
    };
    if (result.status === glpk.GLP_OPT) return this.read('optimal', result, beyond(0));
    if (timedOut) return this.read('stopped', result, relaxed?.bound ?? null);
    if (result.status === glpk.GLP_FEAS) return this.read('optimal', result, beyond(gap));
    return this.explainUndefined(timeLimit);
  }

  /** Presolve leaves the status undefined both where the relaxation is unbounded and where it fails. */
  private explainUndefined(timeLimit: number): LpSolution {
    const { status } = this.solveRelaxation(timeLimit);
    if (status === 'optimal') throw new Error('GLPK failed on a MIP. The program may be badly scaled.');
    if (status !== 'unbounded') return withoutPoint(status);
    const columns = this.program.columns.map((column) => ({ ...column, cost: 0 }));
    const feasibility = new GlpkSolver(this.glpk, { ...this.program, columns });
    const found = feasibility.solveMip(Math.max(0, timeLimit - this.seconds()), 0).status;
    return withoutPoint(found === 'optimal' ? 'unbounded' : found);
  }

  /** `deadline` is in seconds from the start. */
  private call(lp: LP, deadline: number, options: Options): { result: Result['result']; timedOut: boolean } {
    const tmlim = Math.min(MOST_SECONDS, Math.max(CLOCK_SECONDS, deadline - this.seconds()));
    const { result, time } = this.glpk.solve(lp, { ...options, tmlim, msglev: this.glpk.GLP_MSG_OFF });
    return { result, timedOut: time >= tmlim - CLOCK_SECONDS };
  }

  private read(status: 'optimal' | 'stopped', result: Result['result'], bound: number | null): LpSolution {
    const { GLP_OPT, GLP_FEAS } = this.glpk;
    if (result.status !== GLP_OPT && result.status !== GLP_FEAS) return { ...withoutPoint(status), bound };
    const values = fromGlpk(result.vars, this.program.columns.length);
    return { status, objective: result.z, bound, values, duals: null };
  }

  private seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }
}
