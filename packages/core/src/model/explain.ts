import { TOLERANCE } from '../numeric/tolerances.ts';
import type { Choices, ForcedValues, PlanWithBreakdown, Solver } from './definition.ts';
import type { Explanation, Reason, ServeAll } from '../api/explanation.ts';
import type { SolveOptions } from '../api/options.ts';
import type { Result } from '../api/result.ts';
import { likelyCloseCalls } from './close-calls.ts';
import { run, type Run } from './run.ts';
import { Search } from '../search/search.ts';
import { refuseAsync } from '../search/stop-request.ts';

/** The optimum of a changed problem, to maximise: `-Infinity` if it has no plan. */
interface Variant<Decision> {
  value: number;
  proven: boolean;
  decision?: Decision;
}

type Explained = [index: number, reason: Reason];

const inOrder = (explained: Explained[]) => explained.sort(([a], [b]) => a - b).map(([, reason]) => reason);

/** The most solves that one break-even may take. */
const NEWTON_STEPS = 60;
/** With no other start, Newton's method starts at this many times today's price. */
const HIGH_PRICE = 1e6;
const NOT_TRIED = { value: -Infinity, proven: false };

/** A break-even is a difference of two optima, so they must be sharper than a plain solve needs. */
const EXPLAINING_GAP = 1e-9;

/** The difference of two plans that are optimal only to within a wider gap than this is mostly chance. */
export const EXACT_GAP = 1e-6;

/** True if a plan is proven closely enough for its difference from another to be known. */
export function isExact(result: Result<unknown>): boolean {
  return result.status === 'optimal' && result.gap <= EXACT_GAP;
}

/** The caller's options for a series of solves: one request to stop ends them all. */
export function explainingOptions(options: SolveOptions, wholeValues: boolean): SolveOptions {
  const { gap = wholeValues ? undefined : EXPLAINING_GAP, shouldStop } = options;
  refuseAsync(shouldStop);
  let stopped = false;
  return { ...options, gap, shouldStop: shouldStop && ((progress) => (stopped ||= shouldStop(progress))) };
}

function toVariant<Decision>({ result, decision }: Run<Decision, unknown>): Variant<Decision> {
  const value = result.objective === null ? -Infinity : result.objective * (result.sense === 'max' ? 1 : -1);
  return { value, decision, proven: isExact(result) || result.status === 'infeasible' };
}

/** Answers "what if" by solving changed problems, all within the one time limit of the call. */
export class Explainer<Data, Decision, Plan extends PlanWithBreakdown> {
  private readonly solver: Solver<Data, Decision, Plan>;
  private readonly choices: Choices<Data, Decision>;
  private readonly data: Data;
  private readonly options: SolveOptions;
  private readonly startedAt: number;
  private readonly limits: Search;
  private readonly ids: readonly string[];
  private readonly free: number[];

  constructor(solver: Solver<Data, Decision, Plan>, data: Data, options: SolveOptions, startedAt: number) {
    const { choices } = solver;
    if (!choices) throw new TypeError(`${solver.name} has no yes-or-no decisions to explain.`);
    this.solver = solver;
    this.choices = choices;
    this.data = data;
    // The caller's method may not fit a changed problem, and its progress is not the caller's search.
    this.options = { ...options, method: 'auto', onProgress: undefined };
    this.startedAt = startedAt;
    this.limits = new Search(this.options, { startedAt });
    this.ids = choices.ids(data);
    this.free = this.ids.flatMap((_, index) => (choices.isFree(data, index) ? [index] : []));
  }

  serveAll(result: Result<Plan>): ServeAll | null {
    if (result.objective === null || this.choices.noServeAll) return null;
    const best = toVariant({ result });
    // With nothing to decline, a proven plan is itself the best that serves everything.
    const isSame = this.free.length === 0 && best.proven;
    const all = isSame ? best : this.solve(this.choices.force(this.data, this.free, true));
    if (all.value === -Infinity) return null;
    const objective = (result.sense === 'max' ? all.value : -all.value) + 0;
    const proven = best.proven && all.proven;
    return { objective, gain: difference(best.value, all.value, proven), proven };
  }

  explain(base: Run<Decision, Plan>): Explanation<Plan> {
    const { choices, data } = this;
    const { result, decision } = base;
    const head = { result, list: choices.list, field: choices.field };
    const { sites } = this.solver;
    if (decision === undefined) return { ...head, reasons: [], ...(sites && { sites: [] }), serveAll: null };

    const serveAll = this.serveAll(result);
    const known = toVariant(base).proven ? choices.shortcut?.(data, this.limits) : undefined;
    const solved = { result, decision };
    // The few sites that are open go first, since a limit may cut in.
    const ofSites =
      sites && new Explainer({ ...this.solver, choices: sites }, data, this.options, this.startedAt);
    const open = ofSites?.explainEach(solved, (chosen) => chosen) ?? [];
    const reasons = known
      ? this.free.map((index) => this.reason(solved, index, known))
      : inOrder(this.explainEach(solved));
    if (!ofSites) return { ...head, reasons, serveAll };
    const closed = ofSites.explainEach(solved, (chosen) => !chosen);
    return { ...head, reasons, sites: inOrder([...open, ...closed]), serveAll };
  }

  /** Solves again for each free entry that is `wanted`, beginning with what look like the largest close calls. */
  private explainEach(
    base: Required<Run<Decision, Plan>>,
    wanted: (chosen: boolean) => boolean = () => true,
  ): Explained[] {
    const { choices, data } = this;
    const indexes = this.free.filter((index) => wanted(choices.isChosen(data, base.decision, index)));
    return likelyCloseCalls(choices, data, base.decision, indexes).map((index) => [
      index,
      this.reason(base, index),
    ]);
  }

  /** Explains one entry, by solving again with it forced the other way unless those optima are `known`. */
  reason(base: Required<Run<Decision, Plan>>, index: number, known?: ForcedValues): Reason {
    const { choices, data } = this;
    const { decision } = base;
    const best = toVariant(base);
    const chosen = choices.isChosen(data, decision, index);
    const flipped = known
      ? { value: (chosen ? known.withoutIt : known.withIt)[index], proven: true, decision }
      : this.solveForced(index, !chosen);
    const proven = best.proven && flipped.proven;
    // Within the gap a forced plan may come out ahead, which would put the break-even on the wrong side.
    if (proven && flipped.value > best.value) flipped.value = best.value;
    const [withIt, withoutIt] = chosen ? [best, flipped] : [flipped, best];
    const value = choices.valueOf(data, index);
    const found = known
      ? { breakEven: this.intersect(index, value ?? 0, withIt, withoutIt), proven: true }
      : this.breakEven(index, value ?? 0, withIt, withoutIt);
    const flipCost = flipped.value === -Infinity ? null : difference(best.value, flipped.value, proven);
    return {
      id: this.ids[index],
      chosen,
      value,
      breakEven: found.breakEven,
      flipCost,
      proven: proven && found.proven,
    };
  }

  /**
   * The optimum is convex in the entry's price, and flat until the entry is worth choosing. With a
   * fixed volume it has one corner; otherwise Newton's method walks down to the first of several.
   */
  private breakEven(index: number, value: number, withIt: Variant<Decision>, withoutIt: Variant<Decision>) {
    const { choices, data } = this;
    let breakEven = this.intersect(index, value, withIt, withoutIt);
    if (withoutIt.value === -Infinity || !choices.reprice?.(data, index, value))
      return { breakEven, proven: true };

    // An entry that cannot be forced in whole may still be served in part, at a price high enough.
    let price = breakEven ?? HIGH_PRICE * (Math.abs(value) || 1);
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const repriced = choices.reprice(data, index, price) ?? data;
      const variant = this.solve(repriced);
      if (!variant.proven) break;
      const gains = difference(variant.value, withoutIt.value, true) > 0;
      const stillChosen =
        variant.decision !== undefined && choices.isChosen(repriced, variant.decision, index);
      const next = gains && stillChosen ? this.intersect(index, price, variant, withoutIt) : null;
      if (next === null || next === price) return { breakEven, proven: true };
      breakEven = price = next;
    }
    return { breakEven, proven: false };
  }

  /** The field's value at which the plan with the entry is worth just as much as the one without. */
  private intersect(index: number, value: number, withIt: Variant<Decision>, withoutIt: Variant<Decision>) {
    if (withIt.decision === undefined || Math.min(withIt.value, withoutIt.value) === -Infinity) return null;
    const volume = this.choices.volume(this.data, withIt.decision, index);
    return volume === 0 ? null : value - (withIt.value - withoutIt.value) / volume + 0;
  }

  private solveForced(index: number, chosen: boolean): Variant<Decision> {
    return this.limits.shouldStop() ? NOT_TRIED : this.solve(this.choices.force(this.data, [index], chosen));
  }

  private solve(data: Data): Variant<Decision> {
    return this.limits.shouldStop()
      ? NOT_TRIED
      : toVariant(run(this.solver, data, this.options, this.startedAt));
  }
}

/** `best − other`, without round-off, and never negative where `best` is proven to be the best. */
export function difference(best: number, other: number, proven: boolean): number {
  const noise = TOLERANCE.total * (Math.abs(best) + Math.abs(other));
  return Math.abs(best - other) <= noise || (proven && other > best) ? 0 : best - other;
}
