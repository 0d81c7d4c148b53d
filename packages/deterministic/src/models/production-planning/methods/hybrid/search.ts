import { FREE, milpPartner, Turns, type Proof, type Search } from '@demandflex/core/internal';
import type { ProgramTree } from '../../../../algorithms/branch-and-cut/program-tree.ts';
import type { Factory } from '../../data.ts';
import type { BestSchedule } from '../best-schedule.ts';
import { solveEchelons } from '../echelons/solve.ts';
import { relaxAndFix } from '../fix-and-optimise/relax-and-fix.ts';
import { FixAndOptimise } from '../fix-and-optimise/search.ts';
import { InsertionSearch, offerRulePlans } from '../insertion/search.ts';
import { programSize } from '../milp/formulation.ts';
import { ownTree } from '../milp/own-tree.ts';
import { formOf, LARGEST_PROGRAM } from '../milp/solve.ts';
import { ownSearch, type OwnSearch } from './own-search.ts';

const TUNING = {
  /** With no more setups and orders than this, a search of the whole program soon has a proof, and begins at once. */
  fewChoices: 80,
  /** Our own tree has so many nodes before the heuristics help it, and so many in all with no engine and no time limit. */
  firstNodes: 500,
  defaultNodes: 10_000,
  /** The seconds of that help, where there is an engine. */
  helpSeconds: 0.05,
  /** The first round's seconds, for each column of the program, and at least. Each round is longer by `growth`. */
  roundSeconds: 1e-4,
  leastRoundSeconds: 0.2,
  growth: 3,
  /** Fix-and-optimise's share of a round: beside annealing, which is the stronger, and beside the insertion search. */
  polishBesideAnnealing: 0.25,
  polishBesideInsertion: 0.7,
  /** Annealing has a shorter round than this to itself: the engine would do little in it, and may overrun it. */
  leastSharedSeconds: 1,
  /** A proof gets this many times a round's seconds, and at most this share of the time left. */
  proofLength: 2,
  proofShare: 0.3,
  /** It is tried only with this long for each column. */
  proofSeconds: 3e-3,
  /** With less time than this for each column, the decomposition may not reach a good plan, so a greedy one comes first. */
  startSeconds: 5e-5,
  /** So it does beyond this many columns, where the decomposition takes seconds to reach one. */
  largestQuickStart: 50_000,
  /** Beyond this many columns a neighbourhood is too small a part to pay, until annealing is spent. */
  largestPolished: 20_000,
  /** The most of the time left that relax-and-fix may take. */
  firstPlanShare: 0.4,
  /** And the relaxation to echelons. */
  echelonShare: 0.5,
  /** And the planners' rules of thumb. */
  rulesShare: 0.2,
};

/**
 * Runs the other methods by turns on one best plan, in rounds of growing length. A round that gains
 * nothing is followed by an attempt at a proof, and once the heuristics are spent the proof has all the time.
 */
export class HybridSearch {
  private readonly own: OwnSearch;
  private readonly size: number;
  private readonly turns: Turns<BestSchedule>;
  private tree: ProgramTree | undefined;

  constructor(
    private readonly data: Factory,
    private readonly search: Search,
    private readonly best: BestSchedule,
  ) {
    this.own = ownSearch(data, search, best);
    this.size = programSize(data);
    const length = TUNING.proofSeconds * this.size;
    const milp = milpPartner<BestSchedule>(search, {
      wait: this.firstRound(),
      length,
      heuristics: false,
      formulate: (_, limits) => formOf(data, limits, best),
    });
    this.turns = new Turns(search, best, [milp]);
  }

  run(): Proof {
    const { data, search, best, own } = this;
    // An engine in another thread then loads while the first plan is made.
    if (search.lp && this.hasFewChoices()) search.requireLp();
    this.startGreedily();
    own.start();
    if (!best.plan && own.prove && own.bound > -Infinity) new InsertionSearch(data, search, best).start();
    if (own instanceof InsertionSearch && !(search.lp && this.hasFewChoices())) this.startFromEchelons(own);
    if (this.hasFewChoices() && !this.isOver()) this.startTree();
    if (!this.isOver()) {
      if (!search.lp) this.runAlone();
      else if (this.tree) this.runTreeWithEngine(this.tree);
      else if (this.mayProveBeside()) this.turns.share(() => this.runWithEngine());
      else this.runWithEngine();
    }
    this.turns.lower(best.bound(own.bound));
    return this.turns;
  }

  /** The clock cannot tell how busy the machine is, nor when the caller will stop, so an order book always gets these plans. */
  private startGreedily(): void {
    const { data, search, best, own, size } = this;
    const isBook = !data.isVariant && !this.hasFewChoices() && data.forced.includes(FREE);
    const isHurried = search.secondsLeft() < TUNING.startSeconds * size;
    if (own.prove && (isBook || isHurried || size > TUNING.largestQuickStart))
      new InsertionSearch(data, search, best).start();
    if (isBook) offerRulePlans(data, search.nested({ timeShare: TUNING.rulesShare }), best);
  }

  private startFromEchelons(insertion: InsertionSearch): void {
    const limits = this.search.nested({ gap: 0, timeShare: TUNING.echelonShare });
    const { bound, guide } = solveEchelons(this.data, limits);
    this.turns.lower(bound);
    if (guide) insertion.start(guide);
  }

  private startTree(): void {
    const { data, search, best } = this;
    new InsertionSearch(data, search, best).round(search);
    const tree = (this.tree = ownTree(data, search, best));
    if (tree) this.searchTree(tree, () => tree.nodes >= TUNING.firstNodes);
  }

  private searchTree(tree: ProgramTree, shouldPause: () => boolean): void {
    const { bound, noise } = tree.run(shouldPause);
    this.turns.lower(bound, noise);
  }

  private runTreeWithEngine(tree: ProgramTree): void {
    const { turns } = this;
    this.own.improve(TUNING.helpSeconds);
    turns.share(() => {
      while (!tree.isSpent && !this.isOver()) {
        this.searchTree(tree, () => turns.isDue());
        turns.take();
      }
      this.prove(Infinity);
    });
  }

  private isOver(): boolean {
    this.turns.lower(this.best.bound(this.own.bound));
    return this.turns.isOver();
  }

  /** With few choices the engine is needed at once, and with too many it would achieve nothing. */
  private mayProveBeside(): boolean {
    const { size, search } = this;
    return (
      !this.hasFewChoices() &&
      size <= TUNING.largestPolished &&
      TUNING.proofSeconds * size <= search.secondsLeft()
    );
  }

  private hasFewChoices(): boolean {
    return this.data.products.demand.length + this.data.orders.ids.length <= TUNING.fewChoices;
  }

  private firstRound(): number {
    return Math.max(TUNING.leastRoundSeconds, TUNING.roundSeconds * this.size);
  }

  /** A round is stretched to the time limit if the next would not fit. */
  private fitted(seconds: number): number {
    const left = this.search.secondsLeft();
    return (1 + TUNING.growth) * seconds > left ? left : seconds;
  }

  private runAlone(): void {
    const { own, search, best } = this;
    // The planning board is at home with batch rules, where the decomposition is weakest.
    if (this.hasFewChoices()) new InsertionSearch(this.data, search, best).improve();
    for (let seconds = this.firstRound(); search.secondsLeft() < Infinity; seconds *= TUNING.growth) {
      const before = best.value;
      own.improve(this.fitted(seconds));
      if (own.isExhausted || this.isOver()) break;
      if (best.value === before) this.proveAlone(Math.min(seconds, search.secondsLeft() / 2));
    }
    if (search.secondsLeft() === Infinity) own.improve();
    if (!this.isOver()) this.proveAlone(search.secondsLeft());
  }

  private proveAlone(seconds: number): void {
    const { tree } = this;
    if (!tree || tree.isSpent) return this.own.prove?.(seconds);
    const limits = this.search.nested({ seconds });
    this.searchTree(tree, () =>
      seconds === Infinity ? tree.nodes >= TUNING.defaultNodes : limits.shouldStop(),
    );
    // What time the tree leaves, or with no limit a fixed amount of work, goes to the decomposition's proof.
    if (!limits.shouldStop() && !this.isOver()) this.own.prove?.(limits.secondsLeft());
  }

  private runWithEngine(): void {
    const { data, search, best, own } = this;
    if (this.hasFewChoices()) return this.prove(Infinity);
    if (!best.plan && !this.isOver()) own.improve(this.fitted(this.firstRound()) / 2);
    if ((!own.prove || !best.plan) && !this.isOver())
      this.turns.lower(
        relaxAndFix(data, search.nested({ timeShare: best.plan ? TUNING.firstPlanShare : 1 }), best),
      );

    const polisher = new FixAndOptimise(data, search, best, own.reducedProfits);
    const besideAnnealing = this.size > TUNING.largestPolished ? 0 : TUNING.polishBesideAnnealing;
    const share = own.prove ? besideAnnealing : TUNING.polishBesideInsertion;
    for (let seconds = this.firstRound(); !this.isOver(); seconds *= TUNING.growth) {
      if (own.isExhausted && polisher.isExhausted) return this.prove(Infinity);
      const [length, before] = [this.fitted(seconds), best.value];
      if (own.prove && !own.isExhausted && length < TUNING.leastSharedSeconds) {
        own.improve(length);
        continue;
      }
      own.improve((1 - share) * length);
      // While annealing gains, the next and longer run would find what the engine could, and more.
      const isEarly = own.prove && best.value > before && length === seconds;
      const polish = own.isExhausted ? length : isEarly ? 0 : share * length;
      if (polish > 0 && !this.isOver()) polisher.improve(polish);
      if (best.value > before) continue;

      const allowed = Math.min(TUNING.proofLength * seconds, TUNING.proofShare * search.secondsLeft());
      if (allowed < TUNING.proofSeconds * this.size || this.size > LARGEST_PROGRAM) continue;
      if (search.secondsLeft() === Infinity) return this.prove(Infinity);
      this.prove(allowed);
    }
  }

  private prove(seconds: number): void {
    if (!this.isOver()) this.turns.give(seconds);
  }
}
