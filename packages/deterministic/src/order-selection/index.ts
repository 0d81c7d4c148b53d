import type { Evaluation, Explanation, Result, SolveOptions } from '@demandflex/core';
import { defineModel, force, FREE } from '@demandflex/core/internal';
import { example } from './example.ts';
import { formulate, milp } from './milp.ts';
import {
  decisions,
  deliveredUnits,
  evaluate,
  read,
  type OrderSelectionDecisions,
  type OrderSelectionPlan,
} from './plan.ts';
import { prepare, schema, type OrderSelectionProblem } from './problem.ts';

export type { OrderSelectionDecisions, OrderSelectionPlan, OrderSelectionProblem };
export type OrderSelectionMethod = 'milp';
type Options = SolveOptions<OrderSelectionMethod, OrderSelectionDecisions>;

export const orderSelectionModel = defineModel({
  name: 'order-selection',
  summary: 'Which orders to accept, and when to produce them',
  schema,
  example,
  prepare,
  sense: 'max',
  decisions,
  read,
  evaluate,
  methods: { milp } satisfies Record<OrderSelectionMethod, unknown>,
  auto: () => 'milp',
  formulate: (book) => formulate(book).program,
  choices: {
    list: 'orders',
    field: 'price',
    ids: (book) => book.ids,
    isFree: (book, order) => book.forced[order] === FREE,
    isChosen: (_, schedule, order) => schedule.accepted[order] === 1,
    valueOf: (book, order) => book.price[order],
    volume: deliveredUnits,
    force,
    reprice: (book, order, price) =>
      book.partial ? { ...book, price: book.price.with(order, price) } : undefined,
  },
});

/**
 * Chooses the orders to accept and the production that serves them, for the greatest profit
 * (Geunes 2012, chapter 5 and section 9.1).
 */
export function solveOrderSelection(
  problem: OrderSelectionProblem,
  options?: Options,
): Result<OrderSelectionPlan> {
  return orderSelectionModel.solve(problem, options);
}

/** Prices any plan, and lists the rules that it breaks. */
export function evaluateOrderSelection(
  problem: OrderSelectionProblem,
  plan: OrderSelectionDecisions,
): Evaluation<OrderSelectionPlan> {
  return orderSelectionModel.evaluate(problem, plan);
}

/** Solves the problem, and gives each order's break-even price and the cost of deciding it the other way. */
export function explainOrderSelection(
  problem: OrderSelectionProblem,
  options?: Options,
): Explanation<OrderSelectionPlan> {
  return orderSelectionModel.explain(problem, options);
}
