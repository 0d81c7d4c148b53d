// A MILP that is solved in another thread. This one stays free to search or to heed its caller, and
// can end the other while the engine hears nothing.
import type { LinearProgram, LpEngine } from '../api/linear-program.ts';
import type { StopReason } from '../api/result.ts';
import type { Search, SearchReport } from '../search/search.ts';
import type { MilpSolution } from './solution.ts';

/** The arguments of `solveMilp`, as data. */
export interface MilpTask {
  readonly program: LinearProgram;
  readonly start: ArrayLike<number> | undefined;
  readonly heuristics: boolean;
  readonly gap: number;
  readonly wholeValues: boolean;
  readonly seconds: number;
}

export type MilpNews =
  | { readonly progress: SearchReport }
  /** What the solution would hold, were it ended now. */
  | { readonly interim: Partial<Pick<MilpSolution, 'values' | 'bound'>> }
  | { readonly solution: MilpSolution; readonly stoppedBy: StopReason | undefined };

/** The thread that has been given a task. */
export interface MilpThread {
  /** What it has said since the last call, after waiting at most this long for anything. Throws its errors. */
  listen(milliseconds: number): MilpNews[];
  /** Gives it a point, from which it may start again if it knows none worth as much by then. */
  suggest(point: ArrayLike<number>, value: number): void;
  /** Asks for its solution as it stands. */
  stop(): void;
  /** Ends the thread itself. */
  terminate(): void;
}

/** An engine that lives in other threads, as the runner's does in Node. */
export interface ThreadedLpEngine extends LpEngine {
  /** How many more MILPs may run beside the search; negative if one should give its core back. */
  spareCores(): number;
  startMilp(task: MilpTask, place: 'awaited' | 'beside'): MilpThread;
}

export const isThreaded = (engine: LpEngine | undefined): engine is ThreadedLpEngine =>
  engine !== undefined && 'startMilp' in engine;

const POLL_MS = 5;
/** The seconds that a thread has to answer once all must stop, before it is ended. */
const PATIENCE = {
  /** Enough to settle a point. At a time limit it is this share of the solve, since GLPK shows its plan only at its end. */
  least: 0.2,
  share: 0.15,
  most: 2,
  /** Where nobody needs its answer, only to save loading the engine again. */
  unneeded: 0.01,
};

type Given = Pick<MilpTask, 'program' | 'start' | 'heuristics'>;

const unsolved = (): MilpSolution => ({ status: 'stopped', values: null, bound: undefined, noise: 0 });

export function solveInThread(engine: ThreadedLpEngine, search: Search, given: Given): MilpSolution {
  return search.shouldStop() ? unsolved() : new ThreadedMilp(engine, search, given, 'awaited').wait();
}

export class ThreadedMilp {
  /** The solution so far. */
  solution = unsolved();
  isDone = false;
  private stoppedBy: StopReason | undefined;
  private readonly thread: MilpThread;
  private readonly startedAt = performance.now();

  constructor(
    engine: ThreadedLpEngine,
    private readonly search: Search,
    given: Given,
    private readonly place: 'awaited' | 'beside',
  ) {
    const { gap, wholeValues } = search;
    this.thread = engine.startMilp({ ...given, gap, wholeValues, seconds: search.secondsLeft() }, place);
  }

  /** Waits for the end, and asks the search all the while whether to stop. */
  wait(): MilpSolution {
    const { search } = this;
    try {
      // A nested search's own limit is not worth ending the thread for: the next solve would load the engine again.
      while (!this.listen(POLL_MS) && !search.outermost.stoppedBy) {
        if (search.shouldStop()) this.thread.stop();
      }
      this.end(true);
    } finally {
      this.end(false);
    }
    if (this.stoppedBy === 'time-limit') search.stopForTime();
    if (this.stoppedBy === 'memory-limit') search.stopForMemory();
    if (this.stoppedBy === 'caller') search.shouldStop();
    return this.solution;
  }

  /** Takes in the thread's news, and says whether it is done. */
  listen(milliseconds: number): boolean {
    if (this.isDone) return true;
    for (const news of this.thread.listen(milliseconds)) {
      if ('interim' in news) Object.assign(this.solution, news.interim);
      else if ('solution' in news) Object.assign(this, news, { isDone: true });
      else if (this.place === 'awaited') this.search.report(news.progress);
    }
    return this.isDone;
  }

  suggest(point: ArrayLike<number>, value: number): void {
    if (!this.isDone) this.thread.suggest(point, value);
  }

  /** Asks the thread to stop, and ends it if it does not answer in time. */
  end(wantsAnswer: boolean): void {
    if (this.isDone) return;
    this.thread.stop();
    const deadline = performance.now() + 1000 * (wantsAnswer ? this.patience() : PATIENCE.unneeded);
    try {
      while (performance.now() < deadline) if (this.listen(POLL_MS)) return;
    } finally {
      if (!this.isDone) {
        this.thread.terminate();
        [this.isDone, this.stoppedBy] = [true, 'caller'];
      }
    }
  }

  private patience(): number {
    if (this.search.outermost.stoppedBy !== 'time-limit') return PATIENCE.least;
    const seconds = (performance.now() - this.startedAt) / 1000;
    return Math.min(PATIENCE.most, Math.max(PATIENCE.least, PATIENCE.share * seconds));
  }
}
