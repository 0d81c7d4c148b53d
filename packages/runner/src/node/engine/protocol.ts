// What passes between a solving thread and the thread of its engine.
import type { MessagePort } from 'node:worker_threads';
import type { LpSession, LpSolution, LpSolveOptions, MilpNews, MilpTask } from '@demandflex/core/internal';
import type { EngineName } from '../../jobs/engine-names.ts';
import type { Refusal } from '../../jobs/tasks.ts';
import type { PackedProgram } from './packing.ts';

/**
 * The places in the memory that both share: a count of the replies, to sleep on; 1 if the solve must stop;
 * and 1 once the thread runs.
 */
export const [REPLIES, STOP, STARTED] = [0, 1, 2];

/** What the engine's thread is started with. */
export interface EngineData {
  readonly name: EngineName;
  readonly port: MessagePort;
  readonly memory: Int32Array;
}

/** A call of a session that gives no answer. */
export type Edit = readonly [method: Exclude<keyof LpSession, 'solve'>, ...args: unknown[]];

/** A deadline is by `Date.now()`, since the time that a request waits for the engine counts too. */
export type Request =
  | {
      readonly milp: Omit<MilpTask, 'program' | 'seconds'>;
      readonly program: PackedProgram;
      readonly deadline: number;
    }
  | { readonly suggestion: ArrayLike<number>; readonly value: number }
  | { readonly session: number; readonly program: PackedProgram }
  | { readonly session: number; readonly edits: readonly Edit[] }
  | {
      readonly session: number;
      readonly solve: Omit<LpSolveOptions, 'shouldStop' | 'timeLimit'>;
      readonly deadline: number;
      readonly mayStop: boolean;
    };

export type Answer = MilpNews | { readonly solved: LpSolution };
export type Reply = Answer | Refusal | { readonly fault: unknown };
