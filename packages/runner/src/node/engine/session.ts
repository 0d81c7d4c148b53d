import type {
  LinearProgram,
  LpNewColumn,
  LpRow,
  LpSession,
  LpSolution,
  LpSolveOptions,
} from '@demandflex/core/internal';
import { pack } from './packing.ts';
import type { Edit } from './protocol.ts';
import type { EngineThread } from './thread.ts';

const POLL_MS = 5;
/** An engine that has not answered this long after a stop or its time limit is ended. */
const PATIENCE_MS = 200;
const NO_PROGRESS = { objective: null, bound: null, nodes: 0 };
const STOPPED: LpSolution = { status: 'stopped', objective: null, bound: null, values: null, duals: null };

let sessions = 0;

/** A session that is held in the engine's thread. Only a solve waits for that thread, and a bad edit shows there. */
export class ThreadedSession implements LpSession {
  private readonly session = sessions++;
  /** Edits of single numbers come by the thousand, so they travel together. */
  private edits: Edit[] = [];

  constructor(
    private readonly thread: EngineThread,
    program: LinearProgram,
  ) {
    thread.post({ session: this.session, program: pack(program) });
  }

  addColumns(columns: readonly LpNewColumn[]): void {
    this.send(['addColumns', columns]);
  }

  addRows(rows: readonly LpRow[]): void {
    this.send(['addRows', rows]);
  }

  removeColumns(columns: readonly number[]): void {
    this.send(['removeColumns', columns]);
  }

  setColumnCost(column: number, cost: number): void {
    this.edits.push(['setColumnCost', column, cost]);
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    this.edits.push(['setColumnBounds', column, lower, upper]);
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    this.edits.push(['setRowBounds', row, lower, upper]);
  }

  solve({ timeLimit = Infinity, shouldStop, ...solve }: LpSolveOptions = {}): LpSolution {
    const { thread, session } = this;
    this.send();
    if (thread.hasEnded) return STOPPED;
    let deadline = Date.now() + 1000 * timeLimit;
    thread.post({ session, solve, deadline, mayStop: shouldStop !== undefined });
    try {
      do {
        const [answer] = thread.listen(POLL_MS);
        if (answer && 'solved' in answer) return answer.solved;
        if (shouldStop?.(NO_PROGRESS)) {
          thread.stop();
          deadline = Math.min(deadline, Date.now());
        }
      } while (Date.now() < deadline + PATIENCE_MS);
      return STOPPED;
    } finally {
      if (thread.isBusy) thread.terminate();
    }
  }

  dispose(): void {
    this.send(['dispose']);
  }

  /** An edit with arrays goes at once, since its caller may fill them anew. */
  private send(...last: Edit[]): void {
    const edits = this.edits.concat(last);
    this.edits = [];
    if (edits.length > 0 && !this.thread.hasEnded) this.thread.post({ session: this.session, edits });
  }
}
