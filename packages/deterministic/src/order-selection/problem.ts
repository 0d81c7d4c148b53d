import { InputError } from '@demandflex/core';
import { column, field, forcedOf, idsOf, type InputOf } from '@demandflex/core/internal';
import * as z from 'zod';
import {
  capacityField,
  horizonOf,
  initialInventoryField,
  plantFields,
  preparePlant,
  type Plant,
} from '../plant/problem.ts';

const { flag, list, money, period, problem, quantity } = field;

const MAX_PERIODS = 100_000;

export const schema = problem('order-selection', {
  orders: list('The candidate orders', {
    period: period('The period in which the order is due', MAX_PERIODS),
    quantity: quantity('Units ordered'),
    price: money('Gross revenue for each unit'),
    required: flag('The order must be delivered in full'),
    earliest: period(
      'The first period in which it may be delivered; period by default',
      MAX_PERIODS,
    ).optional(),
    latest: period('The last period in which it may be delivered; period by default', MAX_PERIODS).optional(),
    earlyCost: money('For each unit and each period before the due one').optional(),
    lateCost: money('For each unit and each period after the due one').optional(),
  }),
  periods: z
    .int()
    .min(0)
    .max(MAX_PERIODS)
    .describe('The horizon; by default the length of the series, or else the last period that an order names')
    .optional(),
  ...plantFields,
  capacity: capacityField,
  initialInventory: initialInventoryField,
  partial: flag('Any share of an order may be delivered, spread over its window'),
});

/** Candidate orders, and the plant that would produce them. */
export type OrderSelectionProblem = InputOf<typeof schema>;

/** The problem as flat arrays, one entry an order. Periods count from 0. */
export interface OrderBook {
  plant: Plant;
  partial: boolean;
  ids: string[];
  period: Float64Array;
  earliest: Float64Array;
  latest: Float64Array;
  quantity: Float64Array;
  price: Float64Array;
  earlyCost: Float64Array;
  lateCost: Float64Array;
  forced: Int8Array;
}

export function prepare(input: z.output<typeof schema>): OrderBook {
  const { orders } = input;
  const lastNamed = orders.reduce((last, order) => Math.max(last, order.period, order.latest ?? 0), 0);
  const periods = input.periods ?? horizonOf(input) ?? lastNamed;
  orders.forEach(({ period, earliest = period, latest = period }, index) => {
    const refuse = (name: string, cause: string) => new InputError(`orders[${index}].${name}`, cause);
    if (period > periods)
      throw refuse('period', `expected at most the last period, ${periods}, found ${period}`);
    if (latest > periods)
      throw refuse('latest', `expected at most the last period, ${periods}, found ${latest}`);
    if (earliest > period)
      throw refuse('earliest', `expected at most its period, ${period}, found ${earliest}`);
    if (latest < period) throw refuse('latest', `expected at least its period, ${period}, found ${latest}`);
  });
  return {
    plant: preparePlant(input, periods),
    partial: input.partial ?? false,
    ids: idsOf(orders, 'orders'),
    period: column(orders, (order) => order.period - 1),
    earliest: column(orders, (order) => (order.earliest ?? order.period) - 1),
    latest: column(orders, (order) => (order.latest ?? order.period) - 1),
    quantity: column(orders, (order) => order.quantity),
    price: column(orders, (order) => order.price),
    earlyCost: column(orders, (order) => order.earlyCost ?? 0),
    lateCost: column(orders, (order) => order.lateCost ?? 0),
    forced: forcedOf(orders),
  };
}
