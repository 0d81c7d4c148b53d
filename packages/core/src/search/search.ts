import type { LpEngine } from '../api/linear-program.ts';
import { MissingLpError } from '../api/errors.ts';
import type { Progress, SolveOptions } from '../api/options.ts';
import type { Sense, StopReason } from '../api/result.ts';
import { asBound, SAFE_SHARE_OF_GAP, wholeRoundOff } from './round-off.ts';
import { meansStop, refuseAsync } from './stop-request.ts';

/** All that a routine nested in a search needs to know of it. */
export interface Limits {
  /** True once the work must end. It reads the clock: ask about once a millisecond. */
  shouldStop(): boolean;
}

export const NO_LIMITS: Limits = { shouldStop: () => false };

/** An engine that is loaded on demand. */
export interface LazyLpEngine extends LpEngine {
  /** Hears that it may be needed, or surely will be. Where it cannot be loaded during a solve, this throws. */
  prepare(isSure: boolean): void;
}

export interface SearchContext {
  sense?: Sense;
  method?: string;
  wholeValues?: boolean;
  /** When the call began, by `performance.now()`. */
  startedAt?: number;
}

/** Values in the maximising orientation. Whatever is left out stays as it was. */
export interface SearchReport {
  incumbent?: number;
  /** Valid for the whole problem, not only for a node. */
  bound?: number;
  nodes?: number;
  secondsByPart?: Record<string, number>;
}

/** How a search within another differs from it. */
export interface NestedOptions {
  /** Its own gap and whole values, with the usual defaults: its objective need not be its parent's. */
  gap?: number;
  wholeValues?: boolean;
  /** The share of the parent's remaining time that it may use; all by default. */
  timeShare?: number;
  /** The most seconds that it may use, which holds even where the parent has no limit. */
  seconds?: number;
  /** A further reason to end it, which leaves the parent running. */
  shouldStop?: (progress: Progress) => boolean;
}

const DEFAULT_GAP = 1e-6;
const PROGRESS_INTERVAL_MS = 100;

/**
 * What a method knows of its caller: limits, the gap that counts as proof, and where progress goes.
 * Every value here is one to maximise; a cost is passed as its negative.
 */
export class Search implements Limits {
  /** The relative gap that counts as proven: 0 for whole values unless the caller chose one. */
  readonly gap: number;
  /** True if the optimum, and every plan that a method offers, is worth a whole number. */
  readonly wholeValues: boolean;
  readonly lp: LpEngine | undefined;
  readonly seed: number;
  stoppedBy: StopReason | undefined;
  /** The most that anything discarded through `prunes` or `discard` could have been worth. */
  prunedBound = -Infinity;

  private readonly options: SolveOptions;
  private readonly sign: number;
  private readonly method: string;
  private readonly startedAt: number;
  private readonly deadline: number;
  private readonly state: SearchReport = {};
  private announcedAt = -Infinity;
  /** Set in a nested search: its parent, and whether their time ends together. */
  private parent: Search | undefined;
  private endsWithParent = true;
  /** Set within `until`: its condition, and whether that is what stopped the search. */
  private condition: { isMet(): boolean; hasStopped: boolean } | undefined;

  constructor(options: SolveOptions = {}, context: SearchContext = {}) {
    refuseAsync(options.shouldStop);
    this.options = options;
    this.wholeValues = context.wholeValues ?? false;
    this.gap = options.gap ?? (this.wholeValues ? 0 : DEFAULT_GAP);
    this.lp = options.lp;
    this.seed = options.seed ?? 1;
    this.sign = context.sense === 'min' ? -1 : 1;
    this.method = context.method ?? 'auto';
    this.startedAt = context.startedAt ?? performance.now();
    this.deadline = this.startedAt + 1000 * (options.timeLimit ?? Infinity);
  }

  /**
   * A search for a subproblem or a relaxation. It has this one's engine and seed, and stops when this
   * one does. Its plans, bounds and progress stay its own.
   */
  nested({ gap, wholeValues, timeShare = 1, seconds = Infinity, shouldStop }: NestedOptions = {}): Search {
    const { lp, seed, method } = this;
    const left = this.secondsLeft();
    const timeLimit = Math.min(seconds, timeShare * left);
    const child = new Search({ lp, seed, gap, timeLimit, shouldStop }, { method, wholeValues });
    child.parent = this;
    child.endsWithParent = timeLimit === left;
    return child;
  }

  /** The search that the caller gave, in which this one is nested. */
  get outermost(): Search {
    return this.parent?.outermost ?? this;
  }

  /** Runs `work`, during which the search also stops once `isMet` says so. Such a stop ends with the work. */
  until(isMet: () => boolean, work: () => void): void {
    const outer = this.condition;
    const condition = (this.condition = { isMet, hasStopped: false });
    try {
      work();
    } finally {
      this.condition = outer;
      if (condition.hasStopped) this.stoppedBy = undefined;
    }
  }

  /**
   * Says that the method may come to use the engine. A method calls this, or `requireLp`, before its
   * first work: a browser cannot load one during a solve, so it interrupts the method here to do that.
   */
  expectLp(): void {
    (this.lp as Partial<LazyLpEngine> | undefined)?.prepare?.(false);
  }

  requireLp(): LpEngine {
    (this.lp as Partial<LazyLpEngine> | undefined)?.prepare?.(true);
    if (!this.lp) throw new MissingLpError(this.method);
    return this.lp;
  }

  /** `Infinity` if there is no time limit. */
  secondsLeft(): number {
    return Math.max(0, this.deadline - performance.now()) / 1000;
  }

  shouldStop(): boolean {
    if (this.parent?.shouldStop()) this.stoppedBy ??= this.parent.stoppedBy;
    if (this.stoppedBy) return true;
    const now = performance.now();
    if (now - this.announcedAt >= PROGRESS_INTERVAL_MS) this.announce();
    if (now >= this.deadline) this.stopForTime();
    else if (meansStop(this.options.shouldStop?.(this.progress()))) this.stoppedBy = 'caller';
    else if (this.condition?.isMet() && !this.stoppedBy) {
      this.condition.hasStopped = true;
      this.stoppedBy = 'caller';
    }
    return this.stoppedBy !== undefined;
  }

  /** Ends the search because its tables or tree have reached their stated size. */
  stopForMemory(): void {
    this.stoppedBy ??= 'memory-limit';
  }

  /**
   * Ends the search because its time is up, if only by an LP engine's own clock. If it had
   * already stopped, that is why the engine did, and a parent still has its time.
   */
  stopForTime(): void {
    if (this.stoppedBy && this.stoppedBy !== 'time-limit') return;
    this.stoppedBy = 'time-limit';
    if (this.endsWithParent) this.parent?.stopForTime();
  }

  report({ incumbent, bound, nodes, secondsByPart }: SearchReport): void {
    const { state } = this;
    if (bound !== undefined && bound < (state.bound ?? Infinity)) state.bound = bound;
    if (nodes !== undefined) state.nodes = nodes;
    if (secondsByPart) state.secondsByPart = secondsByPart;
    if (incumbent !== undefined && incumbent > (state.incumbent ?? -Infinity)) {
      state.incumbent = incumbent;
      this.announce();
    }
  }

  /**
   * The bound at or below which nothing is worth searching, given the value of a real plan or
   * `-Infinity`. It changes nothing: whoever drops something for that reason calls `discard`.
   */
  cutoff(incumbent: number): number {
    if (incumbent === -Infinity) return incumbent;
    const withinGap = incumbent + SAFE_SHARE_OF_GAP * this.gap * Math.abs(incumbent);
    if (!this.wholeValues) return withinGap;
    return Math.max(withinGap, Math.round(incumbent) + 1 - 2 * wholeRoundOff(incumbent));
  }

  /** Records that a part of the problem with this bound will not be searched, so that the result's bound covers it. */
  discard(bound: number): void {
    this.prunedBound = Math.max(this.prunedBound, asBound(bound));
  }

  /** Whether something with this bound may be dropped. If so, it counts as discarded. */
  prunes(bound: number, incumbent: number): boolean {
    if (!(bound <= this.cutoff(incumbent))) return false;
    this.discard(bound);
    return true;
  }

  /** A bound made as tight as whole values allow, with room for its own round-off. */
  tighten(bound: number): number {
    return this.wholeValues && Number.isFinite(bound) ? Math.floor(bound + wholeRoundOff(bound)) : bound;
  }

  private announce(): void {
    this.announcedAt = performance.now();
    this.options.onProgress?.(this.progress());
  }

  private progress(): Progress {
    const { incumbent, bound, nodes = 0, secondsByPart } = this.state;
    const shown = (value: number | undefined) =>
      value !== undefined && Number.isFinite(value) ? this.sign * value + 0 : null;
    return {
      incumbent: shown(incumbent),
      bound: shown(bound === undefined ? bound : Math.max(this.tighten(bound), incumbent ?? -Infinity)),
      nodes,
      seconds: (performance.now() - this.startedAt) / 1000,
      ...(secondsByPart && { secondsByPart: { ...secondsByPart } }),
    };
  }
}
