import type { LinearProgram, LpEngine, LpRow, LpSolution } from '../api/linear-program.ts';
import type { WatchedSolveOptions } from './solution.ts';

/** A coefficient below this share of its row's largest is near an engine's usual tolerance on a MIP. */
const FAINT = 2 ** -18;

/**
 * Solves a maximising program. With a faint coefficient the presolve of HiGHS can prove a wrong optimum, so the proof
 * for such a MIP stands only if a second solve, at strict tolerances, ends with no point above it.
 */
export function solveWithSecondOpinion(
  engine: LpEngine,
  program: LinearProgram,
  given: WatchedSolveOptions,
): LpSolution {
  const startedAt = performance.now();
  const isMip = program.columns.some(({ integer }) => integer);
  if (given.strict || !isMip || !program.rows.some(hasFaintCoefficient))
    return solveOnce(engine, program, given);

  // A bound that was passed on could become a proof with no second opinion.
  const options = { ...given, watch: given.watch && { ...given.watch, onBound: () => undefined } };
  const first = solveOnce(engine, program, options);
  if (first.status !== 'optimal' && first.status !== 'infeasible') return first;

  const second = solveOnce(engine, program, {
    ...options,
    strict: true,
    start: first.values ?? options.start,
    timeLimit: timeLeft(options, startedAt),
  });
  if (second.status === 'stopped') return { ...second, values: second.values ?? first.values };
  return (second.objective ?? -Infinity) > (first.bound ?? -Infinity) ? second : first;
}

const timeLeft = ({ timeLimit = Infinity }: WatchedSolveOptions, startedAt: number) =>
  Math.max(0, timeLimit - (performance.now() - startedAt) / 1000);

function solveOnce(engine: LpEngine, program: LinearProgram, options: WatchedSolveOptions): LpSolution {
  const startedAt = performance.now();
  const session = engine.load(program);
  try {
    return session.solve({ ...options, timeLimit: timeLeft(options, startedAt) });
  } finally {
    session.dispose();
  }
}

function hasFaintCoefficient({ coefficients }: LpRow): boolean {
  const largest = coefficients.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return coefficients.some((value) => value !== 0 && Math.abs(value) < FAINT * largest);
}
