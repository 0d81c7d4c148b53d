import type { Search } from './search.ts';

/** A bound on every plan, and its absolute round-off. A bound of `-Infinity` says that there is no plan. */
export interface Proof {
  bound: number;
  noise: number;
}

/** The best plan, as far as turns depend on it. An `Incumbent` is one. */
export interface Standing {
  readonly value: number;
  /** Only plans worth more matter. */
  readonly cutoff: number;
}

/** Another exact method, which works on the same best plan as a search that does not end soon. */
export interface Partner<Best> {
  /** The seconds that the search has before the partner's first turn, and the length of that turn. */
  readonly wait: number;
  readonly length: number;
  /**
   * Offers plans until `search` stops; if it ends sooner, it gets no further turn. Returns a proof,
   * or just a bound on the plans above the cutoff that it did not offer.
   */
  run(best: Best, search: Search): Proof | number;
  /** Begins on a core of its own, if there is one to spare. */
  runBeside?(best: Best, search: Search): Beside | undefined;
}

/** A partner at work on another core. */
export interface Beside {
  /** What it has proven so far. */
  readonly proof: Proof;
  /** It is `crowded` if others have come to need its core. */
  readonly state: 'running' | 'crowded' | 'done';
  /** Passes plans both ways, after waiting at most this long for news. */
  exchange(milliseconds: number): void;
  /** Ends it, with a moment to hand in its last plan if that still matters. */
  end(wantsPlan: boolean): void;
}

const TUNING = {
  /** Each turn is this many times as long as the one before, so little is lost by a partner that must start again. */
  growth: 3,
  /** A spare core costs the search little, so a partner begins there after this share of its wait. */
  besideAfter: 0.2,
  /** The milliseconds between two exchanges with it. */
  exchangeInterval: 2,
};

interface Seat<Best> {
  readonly partner: Partner<Best>;
  /** When its next turn is, on the search's own clock. */
  due: number;
  length: number;
  beside?: Beside | undefined;
}

/**
 * Shares the time between a search and its partners, and keeps the lowest bound of them all. After a
 * partner's turn, the search has as long before its next. A partner on a core of its own takes no turns.
 */
export class Turns<Best extends Standing> implements Proof {
  bound = Infinity;
  noise = 0;
  private readonly seats: Seat<Best>[];
  /** When the search would have begun, had it never been paused. */
  private start = seconds();
  private exchangedAt = -Infinity;
  /** True while a partner has this thread. It asks `shouldStop` too, which must not start it a second time. */
  private isLent = false;

  constructor(
    private readonly search: Search,
    private readonly best: Best,
    partners: readonly Partner<Best>[],
  ) {
    this.seats = partners.map((partner) => ({ partner, due: partner.wait, length: partner.length }));
  }

  /**
   * Runs the search's own work. Meanwhile a partner on another core hands in plans at any call of
   * `shouldStop`, which says to stop once the gap is closed. No partner is at work afterwards.
   */
  share(work: () => void): void {
    this.start = seconds();
    if (!this.seats.some(({ partner }) => partner.runBeside)) return work();
    let wantsPlan = false;
    try {
      this.search.until(() => this.exchange(), work);
      wantsPlan = !this.isClosed();
    } finally {
      for (const seat of this.seats) this.recall(seat, wantsPlan);
    }
  }

  /** Takes a bound on every plan, from the search or from a partner. */
  lower(bound: number, noise = 0): void {
    if (!(bound < this.bound)) return;
    [this.bound, this.noise] = [bound, noise];
    this.search.report({ bound: Math.max(bound, this.best.value) });
  }

  /** Round-off excuses a bound just above the plan, but not one just above the cutoff, where the next whole value lies. */
  isClosed(): boolean {
    return this.bound <= Math.max(this.best.cutoff, this.best.value + this.noise);
  }

  isOver(): boolean {
    return this.isClosed() || this.search.shouldStop();
  }

  /** Whether the search should pause for `take`. */
  isDue(): boolean {
    return this.isClosed() || this.next() !== undefined;
  }

  /** Runs the partner whose turn has come, if any. */
  take(): void {
    const seat = this.next();
    if (!seat || this.isOver() || seat.beside) return;
    const isFinished = this.lend(seat, seat.length);
    seat.due = isFinished ? Infinity : this.elapsed() + seat.length;
    seat.length *= TUNING.growth;
  }

  /**
   * For a search that times the turns itself: gives each partner so many seconds now. `Infinity` leaves
   * the rest to them, and so waits for one on another core.
   */
  give(length: number): void {
    for (const seat of this.seats) {
      while (length === Infinity && seat.beside && !this.isOver()) this.hear(seat, TUNING.exchangeInterval);
      if (this.isOver() || seat.beside || seat.due === Infinity) continue;
      if (this.lend(seat, length)) seat.due = Infinity;
    }
  }

  private elapsed(): number {
    return seconds() - this.start;
  }

  private next(): Seat<Best> | undefined {
    const now = this.elapsed();
    return this.seats.find(({ due, beside }) => !beside && now >= due);
  }

  /** Gives a partner this thread, and says whether it came to its end. */
  private lend({ partner }: Seat<Best>, length: number): boolean {
    const { search, best } = this;
    const { gap, wholeValues } = search;
    const startedAt = seconds();
    const own = length === Infinity ? search : search.nested({ gap, wholeValues, seconds: length });
    this.isLent = true;
    const found = partner.run(best, own);
    this.isLent = false;
    if (typeof found === 'number') this.lower(Math.max(found, best.cutoff));
    else this.lower(found.bound, found.noise);
    this.start += seconds() - startedAt;
    return !own.stoppedBy;
  }

  /** Keeps up with the partners on other cores, and says whether the gap is closed. */
  private exchange(): boolean {
    const now = performance.now();
    if (now - this.exchangedAt < TUNING.exchangeInterval) return false;
    this.exchangedAt = now;
    for (const seat of this.seats) {
      if (seat.beside) this.hear(seat, 0);
      else if (!this.isClosed()) this.begin(seat);
    }
    return this.isClosed();
  }

  private begin(seat: Seat<Best>): void {
    const { partner, due } = seat;
    if (this.isLent || due === Infinity || this.elapsed() < TUNING.besideAfter * partner.wait) return;
    this.isLent = true;
    seat.beside = partner.runBeside?.(this.best, this.search);
    this.isLent = false;
  }

  private hear(seat: Seat<Best>, milliseconds: number): void {
    const { beside } = seat;
    if (!beside) return;
    beside.exchange(milliseconds);
    this.lower(beside.proof.bound, beside.proof.noise);
    if (beside.state === 'done') seat.due = Infinity;
    if (beside.state !== 'running') this.recall(seat, true);
  }

  private recall(seat: Seat<Best>, wantsPlan: boolean): void {
    const { beside } = seat;
    if (!beside) return;
    seat.beside = undefined;
    beside.end(wantsPlan);
    this.lower(beside.proof.bound, beside.proof.noise);
  }
}

const seconds = () => performance.now() / 1000;
