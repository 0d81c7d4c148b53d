// What the planners' rules for accepting orders earn. A rule only chooses the orders: their production is then
// planned as well as ours, so that the gain is that of the choice alone.
import type { Result, RuleOfThumb } from '@demandflex/core';
import { difference, FREE, IN, isExact, OUT, type Explaining } from '@demandflex/core/internal';
import type { Factory, Schedule } from '../data.ts';
import { valueOf } from '../ledger.ts';
import { ACCEPTANCE_RULES } from '../margins.ts';
import { Planner } from '../methods/insertion/planner.ts';
import { planRequired } from '../methods/insertion/search.ts';
import { evaluate } from '../plan.ts';
import { optionsBeside, Variants, type Solved } from './variants.ts';

/** The most of a rule's time that it may take to settle whether one order fits. */
const FIT_SHARE = 0.25;

/** A rule with the schedule that it leads to. */
export interface FollowedRule extends Omit<RuleOfThumb, 'gain'> {
  decision: Schedule;
}

export function rulesOfThumb(call: Explaining<Factory, Schedule>, result: Result<unknown>): RuleOfThumb[] {
  return gainsOver(followRules(call, result), result);
}

export function gainsOver(rules: FollowedRule[], { objective: best }: Result<unknown>): RuleOfThumb[] {
  if (best === null) return [];
  return rules.map(({ rule, description, objective, proven }) => ({
    rule,
    description,
    objective,
    gain: difference(best, objective, proven),
    proven,
  }));
}

/** A rule's production is searched on its own, and may so overtake a plan that was stopped. Its plan then stands in. */
export function bestOf(data: Factory, found: Solved, rules: FollowedRule[]): Solved {
  return rules.reduce((best, { objective, decision }) => {
    const { result } = best;
    if (result.plan === null || isExact(result) || difference(result.objective, objective, false) >= 0)
      return best;
    const { plan } = evaluate(data, decision);
    if (result.bound === null) return { result: { ...result, objective, plan }, decision };
    const bound = Math.max(result.bound, objective);
    const gap = (bound - objective) / (Math.max(Math.abs(bound), Math.abs(objective)) || 1);
    return { result: { ...result, objective, bound, gap, plan }, decision };
  }, found);
}

export function followRules(call: Explaining<Factory, Schedule>, result: Result<unknown>): FollowedRule[] {
  const data = { ...call.data, isVariant: true };
  if (result.objective === null || !data.forced.includes(FREE)) return [];
  const all = new Variants({ ...call, options: optionsBeside(result, call.options) });
  return ACCEPTANCE_RULES.flatMap(({ rule, description, sequence }, index) => {
    const variants = new Variants({
      options: all.optionsFor(1 / (ACCEPTANCE_RULES.length - index)),
      startedAt: performance.now(),
    });
    const choice = choose(data, sequence(data), variants, isExact(result));
    if (!choice) return [];
    const {
      result: { objective, status },
      decision,
    } = variants.solve({ ...data, forced: choice.forced }, 1, choice.plan);
    if (objective === null || !decision) return [];
    const proven = choice.proven && status === 'optimal' && isExact(result);
    return [{ rule, description, objective, proven, decision }];
  });
}

/**
 * Takes each order in turn if it fits beside those taken. A partial order that does not fit in full may
 * have what is left in the end. With `maySearch`, a search decides where the planning board finds no room.
 */
function choose(data: Factory, sequence: number[], variants: Variants, maySearch: boolean) {
  const forced = data.forced.map((state) => (state === IN ? IN : OUT));
  const fromSearch = () => {
    const { result, decision } = variants.findPlan({ ...data, forced }, FIT_SHARE);
    return { planner: decision && new Planner(data, decision), isSettled: result.status !== 'unknown' };
  };
  let planner = planRequired(data, variants.limits);
  if (!planner || valueOf(data, planner.board.snapshot()) === -Infinity) planner = fromSearch().planner;
  if (!planner) return undefined;

  let proven = true;
  const leftOver: number[] = [];
  for (const order of sequence.filter((each) => data.forced[each] === FREE)) {
    forced[order] = IN;
    if (!planner.insert(order, true)) {
      const found = maySearch && !variants.limits.shouldStop() ? fromSearch() : undefined;
      proven &&= found?.isSettled ?? false;
      if (found?.planner) planner = found.planner;
      else forced[order] = OUT;
    }
    planner.board.commit();
    if (forced[order] === OUT && data.orders.partial[order]) leftOver.push(order);
  }
  for (const order of leftOver) forced[order] = FREE;
  return { forced, proven, plan: planner.board.snapshot() };
}
