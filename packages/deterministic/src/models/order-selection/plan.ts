import {
  field,
  fits,
  formatNumber,
  IN,
  positionsOf,
  type Parsed,
  type PricedPlan,
  type Reading,
} from '@demandflex/core/internal';
import { InputError } from '@demandflex/core';
import { cheapestProduction } from '../../algorithms/lot-sizing/cheapest-production.ts';
import {
  evaluateProduction,
  productionDecisions,
  readProduction,
  unboxed,
  type PeriodRow,
  type PlantCosts,
} from '../../shared/plant/plan.ts';
import type { OrderBook } from './problem.ts';

/** Which orders to accept, and when to produce. */
export interface OrderSelectionPlan {
  /** Every order, as in the problem. */
  orders: {
    /** Its id in the problem. */
    id: string;
    /** The period in which it is due. */
    period: number;
    /** Units ordered. */
    quantity: number;
    /** Gross revenue for each unit. */
    price: number;
    /** Whether the order is accepted. */
    accepted: boolean;
    /** Units delivered, in all periods together. */
    delivered: number;
    /** The revenue for the units delivered. */
    revenue: number;
  }[];
  /** The deliveries of those accepted orders that do not go whole in their own period. */
  deliveries: {
    /** The id of the order. */
    id: string;
    /** The period of delivery. */
    period: number;
    /** Units delivered. */
    quantity: number;
  }[];
  /** Every period, in order. */
  periods: PeriodRow[];
  /** The objective is `revenue` less the costs. */
  breakdown: {
    /** The revenue from all that is sold. */
    revenue: number;
    /** Paid for deliveries that are early or late. */
    timingCost: number;
  } & PlantCosts;
}

/** The decided part of a plan. An order that is left out is declined; with no `periods`, production is the cheapest that serves the rest. */
export const decisions = field.object({
  orders: field.rows('The orders, by id', { accepted: field.yesNo('Whether the order is accepted') }),
  deliveries: field
    .rows('The deliveries of those accepted orders that do not go whole in their own period', {
      period: field.period('The period of delivery', field.MAX_LENGTH),
      quantity: field.quantity('Units delivered'),
    })
    .optional(),
  periods: productionDecisions
    .describe('What each period produces; by default the cheapest production that is found')
    .optional(),
});

export type { OrderSelectionDecisions } from './types.generated.ts';

export interface Delivery {
  period: number;
  quantity: number;
}

export interface Schedule {
  accepted: Uint8Array;
  /** By order. An accepted order with no entry goes whole in its own period. */
  deliveries: Map<number, Delivery[]>;
  production: Float64Array;
}

export function read(book: OrderBook, plan: Parsed<typeof decisions>, reading: Reading): Schedule {
  const { periods } = book.plant;
  const accepted = new Uint8Array(book.ids.length);
  positionsOf(plan.orders, book.ids, 'orders').forEach((order, row) => {
    accepted[order] = Number(plan.orders[row].accepted);
  });
  const positions = new Map(book.ids.map((id, order) => [id, order]));
  const deliveries = new Map<number, Delivery[]>();
  plan.deliveries?.forEach(({ id, period, quantity }, row) => {
    const order = positions.get(id);
    const refuse = (name: string, cause: string) => new InputError(`deliveries[${row}].${name}`, cause);
    if (order === undefined)
      throw refuse('id', `found the id ${JSON.stringify(id)}, which the problem does not have`);
    if (period > periods) throw refuse('period', `expected at most ${periods}, found ${period}`);
    const parts = deliveries.get(order) ?? [];
    parts.push({ period: period - 1, quantity });
    deliveries.set(order, parts);
  });
  if (plan.periods)
    return { accepted, deliveries, production: readProduction(periods, plan.periods, 'periods') };
  const demand = demandOf(book, { accepted, deliveries });
  const { production, proven } = cheapestProduction({ plant: book.plant, demand }, reading.search);
  if (!proven) {
    reading.warnings.push(
      'The plan gives no periods, and the search for the cheapest production reached its limit: these orders may be worth more.',
    );
  }
  return { accepted, deliveries, production };
}

function demandOf(book: OrderBook, { accepted, deliveries }: Omit<Schedule, 'production'>): Float64Array {
  const demand = new Float64Array(book.plant.periods);
  for (let order = 0; order < accepted.length; order++) {
    if (!accepted[order]) continue;
    const parts = deliveries.get(order);
    if (parts) for (const { period, quantity } of parts) demand[period] += quantity;
    else demand[book.period[order]] += book.quantity[order];
  }
  return demand;
}

/** What a unit of this order pays for being delivered in this period. */
export function timingCost(book: OrderBook, order: number, period: number): number {
  const delay = period - book.period[order];
  return delay < 0 ? -delay * book.earlyCost[order] : delay * book.lateCost[order];
}

export function deliveredUnits(book: OrderBook, schedule: Schedule, order: number): number {
  if (!schedule.accepted[order]) return 0;
  return (
    schedule.deliveries.get(order)?.reduce((total, part) => total + part.quantity, 0) ?? book.quantity[order]
  );
}

export function evaluate(book: OrderBook, schedule: Schedule): PricedPlan<OrderSelectionPlan> {
  const deliveries: OrderSelectionPlan['deliveries'] = [];
  const orders = book.ids.map((id, order) => {
    const accepted = schedule.accepted[order] === 1;
    const parts = accepted ? schedule.deliveries.get(order) : undefined;
    if (parts)
      for (const { period, quantity } of parts) deliveries.push({ id, period: period + 1, quantity });
    const delivered = deliveredUnits(book, schedule, order);
    const price = book.price[order];
    return {
      id,
      period: book.period[order] + 1,
      quantity: unboxed(book.quantity[order]),
      price,
      accepted,
      delivered: unboxed(delivered),
      revenue: delivered * price,
    };
  });
  const { objective, violations, periods, breakdown } = account(book, schedule);
  return { objective, plan: { orders, deliveries, periods, breakdown }, violations };
}

/** The objective without the plan's rows; -Infinity if the schedule breaks a rule. */
export function profitOf(book: OrderBook, schedule: Schedule): number {
  const { objective, violations } = account(book, schedule);
  return violations.length === 0 ? objective : -Infinity;
}

function account(book: OrderBook, schedule: Schedule) {
  const { ids, quantity, price, forced } = book;
  const violations: string[] = [];
  const demand = new Float64Array(book.plant.periods);
  let revenue = 0;
  let timing = 0;
  for (let order = 0; order < ids.length; order++) {
    if (!schedule.accepted[order]) {
      if (forced[order] === IN) violations.push(`Order ${ids[order]} is required, and is declined.`);
      continue;
    }
    const parts = schedule.deliveries.get(order);
    let delivered = parts ? 0 : quantity[order];
    if (parts) {
      for (const part of parts) {
        delivered += part.quantity;
        demand[part.period] += part.quantity;
        timing += part.quantity * timingCost(book, order, part.period);
      }
      checkDeliveries(book, order, parts, delivered, violations);
    } else demand[book.period[order]] += delivered;
    revenue += delivered * price[order];
  }
  const supply = evaluateProduction(book.plant, schedule.production, demand);
  return {
    objective: revenue - timing - supply.total,
    periods: supply.periods,
    breakdown: { revenue, timingCost: timing, ...supply.costs },
    violations: violations.concat(supply.violations),
  };
}

function checkDeliveries(
  book: OrderBook,
  order: number,
  parts: Delivery[],
  delivered: number,
  violations: string[],
): void {
  const id = book.ids[order];
  const ordered = book.quantity[order];
  for (const { period } of parts) {
    if (period < book.earliest[order] || period > book.latest[order])
      violations.push(`Order ${id} is delivered in period ${period + 1}, outside its window.`);
  }
  const mustBeFull = !book.partial || book.forced[order] === IN;
  if (!fits(delivered, ordered) || (mustBeFull && !fits(ordered, delivered))) {
    violations.push(`Order ${id} is for ${ordered} units, and gets ${formatNumber(delivered)}.`);
  }
  if (!book.partial && parts.length > 1) violations.push(`Order ${id} is delivered in parts.`);
}
