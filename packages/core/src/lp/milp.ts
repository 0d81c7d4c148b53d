import type { Limits, Search } from '../search/search.ts';
import { Tree } from '../search/tree.ts';
import { boxOf, copyBox, type Box } from './box.ts';
import { objectiveOf, violation } from './fit.ts';
import { MilpIncumbent } from './incumbent.ts';
import { beforeEngine } from './pace.ts';
import type { Yardstick } from './prohibitive.ts';
import { coverCuts, branchingColumn, splitBox } from './separation.ts';
import type { LinearProgram, LpEngine } from '../api/linear-program.ts';
import type { MilpSolution, MilpWatch } from './solution.ts';
import { solveScaled, type ScaledSolution } from './solve-scaled.ts';
import { isThreaded, solveInThread } from './threaded.ts';

/** Takes an engine's absolute tolerance of 1e-7 to about 1e-10 of a row's size. */
const SETTLING_MAGNIFICATION = 2 ** 10;
/** Time to settle the last point, even when the search has none left. */
const SETTLING_SECONDS = 0.2;
/** With fewer rows, settling is over in a moment, and asking at each pivot whether to stop would only slow it. */
const LEAST_WATCHED_ROWS = 5000;
/** The engine gets less than the whole gap, since settling may cost a little. */
const ENGINE_SHARE_OF_GAP = 0.9;
/** An engine errs more at its tightest tolerances, so they wait until so many answers have failed the check. */
const USUAL_SOLVES = 8;

interface MilpOptions {
  /** False if the start is so good that the engine's heuristics would only cost time. */
  heuristics?: boolean;
  /** For the thread of a `ThreadedLpEngine`. Its points and bounds are as sound as a solution's. */
  watch?: MilpWatch;
}

/**
 * Solves a MILP or an LP on the search's engine, and trusts the engine no further than it must.
 * The program is scaled; the answer's integers are rounded and its other columns solved again; and
 * an answer that held only by the engine's tolerances is cut off or branched on. Prohibitive costs
 * are capped, and while any remain the engine's bound is widened. Progress goes to `search`,
 * so the program's objective must be the search's own.
 *
 * @param start A value for each column. Its integers suffice, and it is dropped if they do not fit.
 */
export function solveMilp(
  program: LinearProgram,
  search: Search,
  start?: ArrayLike<number>,
  { heuristics = true, watch }: MilpOptions = {},
): MilpSolution {
  const engine = search.requireLp();
  if (isThreaded(engine)) return solveInThread(engine, search, { program, start, heuristics });
  return new MilpSearch(engine, maximising(program), search, heuristics, watch).run(start);
}

function maximising({ sense, offset, columns, rows }: LinearProgram): LinearProgram {
  if (sense === 'max') return { sense, offset, columns, rows };
  const negated = columns.map(({ cost, lower, upper, integer }) => ({ cost: -cost, lower, upper, integer }));
  return { sense: 'max', offset: -offset, columns: negated, rows };
}

interface Node {
  box: Box;
  bound: number;
}

class MilpSearch {
  private readonly box: Box;
  private readonly incumbent: MilpIncumbent;
  private solves = 0;
  /** The highest bound of any leaf that was too badly scaled to close. */
  private doubted = -Infinity;
  /** The value of the best point that the watch has been shown. */
  private shown = -Infinity;

  constructor(
    private readonly engine: LpEngine,
    private program: LinearProgram,
    private readonly search: Search,
    private readonly heuristics: boolean,
    private readonly watch: MilpWatch | undefined,
  ) {
    this.box = boxOf(program.columns);
    this.incumbent = new MilpIncumbent(program, search);
  }

  run(start: ArrayLike<number> | undefined): MilpSolution {
    const { incumbent } = this;
    if (start) this.settle(this.round(start), true);
    const unexplored = new Tree<Node>(this.search, {
      root: { box: this.box, bound: Infinity },
      order: 'depth-first',
      incumbent,
      expand: (node) => (this.search.stoppedBy ? [] : this.expand(node)),
      bytes: ({ box }) => box.lower.byteLength + box.upper.byteLength,
      // The engine's own nodes are the ones worth reporting.
      isSilent: true,
    }).run();
    const open = incumbent.prunes(this.doubted) ? unexplored : Math.max(unexplored, this.doubted);
    const bound = incumbent.bound(open);
    return {
      status: open > -Infinity ? 'stopped' : incumbent.plan ? 'optimal' : 'infeasible',
      values: incumbent.plan ?? null,
      bound: Number.isFinite(bound) ? bound : undefined,
      noise: incumbent.noise(),
    };
  }

  private expand(node: Node): Node[] {
    const { program, search } = this;
    const { box } = node;
    if (program.columns.every(({ integer }, column) => !integer || box.lower[column] === box.upper[column])) {
      return this.expandLeaf(node);
    }
    const before = this.incumbent.value;
    const isFirst = this.solves++ === 0;
    const solution = this.solveBox(box, isFirst);
    const { status, values, bound, resolution } = solution;
    const rounded = values && this.round(values);
    if (rounded) this.settle(rounded, false);
    const doubt = this.incumbent.doubt(solution);
    if (doubt === 0) this.incumbent.resolution = Math.max(this.incumbent.resolution, resolution);
    node.bound = status === 'infeasible' ? -Infinity : Math.min(node.bound, (bound ?? Infinity) + doubt);
    if (this.incumbent.prunes(node.bound)) return [];
    if (status === 'stopped' || !values || !rounded) {
      search.stopForTime();
      return [];
    }
    // A better plan shows more costs to be prohibitive.
    if (doubt > 0 && this.incumbent.value > before) return [node];

    const cuts = coverCuts(program, rounded);
    this.program = { ...program, rows: [...program.rows, ...cuts] };
    if (isFirst || cuts.length > 0) return [node];
    const column = branchingColumn(program, box, values, rounded);
    return splitBox(box, column, rounded[column])
      .map((part) => ({ box: part, bound: node.bound }))
      .reverse();
  }

  /** A node whose integers are all fixed. If capped costs leave it open, the true ones may close it. */
  private expandLeaf(node: Node): Node[] {
    const { search, incumbent } = this;
    for (const best of [incumbent.yardstick(), undefined]) {
      const before = incumbent.value;
      const solution = this.solveContinuous(node.box, search.secondsLeft(), best, search, true);
      const { status, bound, isCapped } = solution;
      if (status === 'stopped') {
        search.stopForTime();
        return [];
      }
      const doubt = incumbent.doubt(solution);
      if (doubt > 0 && incumbent.value > before) return [node];
      const isExact = bound === null || (doubt === 0 && !isCapped);
      node.bound = isExact ? -Infinity : Math.min(node.bound, bound + doubt);
      if (!isCapped || incumbent.prunes(node.bound)) break;
    }
    this.doubted = Math.max(this.doubted, node.bound);
    node.bound = -Infinity;
    return [];
  }

  /**
   * After the first solve, the objective is measured from the best plan, which sharpens relative
   * tolerances.
   */
  private solveBox(box: Box, isFirst: boolean): ScaledSolution {
    const { search, program, incumbent } = this;
    const zero = !isFirst && incumbent.plan ? incumbent.value : 0;
    const solution = solveScaled(this.engine, { ...program, offset: program.offset - zero }, box, {
      magnification: 1,
      best: incumbent.yardstick(zero),
      wholeValues: search.wholeValues,
      timeLimit: search.secondsLeft(),
      gap: zero === 0 ? ENGINE_SHARE_OF_GAP * search.gap : 0,
      absoluteGap: ENGINE_SHARE_OF_GAP * incumbent.allowance(zero),
      strict: this.solves > USUAL_SOLVES,
      heuristics: this.heuristics || !incumbent.plan,
      start: isFirst ? incumbent.plan : undefined,
      limits: this.watch ? search : beforeEngine(search, 'scaling'),
      watch: isFirst ? this.watchEngine() : undefined,
      shouldStop: ({ objective, bound, nodes }) => {
        if (isFirst) search.report({ incumbent: objective ?? undefined, bound: bound ?? undefined, nodes });
        return search.shouldStop();
      },
    });
    refuseUnbounded(solution);
    return { ...solution, bound: solution.bound === null ? null : solution.bound + zero };
  }

  /** Passes on those of the engine's points that hold as they are. A bound leaves out points worse than ours. */
  private watchEngine(): MilpWatch | undefined {
    const { watch } = this;
    return (
      watch && {
        onPoint: (values) => {
          const rounded = this.round(values);
          if (this.holds(rounded)) this.show(rounded, objectiveOf(this.program, rounded));
        },
        onBound: (bound) => watch.onBound(Math.max(bound, this.incumbent.value)),
      }
    );
  }

  /**
   * Offers the best point that has these integers. After a stop it soon gives up, unless that would lose a
   * plan: the caller has the start already, and a point that holds is offered as it is.
   */
  private settle(rounded: Float64Array, isStart: boolean): void {
    const { program, search } = this;
    const box = copyBox(this.box);
    program.columns.forEach(({ integer }, column) => {
      if (integer) box.lower[column] = box.upper[column] = rounded[column];
    });
    const soon = performance.now() + 1000 * SETTLING_SECONDS;
    let verdict: boolean | undefined;
    const holds = () => (verdict ??= this.holds(rounded));
    const { status } = this.solveContinuous(
      box,
      Math.max(SETTLING_SECONDS, search.secondsLeft()),
      this.incumbent.yardstick(),
      { shouldStop: () => search.shouldStop() && performance.now() > soon && (isStart || holds()) },
      program.rows.length >= LEAST_WATCHED_ROWS,
    );
    if (status !== 'optimal' && holds()) this.offer(rounded);
  }

  private solveContinuous(
    box: Box,
    timeLimit: number,
    best: Yardstick | undefined,
    limits: Limits,
    engineAsks: boolean,
  ): ScaledSolution {
    const solution = solveScaled(this.engine, this.program, box, {
      magnification: SETTLING_MAGNIFICATION,
      wholeValues: false,
      timeLimit,
      limits,
      shouldStop: engineAsks ? () => limits.shouldStop() : undefined,
      best,
    });
    refuseUnbounded(solution);
    if (solution.values) this.offer(solution.values);
    return solution;
  }

  private holds(values: Float64Array): boolean {
    return this.program.rows.every((row) => violation(row, values) === 0);
  }

  private offer(values: Float64Array): void {
    const value = objectiveOf(this.program, values);
    if (this.incumbent.offer(values, value)) this.show(values, value);
  }

  private show(values: Float64Array, value: number): void {
    if (value <= this.shown) return;
    this.shown = value;
    this.watch?.onPoint(values);
  }

  private round(values: ArrayLike<number>): Float64Array {
    const { lower, upper } = this.box;
    return lower.map((least, column) => {
      const value = this.program.columns[column].integer ? Math.round(values[column]) : values[column];
      return Math.max(least, Math.min(upper[column], value)) + 0;
    });
  }
}

function refuseUnbounded({ status }: ScaledSolution): void {
  if (status === 'unbounded')
    throw new Error('The program is unbounded: its objective can grow without limit.');
}
