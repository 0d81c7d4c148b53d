import type { Reason } from '@demandflex/core';
import { Explainer, FREE, isExact, largestCloseCallFirst } from '@demandflex/core/internal';
import { choices } from '../choices.ts';
import { unitsOrdered, type Factory, type Schedule } from '../data.ts';
import { solver } from '../solver.ts';
import { type Solved, type Variants } from './variants.ts';

/** The most of the time left that one order may take. */
const ORDER_SHARE = 0.5;

/**
 * An estimate for every free order; then, if the plan is proven, the largest close calls are solved again
 * while there is time. Two unproven plans differ more by chance than by one order, so those never replace an estimate.
 */
export function explainOrders(
  data: Factory,
  base: Required<Solved>,
  gains: Float64Array,
  variants: Variants,
): Reason[] {
  const free = [...data.forced.keys()].filter((order) => data.forced[order] === FREE);
  const entries = free.map((order) => ({
    order,
    reason: estimate(data, base.decision, order, gains[order]),
  }));
  const byCloseness = (a: { reason: Reason }, b: { reason: Reason }) =>
    (a.reason.flipCost ?? Number.MAX_VALUE) - (b.reason.flipCost ?? Number.MAX_VALUE);
  const callOf = ({ order, reason }: (typeof entries)[number]) => ({
    worth: (reason.value ?? 0) * unitsOrdered(data, order),
    flipCost: reason.flipCost,
  });
  entries.sort((a, b) => largestCloseCallFirst(callOf(a), callOf(b)));
  for (const entry of isExact(base.result) ? entries : []) {
    if (variants.limits.shouldStop()) break;
    const solved = new Explainer(solver, data, variants.optionsFor(ORDER_SHARE), performance.now()).reason(
      base,
      entry.order,
    );
    if (solved.proven) entry.reason = solved;
  }
  return entries.sort(byCloseness).map(({ reason }) => reason);
}

function estimate(data: Factory, plan: Schedule, order: number, gain: number): Reason {
  const chosen = plan.accepted[order] === 1;
  const value = choices.valueOf(data, order) ?? 0;
  const units = unitsOrdered(data, order);
  // Where prices and plan disagree, the order is as close a call as can be.
  const margin = chosen ? Math.max(0, gain) : Math.min(0, gain);
  const isKnown = Number.isFinite(margin);
  return {
    id: data.orders.ids[order],
    chosen,
    value,
    breakEven: isKnown && units > 0 ? value - margin / units : null,
    flipCost: isKnown ? Math.abs(margin) : null,
    proven: false,
  };
}
