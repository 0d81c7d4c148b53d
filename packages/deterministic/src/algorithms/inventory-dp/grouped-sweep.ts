import type { Pacer } from '@demandflex/core/internal';
import type { CompletionBound } from './completion-bound.ts';
import { FULL, moveOf, PART, pieceOf, shift, STAY } from './moves.ts';
import { INFEASIBLE, maxOfSum, PieceBuffer, upperEnvelope, type Pieces } from './pieces.ts';
import type { StockProgram, StockRange } from './program.ts';
import { Snapshots } from './snapshots.ts';
import { Sweep } from './sweep.ts';
import { replayMoves, type Move } from './trail.ts';

/** A whole step's place in a group of which at most one may happen. */
export interface Membership {
  /** One bit, which no other group uses between this group's first step and its last. */
  bit: number;
  isLast: boolean;
  /** What it costs if none of the group happens; Infinity if one must. */
  forfeit: number;
}

/** The best value by stock, with each piece's last move. */
interface Branch extends Pieces {
  moves: (Move | undefined)[];
}

/**
 * The forward sweep when steps exclude one another. It keeps a function for each set of groups that are
 * open and have had their step, so only pruning by the completion bound keeps it from growing exponentially.
 */
export class GroupedSweep {
  /** The pieces of all the functions after the last step. */
  size = 0;
  private branches = new Map<number, Branch>();
  private readonly program: StockProgram;
  private readonly groups: ReadonlyMap<number, Membership>;
  private readonly sweep: Sweep;
  private readonly snapshots = new Snapshots();
  private readonly buffers = [new PieceBuffer(), new PieceBuffer(), new PieceBuffer()];
  private bound = new Float64Array(64);

  constructor(program: StockProgram, range: StockRange, groups: ReadonlyMap<number, Membership>) {
    this.program = program;
    this.groups = groups;
    // This class handles skipping a group's step, so to the sweep that step is compulsory.
    const steps = program.steps.map((step, index) =>
      groups.has(index) ? { ...step, kind: 'fixed' as const } : step,
    );
    this.sweep = new Sweep({ ...program, steps }, range);
    this.sweep.startForward();
    this.branches.set(0, { ...this.snapshots.take(this.sweep.current), moves: [] });
  }

  /** Takes a step, and keeps what could be worth more than `threshold`. False if stopped. */
  advance(index: number, completion: CompletionBound, threshold: number, pacer: Pacer): boolean {
    const { sweep, branches } = this;
    const valueToGo = completion.after(index + 1, pacer);
    if (!valueToGo) return false;
    const { bit, isLast, forfeit } = this.groups.get(index) ?? { bit: 0, isLast: false, forfeit: 0 };
    this.branches = new Map();
    this.size = 0;
    for (const [done, branch] of branches) {
      const isDone = (done & bit) !== 0;
      if (!isDone) {
        sweep.resume(branch);
        sweep.forward(index);
        if (this.prune(valueToGo, threshold)) this.keep(isLast ? done : done | bit, branch, index);
      }
      if (bit !== 0) {
        shift(branch, 0, isLast && !isDone ? -forfeit : 0, STAY, sweep.current);
        if (this.prune(valueToGo, threshold)) this.keep(isLast ? done & ~bit : done, branch, index);
      }
      if (pacer.stopsAfter(branch.count + valueToGo.count)) return false;
    }
    return true;
  }

  /** After the last step, what each step moves in the best plan that was kept. */
  best(): Float64Array | undefined {
    const branch = this.branches.get(0);
    if (!branch) return undefined;
    const piece = branch.value.reduce((top, value, at) => (value > branch.value[top] ? at : top), 0);
    return replayMoves(branch.moves[piece], branch.end[piece], this.program.steps);
  }

  /** Says whether anything is left of the sweep's function. */
  private prune(valueToGo: Pieces, threshold: number): boolean {
    const { current, slack } = this.sweep;
    if (this.bound.length < current.count) this.bound = new Float64Array(2 * current.count);
    maxOfSum(current, valueToGo, slack, this.bound);
    current.prune(this.bound, threshold);
    return current.count > 1 || current.tag[0] !== INFEASIBLE;
  }

  private keep(done: number, from: Branch, step: number): void {
    const { current } = this.sweep;
    const { kind } = this.program.steps[step];
    const moves = Array.from(current.tag.subarray(0, current.count), (tag): Move | undefined => {
      if (tag === INFEASIBLE) return undefined;
      const before = from.moves[pieceOf(tag)];
      if (moveOf(tag) === PART) return { before, step, from: from.end[pieceOf(tag)] };
      return moveOf(tag) === FULL && (kind === 'whole' || kind === 'divisible')
        ? { before, step, from: NaN }
        : before;
    });
    const branch = { ...this.snapshots.take(current), moves };
    const rival = this.branches.get(done);
    this.branches.set(done, rival ? this.merge(rival, branch) : branch);
    this.size += branch.count;
  }

  private merge(first: Branch, second: Branch): Branch {
    const [one, other, merged] = this.buffers;
    shift(first, 0, 0, STAY, one);
    shift(second, 0, 0, FULL, other);
    upperEnvelope(one, other, this.sweep.slack / 2, merged);
    const moveOfPiece = (tag: number) => (moveOf(tag) === STAY ? first : second).moves[pieceOf(tag)];
    const moves = Array.from(merged.tag.subarray(0, merged.count), (tag) =>
      tag === INFEASIBLE ? undefined : moveOfPiece(tag),
    );
    return { ...this.snapshots.take(merged), moves };
  }
}
