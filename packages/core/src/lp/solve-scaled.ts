import { TOLERANCE } from '../numeric/tolerances.ts';
import type { Limits } from '../search/search.ts';
import type { Box } from './box.ts';
import { coarsen } from './coarsen.ts';
import type { LinearProgram, LpEngine, LpSolution } from '../api/linear-program.ts';
import { paced, type Pace } from './pace.ts';
import { dearestOf, tame, type Yardstick } from './prohibitive.ts';
import { reduce } from './reduce.ts';
import { columnSizes, scale, type ScaleOptions } from './scale.ts';
import { solveWithSecondOpinion } from './second-opinion.ts';
import type { WatchedSolveOptions } from './solution.ts';

/** The engines' absolute tolerance on the objective, with a margin. */
const OBJECTIVE_TOLERANCE = 2e-6;
/** A scaled value this near 0 or a bound differs from it by round-off alone. */
const SNAP_DISTANCE = TOLERANCE.recursion;
/** The grid that knapsack rows are rounded onto: some thirty times an engine's tolerance on a MIP. */
const GRID = { usual: 2 ** -15, strict: 2 ** -25 };

export interface ScaledSolution extends Pick<LpSolution, 'status' | 'bound' | 'values'> {
  /** The smallest difference in the objective that the engine could see. */
  resolution: number;
  /** The most that one column could cost or earn, as the engine saw it. */
  dearest: number;
  /** True if prohibitive costs were capped, so that `values` may be worth less than `bound`. */
  isCapped?: boolean;
}

interface ScaledOptions extends WatchedSolveOptions, ScaleOptions {
  /** With it, points that are worse than this may be left out. */
  best: Yardstick | undefined;
  /** Asked while a large program is made ready for the engine. */
  limits: Limits;
}

/** A program as the engine is to see it, and the way between its points and the original's. */
interface Ready extends Pick<ScaledSolution, 'dearest' | 'isCapped'> {
  coarse: LinearProgram;
  objectiveUnit: number;
  toEngine(point: ArrayLike<number> | undefined): number[] | undefined;
  fromEngine(values: Float64Array): Float64Array;
}

const unsolved = (status: 'infeasible' | 'stopped'): ScaledSolution => ({
  status,
  bound: null,
  values: null,
  resolution: 0,
  dearest: 0,
});

/** Solves a program within a box, reduced and scaled. Options and answer are in the program's own units. */
export function solveScaled(
  engine: LpEngine,
  program: LinearProgram,
  box: Box,
  options: ScaledOptions,
): ScaledSolution {
  const startedAt = performance.now();
  const ready =
    paced(options.limits, (pace) => makeReady(program, box, options, pace)) ?? unsolved('stopped');
  if ('status' in ready) return ready;

  const { coarse, objectiveUnit, dearest, isCapped, toEngine, fromEngine } = ready;
  const {
    timeLimit = Infinity,
    gap,
    absoluteGap = 0,
    strict,
    start,
    heuristics,
    shouldStop,
    watch,
  } = options;
  const spent = (performance.now() - startedAt) / 1000;
  const resolution = OBJECTIVE_TOLERANCE * objectiveUnit;
  const inOwnUnits = (value: number | null) => (value === null ? null : value * objectiveUnit);
  const solution = solveWithSecondOpinion(engine, coarse, {
    timeLimit: Math.max(0, timeLimit - spent),
    gap,
    absoluteGap: absoluteGap / objectiveUnit,
    strict,
    heuristics,
    start: toEngine(start),
    shouldStop:
      shouldStop &&
      (({ objective, bound, nodes }) =>
        shouldStop({ objective: inOwnUnits(objective), bound: inOwnUnits(bound), nodes })),
    watch: watch && {
      onPoint: (values) => watch.onPoint(fromEngine(values)),
      // Nobody checks this bound afterwards, so it carries the most doubt that it could deserve.
      onBound(scaled) {
        const bound = scaled * objectiveUnit;
        watch.onBound(bound + resolution + TOLERANCE.illConditioned * (dearest + Math.abs(bound)));
      },
    },
  });
  return {
    status: solution.status,
    bound: inOwnUnits(solution.bound),
    values: solution.values && fromEngine(solution.values),
    resolution,
    dearest,
    isCapped,
  };
}

/** Gives the solution itself, if that needs no engine. */
function makeReady(
  program: LinearProgram,
  box: Box,
  options: ScaledOptions,
  pace: Pace,
): Ready | ScaledSolution {
  const reduction = reduce(program, box, pace);
  if (!reduction) return unsolved('infeasible');
  const { origin, fixed } = reduction;
  if (origin.length === 0)
    return { status: 'optimal', bound: reduction.program.offset, values: fixed, resolution: 0, dearest: 0 };

  const { best, strict, magnification } = options;
  const { reduction: tamed, sizes, isCapped } = tame(reduction, columnSizes(reduction, pace), best);
  const { program: scaled, unit, objectiveUnit } = scale(tamed, sizes, options, pace, best?.ordinary);
  const snapDistance = SNAP_DISTANCE * magnification;
  return {
    coarse: coarsen(scaled, strict ? GRID.strict : GRID.usual, pace),
    objectiveUnit,
    dearest: dearestOf(tamed, sizes),
    isCapped,
    toEngine: (point) => point && origin.map((column, index) => point[column] / unit[index]),
    fromEngine(values) {
      const point = fixed.slice();
      values.forEach((value, index) => {
        const { lower, upper } = scaled.columns[index];
        const inside = Math.max(lower, Math.min(upper, value));
        const clean = [0, lower, upper].find((mark) => Math.abs(inside - mark) <= snapDistance) ?? inside;
        point[origin[index]] = clean * unit[index] + 0;
      });
      return point;
    },
  };
}
