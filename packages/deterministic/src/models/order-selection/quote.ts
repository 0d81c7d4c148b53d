import { InputError, type SolveOptions } from '@demandflex/core';
import {
  explainingOptions,
  field,
  force,
  isExact,
  optionFields,
  parse,
  run,
  Search,
  TOLERANCE,
  within,
} from '@demandflex/core/internal';
import { horizonOf } from '../../shared/plant/problem.ts';
import { windowFault } from '../../shared/plant/window.ts';
import { hasWholeValues } from './book.ts';
import {
  newOrder,
  prepare,
  schema,
  type NewOrder,
  type OrderBook,
  type OrderSelectionProblem,
} from './problem.ts';
import { solver, type OrderSelectionMethod } from './solver.ts';

const quoteOptions = field.strictObject(field.omit(optionFields, 'initialPlan'));

/** The least that a new order must pay. */
export interface Quote {
  /**
   * The price of a unit above which delivering the whole order raises the profit. It is negative if the
   * order saves more holding than it costs, and null if there is no way to deliver it, or none was found.
   */
  price: number | null;
  /** What the best plan loses by delivering it free: `price` times its quantity. */
  cost: number | null;
  /** False if a limit or a wide `gap` cut in, so that the figures are estimates or missing. */
  proven: boolean;
  /** Why the order cannot be delivered, where that is proven. */
  reason?: string;
}

/**
 * Gives the lowest worthwhile price for a new order, allowing for every change that it would make to the
 * setups and to the other orders. For the basic problem that takes one forward and one backward pass;
 * otherwise the problem is solved with and without the order, within one time limit.
 */
export function quoteOrder(
  problem: OrderSelectionProblem,
  order: NewOrder,
  options: Omit<SolveOptions<OrderSelectionMethod>, 'initialPlan'> = {},
): Quote {
  const startedAt = performance.now();
  const book = withNewOrder(problem, order);
  within('options', () => parse(quoteOptions, options));
  const index = book.ids.length - 1;
  const toQuote = (without: number, withIt: number, proven: boolean): Quote => {
    const cost = Math.abs(without - withIt) <= TOLERANCE.total * Math.abs(without) ? 0 : without - withIt;
    return { price: cost / book.quantity[index], cost, proven };
  };

  const isAuto = (options.method ?? 'auto') === 'auto';
  const known = isAuto ? solver.choices?.shortcut?.(book, new Search(options, { startedAt })) : undefined;
  if (known) return toQuote(known.withoutIt[index], known.withIt[index], true);

  const sharp = explainingOptions(options, hasWholeValues(book));
  const solve = (chosen: boolean) => run(solver, force(book, [index], chosen), sharp, startedAt).result;
  const withIt = solve(true);
  if (withIt.status === 'infeasible') return { price: null, cost: null, proven: true, reason: withIt.reason };
  const without = solve(false);
  if (withIt.objective === null || without.objective === null)
    return { price: null, cost: null, proven: false };
  return toQuote(without.objective, withIt.objective, isExact(withIt) && isExact(without));
}

/** The order book with the new order last, at a price of 0. A horizon that the problem leaves open grows to hold it. */
function withNewOrder(problem: OrderSelectionProblem, order: NewOrder): OrderBook {
  const input = parse(schema, problem);
  const added = within('order', () => parse(newOrder, order));
  if (added.quantity === 0) throw new InputError('order.quantity', 'expected more than 0, found 0');
  const fault = windowFault(added, input.periods ?? horizonOf(input) ?? Infinity);
  if (fault) throw new InputError(`order.${fault.path}`, fault.cause);
  const ids = new Set(input.orders.map(({ id }) => id));
  let id = 'new';
  while (ids.has(id)) id += "'";
  return prepare({ ...input, orders: [...input.orders, { ...added, id, price: 0 }] });
}
