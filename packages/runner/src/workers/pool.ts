import { Lane } from './lane.ts';
import type { Platform, Tasks, Watch, Workers } from './protocol.ts';
import { onAbort } from './stopping.ts';

/** An idle worker keeps its models and engine for the next task this long, and then frees their memory. */
const IDLE_MS = 30_000;

/** A task that waits for a worker. */
interface Turn {
  readonly signal: AbortSignal | undefined;
  /** Gone once the task has its worker. */
  begin: ((lane: Lane) => void) | undefined;
}

/**
 * Runs up to `size` tasks at once, in order of arrival. A worker that dies fails only its own task.
 * Idle workers keep no process alive.
 */
export class Pool<Known extends Tasks> implements Workers<Known> {
  private readonly idle: Lane[] = [];
  private readonly busy = new Map<Lane, Turn>();
  private readonly waiting: Turn[] = [];
  /** Those of `waiting` that were aborted. Their searches end at once, so they go first. */
  private readonly aborted: Turn[] = [];
  private idleTimer: ReturnType<typeof setTimeout> | undefined;
  private isClosed = false;

  constructor(
    private readonly platform: Platform,
    private readonly size: number,
  ) {}

  readonly run = (async (name: string, input: unknown, watch: Watch = {}) => {
    const lane = await this.acquire(watch.signal);
    try {
      if (this.isClosed) await lane.close();
      return await lane.run(name, input, watch);
    } finally {
      this.release(lane);
    }
  }) as Workers<Known>['run'];

  /** Ends every worker. Tasks that have not finished reject. */
  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.idleTimer);
    await Promise.all([...this.idle, ...this.busy.keys()].map((lane) => lane.close()));
  }

  private async acquire(signal: AbortSignal | undefined): Promise<Lane> {
    const turn: Turn = { signal, begin: undefined };
    const acquired = new Promise<Lane>((resolve) => (turn.begin = resolve));
    this.waiting.push(turn);
    const forget = onAbort(signal, () => {
      this.aborted.push(turn);
      this.dispatch();
    });
    this.dispatch();
    return acquired.finally(forget);
  }

  private release(lane: Lane): void {
    this.busy.delete(lane);
    this.idle.push(lane);
    this.dispatch();
    if (this.busy.size > 0 || this.isClosed) return;
    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => this.idle.splice(0).forEach((each) => void each.close()), IDLE_MS);
    // Only Node's timers have `unref`.
    (this.idleTimer as { unref?: () => void }).unref?.();
  }

  private dispatch(): void {
    for (let turn = this.next(); turn; turn = this.next()) {
      if (!turn.begin) continue;
      const lane = this.idle.pop() ?? new Lane(this.platform);
      this.busy.set(lane, turn);
      turn.begin(lane);
      turn.begin = undefined;
    }
    this.platform.onLoad?.(this.busy.size);
  }

  private next(): Turn | undefined {
    if (this.busy.size < this.size) return this.aborted.shift() ?? this.waiting.shift();
    if (this.aborted.length === 0) return undefined;
    // An abort must not wait for other callers' searches: unless a worker is about to be free, it gets one more.
    return [...this.busy.values()].some(({ signal }) => signal?.aborted) ? undefined : this.aborted.shift();
  }
}
