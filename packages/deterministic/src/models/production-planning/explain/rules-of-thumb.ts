// Two rules by which planners accept orders. A rule only chooses the orders: their production is then
// planned as well as ours, so that the gain is that of the choice alone.
import type { Result, RuleOfThumb } from '@demandflex/core';
import { difference, FREE, IN, isExact, OUT, type Explaining } from '@demandflex/core/internal';
import type { Factory, Schedule } from '../data.ts';
import { valueOf } from '../ledger.ts';
import { byMarginRate, firstDue, orderMargins } from '../margins.ts';
import { Planner } from '../methods/insertion/planner.ts';
import { planRequired } from '../methods/insertion/search.ts';
import { optionsBeside, Variants } from './variants.ts';

const RULES = [
  {
    rule: 'date-order',
    description: 'accepting in date order while it fits',
    sequence(data: Factory) {
      const due = firstDue(data);
      return [...due.keys()].sort((first, second) => due[first] - due[second]);
    },
  },
  {
    rule: 'margin',
    description: 'accepting by margin while it fits',
    sequence(data: Factory) {
      const { margin } = orderMargins(data);
      return byMarginRate(data).filter((order) => margin[order] > 0);
    },
  },
];

/** The most of a rule's time that it may take to settle whether one order fits. */
const FIT_SHARE = 0.25;

export function rulesOfThumb(call: Explaining<Factory, Schedule>, result: Result<unknown>): RuleOfThumb[] {
  const data = { ...call.data, isVariant: true };
  const { objective: best } = result;
  if (best === null || !data.forced.includes(FREE)) return [];
  const all = new Variants({ ...call, options: optionsBeside(result, call.options) });
  return RULES.flatMap(({ rule, description, sequence }, index) => {
    const variants = new Variants({
      options: all.optionsFor(1 / (RULES.length - index)),
      startedAt: performance.now(),
    });
    const choice = choose(data, sequence(data), variants, isExact(result));
    if (!choice) return [];
    const { objective, status } = variants.solve({ ...data, forced: choice.forced }, 1, choice.plan).result;
    if (objective === null) return [];
    const proven = choice.proven && status === 'optimal' && isExact(result);
    return [{ rule, description, objective, gain: difference(best, objective, proven), proven }];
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
