// What passes between a pool and its workers, and what each needs of its platform.
import type { Progress } from '@demandflex/core';
import type { JobContext } from '../jobs/job.ts';
import type { Refusal } from '../jobs/tasks.ts';

/** Functions by name, from plain data to plain data. */
export type Tasks = Record<string, (input: never, context: JobContext) => Promise<unknown>>;

/** How a caller follows a task. */
export interface Watch {
  /** Its abort ends the task's searches, each with its best plan so far. */
  readonly signal?: AbortSignal | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** Runs solves, which are synchronous, away from the thread that must stay free for its user. */
export interface Workers<Known extends Tasks> {
  /** Rejects with `InputError`, or if the task meets a fault of ours, or its worker dies. */
  run<Name extends keyof Known & string>(
    name: Name,
    input: Parameters<Known[Name]>[0],
    watch?: Watch,
  ): ReturnType<Known[Name]>;
  close(): Promise<void>;
}

/**
 * When a task must stop. A worker in a search receives no messages, so this is something that it can
 * look at: memory that it shares, a file that will be deleted, or a point that its search will reach.
 */
export type StopCondition =
  | { readonly memory: Int32Array }
  | { readonly file: Blob }
  | { readonly incumbent: number | null; readonly seconds: number };

/** The caller's end of a `StopCondition`. */
export interface StopFlag {
  readonly condition: StopCondition;
  /** Also frees what the flag holds, so it is called at the end of every task. */
  raise(): void;
}

export interface Request {
  readonly name: string;
  readonly input: unknown;
  readonly stop?: StopCondition | undefined;
  readonly wantsProgress: boolean;
}

export type Reply = { progress: Progress } | { value: unknown } | Refusal | { fault: unknown };

export interface ThreadEvents {
  onReply(reply: Reply): void;
  /** The worker could not start, or has died. */
  onFailure(error: Error): void;
}

export interface Thread {
  post(request: Request): void;
  /** Whether the worker keeps its process alive. A page has no such thing. */
  keepAlive?(isOn: boolean): void;
  terminate(): unknown;
}

export interface Platform {
  startThread(events: ThreadEvents): Thread;
  /** Hears how many tasks are running, by which a worker can tell whether there is a core to spare. */
  onLoad?(tasks: number): void;
  /** Gives nothing where a busy worker cannot be reached. */
  createStopFlag(): Promise<StopFlag | undefined>;
}
