import type { Explanation } from '@demandflex/core';
import { Explainer, run, Search, type Explaining } from '@demandflex/core/internal';
import { choices } from '../choices.ts';
import type { Factory, Schedule } from '../data.ts';
import type { ProductionPlanningPlan } from '../plan.ts';
import { solver } from '../solver.ts';
import { findBottlenecks } from './bottlenecks.ts';
import { estimatePrices } from './prices.ts';
import { explainOrders } from './reasons.ts';
import { bestOf, followRules, gainsOver } from './rules-of-thumb.ts';
import { optionsBeside, Variants } from './variants.ts';

/** The most that each step may take of the time that is left when its turn comes. The orders have the rest. */
const TIME_SHARES = { plan: 0.6, rules: 0.3, prices: 0.75, serveAll: 0.3, bottlenecks: 0.4 };

export function explain(call: Explaining<Factory, Schedule>): Explanation<ProductionPlanningPlan> {
  const { options, startedAt, initial } = call;
  // The prices may need an engine, whichever method finds the plan.
  new Search(options).expectLp();
  const timeLimit = options.timeLimit && TIME_SHARES.plan * options.timeLimit;
  const found = run(solver, call.data, { ...options, timeLimit }, startedAt, initial);
  const head = { list: choices.list, field: choices.field };
  if (!found.decision)
    return { result: found.result, ...head, reasons: [], serveAll: null, bottlenecks: [], rulesOfThumb: [] };

  const data = { ...call.data, isVariant: true };
  const variants = new Variants({ options: optionsBeside(found.result, options), startedAt });
  const step = (timeShare: number) => ({
    data,
    options: variants.optionsFor(timeShare),
    startedAt: performance.now(),
  });
  const rules = followRules(step(TIME_SHARES.rules), found.result);
  // A method that was asked for by name answers with its own plan.
  const isAuto = (options.method ?? 'auto') === 'auto';
  const { result, decision = found.decision } = isAuto ? bestOf(call.data, found, rules) : found;
  const base = { result, decision };
  const prices = estimatePrices(data, variants.limits.nested({ timeShare: TIME_SHARES.prices }), decision);
  const serveAll = new Explainer(
    solver,
    data,
    variants.optionsFor(TIME_SHARES.serveAll),
    performance.now(),
  ).serveAll(result);
  const bottlenecks = findBottlenecks(
    data,
    base,
    prices.resources,
    new Variants(step(TIME_SHARES.bottlenecks)),
  );
  const reasons = explainOrders(data, base, prices.gains, variants);
  return { result, ...head, reasons, serveAll, bottlenecks, rulesOfThumb: gainsOver(rules, result) };
}
