import type { LinearProgram } from '../api/linear-program.ts';
import type { Search } from '../search/search.ts';
import type { Beside, Partner, Proof, Standing } from '../search/turns.ts';
import { formulateInTime } from './builder.ts';
import { solveMilp } from './milp.ts';
import type { MilpSolution } from './solution.ts';
import { isThreaded, ThreadedMilp, type ThreadedLpEngine } from './threaded.ts';

/**
 * A problem as a program with the same objective, and the way between its points and the search's plans.
 * Both functions may be called within any `shouldStop`, so they must leave the search's workspace alone.
 */
export interface MilpForm {
  readonly program: LinearProgram;
  /** The best plan as it is now, if there is one, as a point. Its integers suffice. */
  startOf(): ArrayLike<number> | undefined;
  /** Makes a plan of a point, and keeps it if it is feasible and better. */
  offer(values: Float64Array): unknown;
}

interface MilpPartnership<Best> extends Pick<Partner<Best>, 'wait' | 'length'> {
  /** False if the search's plans are so good that the engine's heuristics would only cost time. */
  heuristics?: boolean;
  /** Gives nothing if `limits` stopped it, or if the program would be too large. */
  formulate(best: Best, limits: Search): MilpForm | undefined;
}

/** A program is worth a spare core only if it can reach the engine within this share of the time left. */
const BUILDING_SHARE = 0.5;

/** The MILP as the partner of a search. With no engine, it never has a turn. */
export function milpPartner<Best extends Standing>(
  search: Search,
  { wait, length, heuristics = true, formulate }: MilpPartnership<Best>,
): Partner<Best> {
  const { lp } = search;
  if (!lp) return { wait: Infinity, length, run: () => Infinity };
  search.expectLp();
  const inTurns: Partner<Best> = {
    wait,
    length,
    run(best, limits) {
      const form = formulateInTime(limits, () => formulate(best, limits));
      return form ? solveForm(form, best, limits, heuristics) : Infinity;
    },
  };
  if (!isThreaded(lp)) return inTurns;
  let isRefused = false;
  return {
    ...inTurns,
    runBeside(best, limits) {
      if (isRefused || lp.spareCores() <= 0) return undefined;
      const { gap, wholeValues } = limits;
      // A limit of its own, so that giving up on the program does not end the search.
      const own = limits.nested({ gap, wholeValues, timeShare: BUILDING_SHARE });
      const form = formulateInTime(own, () => formulate(best, own));
      isRefused = !form;
      return form && new MilpBeside(lp, form, best, limits, heuristics);
    },
  };
}

/** Gives the program to the engine, to improve the best plan or to prove it. */
export function solveForm(form: MilpForm, best: Standing, search: Search, heuristics = true): Proof {
  const solution = solveMilp(form.program, search, form.startOf(), { heuristics });
  if (solution.values) form.offer(solution.values);
  return proofOf(solution, best);
}

/** A plan that is known outweighs an engine's claim that there is none. */
function proofOf({ status, bound = Infinity, noise }: MilpSolution, best: Standing): Proof {
  return { bound: status === 'infeasible' && best.value === -Infinity ? -Infinity : bound, noise };
}

class MilpBeside implements Beside {
  private readonly milp: ThreadedMilp;
  /** The last point that came from the engine, and the value of the best plan that it knows. */
  private offered: Float64Array | null = null;
  private known: number;

  constructor(
    private readonly engine: ThreadedLpEngine,
    private readonly form: MilpForm,
    private readonly best: Standing,
    search: Search,
    heuristics: boolean,
  ) {
    const given = { program: form.program, start: form.startOf(), heuristics };
    this.milp = new ThreadedMilp(engine, search, given, 'beside');
    this.known = best.value;
  }

  get proof(): Proof {
    return proofOf(this.milp.solution, this.best);
  }

  get state(): Beside['state'] {
    if (this.milp.isDone) return 'done';
    return this.engine.spareCores() < 0 ? 'crowded' : 'running';
  }

  exchange(milliseconds: number): void {
    const ours = this.best.value > this.known ? this.form.startOf() : undefined;
    if (ours) this.milp.suggest(ours, this.best.value);
    this.milp.listen(milliseconds);
    this.collect();
  }

  end(wantsPlan: boolean): void {
    this.milp.end(wantsPlan);
    this.collect();
  }

  private collect(): void {
    const { values } = this.milp.solution;
    if (values && values !== this.offered) this.form.offer((this.offered = values));
    this.known = this.best.value;
  }
}
