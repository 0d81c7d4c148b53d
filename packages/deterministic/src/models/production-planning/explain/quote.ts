import { InputError, type SolveOptions } from '@demandflex/core';
import {
  difference,
  explainingOptions,
  isExact,
  field,
  force,
  idsOf,
  optionFields,
  parse,
  run,
  within,
} from '@demandflex/core/internal';
import { windowFault } from '../../../shared/plant/window.ts';
import { unitsOrdered, type Factory } from '../data.ts';
import { prepare, statedHorizon } from '../prepare/index.ts';
import { finderOf } from '../prepare/references.ts';
import { newOrder, schema, type NewProductionOrder, type ProductionPlanningProblem } from '../problem.ts';
import { provenShortfall } from '../shortfall.ts';
import { solver, type ProductionPlanningMethod } from '../solver.ts';
import { estimatePrices } from './prices.ts';
import { earliestPromise } from './promise.ts';
import { optionsBeside, Variants, type Solved } from './variants.ts';

const quoteOptions = field.strictObject(field.omit(optionFields, 'initialPlan'));

/** The most that each step may take of the time that is left when its turn comes. The promise has the rest. */
const TIME_SHARES = { without: 0.4, withIt: 0.5, prices: 0.5 };

/** The least that a new order must pay, and the earliest that it could be promised. */
export interface ProductionQuote {
  /** The mean price of a unit above which the order raises the profit: `cost` over all its units. */
  price: number | null;
  /**
   * What the best plan loses by delivering the order free, in its windows: the lowest worthwhile total. It is
   * negative if the order saves more than it costs, and null if there is no way to deliver it, or none was found.
   */
  cost: number | null;
  /** False if `price` and `cost` are estimates, or missing for lack of time. */
  proven: boolean;
  /** Why the order cannot be delivered in its windows, where that is proven. */
  reason?: string;
  /**
   * The first period by which all its lines could be delivered, whatever their own periods, without giving up
   * an order that the best plan accepts. Null if no period of the horizon will do, or none was found.
   */
  earliestPeriod: number | null;
  /** False if an earlier period could not be ruled out, or the plan whose orders are kept is not proven the best. */
  earliestProven: boolean;
}

/**
 * Quotes a new order of several lines. The problem is solved with and without it, within one time limit;
 * where those plans cannot be proven, the price is estimated from the prices of products and resources.
 */
export function quoteProductionOrder(
  problem: ProductionPlanningProblem,
  order: NewProductionOrder,
  options: Omit<SolveOptions<ProductionPlanningMethod>, 'initialPlan'> = {},
): ProductionQuote {
  const startedAt = performance.now();
  const data = withNewOrder(problem, order);
  within('options', () => parse(quoteOptions, options));
  const index = data.orders.ids.length - 1;
  const sharp = explainingOptions(options, false);
  const timeLimit = sharp.timeLimit && TIME_SHARES.without * sharp.timeLimit;
  const { result, decision } = run(solver, force(data, [index], false), { ...sharp, timeLimit }, startedAt);
  if (!decision) {
    const proven = result.status === 'infeasible';
    return {
      price: null,
      cost: null,
      proven,
      ...(proven && { reason: result.reason }),
      earliestPeriod: null,
      earliestProven: proven,
    };
  }
  const variants = new Variants({ options: optionsBeside(result, sharp), startedAt });
  const { cost, ...verdict } = costOf(data, index, { result, decision }, variants);
  const promise = earliestPromise(data, decision, index, variants);
  return {
    price: cost === null ? null : cost / unitsOrdered(data, index),
    cost,
    ...verdict,
    earliestPeriod: promise.period === null ? null : promise.period + 1,
    earliestProven: promise.proven && isExact(result),
  };
}

function costOf(
  data: Factory,
  order: number,
  without: Required<Solved>,
  variants: Variants,
): Pick<ProductionQuote, 'cost' | 'proven' | 'reason'> {
  const required = force(data, [order], true);
  const reason = provenShortfall(required);
  if (reason) return { cost: null, proven: true, reason };
  const { objective } = without.result;
  if (objective !== null && isExact(without.result)) {
    const { result } = variants.solve(required, TIME_SHARES.withIt);
    if (result.status === 'infeasible') return { cost: null, proven: true, reason: result.reason };
    if (result.status === 'optimal')
      return { cost: difference(objective, result.objective, false), proven: true };
  }
  // Two unproven plans differ more by chance than by one order.
  const { gains } = estimatePrices(
    data,
    variants.limits.nested({ timeShare: TIME_SHARES.prices }),
    without.decision,
  );
  return { cost: Number.isFinite(gains[order]) ? 0 - gains[order] : null, proven: false };
}

/** The factory with the new order last, at prices of 0. A horizon that the problem leaves open grows to hold it. */
function withNewOrder(problem: ProductionPlanningProblem, order: NewProductionOrder): Factory {
  const input = parse(schema, problem);
  const { orders = [] } = input;
  const findProduct = finderOf(idsOf(input.products, 'products'), 'products');
  const added = within('order', () => {
    const parsed = parse(newOrder, order);
    idsOf(parsed.lines, 'lines');
    parsed.lines.forEach((line, index) => {
      findProduct(line.product, () => `lines[${index}].product`);
      const fault = windowFault(line, statedHorizon(input) ?? Infinity);
      if (fault) throw new InputError(`lines[${index}].${fault.path}`, fault.cause);
    });
    if (parsed.lines.every(({ quantity }) => quantity === 0))
      throw new InputError('lines[0].quantity', 'expected more than 0, found 0');
    return parsed;
  });
  const ids = new Set(orders.map(({ id }) => id));
  let id = 'new';
  while (ids.has(id)) id += "'";
  const lines = added.lines.map((line) => ({ ...line, price: 0 }));
  return prepare({ ...input, orders: [...orders, { ...added, id, lines }] });
}
